package cpm

import (
	"slices"

	"pmlevel/schedule"
)

type p6 struct{}

func (p6) role(a *schedule.Activity, p *schedule.Project) Role {
	switch {
	case a.Manual:
		return Stored
	case a.Status != schedule.Finished:
		return Work
	case p.Progress == schedule.RetainedLogic:
		return Passage
	}
	return Stored
}

// adjust takes the lag that has passed off a link from an actual date.
func (p6) adjust(n *Network, e *Edge) {
	from, to := n.activity(e.From), n.activity(e.To)
	if to.Status == schedule.InProgress && n.project(e.To).Progress == schedule.ProgressOverride {
		e.Passive = true
	}
	if to.Status == schedule.Finished {
		e.Lag = min(e.Lag, 0)
	}
	actual := from.Status == schedule.Finished || from.Status == schedule.InProgress && e.Type.FromStart()
	if !actual || from.Manual || n.Nodes[e.From].Role == Stored {
		return
	}
	p, date := n.project(e.From), from.Finish
	if e.Type.FromStart() {
		date = from.Start
	}
	if date > p.DataDate {
		e.Anchor = date
		return
	}
	e.Lag = max(0, e.Lag-e.Calendar.Work(date, p.DataDate))
	if from.Status == schedule.InProgress && p.LagFromDataDate {
		e.Anchor = p.DataDate
	}
}

func (p6) floor(a *schedule.Activity, p *schedule.Project) schedule.Time {
	if a.Status == schedule.NotStarted {
		return max(p.DataDate, p.Start)
	}
	return p.DataDate
}

// delayLate gives each such activity all its free float, the last one first.
func (p6) delayLate(r *Result) {
	for _, node := range slices.Backward(r.Order) {
		a, d := r.activity(node), &r.Dates[node]
		d.tight = r.tightFinish(node)
		if r.Nodes[node].Role == Work && a.Status == schedule.NotStarted && a.Has(schedule.AsLateAsPossible) {
			if late := r.PlaceBefore(node, d.tight); late.Start > d.Start {
				d.Span = late
			}
		}
	}
}

func (p6) release(a *schedule.Activity) {
	if a.Hold != nil {
		a.Constraints[a.Hold.Slot] = a.Hold.Replaced
	}
	a.Hold, a.Imposed = nil, 0
}

// hold takes the place of an on-or-after constraint, which ours makes
// redundant, or else the free slot.
func (p6) hold(a *schedule.Activity, _, start schedule.Time) {
	slot := slices.IndexFunc(a.Constraints[:], func(c schedule.Constraint) bool {
		return c.Type == schedule.StartOnOrAfter || c.Type == schedule.FinishOnOrAfter
	})
	if slot < 0 {
		slot = slices.IndexFunc(a.Constraints[:], func(c schedule.Constraint) bool { return c.Type == schedule.NoConstraint })
	}
	if slot < 0 || Anchored(a) || a.Has(schedule.AsLateAsPossible) {
		a.Imposed = start
		return
	}
	a.Hold = &schedule.Hold{Slot: slot, Replaced: a.Constraints[slot]}
	a.Constraints[slot] = schedule.Constraint{Type: schedule.StartOnOrAfter, Date: start}
	if a.Kind == schedule.FinishMilestone {
		a.Constraints[slot].Type = schedule.FinishOnOrAfter
	}
}
