package search

import (
	"context"
	"math"
	"slices"

	"pmlevel/leveler/internal/anneal"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// Stability asks a search to mind how many activities differ from a reference solution.
type Stability struct {
	Reference   []int32
	MostChanges int
	// Penalty is the share of the starting value that changing every activity
	// would have to gain. Each one that changes pays its part.
	Penalty float64
}

// RunStable anneals from each of some legal solutions that keep to the stability,
// and returns the best result with its penalties counted.
func RunStable(ctx context.Context, g *state.Graph, o Options, s Stability, starts ...[]int32) (best []int32, work float64) {
	movers := float64(max(1, len(g.Movers)))
	// An evaluator has a scale of its own, so the annealers need the penalty in that.
	evaluator := state.NewEvaluator(g)
	evaluator.Reset(starts[0])
	scaledPenalty := s.Penalty * math.Abs(evaluator.Score().Value) / movers / evaluator.Scale()

	coolings := 8
	if len(g.Movers) > 500 {
		coolings = 2
	}
	results := make([][]int32, coolings)
	work = newBudget(ctx, g, o).spend(1, coolings, func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
		a.Stability = &anneal.Stability{Reference: s.Reference, MostChanges: s.MostChanges, Penalty: scaledPenalty}
		results[n] = slices.Clone(starts[n%len(starts)])
		return a.Run(results[n], anneal.Cooling{To: frozen, Done: done})
	})

	penalty := s.Penalty * math.Abs(g.Recount(starts[0]).Value) / movers
	var bestScore problem.Score
	for _, result := range slices.Concat(starts, results) {
		score := g.Recount(result)
		score.Value += penalty * float64(g.Changes(result, s.Reference))
		if best == nil || score.Better(bestScore) {
			best = result
			bestScore = score
		}
	}
	return slices.Clone(best), work
}
