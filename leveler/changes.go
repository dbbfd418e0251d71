package leveler

import (
	"context"
	"fmt"
	"math"
	"slices"

	"pmlevel/leveler/internal/fewmoves"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/search"
	"pmlevel/schedule"
)

// changePenalty is the share of the value that changing every date of an
// earlier leveling would have to gain.
const changePenalty = 0.3

// startFromEarlierLeveling starts a releveling from the input's own leveling,
// where that is legal and no worse than none. The result is then no worse than it.
func (s *solver) startFromEarlierLeveling(p *problem.Problem, earlier []int32, given []*schedule.Schedule) *problem.Problem {
	p.Repair(earlier)
	maxMoves := s.options.Controls.MaxMoves
	if maxMoves != nil && p.Changes(earlier, nil) > *maxMoves {
		return p
	}
	leveledByUs := slices.ContainsFunc(given, func(g *schedule.Schedule) bool { return g.Marked })
	if leveledByUs && maxMoves == nil {
		s.issued = earlier
	}
	if s.unleveled.Better(p.Recount(earlier)) {
		return p
	}
	return p.Capped(earlier)
}

// mindsChanges reports whether the number of changed dates matters beside the objective.
func (s *solver) mindsChanges() bool { return s.options.Controls.MaxMoves != nil || s.issued != nil }

// limitChanges replaces the outcome of a free search by one that changes few dates.
func (s *solver) limitChanges(ctx context.Context, settings search.Options, out *search.Outcome) {
	fewmoves.ShiftLeft(ctx, s.graph, out.Choices, s.issued)
	var phase search.Phase
	if s.issued != nil {
		phase.Name = "annealing near the earlier dates"
		out.Choices, phase.Work = s.searchNearIssued(ctx, settings, out.Choices)
	} else {
		most := *s.options.Controls.MaxMoves
		phase.Name = fmt.Sprintf("annealing over at most %d moves", most)
		out.Choices, phase.Work = s.searchFewMoves(ctx, settings, out.Choices, most)
	}
	if phase.Work > 0 {
		out.Method += ", then " + phase.Name
		out.Phases = append(out.Phases, phase)
	}
}

func (s *solver) searchNearIssued(ctx context.Context, settings search.Options, free []int32) (choices []int32, work float64) {
	g := s.graph
	stability := search.Stability{Reference: s.issued, MostChanges: math.MaxInt, Penalty: changePenalty}
	choices, work = search.RunStable(ctx, g, settings, stability, g.Start, free)
	if g.Recount(g.Start).Better(g.Recount(choices)) {
		choices = slices.Clone(g.Start)
	}
	return choices, work
}

func (s *solver) searchFewMoves(ctx context.Context, settings search.Options, free []int32, most int) (choices []int32, work float64) {
	g := s.graph
	if g.Changes(free, nil) <= most {
		return free, 0
	}
	starts := [][]int32{g.Start}
	greedyCtx, cancel := s.withGrace(ctx)
	defer cancel()
	greedy := fewmoves.Greedy(greedyCtx, g, most)[0]
	if g.Recount(greedy).Excess == 0 {
		starts = append(starts, greedy)
	}
	stability := search.Stability{Reference: g.Unleveled(), MostChanges: most}
	return search.RunStable(ctx, g, settings, stability, starts...)
}
