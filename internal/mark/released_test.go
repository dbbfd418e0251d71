package mark_test

import (
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/mark"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

func release(s *schedule.Schedule, i int, _ *mark.Mark) string {
	a := &s.Activities[i]
	a.Constraints = cpm.OwnConstraints(a)
	a.Hold = nil
	return ""
}

func TestUndoRestoresAMoveOntoAHolidayThatWasNotKnown(t *testing.T) {
	const twoDays = 2 * schedule.MinutesPerDay
	wednesday := (gen.Monday + twoDays).Day()
	b := gen.New(schedule.P6, "Site", gen.Week("Five days", 5, wednesday))
	pave := b.Task("Pave", 1, nil)
	s := b.Done()
	a := &s.Activities[pave]
	first := *a
	m := mark.New(a)
	a.MoveTo(a.Start+twoDays, a.Finish+twoDays)
	m.SetTimes("start", a.Start)

	_, now, undone, err := mark.Undo(s, map[int]*mark.Mark{pave: m}, release)
	if err != nil {
		t.Fatal(err)
	}
	if start := now.Schedule.Activities[pave].Start; start != first.Start || undone.Restored != 1 {
		t.Errorf("the paving starts on %s, want %s; undo left %q", start, first.Start, undone.Left)
	}
}

func TestUndoRestoresAMoveThatWentByTheLogicAlone(t *testing.T) {
	b := gen.New(schedule.P6, "Site", gen.Week("Five days", 5))
	dig := b.Task("Dig", 1.5, nil)
	pave := b.After(b.Task("Pave", 1, nil), dig)
	s := b.Done()
	s.Activities[dig].Finish -= 120 // which no longer fits its duration
	first := s.Activities[pave]

	starts := make([]schedule.Time, len(s.Activities))
	starts[pave] = first.Start + 2*schedule.MinutesPerDay
	leveled := testenv.Must(cpm.Compute(s)).Hold(starts).Schedule
	m := mark.New(&first)
	m.SetTimes("start", starts[pave])
	_, now, _, err := mark.Undo(leveled, map[int]*mark.Mark{pave: m}, release)
	if err != nil {
		t.Fatal(err)
	}
	if start := now.Schedule.Activities[pave].Start; start != first.Start {
		t.Errorf("the paving starts on %s, want %s as at first", start, first.Start)
	}
}
