package leveler

import (
	"fmt"
	"slices"

	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// whyNothingCanMove says why no activity with demand can move, or returns "".
func whyNothingCanMove(start *prepare.Start, compiled *compile.Compiled, controls schedule.Controls) string {
	if len(start.Basis.Resources) == 0 {
		return "no unfinished activity has labour or equipment to level; " +
			"a schedule without resources can be leveled by a crew code"
	}
	if slices.ContainsFunc(compiled.Problem.Tasks, func(t problem.Task) bool { return !t.Follows }) {
		return ""
	}
	counts := map[string]int{}
	var commonest string
	var withCrew int
	for n, s := range start.Before {
		view := start.Basis.Bind(s)
		for i := range s.Activities {
			a := &s.Activities[i]
			if len(view.Needs(a)) == 0 {
				continue
			}
			withCrew++
			reason := whyItStays(a, start.Held[n][i], controls)
			counts[reason]++
			if counts[reason] > counts[commonest] {
				commonest = reason
			}
		}
	}
	return fmt.Sprintf("no activity with a crew can move (for %d of %d: %s)", counts[commonest], withCrew, commonest)
}

func whyItStays(a *schedule.Activity, hold prepare.Hold, controls schedule.Controls) string {
	switch {
	case hold.Reason != prepare.Free:
		return hold.String()
	case controls.Until != 0 && a.Start >= controls.Until:
		return "it starts after the period to be leveled"
	case controls.RulesInForce() != 0:
		return "no float that the careful preset lets it use"
	}
	return "no float to use"
}
