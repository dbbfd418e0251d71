package cpm

import (
	"slices"

	"pmlevel/schedule"
)

func (r *Result) backward() {
	for i := range r.Schedule.Activities {
		if a := &r.Schedule.Activities[i]; r.Nodes[i].Role == Work || r.Nodes[i].Role == Stored || r.Nodes[i].Role == Passage {
			finish := r.Dates[i].Finish
			if a.Status == schedule.Finished {
				finish = a.Finish
			}
			r.Finish[a.Project] = max(r.Finish[a.Project], finish)
		}
	}
	for _, node := range slices.Backward(r.Order) {
		if r.Nodes[node].Role == Idle {
			continue
		}
		latest, open := Never, true
		for _, e := range r.Nodes[node].Out {
			if r.Binds(e) && !e.Passive {
				// A leveling delay acts like a lag.
				late := r.Dates[e.To].Late
				if delay := schedule.Time(r.activity(e.To).Delay); r.Nodes[e.To].Role == Work {
					late = Span{late.Start - delay, late.Finish - delay}
				}
				latest, open = min(latest, r.allows(e, late)), false
			}
		}
		if !r.Nodes[node].Gate() {
			latest = r.ceiling(node, latest, open)
		}
		r.Dates[node].Late = r.PlaceBefore(node, latest)
	}
}

// Binds reports whether moving an edge's predecessor can move its successor.
// The first start under a summary is taken to stay with the subtask that has it.
func (r *Result) Binds(e *Edge) bool {
	return e.Anchor == 0 && (r.Nodes[e.To].Role != FirstGate || r.Dates[e.To].Driver == e)
}

// ceiling lowers the late finish that an activity's links allow to what its
// project, its constraints and those of its summaries allow.
func (r *Result) ceiling(node int, latest schedule.Time, open bool) schedule.Time {
	a, p := r.activity(node), r.project(node)
	switch {
	case open && p.OpenEndsCritical:
		latest = r.Dates[node].Finish
	case p.MustFinishBy != 0:
		latest = min(latest, p.MustFinishBy)
	default:
		latest = min(latest, r.Finish[a.Project])
	}
	for row := a; ; row = &r.Schedule.Activities[row.Parent] {
		for _, t := range []schedule.Time{row.Deadline, row.NotAfter} {
			if t != 0 {
				latest = min(latest, t)
			}
		}
		for _, c := range row.Constraints {
			date := c.Date
			switch {
			case c.Type < schedule.StartOnOrBefore || c.Type == schedule.FinishOnOrAfter:
				continue
			case c.Type < schedule.FinishOnOrAfter && a.Status != schedule.NotStarted:
				continue
			case c.Type < schedule.FinishOnOrAfter:
				date = r.finishFor(node, date)
			}
			if row == a && r.Schedule.Tool == schedule.P6 && (c.Type == schedule.MandatoryStart || c.Type == schedule.MandatoryFinish) {
				return date
			}
			latest = min(latest, date)
		}
		if row.Parent < 0 {
			return latest
		}
	}
}

// tightFinish returns the latest finish that delays no successor, once the
// nodes after this one have theirs.
func (r *Result) tightFinish(node int) schedule.Time {
	tight := Never
	if !r.Nodes[node].Gate() {
		tight = r.Finish[r.activity(node).Project]
	}
	for _, e := range r.Nodes[node].Out {
		if r.Binds(e) && !e.Passive {
			tight = min(tight, r.room(e))
		}
	}
	return tight
}

// room returns the latest finish at which an edge's predecessor leaves its
// successor where it is.
func (r *Result) room(e *Edge) schedule.Time {
	to := r.Dates[e.To]
	switch {
	case r.Nodes[e.To].Gate():
		return r.allows(e, Span{to.tight, to.tight})
	case r.activity(e.To).Delay != 0 && r.Nodes[e.To].Role == Work:
		return r.allows(e, r.Place(e.To, to.LogicStart))
	}
	return r.allows(e, to.Span)
}

// TightSuccessor returns the activity that leaves a node no free float, or -1.
func (r *Result) TightSuccessor(node int) int {
	for _, e := range r.Nodes[node].Out {
		if r.Binds(e) && !e.Passive && r.room(e) == r.Dates[node].tight {
			if r.Nodes[e.To].Gate() {
				return r.TightSuccessor(e.To)
			}
			return e.To
		}
	}
	return -1
}

func (r *Result) floats() {
	for _, node := range slices.Backward(r.Order) {
		a, d := r.activity(node), &r.Dates[node]
		if r.Nodes[node].Role == Idle {
			continue
		}
		d.tight = r.tightFinish(node)
		if !r.Nodes[node].Gate() && a.Status != schedule.Finished {
			d.TotalFloat = r.totalFloat(node)
			d.FreeFloat = max(0, a.OwnCalendar.Work(d.Finish, d.tight))
		}
	}
}

func (r *Result) totalFloat(node int) schedule.Minutes {
	a, d := r.activity(node), &r.Dates[node]
	start, finish := a.OwnCalendar.Work(d.Start, d.Late.Start), a.OwnCalendar.Work(d.Finish, d.Late.Finish)
	switch rule := r.project(node).Float; {
	case rule == schedule.FinishFloat || a.Status == schedule.InProgress:
		return finish
	case rule == schedule.StartFloat:
		return start
	}
	return min(start, finish)
}
