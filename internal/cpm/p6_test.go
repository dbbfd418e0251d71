package cpm_test

import (
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

// third follows second in outOfSequence.
const third = 3

// outOfSequence is a pair whose successor has finished ahead of its predecessor,
// with a third activity after it. The data date is Monday 11 January.
func outOfSequence(kind schedule.LinkType, lag float64, actualFinish schedule.Time) *schedule.Schedule {
	b := pair(schedule.P6, kind, lag)
	b.After(b.Task("Third", 1, nil), second)
	s := b.Done()
	s.Projects[0].DataDate = january(11, 8)
	done := &s.Activities[second]
	done.Status = schedule.Finished
	done.Start = january(4, 8)
	done.Finish = actualFinish
	s.Activities[third].MoveTo(0, 0)
	return s
}

func TestP6ProgressOptionsDecideWhenStartedWorkResumes(t *testing.T) {
	for progress, day := range map[schedule.Progress]int{schedule.RetainedLogic: 15, schedule.ProgressOverride: 6} {
		s := pair(schedule.P6, schedule.FinishToStart, 0).Done()
		s.Projects[0].DataDate = january(6, 8)
		s.Projects[0].Progress = progress
		s.Activities[second].Status = schedule.InProgress
		s.Activities[second].Start = january(5, 8)
		wantStart(t, compute(s), second, january(day, 8))
	}
}

func TestP6CountsOnlyTheLagThatIsLeft(t *testing.T) {
	s := pair(schedule.P6, schedule.FinishToStart, 5).Done()
	gen.Advance(s, january(19, 8))
	wantStart(t, compute(s), second, january(22, 8))
}

func TestP6PassesLogicThroughFinishedWork(t *testing.T) {
	past, future := january(5, 17), january(26, 17)
	cases := map[string]struct {
		progress schedule.Progress
		kind     schedule.LinkType
		lag      float64
		finished schedule.Time
		day      int // of Third's start
	}{
		"with an FS lag":                  {lag: 2, finished: past, day: 19},
		"with an SS lag":                  {kind: schedule.StartToStart, lag: 2, finished: past, day: 13},
		"with a lead":                     {lag: -1, finished: past, day: 14},
		"whatever its future finish":      {finished: future, day: 15},
		"not under override":              {progress: schedule.ProgressOverride, finished: past, day: 11},
		"override ignores a future date":  {progress: schedule.ProgressOverride, finished: future, day: 11},
		"actual dates go by a future one": {progress: schedule.ActualDates, finished: future, day: 27},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			s := outOfSequence(c.kind, c.lag, c.finished)
			s.Projects[0].Progress = c.progress
			wantStart(t, compute(s), third, january(c.day, 8))
		})
	}
}

func TestP6FollowsAFutureActualWhereItsOwnRecordSaysSo(t *testing.T) {
	s := outOfSequence(schedule.FinishToStart, 0, january(26, 17))
	s.Links[1].Early = january(26, 17)
	wantStart(t, compute(s), third, january(27, 8))
}

func TestP6LateActivityMayPrecedeAFutureActual(t *testing.T) {
	s := outOfSequence(schedule.FinishToStart, 0, schedule.Date(2027, 3, 1, 17, 0))
	s.Activities[third].Constraints[0].Type = schedule.AsLateAsPossible
	s.Activities[long].Duration = 10 * gen.Day
	wantStart(t, compute(s), third, january(22, 8))
}

func TestP6LateActivityStopsAtAFinishedSuccessor(t *testing.T) {
	s := outOfSequence(schedule.FinishToStart, 0, january(5, 17))
	s.Activities[first].Constraints[0] = schedule.Constraint{Type: schedule.AsLateAsPossible}
	s.Activities[third].Constraints[0] = notBefore(january(25, 8))
	wantStart(t, compute(s), first, january(11, 8))
}

func TestP6LateOpenEndGoesWhereTheFileShows(t *testing.T) {
	atFinish := cpm.Span{Start: january(28, 8), Finish: january(29, 17)}
	atMustFinish := cpm.Span{Start: schedule.Date(2027, 2, 4, 8, 0), Finish: schedule.Date(2027, 2, 5, 17, 0)}
	for _, stored := range []cpm.Span{atFinish, atMustFinish} {
		s := pair(schedule.P6, schedule.FinishToStart, 0).Done()
		s.Projects[0].MustFinishBy = atMustFinish.Finish
		s.Activities[second].Constraints[0].Type = schedule.AsLateAsPossible
		s.Activities[second].MoveTo(stored.Start, stored.Finish)
		wantStart(t, compute(s), second, stored.Start)
	}
}

func TestMustFinishByGivesFloat(t *testing.T) {
	b := pair(schedule.P6, schedule.FinishToStart, 0)
	b.Projects[0].MustFinishBy = schedule.Date(2027, 2, 5, 17, 0)
	wantFloat(t, compute(b.Done()), long, 5)
}

func TestLevelOfEffortSpansItsLinks(t *testing.T) {
	b := pair(schedule.P6, schedule.FinishToStart, 0)
	effort := b.Task("Supervise", 1, nil)
	b.Activities[effort].Kind = schedule.LevelOfEffort
	b.Link(first, effort, schedule.StartToStart, 0)
	b.Link(second, effort, schedule.FinishToFinish, 0)
	want := cpm.Span{Start: january(11, 8), Finish: january(18, 17)}
	if got := compute(b.Done()).Dates[effort].Span; got != want {
		t.Errorf("it spans %v, want %v", got, want)
	}
}

func TestOurConstraintIsThePrimaryOfAPairAndComesOffAgain(t *testing.T) {
	ours := notBefore(january(20, 8))
	deadline := schedule.Constraint{Type: schedule.FinishOnOrBefore, Date: january(27, 17)}
	theirs := notBefore(january(18, 8))
	for _, own := range [][2]schedule.Constraint{{deadline}, {deadline, theirs}, {theirs, deadline}} {
		b := pair(schedule.P6, schedule.FinishToStart, 0)
		b.Activities[second].Constraints = own
		held := &compute(b.Done()).Hold([]schedule.Time{0, ours.Date, 0}).Schedule.Activities[second]
		if want := [2]schedule.Constraint{ours, deadline}; held.Constraints != want {
			t.Errorf("%v became %v, want %v", own, held.Constraints, want)
		}
		if got := cpm.OwnConstraints(held); got != own {
			t.Errorf("%v came back as %v", own, got)
		}
	}
}
