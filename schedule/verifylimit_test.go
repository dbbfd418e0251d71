package schedule_test

import (
	"math"
	"testing"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

func countedInCrews(units float64) schedule.ResourceLimit {
	return schedule.ResourceLimit{
		Work: func(_ int, a *schedule.Activity) []schedule.Assignment {
			var work []schedule.Assignment
			for _, w := range a.Assignments {
				w.Work /= float64(gen.Day)
				work = append(work, w)
			}
			return work
		},
		Units: func(schedule.Day) float64 { return units },
	}
}

func TestVerifyLimitCountsEachDay(t *testing.T) {
	s := fenced()
	if over := schedule.VerifyLimit([]*schedule.Schedule{s}, countedInCrews(3)); over != nil {
		t.Errorf("a limit that is met has the excesses %+v", over)
	}
	over := schedule.VerifyLimit([]*schedule.Schedule{s}, countedInCrews(2))
	if len(over) != 4 || over[0].Day != gen.Monday.Day() || math.Abs(over[0].Demand-3) > 1e-9 || len(over[0].Users) != 2 {
		t.Errorf("the excesses are %+v, want the fence's four days with three people on two activities", over)
	}

	// Three quarters of the posts' work now falls on their second day.
	s.Activities[posts].Assignments[0].Curve = []schedule.Piece{{Span: 1, Work: 1}, {Span: 1, Work: 3}}
	over = schedule.VerifyLimit([]*schedule.Schedule{s}, countedInCrews(3))
	if len(over) != 1 || over[0].Day != gen.Monday.Day()+1 || math.Abs(over[0].Demand-3.5) > 1e-9 {
		t.Errorf("with a curve the excesses are %+v, want 3.5 on Tuesday", over)
	}
}

func TestVerifyBoundsAnExtension(t *testing.T) {
	before := []*schedule.Schedule{fenced()}
	before[0].Activities[panels].Deadline = before[0].Activities[0].Finish
	after := []*schedule.Schedule{before[0].Clone()}
	shift(after[0], panels, 9) // three days past the finish
	verify := func(days float64) error {
		return schedule.Verify(before, after, schedule.Controls{Extend: &schedule.Extension{Days: days}})
	}
	if err := verify(3); err != nil {
		t.Errorf("a slip within the extension was refused: %v", err)
	}
	testenv.WantError(t, verify(2), "by 3 working days")

	for _, s := range []*schedule.Schedule{before[0], after[0]} {
		a := &s.Activities[panels]
		a.Constraints[0] = schedule.Constraint{Type: schedule.FinishOnOrBefore, Date: a.Deadline}
	}
	testenv.WantError(t, verify(3), "breaks a constraint")
}
