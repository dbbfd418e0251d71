package cpm

import "pmlevel/schedule"

type msProject struct{}

func (msProject) role(a *schedule.Activity, _ *schedule.Project) Role {
	if a.Manual || a.Status != schedule.NotStarted {
		return Stored
	}
	return Work
}

func (msProject) adjust(n *Network, e *Edge) {
	if n.Nodes[e.To].Role == Stored && n.activity(e.To).Status == schedule.InProgress {
		e.Passive = true
	}
}

// floor lets the file decide whether a lead, a start-to-finish link or an early
// constraint may reach back before the project's start: versions differ. The
// status date pushes nothing.
func (msProject) floor(a *schedule.Activity, p *schedule.Project) schedule.Time {
	if a.Start != 0 && a.Start < p.Start {
		return a.Start
	}
	return p.Start
}

// delayLate puts each such task at its late dates, where it pushes its successors.
func (msProject) delayLate(r *Result) {
	for _, node := range r.Order {
		if r.Nodes[node].Role == Work && r.activity(node).Has(schedule.AsLateAsPossible) {
			r.Dates[node].LogicStart = max(r.Dates[node].Start, r.Dates[node].Late.Start)
			r.Dates[node].Span = r.Place(node, r.Dates[node].LogicStart)
			continue
		}
		r.schedule(node)
	}
}

func (msProject) release(a *schedule.Activity) { a.Delay, a.Imposed = 0, 0 }

func (msProject) hold(a *schedule.Activity, logic, start schedule.Time) {
	a.Delay = schedule.Minutes(start - logic)
}
