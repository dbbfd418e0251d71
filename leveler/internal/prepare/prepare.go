// Package prepare works out where leveling starts from: the floor and ceiling of
// each activity, and which activities must stay.
package prepare

import (
	"cmp"
	"errors"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/internal/demand"
	"pmlevel/leveler/internal/compile"
	"pmlevel/schedule"
)

// Start is the schedules ready to be compiled.
type Start struct {
	Before []*schedule.Schedule
	Inputs []compile.Input
	Basis  *demand.Basis
	// Held, Disagrees and Float are by schedule and activity. Held and Disagrees
	// give reasons, and are empty where there is none.
	Held, Disagrees   [][]string
	Float             [][]schedule.Minutes
	Checked, Matching int
}

// New prepares the schedules, and leaves them unchanged.
func New(schedules []*schedule.Schedule, goal schedule.Goal, controls schedule.Controls, relevel bool) (*Start, error) {
	if len(schedules) == 0 {
		return nil, errors.New("there is no schedule to level")
	}
	controlled, err := controls.Held(schedules)
	if err != nil {
		return nil, err
	}
	st := &Start{}
	for n, s := range schedules {
		given, err := cpm.Compute(s.Clone())
		if err != nil {
			return nil, err
		}
		st.agree(given)
		in, free := compile.Input{Result: given}, given
		if relevel {
			free = given.Clear()
			in.Result, in.Wanted = keepHeld(given, free, controlled[n], controls.FrozenUntil(s)), earlierStarts(s)
		}
		float := make([]schedule.Minutes, len(s.Activities))
		for i := range in.Schedule.Activities {
			a := &in.Schedule.Activities[i]
			if float[i] = free.Dates[i].TotalFloat; a.Scheduled() && free.Dates[i].Late.Finish != 0 {
				a.LateFinish = min(free.Dates[i].Late.Finish, cmp.Or(a.LateFinish, cpm.Never))
			}
		}
		st.Before, st.Inputs, st.Float = append(st.Before, in.Schedule), append(st.Inputs, in), append(st.Float, float)
	}
	if st.Basis, err = demand.New(goal, st.Before); err != nil {
		return nil, err
	}
	for n := range st.Inputs {
		st.hold(n, controlled[n], controls)
	}
	return st, nil
}

func (st *Start) agree(r *cpm.Result) {
	causes := make([]string, len(r.Schedule.Activities))
	for i := range causes {
		switch {
		case !r.Checked(i):
		case r.Agrees(i):
			st.Checked, st.Matching = st.Checked+1, st.Matching+1
		default:
			st.Checked, causes[i] = st.Checked+1, r.Cause(i)
		}
	}
	st.Disagrees = append(st.Disagrees, causes)
}

// keepHeld puts the pinned and frozen activities of a cleared schedule back at
// their input dates, and keeps the others out of the frozen days.
func keepHeld(given, cleared *cpm.Result, controlled []string, frozenUntil []schedule.Time) *cpm.Result {
	starts := make([]schedule.Time, len(controlled))
	for i := range starts {
		switch a := &given.Schedule.Activities[i]; {
		case !given.Checked(i) || given.Dates[i].Start == cleared.Dates[i].Start:
		case controlled[i] != "" || a.Pinned != "":
			starts[i] = given.Dates[i].Start
		case cleared.Dates[i].Start < frozenUntil[a.Project]:
			starts[i] = min(given.Dates[i].Start, cleared.Place(i, frozenUntil[a.Project]).Start)
		}
	}
	if slices.Max(append(starts, 0)) == 0 {
		return cleared
	}
	return cleared.Hold(starts)
}

func earlierStarts(s *schedule.Schedule) []schedule.Time {
	starts := make([]schedule.Time, len(s.Activities))
	for i := range starts {
		starts[i] = cmp.Or(s.Activities[i].LastLeveled, s.Activities[i].Start)
	}
	return starts
}

// Pin holds an activity after all, and reports whether it was free until now.
func (st *Start) Pin(n, i int, reason string) bool {
	if st.Inputs[n].Held[i] || !st.Before[n].Activities[i].Scheduled() {
		return false
	}
	st.Held[n][i], st.Inputs[n].Held[i] = reason, true
	return true
}
