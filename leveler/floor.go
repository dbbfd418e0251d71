package leveler

import (
	"context"
	"math"
	"slices"

	"pmlevel/internal/objective"
	"pmlevel/leveler/internal/bound"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/search"
	"pmlevel/schedule"
)

// findFloor proves how low the value can go, and lets the search stop when it gets there.
func (s *solver) findFloor(ctx context.Context, start *prepare.Start, compiled *compile.Compiled) {
	p := s.graph.Problem
	stretching := stretchingRows(start, compiled)
	s.floorHoldsAllDemand = len(stretching) == 0
	if !s.floorHoldsAllDemand {
		if p.Objective.FloorNeedsAllDemand {
			return
		}
		p = withoutDemandOf(stretching, p, start)
	}
	floor, ok := s.lowestValue(ctx, p)
	if !ok {
		return
	}
	s.result.Objective.Bound = new(floor)
	s.settings.Enough = func(score problem.Score) bool {
		return score.Excess == 0 && score.Overload == 0 && score.Value <= floor+1e-9*math.Abs(floor)
	}
}

// The shares of a search's time that a floor may take.
const (
	floorShare     = 0.05
	peakFloorShare = 0.1
)

// lowestValue returns a value that no solution of p gets under, if one is known.
func (s *solver) lowestValue(ctx context.Context, p *problem.Problem) (float64, bool) {
	if p.Objective.Caps != objective.FallingCaps {
		// A unit of the bound's work costs about three steps, and it has one core.
		return bound.Lower(ctx, p, s.floorBudget(0.01, floorShare))
	}
	// A prover's step costs about a quarter of a search's, and there are two lanes.
	floors, sum := bound.SummedPeak(ctx, p, s.floorBudget(2*peakFloorShare, peakFloorShare))
	for r, floor := range floors {
		s.graph.PeakFloors[r] = max(s.graph.PeakFloors[r], floor)
	}
	return sum, true
}

// floorBudget returns a multiple of the search's counted work, or a share of its time.
func (s *solver) floorBudget(ofWork, ofTime float64) bound.Budget {
	if s.deadline.IsZero() {
		return bound.Budget{Work: ofWork * search.Work(s.graph) * s.settings.Effort, Cores: s.options.Cores}
	}
	return bound.Budget{Work: math.Inf(1), Deadline: s.after(ofTime), Cores: s.options.Cores}
}

// stretchingRows returns the summaries and level-of-effort rows that have demand
// of their own and span something that can move.
func stretchingRows(start *prepare.Start, compiled *compile.Compiled) map[*schedule.Activity]bool {
	rows := map[*schedule.Activity]bool{}
	for n, in := range start.Inputs {
		movable := func(i int) bool { return compiled.Movable(n, i) }
		for _, row := range start.Spanning(n) {
			if slices.ContainsFunc(in.CPM.Spanned(row), movable) {
				rows[&in.CPM.Schedule.Activities[row]] = true
			}
		}
	}
	return rows
}

// withoutDemandOf returns the problem less the demand of some rows. The problem
// takes that demand as fixed, so a floor must not rely on it.
func withoutDemandOf(rows map[*schedule.Activity]bool, p *problem.Problem, start *prepare.Start) *problem.Problem {
	load := start.Basis.LoadOf(start.Before, func(_ int, a *schedule.Activity) bool { return rows[a] })
	load = append(load, start.Basis.Total(load))
	less := *p
	less.Resources = slices.Clone(p.Resources)
	for r := range less.Resources[:min(len(load), len(less.Resources))] {
		base := slices.Clone(p.Resources[r].Base)
		for day := range base {
			base[day] = max(0, base[day]-int32(math.Ceil(load[r][day]/p.Unit-1e-6)))
		}
		less.Resources[r].Base = base
	}
	return &less
}
