package leveler

import (
	"cmp"
	"context"
	"time"

	"github.com/sourcegraph/conc"

	"pmlevel/internal/objective"
	"pmlevel/internal/progress"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/exact"
	"pmlevel/leveler/internal/fewmoves"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/search"
	"pmlevel/leveler/internal/state"
	"pmlevel/schedule"
)

// solver takes one integer problem to its solution.
type solver struct {
	options  Options
	graph    *state.Graph
	settings search.Options
	mip      *exact.Solver // nil unless the method is exact
	deadline time.Time     // for the searches; zero if work is counted
	// repairDeadline ends the search that mends MS Project's slack, which comes last.
	repairDeadline time.Time
	progress       *progress.Tracker

	unleveled problem.Score
	// issued is the solution with the dates that we gave out earlier, where they
	// are to be kept; else nil.
	issued []int32
	// floorHoldsAllDemand says that no demand stretches, which the problem takes as fixed.
	floorHoldsAllDemand bool

	result *Result // takes the floor, the estimates and the account of the search
}

// solve returns the best solution that it finds, and describes the search in result.
func solve(ctx context.Context, r run, start *prepare.Start, compiled *compile.Compiled,
	from [][]schedule.Time, result *Result) ([]int32, error) {
	s, err := newSolver(r, start, compiled, from, result)
	if err != nil {
		return nil, err
	}
	result.Unchanged = whyNothingCanMove(start, compiled, r.options.Controls)
	if result.Unchanged != "" {
		result.Objective.Bound = new(result.Objective.Before)
		result.Search.Method = s.settings.Algorithm.Title
		result.Search.stop(StopNothingCanMove)
		s.exportModel(s.graph.Unleveled())
		return s.graph.Unleveled(), nil
	}
	s.deadline = r.searchDeadline()
	slackRule := newSlackRule(r.options.Controls, start, compiled, s.graph.Start)
	if slackRule != nil {
		s.repairDeadline = s.deadline
		s.deadline = s.after(1 - repairShare)
	}

	s.progress.Begin("bounding", doneBounding)
	s.boundAndEstimate(ctx, start, compiled)
	choices, err := s.search(ctx)
	if err != nil {
		return nil, err
	}
	if s.mip != nil && ctx.Err() == nil {
		s.progress.Begin("solving", doneSearching)
		choices = s.solveExactly(ctx, choices)
	}
	if err := s.noteCancelled(ctx); err != nil {
		return nil, err
	}

	s.progress.Begin("tidying", doneTidying)
	choices = s.tidyKeepingSlack(ctx, slackRule, choices)
	s.exportModel(choices)
	return choices, s.noteCancelled(ctx)
}

func newSolver(r run, start *prepare.Start, compiled *compile.Compiled, from [][]schedule.Time, result *Result) (*solver, error) {
	o := r.options
	p := compiled.Problem
	s := &solver{options: o, progress: r.progress, unleveled: p.Recount(p.Unleveled()), result: result}
	switch {
	case from != nil:
		choices := compiled.NearestTo(from)
		p.Repair(choices)
		p = p.Capped(choices)
		// Annealing through overload would seldom find its way back to so little.
		p.HardLimits = p.LimitsFirst()
		if r.keepsEarlierDates() && len(p.Tasks) > 0 {
			s.issued = nearestLegal(start, compiled)
		}
	case o.Relevel && len(p.Tasks) > 0:
		p = s.startFromEarlierLeveling(p, nearestLegal(start, compiled), r.keepsEarlierDates())
	}
	s.graph = state.NewGraph(p)

	method, err := o.method()
	if err != nil {
		return nil, err
	}
	algorithm, err := o.algorithm()
	if err != nil {
		return nil, err
	}
	s.settings = search.Options{
		Algorithm: algorithm,
		Plain:     o.Plain,
		Alone:     method.annealOnly,
		Seed:      o.Seed,
		Effort:    o.effort().work,
		Cores:     o.Cores,
		Progress:  r.progress.Count,
	}
	return s, s.findSolver(method)
}

// leastSearch is the shortest search that gains on a large schedule, with the
// bound before it, as a multiple of the time that preparing took.
const leastSearch = 3

