package prepare

import (
	"context"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/schedule"
)

// UnderRules returns the start with the room that the controls' preset leaves.
// excused, which may be nil, gives by schedule and activity a start that stays
// allowed. The receiver keeps its own room, but Before is shared, and takes the
// excused starts.
func (st *Start) UnderRules(excused [][]schedule.Time) *Start {
	rules := st.controls.RulesInForce()
	if rules == 0 {
		return st
	}
	careful := *st
	careful.rules = rules
	careful.Inputs = slices.Clone(st.Inputs)
	careful.Held = slices.Clone(st.Held)
	for n := range careful.Inputs {
		in := &careful.Inputs[n]
		in.Room = slices.Clone(in.Room)
		in.Follows = slices.Clone(in.Follows)
		in.Held = slices.Clone(in.Held)
		careful.Held[n] = slices.Clone(st.Held[n])

		activities := st.Before[n].Activities
		open := st.Before[n].DoubtfulOpenEnds()
		unleveled := unleveledDates(in)
		for i := range activities {
			a := &activities[i]
			a.Excused = 0
			// Started work cannot move, but in MS Project its successors' delays take its float.
			if !a.Scheduled() || a.Status == schedule.Finished {
				continue
			}
			if a.Status == schedule.NotStarted && excused != nil && excused[n][i] > in.CPM.Dates[i].Start {
				a.Excused = in.CPM.Place(i, excused[n][i]).Start
			}
			careful.tighten(n, i, open[i], unleveled[i].Span)
		}
		if st.Before[n].Tool == schedule.P6 {
			careful.holdOrExcuseDragged(n)
		} else if st.controls.Extend != nil {
			careful.excusePushedByLateTasks(n)
		}
	}
	return &careful
}

// unleveledDates returns the dates before any leveling of ours that is to stay in a
// schedule. The rules count from those, or each run would use half the float again.
func unleveledDates(in *compile.Input) []cpm.Dates {
	releveling := in.Wanted != nil
	if releveling || !in.CPM.Schedule.Marked {
		return in.CPM.Dates
	}
	return in.CPM.Clear(func(int) bool { return false }).Dates
}

// Rules returns the preset's rules that the room obeys.
func (st *Start) Rules() schedule.Rules { return st.rules }

// tighten cuts one activity's room down to what the rules allow or its excused start needs.
func (st *Start) tighten(n, i int, openEnded bool, unleveled cpm.Span) {
	in := &st.Inputs[n]
	a := &st.Before[n].Activities[i]
	room := &in.Room[i]
	present := in.CPM.Dates[i].Span
	excused := present
	if a.Excused != 0 {
		excused = in.CPM.Place(i, a.Excused)
	}
	excusedShift := a.OwnCalendar.Work(present.Start, excused.Start)
	limitShift := func(most schedule.Minutes) { room.MaxShift = min(room.MaxShift, max(most, excusedShift)) }

	if st.rules.Has(schedule.KeepHalfFloat) && a.LateFinish != 0 {
		keep := a.CarefulFloat(a.OwnCalendar.Work(min(present.Finish, unleveled.Finish), a.LateFinish))
		room.KeepFloat = max(room.KeepFloat, min(keep, a.OwnCalendar.Work(excused.Finish, room.LateFinish)))
	}
	if st.rules.Has(schedule.LimitShifts) {
		used := max(0, a.OwnCalendar.Work(unleveled.Start, present.Start))
		limitShift(st.controls.LongestShift(a) - used)
	}
	if st.rules.Has(schedule.HoldMilestones) && a.Milestone() {
		slip := st.allowedSlip(n, a)
		limitShift(slip)
		// Even a move across a night or a weekend would show as a new date.
		room.Stays = room.Stays || a.Excused == 0 && slip == 0
	}
	if st.rules.Has(schedule.HoldOpenEnds) && openEnded && !in.Follows[i] {
		if a.Excused == 0 {
			in.Follows[i] = true
		} else {
			limitShift(0)
		}
	}
}

// allowedSlip returns how much later than now an activity's project may finish.
func (st *Start) allowedSlip(n int, a *schedule.Activity) schedule.Minutes {
	// Under an automatic extension the excused starts are the ones that the limits need.
	if st.controls.Extend == nil || st.controls.Extend.Auto {
		return 0
	}
	in := &st.Inputs[n]
	return max(0, a.OwnCalendar.Work(in.CPM.Finish[a.Project], in.LatestFinish[a.Project]))
}

// holdOrExcuseDragged deals with the as-late-as-possible activities, which P6
// drags after their successors whatever the rules say. Such a successor is held,
// unless it has to move.
func (st *Start) holdOrExcuseDragged(n int) {
	in := &st.Inputs[n]
	activities := st.Before[n].Activities
	for _, i := range slices.Backward(in.CPM.Order) {
		if in.CPM.Nodes[i].Role != cpm.Work || in.Held[i] || !activities[i].Has(schedule.AsLateAsPossible) {
			continue
		}
		next := in.CPM.TightSuccessor(i)
		if st.controls.Extend != nil || next >= 0 && activities[next].Excused != 0 {
			activities[i].Excused = schedule.AnyStart
			continue
		}
		st.Pin(n, i, Hold{Reason: AsLateAsPossible})
		if next >= 0 {
			st.Pin(n, next, Hold{Reason: DragsPredecessor, Detail: activities[i].ID})
		}
	}
}

// Compile makes the integer problem, with the rule on absences if that is in force.
func (st *Start) Compile(ctx context.Context) (*compile.Compiled, error) {
	compiled, err := compile.New(ctx, st.Basis, st.Inputs)
	if err == nil && st.rules.Has(schedule.NoNewAbsences) {
		compiled.Problem.Trades = st.trades(compiled)
	}
	return compiled, err
}

// IssuedStarts returns by schedule and activity the starts of an earlier leveling
// that a releveling should try to keep, or nil. They are those of our own
// leveling, or of any where the changes are counted.
func (st *Start) IssuedStarts(given []*schedule.Schedule) [][]schedule.Time {
	var issued [][]schedule.Time
	for n, in := range st.Inputs {
		if in.Wanted == nil {
			return nil
		}
		if given[n].Marked || st.controls.MaxChanges != nil {
			issued = append(issued, in.Wanted)
		} else {
			issued = append(issued, make([]schedule.Time, len(in.Wanted)))
		}
	}
	return issued
}
