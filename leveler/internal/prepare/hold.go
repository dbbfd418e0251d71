package prepare

import (
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// controlHolds returns by schedule and activity Pinned, Frozen or Free.
func controlHolds(schedules []*schedule.Schedule, controls schedule.Controls) ([][]Reason, error) {
	pinned, err := controls.Pinned(schedules)
	if err != nil {
		return nil, err
	}
	reasons := make([][]Reason, len(schedules))
	for n, s := range schedules {
		reasons[n] = make([]Reason, len(s.Activities))
		frozenUntil := controls.FrozenUntil(s)
		for i := range s.Activities {
			a := &s.Activities[i]
			if pinned[n][i] {
				reasons[n][i] = Pinned
			} else if a.Start < frozenUntil[a.Project] {
				reasons[n][i] = Frozen
			}
		}
	}
	return reasons, nil
}

// hold decides which of a schedule's activities stay, and which only follow.
func (st *Start) hold(n int, controlled []Reason) {
	s := st.Before[n]
	view := st.Basis.Bind(s)
	holds := make([]Hold, len(s.Activities))
	in := &st.Inputs[n]
	in.Held = make([]bool, len(holds))
	in.Follows = make([]bool, len(holds))
	for i := range s.Activities {
		a := &s.Activities[i]
		if a.Scheduled() {
			holds[i] = holdOf(a, s.Tool, controlled[i], st.Disagrees[n][i] != "")
		}
		if st.controls.Extend != nil && yieldsToExtension(a, s.Tool, holds[i].Reason) {
			holds[i] = Hold{}
		}
		in.Held[i] = holds[i].Reason != Free
		in.Follows[i] = len(view.Needs(a)) == 0 || onlyFollows(a, s.Tool, st.controls)
	}
	st.Held = append(st.Held, holds)
	if s.Tool == schedule.P6 {
		st.holdDragged(n)
	}
}

// holdOf says why an activity stays whatever its float.
func holdOf(a *schedule.Activity, tool schedule.Tool, controlled Reason, disagrees bool) Hold {
	switch {
	case a.Status == schedule.Finished:
		return Hold{Reason: Finished}
	case a.Status == schedule.InProgress:
		return Hold{Reason: Started}
	case a.Manual && tool == schedule.P6:
		return Hold{Reason: OtherProject}
	case a.Manual:
		return Hold{Reason: Manual}
	case disagrees:
		return Hold{Reason: Disagrees}
	case a.Pinned != "":
		return Hold{Reason: PinnedInFile, Detail: a.Pinned}
	case controlled != Free:
		return Hold{Reason: controlled}
	case cpm.Anchored(a):
		return Hold{Reason: FixedDate}
	case a.Has(schedule.AsLateAsPossible) && tool != schedule.P6:
		return Hold{Reason: AsLateAsPossible}
	case a.Milestone() && hasOwnDateConstraint(a):
		return Hold{Reason: ConstrainedMilestone}
	}
	return Hold{}
}

// yieldsToExtension reports whether the tool itself lets links push an activity
// that would otherwise be held. Once the finish may slip, so do we.
func yieldsToExtension(a *schedule.Activity, tool schedule.Tool, reason Reason) bool {
	switch reason {
	case ConstrainedMilestone, AsLateAsPossible:
		return true
	case FixedDate:
		return tool == schedule.P6 && !a.Has(schedule.MandatoryStart, schedule.MandatoryFinish)
	}
	return false
}

// hasOwnDateConstraint reports whether the user, not pmlevel, gave an activity
// a constraint with a date.
func hasOwnDateConstraint(a *schedule.Activity) bool {
	own := cpm.OwnConstraints(a)
	return slices.ContainsFunc(own[:], func(c schedule.Constraint) bool { return c.Type > schedule.AsLateAsPossible })
}

// onlyFollows reports whether an activity gets no move of its own, even with a crew.
func onlyFollows(a *schedule.Activity, tool schedule.Tool, controls schedule.Controls) bool {
	if a.Milestone() || a.Has(schedule.AsLateAsPossible) || cpm.Anchored(a) {
		return true
	}
	if controls.Until != 0 && a.Start >= controls.Until {
		return true
	}
	// In P6 a move needs a constraint of ours, in a free slot or in place of one that it makes redundant.
	return tool == schedule.P6 && !a.Has(schedule.NoConstraint, schedule.StartOnOrAfter, schedule.FinishOnOrAfter)
}

// holdDragged deals with P6 dragging an as-late-as-possible activity after its
// successors. That is harmless only if it has no demand and no control counts it.
// Under an extension its demand is reserved where it lands instead.
func (st *Start) holdDragged(n int) {
	c := st.controls
	keepsFloat := c.KeepFloatDays+c.KeepFloatShare > 0 && c.Extend == nil
	counted := c.MaxMoves != nil || c.MaxShiftDays != nil || c.Until != 0 || keepsFloat
	s := st.Before[n]
	view := st.Basis.Bind(s)
	in := st.Inputs[n]
	for _, i := range in.CPM.Order {
		if in.CPM.Nodes[i].Role != cpm.Work || st.Disagrees[n][i] != "" {
			continue
		}
		a := &s.Activities[i]
		if !a.Has(schedule.AsLateAsPossible) {
			continue
		}
		mustStay := in.Held[i] || counted || st.safeFinish(n, i) != 0
		if !mustStay && (c.Extend != nil || len(view.Needs(a)) == 0) {
			continue
		}
		st.Pin(n, i, Hold{Reason: AsLateAsPossible})
		if next := in.CPM.TightSuccessor(i); next >= 0 {
			st.Pin(n, next, Hold{Reason: DragsPredecessor, Detail: a.ID})
		}
	}
}

// Pin holds an activity after all, and reports whether it was free until now.
func (st *Start) Pin(n, i int, hold Hold) bool {
	if st.Inputs[n].Held[i] || !st.Before[n].Activities[i].Scheduled() {
		return false
	}
	st.Held[n][i] = hold
	st.Inputs[n].Held[i] = true
	return true
}