// searchDeadline returns when the searches must end, or zero if work is counted.
// Tidying and checking the result take time in proportion to preparing and compiling.
// A time that leaves no room is overrun: preparing for no search at all would waste it.
func (r run) searchDeadline() time.Time {
	if r.options.Time == 0 {
		return time.Time{}
	}
	prepared := time.Since(r.begun)
	left := r.options.Time - prepared
	reserve := 3*r.preparing + prepared/3 + r.options.Time/100
	return time.Now().Add(max(left-reserve, left/3, leastSearch*r.preparing))
}

// after returns the moment at which a share of the time that is left is spent,
// or zero if work is counted.
func (s *solver) after(share float64) time.Time {
	if s.deadline.IsZero() {
		return s.deadline
	}
	return time.Now().Add(time.Duration(share * float64(time.Until(s.deadline))))
}

// noteCancelled returns the context's error, unless the best so far is to be kept.
func (s *solver) noteCancelled(ctx context.Context) error {
	if ctx.Err() != nil && s.options.KeepBest {
		s.result.Search.stop(StopCancelled)
		return nil
	}
	return ctx.Err()
}

// boundAndEstimate finds the floor and the estimates, side by side where each takes one core.
func (s *solver) boundAndEstimate(ctx context.Context, start *prepare.Start, compiled *compile.Compiled) {
	var group conc.WaitGroup
	defer group.Wait()
	group.Go(func() { s.findFloor(ctx, start, compiled) })
	// The floor on peaks uses every core, and changes the graph.
	if s.options.Cores == 1 || s.graph.Objective.Caps == objective.FallingCaps {
		group.Wait()
	}
	s.estimateFewMoves(ctx)
}

// estimateFewMoves finds what a few moves would gain.
func (s *solver) estimateFewMoves(ctx context.Context) {
	if !s.deadline.IsZero() {
		var cancel func()
		ctx, cancel = context.WithDeadline(ctx, s.after(0.05))
		defer cancel()
	}
	limits := []int{10, 25, 100}
	solutions := fewmoves.Greedy(ctx, s.graph, limits...)
	if ctx.Err() != nil {
		return
	}
	for i, choices := range solutions {
		estimate := Estimate{Moves: limits[i], Value: s.graph.Recount(choices).Value}
		s.result.Estimates = append(s.result.Estimates, estimate)
	}
}

// search runs the named algorithm, and then minds the number of changes if asked
// to. If ctx ends, it returns the best so far.
func (s *solver) search(ctx context.Context) ([]int32, error) {
	if s.lowersPeaks() {
		return s.smoothAndLowerPeaks(ctx)
	}
	// Before a solver, the search is only there to give it a start.
	until := doneSearching
	timeDivisor := 1.0
	if s.mip != nil {
		until = doneBounding + (doneSearching-doneBounding)/5
		timeDivisor = 5
	}
	freeShare := 1.0
	if s.mindsChanges() {
		freeShare = 0.35
	}
	settings := s.settings
	settings.Effort *= freeShare
	settings.Deadline = s.after(freeShare / timeDivisor)
	s.progress.BeginCounted("searching", doneBounding+freeShare*(until-doneBounding))
	out, err := search.Run(ctx, s.graph, settings)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	if s.mindsChanges() {
		settings.Effort = s.settings.Effort * (1 - freeShare)
		settings.Deadline = s.deadline
		if s.mip != nil {
			settings.Deadline = s.after(0.1)
		}
		s.progress.BeginCounted("choosing moves", until)
		s.limitChanges(ctx, settings, &out)
	}
	s.result.Search = summarise(out)
	return out.Choices, nil
}

// summarise turns the phases' work and gain into shares.
func summarise(out search.Outcome) Search {
	summary := Search{Method: out.Method}
	summary.stop(searchStops[out.Stopped])
	var work, gain float64
	for _, phase := range out.Phases {
		work += phase.Work
		gain += max(0, phase.Gain)
	}
	for _, phase := range out.Phases {
		summary.Phases = append(summary.Phases, Phase{
			Name: phase.Name,
			Work: phase.Work / cmp.Or(work, 1),
			Gain: max(0, phase.Gain) / cmp.Or(gain, 1),
		})
	}
	return summary
}
