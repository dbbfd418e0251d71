package cpm

import (
	"cmp"

	"pmlevel/schedule"
)

// tool holds what differs between the scheduling tools.
type tool interface {
	// role says how a task or milestone gets its dates.
	role(a *schedule.Activity, p *schedule.Project) Role
	// adjust fits an edge to the progress at its ends, and reports whether it
	// still has any effect.
	adjust(n *Network, e *Edge) bool
	// earliest returns the earliest start that the project allows a node.
	// placed says that a link or a constraint asks for a start too.
	earliest(n *Network, node int, placed bool) schedule.Time
	// placedLater reports whether delayLate may still move a node.
	placedLater(n *Network, node int) bool
	// delayLate moves the as-late-as-possible activities, after both passes.
	delayLate(r *Result)
	// hold makes the tool start a at start rather than at its logic start.
	hold(a *schedule.Activity, logic, start schedule.Time)
	// release removes what hold added.
	release(a *schedule.Activity)
}

func toolOf(s *schedule.Schedule) tool {
	switch s.Tool {
	case schedule.P6:
		return p6{}
	case schedule.MSProject:
		return msProject{}
	}
	return table{}
}

// reachesBefore reports whether the file shows an activity before a date that
// usually bounds it. The tools and their versions differ on whether a link or
// a constraint may do that, so the file decides.
func reachesBefore(a *schedule.Activity, bound schedule.Time) bool {
	start := cmp.Or(a.UnleveledStart, a.Start)
	return start != 0 && before(a, start, bound)
}

// table follows MS Project, but has nothing to hold a date with except the date.
type table struct{ msProject }

func (table) earliest(n *Network, node int, _ bool) schedule.Time {
	projectStart := n.project(node).Start
	return min(projectStart, cmp.Or(n.activity(node).Start, projectStart))
}

func (table) hold(a *schedule.Activity, _, start schedule.Time) { a.Imposed = start }
