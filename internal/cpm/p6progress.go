package cpm

import (
	"cmp"

	"pmlevel/schedule"
)

// adjust applies the project's rule for progress out of sequence, and takes the
// lag that has passed off a link from an actual date.
func (p6) adjust(n *Network, e *Edge) bool {
	to := n.activity(e.To)
	progress := n.project(e.To).Progress
	switch {
	case to.Status == schedule.Finished && (to.Manual || progress != schedule.RetainedLogic):
		return false
	case to.Status == schedule.InProgress && progress == schedule.ProgressOverride:
		e.Passive = true
	}

	from := n.activity(e.From)
	leavesActual := from.Status == schedule.Finished || from.Status == schedule.InProgress && e.Type.FromStart()
	if leavesActual && n.Nodes[e.From].Role != Stored {
		n.countFromActual(e)
	}
	return true
}

// countFromActual leaves an edge the lag that is left at the data date. An
// actual date after the data date has used none, and does not count itself.
// Where the file shows that P6 counted otherwise, the file decides.
func (n *Network) countFromActual(e *Edge) {
	from := n.activity(e.From)
	p := n.project(e.From)
	actual := Span{Start: from.Start, Finish: from.Finish}.end(e.Type.FromStart())
	if actual > p.DataDate && n.followsActual(e, actual) {
		fromActual := *e
		fromActual.Anchor = actual
		n.add(fromActual)
		e.Early = 0 // it is the other edge's
	}

	passed := max(0, e.Calendar.Work(actual, p.DataDate))
	e.Lag = max(0, e.Lag-passed)
	if e.Lag > 0 && e.Early != 0 && !e.Type.ToFinish() && e.Calendar.Work(p.DataDate, e.Early) == 0 {
		e.Lag = 0 // P6 passed the bare data date along this link
	}
	if from.Status == schedule.InProgress && p.LagFromDataDate {
		e.Anchor = p.DataDate
	}
}

// followsActual reports whether the file shows that a link was counted from an
// actual date: by the date that P6 passed along it, or else by its successor's.
func (n *Network) followsActual(e *Edge, actual schedule.Time) bool {
	fromActual := *e
	fromActual.Anchor = actual
	to := n.activity(e.To)
	asked := n.Asks(&fromActual, Span{})
	if e.Early != 0 {
		return Same(to, asked, e.Early)
	}
	start := storedSpan(to).Start
	unleveled := cmp.Or(to.UnleveledStart, start)
	return n.Nodes[e.To].Role == Work && (Same(to, asked, start) || Same(to, asked, unleveled))
}
