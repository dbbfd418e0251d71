package prepare

import (
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// hold decides which of a schedule's activities stay, and which only follow.
func (st *Start) hold(n int, controlled []string, controls schedule.Controls) {
	in := &st.Inputs[n]
	s, view := in.Schedule, st.Basis.Bind(in.Schedule)
	reasons := make([]string, len(s.Activities))
	st.Held, in.Held, in.Follows = append(st.Held, reasons), make([]bool, len(reasons)), make([]bool, len(reasons))
	for i := range s.Activities {
		a := &s.Activities[i]
		if reasons[i] = reason(a, s.Tool, controlled[i], st.Disagrees[n][i]); !a.Scheduled() {
			reasons[i] = ""
		}
		in.Held[i] = reasons[i] != ""
		noSlot := s.Tool == schedule.P6 && !slices.ContainsFunc(a.Constraints[:], func(c schedule.Constraint) bool {
			return c.Type == schedule.NoConstraint || c.Type == schedule.StartOnOrAfter || c.Type == schedule.FinishOnOrAfter
		})
		in.Follows[i] = a.Milestone() || noSlot || a.Has(schedule.AsLateAsPossible) || len(view.Needs(a)) == 0 || controls.Until != 0 && a.Start >= controls.Until
	}
	if s.Tool != schedule.P6 {
		return
	}
	// P6 drags an as-late-as-possible activity after its successors. That is
	// harmless only if it has no demand and no control counts it.
	counted := controls.MaxMoves != nil || controls.MaxShiftDays != nil || controls.Until != 0 || controls.KeepFloatDays+controls.KeepFloatShare > 0
	for _, i := range in.Order {
		if i >= len(reasons) || !in.Checked(i) || !s.Activities[i].Has(schedule.AsLateAsPossible) || st.Disagrees[n][i] != "" {
			continue
		}
		if a := &s.Activities[i]; in.Held[i] || counted || len(view.Needs(a)) > 0 {
			st.Pin(n, i, "as late as possible")
			if next := in.TightSuccessor(i); next >= 0 {
				st.Pin(n, next, "its as-late-as-possible predecessor "+a.ID+" would follow it")
			}
		}
	}
}

// reason says why an activity stays whatever its float, or returns "".
func reason(a *schedule.Activity, tool schedule.Tool, controlled, disagrees string) string {
	own := a.Constraints
	if a.Hold != nil {
		own[a.Hold.Slot] = a.Hold.Replaced
	}
	switch {
	case a.Status == schedule.Finished:
		return "finished"
	case a.Status == schedule.InProgress:
		return "started"
	case a.Manual && tool == schedule.P6:
		return "its project is not in the file"
	case a.Manual:
		return "manually scheduled or external"
	case disagrees != "":
		return "its dates disagree with the logic"
	case a.Pinned != "":
		return a.Pinned
	case controlled != "":
		return controlled
	case cpm.Anchored(a):
		return "a constraint fixes its date"
	case a.Has(schedule.AsLateAsPossible) && tool != schedule.P6:
		return "as late as possible"
	case a.Milestone() && slices.ContainsFunc(own[:], func(c schedule.Constraint) bool { return c.Type > schedule.AsLateAsPossible }):
		return "constrained milestone"
	}
	return ""
}

// Spanning returns the summaries and level-of-effort rows that have demand of
// their own, which stretches when the activities that they span move.
func (st *Start) Spanning(n int) []int {
	var rows []int
	view := st.Basis.Bind(st.Before[n])
	for i := range st.Before[n].Activities {
		if a := &st.Before[n].Activities[i]; !a.Scheduled() && len(view.Needs(a)) > 0 {
			rows = append(rows, i)
		}
	}
	return rows
}

// FixSpans keeps those rows from stretching, and reports whether that is new.
func (st *Start) FixSpans() bool {
	changed := false
	for n, in := range st.Inputs {
		for _, row := range st.Spanning(n) {
			span, first := &in.Schedule.Activities[row], true
			for _, i := range in.Spanned(row) {
				a := &in.Schedule.Activities[i]
				if span.Kind == schedule.LevelOfEffort || first && a.Scheduled() && a.Start <= span.Start {
					changed, first = st.Pin(n, i, "it sets the dates of "+span.ID+", which has a crew") || changed, false
				} else if a.Scheduled() && a.LateFinish > span.Finish {
					changed, a.LateFinish = true, span.Finish
				}
			}
		}
	}
	return changed
}
