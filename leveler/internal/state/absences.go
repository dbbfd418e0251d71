package state

import "pmlevel/leveler/internal/problem"

// absenceGuard keeps an evaluator's moves from giving a trade a new absence. It
// is asked last, about the few moves that would otherwise be made. Without
// that rule in the problem it allows everything, and counts no work.
type absenceGuard struct {
	presence *problem.Presence
	excess   int64
}

func newAbsenceGuard(g *Graph) absenceGuard { return absenceGuard{presence: g.NewPresence()} }

func (a *absenceGuard) reset(choices []int32) {
	if a.presence != nil {
		a.presence.Reset(choices)
		a.excess = a.presence.Excess()
	}
}

// allow makes the changes unless they add to the new absences, and reports whether it did.
func (a *absenceGuard) allow(changes []Change, work *stepCounter) bool {
	return a.presence == nil || a.try(changes, work)
}

func (a *absenceGuard) try(changes []Change, work *stepCounter) bool {
	for _, c := range changes {
		work.steps += 16 + 2*int64(a.presence.Move(c.Task, c.From, c.To))
	}
	excess := a.presence.Excess()
	if excess <= a.excess {
		a.excess = excess
		return true
	}
	for _, c := range changes {
		work.steps += 16 + 2*int64(a.presence.Move(c.Task, c.To, c.From))
	}
	return false
}
