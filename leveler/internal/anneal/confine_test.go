package anneal

import (
	"slices"
	"testing"

	"pmlevel/internal/testenv/gen"
	"pmlevel/leveler/internal/problem/problemtest"
	"pmlevel/leveler/internal/state"
	"pmlevel/schedule"
)

// A proof that is cut short can leave bounds that cross, and a task outside its
// bounds would be packed without end.
func TestNarrowLeavesEveryTaskInsideItsBounds(t *testing.T) {
	g := state.NewGraph(problemtest.Of(gen.Building(schedule.P6), problemtest.Goal("peak"), schedule.Controls{}))
	a := New(g, NewPartners(g))
	choices := g.Unleveled()
	a.Narrow(choices, g.Last(), g.Last())
	if task := g.Movers[0]; choices[task] != g.Last()[task] || a.Low[task] != choices[task] {
		t.Errorf("a mover takes choice %d from %d on; want its last", choices[task], a.Low[task])
	}
	a.Narrow(choices, g.Last(), g.Unleveled())
	if !g.Legal(choices) || slices.Max(a.Low) != 0 {
		t.Error("bounds that cross were kept, or the solution is not legal")
	}
}
