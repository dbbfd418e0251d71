package cpm

import (
	"cmp"

	"github.com/sourcegraph/conc"

	"pmlevel/schedule"
)

// Dates are the computed dates of one node.
type Dates struct {
	// Span starts at the remaining work where the tool reschedules started work.
	Span
	Late       Span
	LogicStart schedule.Time // the start without its own leveling delay
	// TotalFloat and FreeFloat are working time on the activity's own calendar.
	TotalFloat, FreeFloat schedule.Minutes
	Driver                *Edge // the link that sets the start, if one does

	tight schedule.Time // the latest finish that delays no successor
}

// Result holds the dates by node, and so by activity.
type Result struct {
	*Network
	Dates  []Dates
	Finish []schedule.Time // by project
}

// Compute runs both passes. Summaries and level-of-effort rows get the dates
// that they span.
func Compute(s *schedule.Schedule) (*Result, error) {
	n, err := NewNetwork(s)
	if err != nil {
		return nil, err
	}
	return n.compute(s), nil
}

// ComputeBoth computes two schedules side by side.
func ComputeBoth(a, b *schedule.Schedule) (first, second *Result, err error) {
	var other error
	var group conc.WaitGroup
	group.Go(func() { second, other = Compute(b) })
	first, err = Compute(a)
	group.Wait()
	return first, second, cmp.Or(err, other)
}

// compute schedules s, which has the links that the network was built from.
func (n *Network) compute(s *schedule.Schedule) *Result {
	r := n.blank(s)
	for _, node := range r.Order {
		r.schedule(node)
	}
	r.backward()
	for i := range s.Activities {
		if s.Activities[i].Has(schedule.AsLateAsPossible) {
			r.tool.delayLate(r)
			break
		}
	}
	r.floats()
	r.spanRows()
	return r
}

func (n *Network) blank(s *schedule.Schedule) *Result {
	same := *n
	same.Schedule = s
	return &Result{Network: &same, Dates: make([]Dates, len(n.Nodes)), Finish: make([]schedule.Time, len(s.Projects))}
}

// schedule sets a node's dates from those of its predecessors.
func (r *Result) schedule(node int) {
	a, d := r.activity(node), &r.Dates[node]
	switch r.Nodes[node].Role {
	case Idle:
	case Stored:
		d.Span, d.LogicStart = Span{a.Start, a.Finish}, a.Start
	case Work:
		d.LogicStart = r.Place(node, r.constrain(node, r.linked(node, r.tool.floor(a, r.project(node))))).Start
		d.Span = r.Place(node, max(d.LogicStart+schedule.Time(a.Delay), a.Imposed))
	case FirstGate:
		d.Span, d.Driver = Span{}, nil
		for _, e := range r.Nodes[node].In {
			if t := r.Dates[e.From].Start; t != 0 && (d.Driver == nil || t < d.Start) {
				d.Span, d.Driver = Span{t, t}, e
			}
		}
	default:
		d.Span = r.Place(node, r.linked(node, r.gateFloor(node)))
	}
}

func (r *Result) gateFloor(node int) schedule.Time {
	a, role := r.activity(node), r.Nodes[node].Role
	switch {
	case role == Passage:
		return r.project(node).DataDate
	case a.Manual && role == EntryGate:
		return a.Start
	case a.Manual:
		return a.Finish
	case role == EntryGate && a.Constraints[0].Type == schedule.StartOnOrAfter:
		return a.Constraints[0].Date
	}
	return 0
}

// linked returns the earliest start that floor and the node's links allow.
func (r *Result) linked(node int, floor schedule.Time) schedule.Time {
	r.Dates[node].Driver = nil
	for _, e := range r.Nodes[node].In {
		if t := r.Asks(e, r.Dates[e.From].Span); !e.Passive && t >= floor {
			floor, r.Dates[node].Driver = t, e
		}
	}
	return floor
}

// constrain applies an activity's constraints to the start that its links ask for.
func (r *Result) constrain(node int, start schedule.Time) schedule.Time {
	a, p := r.activity(node), r.project(node)
	linked := start
	start = max(start, a.NotBefore)
	for _, c := range a.Constraints {
		date := c.Date
		switch {
		case c.Type >= schedule.FinishOnOrAfter:
			date = r.startFor(node, c.Date)
		case a.Status != schedule.NotStarted:
			continue // the start has happened
		}
		switch c.Type {
		case schedule.StartOnOrAfter, schedule.StartOn, schedule.FinishOnOrAfter, schedule.FinishOn:
			start = max(start, date)
		case schedule.MandatoryStart, schedule.MandatoryFinish:
			if start = date; r.Schedule.Tool == schedule.P6 {
				start = max(date, p.DataDate)
			}
		case schedule.StartOnOrBefore, schedule.FinishOnOrBefore:
			if p.ConstraintsWin {
				start = min(start, date)
			}
		}
	}
	if start != linked {
		r.Dates[node].Driver = nil
	}
	return start
}
