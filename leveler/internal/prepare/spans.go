package prepare

import "pmlevel/schedule"

// Spanning returns the summaries and level-of-effort rows that have demand of
// their own, which stretches when the activities that they span move.
func (st *Start) Spanning(n int) []int {
	var rows []int
	s := st.Before[n]
	view := st.Basis.Bind(s)
	for i := range s.Activities {
		a := &s.Activities[i]
		if !a.Scheduled() && len(view.Needs(a)) > 0 {
			rows = append(rows, i)
		}
	}
	return rows
}

// FixSpans keeps those rows from stretching, and reports whether that is new.
func (st *Start) FixSpans() bool {
	changed := false
	for n := range st.Inputs {
		for _, row := range st.Spanning(n) {
			if st.fixSpan(n, row) {
				changed = true
			}
		}
	}
	return changed
}

// fixSpan holds all that a level of effort is linked to. Under a summary it
// holds one activity that starts first, and lets none finish after the summary.
func (st *Start) fixSpan(n, row int) bool {
	activities := st.Before[n].Activities
	span := &activities[row]
	changed := false
	startHeld := false
	for _, i := range st.Inputs[n].CPM.Spanned(row) {
		a := &activities[i]
		if !a.Scheduled() {
			continue
		}
		if span.Kind == schedule.LevelOfEffort || !startHeld && a.Start <= span.Start {
			startHeld = true
			if st.Pin(n, i, Hold{Reason: SetsSpan, Detail: span.ID}) {
				changed = true
			}
		} else if st.Inputs[n].Room[i].LateFinish > span.Finish {
			st.lowerLateFinish(n, i, span.Finish)
			changed = true
		}
	}
	return changed
}
