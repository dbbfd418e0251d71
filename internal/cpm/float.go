package cpm

import (
	"slices"

	"pmlevel/schedule"
)

// floats sets each activity's total and free float.
func (r *Result) floats() {
	for _, node := range slices.Backward(r.Order) {
		if r.Nodes[node].Role == Idle {
			continue
		}
		a := r.activity(node)
		d := &r.Dates[node]
		d.freeFinish = r.finishForSuccessors(node)
		if r.Nodes[node].Gate() {
			continue
		}
		d.freeFinish = min(d.freeFinish, r.Finish[a.Project])
		if a.Status != schedule.Finished && d.Late.Finish != Never {
			d.TotalFloat = r.totalFloat(node)
			d.FreeFloat = max(0, a.OwnCalendar.Work(d.Finish, d.freeFinish))
		}
	}
}

func (r *Result) totalFloat(node int) schedule.Minutes {
	a := r.activity(node)
	d := &r.Dates[node]
	rule := r.project(node).Float
	finishFloat := a.OwnCalendar.Work(d.Finish, d.Late.Finish)
	if rule == schedule.FinishFloat || a.Status == schedule.InProgress {
		return finishFloat
	}
	startFloat := a.OwnCalendar.Work(d.Start, d.Late.Start)
	if rule == schedule.StartFloat {
		return startFloat
	}
	return min(startFloat, finishFloat)
}

// finishForSuccessors returns the latest finish of a node that delays no
// successor, or Never. The gates after it must have their freeFinish.
func (r *Result) finishForSuccessors(node int) schedule.Time {
	latest := Never
	for _, e := range r.Nodes[node].Out {
		if r.drives(e) {
			latest = min(latest, r.finishForSuccessor(e))
		}
	}
	return latest
}

// finishForSuccessor returns the latest finish at which an edge's predecessor
// leaves its successor where it is.
func (r *Result) finishForSuccessor(e *Edge) schedule.Time {
	to := &r.Dates[e.To]
	switch role := r.Nodes[e.To].Role; {
	case role > Passage: // a summary's gate, which may move while no subtask does
		return r.allows(e, moment(to.freeFinish))
	case to.Start == 0: // a stub without dates
		return Never
	case role == Work && r.activity(e.To).Delay != 0:
		return r.allows(e, r.Place(e.To, to.LogicStart))
	}
	return r.allows(e, to.Span)
}

// TightSuccessor returns the activity that leaves a node no free float, or -1.
func (r *Result) TightSuccessor(node int) int {
	latest := r.finishForSuccessors(node)
	for _, e := range r.Nodes[node].Out {
		if !r.drives(e) || r.finishForSuccessor(e) != latest {
			continue
		}
		if r.Nodes[e.To].Gate() {
			return r.TightSuccessor(e.To)
		}
		return e.To
	}
	return -1
}

// Room returns the latest start that an edge may ask of its successor without
// moving it, or Never. pushes says that it may ask for more, since the tool
// would then move the successor as we do.
func (r *Result) Room(e *Edge) (latest schedule.Time, pushes bool) {
	to := &r.Dates[e.To]
	node := &r.Nodes[e.To]
	stored := r.activity(e.To).RemainingStart()
	switch {
	case node.Gate() && e.Uncertain:
		return max(to.Start, to.freeFinish), false
	case node.Gate():
		return to.Start, !e.Passive
	case node.Role == Work && r.Agrees(e.To) && e.Uncertain:
		return to.LogicStart, false
	case node.Role == Work && r.Agrees(e.To):
		return to.Start, !e.Passive
	case stored == 0: // a stub without dates
		return Never, false
	case node.Role == Stored:
		return stored, false
	}
	// Whichever of the stored and the computed start is right, neither is passed.
	return min(stored, to.LogicStart), false
}
