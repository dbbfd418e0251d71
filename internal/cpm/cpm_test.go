package cpm_test

import (
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

func january(day, hour int) schedule.Time { return schedule.Date(2027, 1, day, hour, 0) }

// pair has a four-day predecessor from Monday 11 January, a two-day successor,
// and a long activity that ends the project on 29 January.
func pair(tool schedule.Tool, kind schedule.LinkType, lag float64) *gen.Builder {
	b := gen.New(tool, "Pair", gen.Week("Five days", 5))
	b.Task("First", 4, nil)
	b.Activities[0].Constraints[0] = schedule.Constraint{Type: schedule.StartOnOrAfter, Date: january(11, 8)}
	b.Link(0, b.Task("Second", 2, nil), kind, lag)
	b.Task("Long", 20, nil)
	return b
}

func TestLinksGiveStartAndFloat(t *testing.T) {
	for _, c := range []struct {
		kind       schedule.LinkType
		lag        float64
		day, float int
	}{
		{schedule.FinishToStart, 0, 15, 9}, {schedule.FinishToStart, 2, 19, 7}, {schedule.FinishToStart, -1, 14, 10},
		{schedule.StartToStart, 1, 12, 11}, {schedule.FinishToFinish, 1, 14, 10}, {schedule.StartToFinish, 0, 7, 11},
	} {
		for _, tool := range []schedule.Tool{schedule.MSProject, schedule.P6} {
			r := testenv.Must(cpm.Compute(pair(tool, c.kind, c.lag).Done()))
			if r.Dates[1].Start != january(c.day, 8) || r.Dates[0].TotalFloat != schedule.Minutes(c.float)*gen.Day {
				t.Errorf("%v%+g: start %s, float %d days", c.kind, c.lag, r.Dates[1].Start, r.Dates[0].TotalFloat/gen.Day)
			}
		}
	}
}

func TestConstraintsBoundEarlyOrLateDates(t *testing.T) {
	for _, c := range []struct {
		tool         schedule.Tool
		kind         schedule.ConstraintType
		date         schedule.Time
		start, float int
	}{
		{schedule.P6, schedule.FinishOnOrAfter, january(21, 17), 20, 6}, {schedule.P6, schedule.StartOn, january(19, 8), 19, 0},
		{schedule.P6, schedule.StartOnOrBefore, january(13, 8), 15, -2}, {schedule.MSProject, schedule.StartOnOrBefore, january(13, 8), 13, 0},
		{schedule.P6, schedule.FinishOnOrBefore, january(20, 17), 15, 2}, {schedule.P6, schedule.MandatoryStart, january(12, 8), 12, 0},
		{schedule.P6, schedule.MandatoryFinish, january(13, 17), 12, 0},
		{schedule.P6, schedule.AsLateAsPossible, 0, 28, 0}, {schedule.MSProject, schedule.AsLateAsPossible, 0, 28, 0},
	} {
		b := pair(c.tool, schedule.FinishToStart, 0)
		b.Activities[1].Constraints[0] = schedule.Constraint{Type: c.kind, Date: c.date}
		if d := testenv.Must(cpm.Compute(b.Done())).Dates[1]; d.Start != january(c.start, 8) || d.TotalFloat != schedule.Minutes(c.float)*gen.Day {
			t.Errorf("%+v: start %s, float %d days", c, d.Start, d.TotalFloat/gen.Day)
		}
	}
}

func TestP6ProgressOptionsDecideWhenStartedWorkResumes(t *testing.T) {
	for progress, day := range map[schedule.Progress]int{schedule.RetainedLogic: 15, schedule.ProgressOverride: 6} {
		s := pair(schedule.P6, schedule.FinishToStart, 0).Done()
		s.Projects[0].DataDate, s.Projects[0].Progress = january(6, 8), progress
		s.Activities[1].Status, s.Activities[1].Start = schedule.InProgress, january(5, 8)
		if got := testenv.Must(cpm.Compute(s)).Dates[1].Start; got != january(day, 8) {
			t.Errorf("option %d: resumes %s, want day %d", progress, got, day)
		}
	}
}

func TestP6CountsOnlyTheLagThatIsLeft(t *testing.T) {
	s := pair(schedule.P6, schedule.FinishToStart, 5).Done()
	gen.Advance(s, january(19, 8))
	if got := testenv.Must(cpm.Compute(s)).Dates[1].Start; got != january(22, 8) {
		t.Errorf("start %s, want 22 January", got)
	}
}

func TestMustFinishByGivesFloatAndLevelOfEffortSpansItsLinks(t *testing.T) {
	b := pair(schedule.P6, schedule.FinishToStart, 0)
	effort := b.Task("Supervise", 1, nil)
	b.Activities[effort].Kind, b.Projects[0].MustFinishBy = schedule.LevelOfEffort, schedule.Date(2027, 2, 5, 17, 0)
	b.Link(0, effort, schedule.StartToStart, 0)
	b.Link(1, effort, schedule.FinishToFinish, 0)
	r := testenv.Must(cpm.Compute(b.Done()))
	if r.Dates[2].TotalFloat != 5*gen.Day || r.Dates[effort].Span != (cpm.Span{Start: january(11, 8), Finish: january(18, 17)}) {
		t.Errorf("float %d, span %v", r.Dates[2].TotalFloat, r.Dates[effort].Span)
	}
}

func TestSummaryLinksBindSubtasks(t *testing.T) {
	b := gen.New(schedule.MSProject, "Summaries", gen.Week("Five days", 5))
	first := b.Section("First")
	b.Task("Short", 1, nil)
	b.Task("Long", 3, nil)
	second := b.Section("Second")
	inner := b.Task("Inner", 2, nil)
	b.After(second, first)
	r := testenv.Must(cpm.Compute(b.Done()))
	if r.Dates[inner].Start != january(7, 8) || r.Dates[first+1].TotalFloat != 2*gen.Day || r.Dates[second].Finish != january(8, 17) {
		t.Errorf("inner starts %s, short has %d, second ends %s", r.Dates[inner].Start, r.Dates[first+1].TotalFloat, r.Dates[second].Finish)
	}
}

func TestCycleIsNamed(t *testing.T) {
	b := pair(schedule.MSProject, schedule.FinishToStart, 0)
	b.After(0, 1)
	_, err := cpm.Compute(b.Schedule)
	testenv.WantError(t, err, `1 "First" -> 2 "Second" -> 1 "First"`)
}
