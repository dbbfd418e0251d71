package cpm_test

import (
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

func newProject() *gen.Builder {
	return gen.New(schedule.MSProject, "Project", gen.Week("Five days", 5))
}

func moveTo(s *schedule.Schedule, i int, start schedule.Time) {
	span := cpm.Place(&s.Activities[i], start)
	s.Activities[i].MoveTo(span.Start, span.Finish)
}

func TestSummaryLinksBindSubtasks(t *testing.T) {
	b := newProject()
	before := b.Section("Before")
	short := b.Task("Short", 1, nil)
	b.Task("Long", 3, nil)
	after := b.Section("After")
	inner := b.Task("Inner", 2, nil)
	b.After(after, before)
	r := compute(b.Done())
	wantStart(t, r, inner, january(7, 8))
	wantFloat(t, r, short, 2)
	if got := r.Dates[after].Finish; got != january(8, 17) {
		t.Errorf("the second summary ends %s, want 8 January", got)
	}
}

// bridged has two inactive tasks in a row between a three-day task and its successor.
func bridged() (s *schedule.Schedule, dig, pave int) {
	b := newProject()
	dig = b.Task("Dig", 3, nil)
	last := dig
	for range 2 {
		last = b.After(b.Task("Dropped", 2, nil), last)
		b.Activities[last].Kind = schedule.Inactive
	}
	pave = b.After(b.Task("Pave", 1, nil), last)
	return b.Done(), dig, pave
}

func TestLinksCrossInactiveTasksButNeverPush(t *testing.T) {
	s, dig, pave := bridged()
	r := compute(s)
	wantStart(t, r, pave, january(7, 8))
	if latest, pushes := r.Room(r.Nodes[dig].Out[0]); pushes || latest != january(7, 8) {
		t.Errorf("Dig may ask for %s, and push: %v; Project 2010 would not move Pave", latest, pushes)
	}
}

func TestVerifyNoticesABrokenLinkAcrossInactiveTasks(t *testing.T) {
	before, dig, _ := bridged()
	after := before.Clone()
	moveTo(after, dig, january(5, 8))
	err := schedule.Verify([]*schedule.Schedule{before}, []*schedule.Schedule{after}, schedule.Controls{})
	testenv.WantError(t, err, "across an inactive task")
}

func TestFileThatDropsLinksAtInactiveTasksAgrees(t *testing.T) {
	s, _, pave := bridged()
	moveTo(s, pave, gen.Monday)
	wantStart(t, compute(s), pave, gen.Monday)
}

func TestManualSummaryPlacesSubtasksAndSuccessors(t *testing.T) {
	b := newProject()
	summary := b.Section("Manual")
	free := b.Task("Free", 1, nil)
	constrained := b.Task("Constrained", 1, nil)
	b.Section("")
	after := b.After(b.Task("After", 1, nil), summary)
	b.Activities[constrained].Constraints[0] = notBefore(january(6, 8))
	b.Activities[summary].Manual = true
	b.Activities[summary].MoveTo(january(11, 8), january(15, 17))
	r := compute(b.Done())
	wantStart(t, r, free, january(11, 8))
	wantStart(t, r, constrained, january(6, 8))
	wantStart(t, r, after, january(18, 8))
}

func TestLeadReachesBeforeTheProjectOnlyIfTheFileShowsIt(t *testing.T) {
	b := newProject()
	pour := b.Task("Pour", 1, nil)
	order := b.Task("Order", 1, nil)
	b.Link(pour, order, schedule.StartToFinish, 0)
	s := b.Done()
	wantStart(t, compute(s), order, gen.Monday)
	moveTo(s, order, january(1, 8))
	wantStart(t, compute(s), order, january(1, 8))
}

func TestDelayTakesElapsedTimeFromPredecessors(t *testing.T) {
	r := compute(pair(schedule.MSProject, schedule.FinishToStart, 0).Done())
	// Friday to Monday uses one day of Second's nine, and takes three from First.
	held := r.Hold([]schedule.Time{0, january(18, 8), 0})
	wantFloat(t, held, second, 8)
	wantFloat(t, held, first, 6)
}
