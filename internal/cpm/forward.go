package cpm

import "pmlevel/schedule"

// schedule sets a node's early dates from those of its predecessors.
func (r *Result) schedule(node int) {
	a := r.activity(node)
	d := &r.Dates[node]
	switch r.Nodes[node].Role {
	case Idle:
	case Stored:
		d.Span = Span{Start: a.Start, Finish: a.Finish}
		d.LogicStart = a.Start
	case Work:
		d.LogicStart = Place(a, r.logicStart(node)).Start
		if !r.computes(node) {
			d.Span = storedSpan(a)
			return
		}
		start := max(d.LogicStart+schedule.Time(a.Delay), a.Imposed)
		d.Span = roundedAsStored(a, Place(a, start))
	case FirstGate:
		r.scheduleFirstGate(node)
	default:
		linked := r.linked(node)
		date := max(linked, r.gateBound(node))
		d.Span = moment(date)
		if date != linked {
			d.Driver = nil
		}
	}
}

// roundedAsStored returns the stored dates if they lie one working minute from
// the computed ones. The tools count seconds, and our rounding must not add up
// along a chain.
func roundedAsStored(a *schedule.Activity, computed Span) Span {
	stored := storedSpan(a)
	if stored == computed || !Same(a, stored.Start, computed.Start) || !Same(a, stored.Finish, computed.Finish) {
		return computed
	}
	if a.Calendar.Work(stored.Start, computed.Start) == 0 && a.Calendar.Work(stored.Finish, computed.Finish) == 0 {
		return computed
	}
	return stored
}

// scheduleFirstGate gives a gate the first start under its summary. A task that
// will yet go to its late dates is unlikely to stay first, so it counts only if
// there is no other.
func (r *Result) scheduleFirstGate(node int) {
	willMove := func(e *Edge) bool { return r.lateWaiting && r.activity(e.From).Has(schedule.AsLateAsPossible) }
	first := r.firstStarting(node, func(e *Edge) bool { return !willMove(e) })
	if first == nil {
		first = r.firstStarting(node, willMove)
	}
	d := &r.Dates[node]
	d.Driver = first
	d.Span = Span{}
	if first != nil {
		d.Span = moment(r.Dates[first.From].Start)
	}
}

// firstStarting returns the edge into a node, of those that count, whose
// predecessor starts first.
func (r *Result) firstStarting(node int, counts func(*Edge) bool) *Edge {
	var first *Edge
	for _, e := range r.Nodes[node].In {
		start := r.Dates[e.From].Start
		if start != 0 && counts(e) && (first == nil || start < r.Dates[first.From].Start) {
			first = e
		}
	}
	return first
}

// gateBound returns the date that a gate has when no link asks for a later one.
func (r *Result) gateBound(node int) schedule.Time {
	a := r.activity(node)
	switch role := r.Nodes[node].Role; {
	case role == Passage:
		return r.project(node).DataDate
	case role == ExitGate && a.Manual:
		return a.Finish
	case role == EntryGate && !a.Manual && a.Constraints[0].Type == schedule.StartOnOrAfter:
		return a.Constraints[0].Date
	}
	return 0
}

// linked returns the earliest start that a node's links allow, or zero if it
// has none. It notes the link that sets it.
func (r *Result) linked(node int) schedule.Time {
	var start schedule.Time
	var driver *Edge
	for _, e := range r.Nodes[node].In {
		if e.Passive {
			continue
		}
		asked := r.Asks(e, r.Dates[e.From].Span)
		if asked != 0 && asked >= start {
			start = asked
			driver = e
		}
	}
	r.Dates[node].Driver = driver
	return start
}

// logicStart returns the start that an activity's links, constraints and project give it.
func (r *Result) logicStart(node int) schedule.Time {
	a := r.activity(node)
	linked := r.linked(node)
	start := max(linked, a.NotBefore)
	for _, c := range a.Constraints {
		if boundsEarlyDates(c.Type) && applies(a, c) {
			start = max(start, r.constrainedStart(node, c))
		}
	}
	start = max(start, r.tool.earliest(r.Network, node, start != 0))
	for _, c := range a.Constraints {
		if applies(a, c) {
			start = r.overrule(node, c, start)
		}
	}
	if start != linked {
		r.Dates[node].Driver = nil
	}
	return start
}

// overrule applies a constraint that can beat an activity's links.
func (r *Result) overrule(node int, c schedule.Constraint, start schedule.Time) schedule.Time {
	p := r.project(node)
	switch {
	case isMandatory(c.Type) && r.Schedule.Tool == schedule.P6:
		return max(r.constrainedStart(node, c), p.DataDate)
	case isMandatory(c.Type):
		return r.constrainedStart(node, c)
	case isOnOrBefore(c.Type) && p.ConstraintsWin:
		return min(start, r.constrainedStart(node, c))
	}
	return start
}

// applies reports whether a constraint has a say in an activity's early dates.
// Once work has started, only one on its finish can, and the file shows whether it had.
func applies(a *schedule.Activity, c schedule.Constraint) bool {
	if a.Status == schedule.NotStarted {
		return true
	}
	if c.Type == schedule.MandatoryFinish && before(a, c.Date, a.Finish) {
		return false
	}
	return onFinish(c.Type) && !before(a, a.Finish, c.Date)
}

// constrainedStart returns the start at which a node meets a constraint's date exactly.
func (n *Network) constrainedStart(node int, c schedule.Constraint) schedule.Time {
	if onFinish(c.Type) {
		return n.startFor(node, c.Date)
	}
	return c.Date
}
