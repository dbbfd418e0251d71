// Package prepare works out where leveling starts from: each activity's earliest
// start and its room to move, and which activities must stay.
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

// Start is the schedules ready to be compiled. Its slices of slices run by
// schedule and activity.
type Start struct {
	Before []*schedule.Schedule
	Inputs []compile.Input
	Basis  *demand.Basis
	// Held says why an activity stays whatever its float.
	Held [][]Hold
	// Disagrees gives the cause for each root: an activity whose stored dates do
	// not follow from those of its predecessors.
	Disagrees [][]string
	// Limited holds the activities that may use only their stored free float.
	Limited   []map[int]cpm.Limit
	Agreement Agreement
	Float     [][]schedule.Minutes
	// Finishes holds by schedule and project the finish before any extension.
	Finishes [][]schedule.Time

	controls schedule.Controls
	rules    schedule.Rules // those of the preset that the room obeys; see UnderRules
	// unstretched is the basis with no more days than the input has.
	unstretched *demand.Basis
	// reservedUntil is the end of the last work in any input's Reserved.
	reservedUntil schedule.Time
}

// New prepares the schedules, and leaves them unchanged.
func New(schedules []*schedule.Schedule, goal schedule.Goal, controls schedule.Controls, relevel bool) (*Start, error) {
	if len(schedules) == 0 {
		return nil, errors.New("there is no schedule to level")
	}
	controlled, err := controlHolds(schedules, controls)
	if err != nil {
		return nil, err
	}
	st := &Start{controls: controls}
	for n, s := range schedules {
		if err := st.add(s, controlled[n], relevel); err != nil {
			return nil, err
		}
	}
	st.unstretched, err = demand.New(goal, st.Before)
	if err != nil {
		return nil, err
	}
	st.layDays()
	for n := range st.Inputs {
		st.hold(n, controlled[n])
		st.measureRoom(n)
	}
	if controls.Extend != nil {
		if err := st.extend(); err != nil {
			return nil, err
		}
	}
	return st, nil
}

// add computes a copy of a schedule, and appends it to the inputs.
func (st *Start) add(s *schedule.Schedule, controlled []Reason, relevel bool) error {
	given, err := cpm.AsStored(s.Clone())
	if err != nil {
		return err
	}
	st.compareDates(given)

	in := compile.Input{CPM: given}
	unleveled := given
	if relevel {
		st.forgetLevelingLimits()
		unleveled = given.Clear(func(i int) bool { return controlled[i] != Free || s.Activities[i].Pinned != "" })
		in.CPM = keepHeld(given, unleveled, controlled, st.controls.FrozenUntil(s))
		in.Wanted = earlierStarts(s)
	}
	in.LatestFinish = projectFinishes(in.CPM)

	float := make([]schedule.Minutes, len(s.Activities))
	for i := range float {
		a := &in.CPM.Schedule.Activities[i]
		dates := &unleveled.Dates[i]
		float[i] = dates.TotalFloat
		if a.Scheduled() && dates.Late.Finish != 0 {
			// A stored late finish that is earlier than ours may rest on logic outside the file.
			a.LateFinish = min(dates.Late.Finish, cmp.Or(a.LateFinish, cpm.Never))
		}
	}
	st.Before = append(st.Before, in.CPM.Schedule)
	st.Inputs = append(st.Inputs, in)
	st.Finishes = append(st.Finishes, in.LatestFinish)
	st.Float = append(st.Float, float)
	return nil
}

// keepHeld puts the pinned and frozen activities of a cleared schedule back at
// their input dates, and keeps the others out of the frozen days.
func keepHeld(given, cleared *cpm.Result, controlled []Reason, frozenUntil []schedule.Time) *cpm.Result {
	starts := make([]schedule.Time, len(controlled))
	for i := range starts {
		a := &given.Schedule.Activities[i]
		inputStart := given.Dates[i].Start
		clearedStart := cleared.Dates[i].Start
		if !given.Checked(i) || inputStart == clearedStart {
			continue
		}
		if controlled[i] != Free || a.Pinned != "" {
			starts[i] = inputStart
		} else if clearedStart < frozenUntil[a.Project] {
			starts[i] = min(inputStart, cleared.Place(i, frozenUntil[a.Project]).Start)
		}
	}
	if !slices.ContainsFunc(starts, func(t schedule.Time) bool { return t != 0 }) {
		return cleared
	}
	return cleared.Hold(starts)
}

// earlierStarts returns where the leveling in a schedule put each activity.
func earlierStarts(s *schedule.Schedule) []schedule.Time {
	starts := make([]schedule.Time, len(s.Activities))
	for i := range starts {
		starts[i] = cmp.Or(s.Activities[i].LastLeveled, s.Activities[i].Start)
	}
	return starts
}
