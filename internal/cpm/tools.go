package cpm

import "pmlevel/schedule"

// tool holds what differs between the scheduling tools.
type tool interface {
	// role says how a task or milestone gets its dates.
	role(a *schedule.Activity, p *schedule.Project) Role
	// adjust fits an edge to the progress at its ends.
	adjust(n *Network, e *Edge)
	// floor returns the earliest start that the project allows.
	floor(a *schedule.Activity, p *schedule.Project) schedule.Time
	// delayLate moves the as-late-as-possible activities, after both passes.
	delayLate(r *Result)
	// release removes what hold added.
	release(a *schedule.Activity)
	// hold makes the tool start a at start rather than at its logic start.
	hold(a *schedule.Activity, logic, start schedule.Time)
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

// table follows MS Project, but has nothing to hold a date with except the date.
type table struct{ msProject }

func (table) hold(a *schedule.Activity, _, start schedule.Time) { a.Imposed = start }
