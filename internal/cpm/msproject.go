package cpm

import "pmlevel/schedule"

type msProject struct{}

func (msProject) role(a *schedule.Activity, _ *schedule.Project) Role {
	if a.Manual || a.Status != schedule.NotStarted {
		return Stored
	}
	return Work
}

func (msProject) adjust(n *Network, e *Edge) bool {
	if n.Nodes[e.To].Role != Stored {
		return true
	}
	status := n.activity(e.To).Status
	if status == schedule.InProgress {
		e.Passive = true
	}
	return status != schedule.Finished
}

// earliest gives the start of the project, and that of a manual summary to the
// subtasks that have no constraint of their own. The status date pushes nothing.
func (msProject) earliest(n *Network, node int, placed bool) schedule.Time {
	a := n.activity(node)
	var earliest schedule.Time
	if summary := n.manualSummaryAbove(a); summary != nil && a.Constraints[0].Date == 0 {
		if !placed || !reachesBefore(a, summary.Start) {
			earliest = summary.Start
		}
		placed = true
	}
	projectStart := n.project(node).Start
	if placed && reachesBefore(a, projectStart) {
		return earliest
	}
	return max(earliest, projectStart)
}

// manualSummaryAbove returns the nearest manually scheduled summary over an
// activity, or nil.
func (n *Network) manualSummaryAbove(a *schedule.Activity) *schedule.Activity {
	for a.Parent >= 0 {
		a = &n.Schedule.Activities[a.Parent]
		if isManualSummary(a) {
			return a
		}
	}
	return nil
}

// placedLater holds for every task, since one that is as late as possible
// pushes its successors.
func (msProject) placedLater(n *Network, _ int) bool { return n.anyLate }

// delayLate puts each such task at its late dates, and its successors after it.
func (msProject) delayLate(r *Result) {
	for _, node := range r.Order {
		r.schedule(node)
		d := &r.Dates[node]
		if r.computes(node) && r.activity(node).Has(schedule.AsLateAsPossible) {
			d.LogicStart = max(d.Start, d.Late.Start)
			d.Span = r.Place(node, d.LogicStart)
		}
		r.judge(node)
	}
}

func (msProject) hold(a *schedule.Activity, logic, start schedule.Time) {
	a.Delay = schedule.Minutes(start - logic)
}

func (msProject) release(a *schedule.Activity) {
	a.Delay = 0
	a.Imposed = 0
}
