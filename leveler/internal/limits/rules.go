package limits

import (
	"cmp"
	"slices"

	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/priority"
	"pmlevel/leveler/internal/serial"
)

// placement is what one of the tool's rules makes of a problem.
type placement struct {
	rule     *priority.Rule
	choices  []int32
	overload int64
	finish   int32
}

// placeByRules runs each of the tool's rules on the problem that the search gets,
// so under the same limits and fixed dates. The best comes first.
func placeByRules(compiled *compile.Compiled, start *prepare.Start, finish serial.Finish) []placement {
	p := compiled.Problem
	placer := priority.NewPlacer(compiled, start.Inputs, len(p.Resources))
	unlimited := slices.Repeat([]int32{compile.Unlimited}, len(p.Resources))
	var placements []placement
	for _, rule := range priority.RulesFor(start.Before) {
		choices := placer.Place(rule.Strict(), unlimited)
		placements = append(placements, placement{
			rule:     rule,
			choices:  choices,
			overload: p.Recount(choices).Overload,
			finish:   finish.Of(choices),
		})
	}
	slices.SortStableFunc(placements, func(x, y placement) int {
		return cmp.Or(cmp.Compare(x.overload, y.overload), cmp.Compare(x.finish, y.finish))
	})
	return placements
}
