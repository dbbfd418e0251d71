package cpm

import (
	"cmp"

	"pmlevel/schedule"
)

// root is an activity whose stored dates do not follow from its predecessors'
// stored dates. It holds what we computed instead.
type root struct {
	computed Span
	driver   *Edge
}

// AsStored computes a schedule as Compute does, but judges each activity against
// the stored dates of its predecessors. One that disagrees is a root: it keeps
// its stored dates, here and in every result that is derived from this one.
// So one rule that we lack does not put all that follows in doubt.
func AsStored(s *schedule.Schedule) (*Result, error) {
	n, err := NewNetwork(s)
	if err != nil {
		return nil, err
	}
	for {
		r := n.blank(s)
		r.judging = true
		r.run()
		r.judging = false
		// A root that is found after the backward pass changes the late dates, and
		// with them the activities that are as late as possible.
		if r.roots == 0 || !n.anyLate {
			return r, nil
		}
	}
}

// judge marks a node as a root if its final dates are not the stored ones.
func (r *Result) judge(node int) {
	if !r.judging || r.Nodes[node].root != nil || r.Agrees(node) {
		return
	}
	d := &r.Dates[node]
	r.Nodes[node].root = &root{computed: d.Span, driver: d.Driver}
	r.roots++
	if !r.computes(node) {
		d.Span = storedSpan(r.activity(node))
	}
}

// computes reports whether a node is an activity that gets its dates from the
// logic. A root does so only if the file has no dates for it.
func (n *Network) computes(node int) bool {
	return n.Nodes[node].Role == Work && (n.Nodes[node].root == nil || n.activity(node).Start == 0)
}

// storedSpan returns the stored dates of an activity's remaining work. P6 may
// put that before an actual start that lies after the data date.
func storedSpan(a *schedule.Activity) Span {
	return Span{Start: cmp.Or(a.Resume, a.Start), Finish: a.Finish}
}

// Checked reports whether an activity counts towards the agreement figures: it
// is unstarted and automatically scheduled.
func (r *Result) Checked(i int) bool {
	return r.Nodes[i].Role == Work && r.activity(i).Status == schedule.NotStarted
}

// Agrees reports whether an activity's stored dates are the computed ones, in
// working time. Activities that are not computed always agree, and roots never.
func (r *Result) Agrees(i int) bool {
	if r.Nodes[i].Role != Work {
		return true
	}
	a := r.activity(i)
	stored := storedSpan(a)
	d := &r.Dates[i]
	return r.Nodes[i].root == nil && Same(a, stored.Start, d.Start) && Same(a, stored.Finish, d.Finish)
}

// tolerance is the working time by which two dates may differ and still be one.
// The tools round to the minute in their own ways.
const tolerance schedule.Minutes = 1

// Same reports whether two moments are one in the activity's working time.
func Same(a *schedule.Activity, x, y schedule.Time) bool {
	if x == y || x == 0 || y == 0 {
		return x == y
	}
	return !before(a, x, y) && !before(a, y, x)
}

// before reports whether x comes before y in the activity's working time.
func before(a *schedule.Activity, x, y schedule.Time) bool {
	return x < y && a.Calendar.Work(x, y) > tolerance
}

// Cause says why a root disagrees, as far as we know. It is empty for any other activity.
func (r *Result) Cause(i int) string {
	found := r.Nodes[i].root
	if found == nil {
		return ""
	}
	a := r.activity(i)
	stored := storedSpan(a)
	const unexplained = "we cannot explain this date: "
	switch {
	case a.Start == 0:
		return "the file has no dates for it"
	case !Same(a, stored.Finish, Place(a, stored.Start).Finish):
		return "its dates do not fit its duration and calendar"
	case stored.Start > found.computed.Start:
		return unexplained + "it starts later than its links and constraints ask"
	case r.drivingActivity(found.driver) != nil:
		return unexplained + "it starts before its link from " + r.drivingActivity(found.driver).ID + " allows"
	case a.Has(schedule.AsLateAsPossible):
		return unexplained + "it is not as late as possible"
	}
	return unexplained + "it starts before the data date, the project's start or a constraint allows"
}

// drivingActivity follows a driving edge back through any gates, and returns
// the activity behind them, or nil.
func (r *Result) drivingActivity(driver *Edge) *schedule.Activity {
	for driver != nil && r.Nodes[driver.From].Gate() && driver.Anchor == 0 {
		driver = r.Dates[driver.From].Driver
	}
	if driver == nil {
		return nil
	}
	return r.activity(driver.From)
}
