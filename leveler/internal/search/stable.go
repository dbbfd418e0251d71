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
	coolings := 8
	if len(g.Movers) > 500 {
		coolings = 2
	}
	return coolEach(ctx, g, o, &s, coolings, 0, starts)
}

// Recool improves the first two of some legal solutions, by coolings that keep
// their outline. It returns the best of all. The stability may be nil.
func Recool(ctx context.Context, g *state.Graph, o Options, s *Stability, starts ...[]int32) (best []int32, work float64) {
	return coolEach(ctx, g, o, s, 2, reheated, starts)
}

// coolEach runs coolings from the starts in turn, each beginning at the same
// point of its schedule. It returns the best of the starts and the results.
func coolEach(ctx context.Context, g *state.Graph, o Options, s *Stability, coolings int, from float64,
	starts [][]int32) (best []int32, work float64) {
	var scaledPenalty float64
	if s != nil {
		// An evaluator has a scale of its own, so the annealers need the penalty in that.
		evaluator := state.NewEvaluator(g)
		evaluator.Reset(starts[0])
		scaledPenalty = s.penaltyOfOne(g, evaluator.Score()) / evaluator.Scale()
	}
	results := make([][]int32, coolings)
	work = newBudget(ctx, g, o).spend(1, coolings, func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
		if s != nil {
			a.Stability = &anneal.Stability{Reference: s.Reference, MostChanges: s.MostChanges, Penalty: scaledPenalty}
		}
		results[n] = slices.Clone(starts[n%len(starts)])
		return a.Run(results[n], anneal.Cooling{From: from, To: frozen, Done: done})
	})

	first := g.Recount(starts[0])
	var bestScore problem.Score
	for _, result := range slices.Concat(starts, results) {
		score := g.Recount(result)
		if s != nil {
			changes := g.Changes(result, s.Reference)
			score.Value += s.penaltyOfOne(g, first) * float64(changes)
			if changes > s.MostChanges {
				score.Excess += math.MaxInt32 // worse than passing any cap
			}
		}
		if best == nil || score.Better(bestScore) {
			best = result
			bestScore = score
		}
	}
	return slices.Clone(best), work
}

// penaltyOfOne returns what one change costs, given the starting score.
func (s *Stability) penaltyOfOne(g *state.Graph, start problem.Score) float64 {
	return s.Penalty * math.Abs(start.Value) / float64(max(1, len(g.Movers)))
}
