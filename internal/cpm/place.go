package cpm

import (
	"math"

	"pmlevel/schedule"
)

// Never is later than every date.
const Never = schedule.Time(math.MaxInt64 / 4)

// Place returns a node's dates when it starts as soon as it can from earliest on.
func (n *Network) Place(node int, earliest schedule.Time) Span {
	if n.Nodes[node].Gate() {
		return Span{earliest, earliest}
	}
	return Place(n.activity(node), earliest)
}

// Place returns an activity's dates when its remaining work starts as soon as
// it can from earliest on.
func Place(a *schedule.Activity, earliest schedule.Time) Span {
	if a.Kind == schedule.FinishMilestone {
		return Span{earliest, earliest}
	}
	start := a.Calendar.StartAfter(earliest, 0)
	finish := start
	switch {
	case a.ByAssignments:
		for i := range a.Assignments {
			_, to := a.Assignments[i].At(start)
			finish = max(finish, to)
		}
	case a.Duration > 0:
		finish = a.Calendar.FinishAfter(start, a.Duration)
	}
	return Span{start, finish}
}

// PlaceBefore returns a node's dates when it finishes as late as it can by latest.
func (n *Network) PlaceBefore(node int, latest schedule.Time) Span {
	a := n.activity(node)
	switch {
	case n.Nodes[node].Gate() || a.Kind == schedule.FinishMilestone && n.Schedule.Tool != schedule.P6:
		return Span{latest, latest}
	case a.Kind == schedule.FinishMilestone:
		latest = a.Calendar.FinishAfter(latest, 0)
		return Span{latest, latest}
	case a.Duration == 0:
		latest = min(latest, a.Calendar.StartAfter(latest, 0))
		return Span{latest, latest}
	}
	return Span{n.startFor(node, latest), a.Calendar.FinishAfter(latest, 0)}
}

// startFor returns the start at which a node finishes at finish, in working time.
func (n *Network) startFor(node int, finish schedule.Time) schedule.Time {
	a := n.activity(node)
	if n.Nodes[node].Gate() || a.Duration == 0 {
		return finish
	}
	if !a.ByAssignments {
		return a.Calendar.StartAfter(finish, -a.Duration)
	}
	start := finish
	for i := range a.Assignments {
		if w := &a.Assignments[i]; w.Offset+w.Span > 0 {
			start = min(start, w.Calendar.StartAfter(finish, -w.Offset-w.Span))
		}
	}
	return start
}

// Asks returns the earliest start that an edge allows its successor, given its
// predecessor's dates.
func (n *Network) Asks(e *Edge, from Span) schedule.Time {
	t := from.Finish
	switch {
	case e.Anchor != 0:
		t = e.Anchor
	case e.Type.FromStart():
		t = from.Start
	}
	switch {
	case t == 0: // a gate with nothing behind it
		return 0
	case e.Lag > 0 || e.Lag < 0 && (e.Type.ToFinish() || n.activity(e.To).Kind == schedule.FinishMilestone):
		t = e.Calendar.FinishAfter(t, e.Lag)
	case e.Lag < 0:
		t = e.Calendar.StartAfter(t, e.Lag)
	}
	if e.Type.ToFinish() {
		return n.startFor(e.To, t)
	}
	return t
}

// allows returns the latest finish that an edge allows its predecessor, given
// its successor's dates.
func (n *Network) allows(e *Edge, to Span) schedule.Time {
	t := to.Start
	if e.Type.ToFinish() {
		t = to.Finish
	}
	if t == Never {
		return Never
	}
	if e.Lag != 0 {
		t = e.Calendar.StartAfter(t, -e.Lag)
	}
	if e.Type.FromStart() {
		return n.finishFor(e.From, t)
	}
	return t
}

// finishFor returns the finish of a node that starts at start, in working time.
func (n *Network) finishFor(node int, start schedule.Time) schedule.Time {
	if n.activity(node).Duration == 0 {
		return start
	}
	return n.Place(node, start).Finish
}

// Anchored reports whether a constraint ties the activity to one date.
func Anchored(a *schedule.Activity) bool {
	return a.Has(schedule.StartOn, schedule.FinishOn, schedule.MandatoryStart, schedule.MandatoryFinish)
}
