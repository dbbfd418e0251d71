package search

import (
	"context"
	"math"
	"slices"

	"pmlevel/leveler/internal/anneal"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// Anchors ask a search to mind how many tasks leave their home choices.
type Anchors struct {
	Home []int32
	Most int
	// Toll is the share of the starting value that moving every task would have
	// to gain. Each task that leaves home pays its part.
	Toll float64
}

// RunAnchored anneals from each of some legal solutions that keep to the
// anchors, and returns the best result with its tolls counted.
func RunAnchored(ctx context.Context, g *state.Graph, o Options, anchors Anchors, starts ...[]int32) (choices []int32, work float64) {
	meter := state.NewMeter(g)
	meter.Reset(starts[0])
	tasks := float64(max(1, len(g.Movers)))
	toll := anchors.Toll * math.Abs(g.Recount(starts[0]).Value) / tasks
	b, results := newBudget(ctx, g, o), make([][]int32, 8)
	if len(g.Movers) > 500 {
		results = results[:2]
	}
	work = b.spend(1, len(results), func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
		a.Anchors = &anneal.Anchors{Home: anchors.Home, Most: anchors.Most, Toll: anchors.Toll * math.Abs(meter.Score().Value) / tasks / meter.Scale()}
		results[n] = slices.Clone(starts[n%len(starts)])
		return a.Run(results[n], anneal.Cooling{To: 1.1, Done: done})
	})
	var best problem.Score
	for _, result := range append(starts, results...) {
		score := g.Recount(result)
		if score.Value += toll * float64(g.Away(result, anchors.Home)); choices == nil || score.Better(best) {
			choices, best = result, score
		}
	}
	return slices.Clone(choices), work
}
