package leveler

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/search"
	"pmlevel/leveler/internal/state"
	"pmlevel/leveler/internal/thrift"
	"pmlevel/schedule"
)

const (
	// leastGain is the share that smooth must gain for any move to be worth making.
	leastGain = 0.01
	// Taking back may cost 2% of the gain. It also must cost well under leastGain
	// of what is left, or a second run on the output would win it back.
	takenBackOfGain, takenBackOfValue = 0.02, 0.003
	// stabilityToll is the share of the value that changing every date of an
	// earlier leveling would have to gain.
	stabilityToll = 0.3
)

// solver takes one compiled problem to its solution.
type solver struct {
	*run
	graph    *state.Graph
	settings search.Options
	deadline time.Time // for the searches; zero if work is counted
	floor    problem.Score
	home     []int32 // our earlier leveling, where it is to be kept
}

func (r *run) solve(ctx context.Context) ([]int32, error) {
	s := &solver{run: r}
	p := r.compiled.Problem
	zero := make([]int32, len(p.Tasks))
	s.floor = p.Recount(zero)
	s.graph = state.NewGraph(s.seeded(p))
	algorithm, _ := r.algorithm()
	s.settings = search.Options{Algorithm: algorithm, Plain: r.Plain, Seed: r.Seed, Effort: efforts[cmp.Or(r.Effort, "normal")].work, Progress: r.Progress}
	if r.Progress == nil {
		s.settings.Progress = func(float64) {}
	}
	exact, err := s.readyExact()
	if err != nil {
		return nil, err
	}
	if r.result.Unchanged = r.whyStuck(); r.result.Unchanged != "" {
		value := r.result.Objective.Before
		r.result.Objective.Bound, r.result.Search = &value, Search{Method: algorithm.Title, Stopped: "nothing can move"}
		s.exportModel(zero)
		return zero, nil
	}
	if r.Time > 0 {
		// Checking and tidying the result takes up to two thirds as long as preparing
		// did. However tight that makes it, the search gets a third of what is left.
		prepared := time.Since(r.begun)
		left := r.Time - prepared
		s.deadline = time.Now().Add(max(left-prepared*2/3-r.Time/100, left/3))
	}
	s.bound(ctx)
	s.estimate(ctx)
	choices, err := s.search(ctx, exact != nil)
	if err == nil && exact != nil {
		choices = s.solveExactly(ctx, *exact, choices)
	}
	if err == nil {
		choices = s.tidy(ctx, choices)
		s.exportModel(choices)
		err = ctx.Err()
	}
	return choices, err
}

// seeded starts a releveling from the input's own leveling, where that is legal
// and no worse than none. The result is then no worse than it.
func (s *solver) seeded(p *problem.Problem) *problem.Problem {
	if !s.Relevel || len(p.Tasks) == 0 {
		return p
	}
	earlier := s.compiled.Nearest(s.Inputs)
	p.Repair(earlier)
	if most := s.Controls.MaxMoves; most != nil && p.Away(earlier, nil) > *most {
		return p
	}
	if s.Controls.MaxMoves == nil && slices.ContainsFunc(s.given, func(g *schedule.Schedule) bool { return g.Marked }) {
		s.home = earlier
	}
	if s.floor.Better(p.Recount(earlier)) {
		return p
	}
	return p.Capped(earlier)
}

// until returns the moment at which a share of the time that is left is spent.
func (s *solver) until(share float64) time.Time {
	if s.deadline.IsZero() {
		return s.deadline
	}
	return time.Now().Add(time.Duration(share * float64(time.Until(s.deadline))))
}

// estimate finds what a few moves would gain.
func (s *solver) estimate(ctx context.Context) {
	if !s.deadline.IsZero() {
		var cancel func()
		ctx, cancel = context.WithDeadline(ctx, s.until(0.05))
		defer cancel()
	}
	limits := []int{10, 25, 100}
	for i, choices := range thrift.Greedy(ctx, s.graph, limits...) {
		if ctx.Err() == nil {
			s.result.Estimates = append(s.result.Estimates, Estimate{limits[i], s.graph.Recount(choices).Value})
		}
	}
}

// search runs the named algorithm, and then minds the number of moves if asked to.
func (s *solver) search(ctx context.Context, exact bool) ([]int32, error) {
	g, settings, most := s.graph, s.settings, s.Controls.MaxMoves
	share := 1.0
	if most != nil || s.home != nil {
		share = 0.35
	}
	if settings.Effort, settings.Deadline = settings.Effort*share, s.until(share); exact {
		settings.Deadline = s.until(share / 5)
	}
	out, err := search.Run(ctx, g, settings)
	if err != nil {
		return nil, err
	}
	choices := out.Choices
	if share < 1 {
		if settings.Effort, settings.Deadline = s.settings.Effort*(1-share), s.until(1); exact {
			settings.Deadline = s.until(0.1)
		}
		var name string
		var work float64
		if choices, name, work = s.fewMoves(ctx, settings, choices); work > 0 {
			out.Method += ", then " + name
			out.Phases = append(out.Phases, search.Phase{Name: name, Work: work})
		}
	}
	s.result.Search = summarise(out)
	return choices, ctx.Err()
}

func (s *solver) fewMoves(ctx context.Context, settings search.Options, free []int32) (choices []int32, name string, work float64) {
	g := s.graph
	thrift.Settle(ctx, g, free, s.home)
	if s.home != nil {
		starts := [][]int32{g.Start, free}
		choices, work = search.RunAnchored(ctx, g, settings, search.Anchors{Home: s.home, Most: math.MaxInt, Toll: stabilityToll}, starts...)
		if g.Recount(g.Start).Better(g.Recount(choices)) {
			choices = slices.Clone(g.Start)
		}
		return choices, "annealing near the earlier dates", work
	}
	most := *s.Controls.MaxMoves
	if g.Away(free, nil) <= most {
		return free, "", 0
	}
	starts := [][]int32{g.Start}
	if greedy := thrift.Greedy(ctx, g, most)[0]; g.Recount(greedy).Excess == 0 {
		starts = append(starts, greedy)
	}
	choices, work = search.RunAnchored(ctx, g, settings, search.Anchors{Home: make([]int32, len(free)), Most: most}, starts...)
	return choices, fmt.Sprintf("annealing over at most %d moves", most), work
}

func summarise(out search.Outcome) Search {
	summary := Search{Method: out.Method, Stopped: out.Stopped}
	var work, gain float64
	for _, phase := range out.Phases {
		work, gain = work+phase.Work, gain+max(0, phase.Gain)
	}
	for _, phase := range out.Phases {
		summary.Phases = append(summary.Phases, Phase{phase.Name, phase.Work / cmp.Or(work, 1), max(0, phase.Gain) / cmp.Or(gain, 1)})
	}
	return summary
}

// tidy takes back the moves that buy little or nothing.
func (s *solver) tidy(ctx context.Context, choices []int32) []int32 {
	g, smooth := s.graph, s.graph.Objective == measure.Smooth
	start, score := g.Recount(g.Start), g.Recount(choices)
	if smooth && !s.Plain && s.Algorithm != "mip" && s.Controls.MaxMoves == nil && s.home == nil {
		allowance := min(takenBackOfGain*(s.floor.Value-score.Value), takenBackOfValue*score.Value)
		if score.Overload == start.Overload {
			allowance = min(allowance, start.Value-score.Value)
		}
		thrift.TakeBack(ctx, g, choices, allowance)
	}
	thrift.Settle(ctx, g, choices, s.home)
	gain := 1 - score.Value/s.floor.Value
	switch {
	case smooth && gain < leastGain && score.Overload >= s.floor.Overload && slices.Max(choices) > 0:
		if choices = slices.Clone(g.Start); slices.Max(choices) == 0 {
			s.result.Unchanged = fmt.Sprintf("the best moves found would gain only %.2f%%, and under 1%% nothing moves", 100*gain)
		}
	case slices.Max(choices) == 0 && s.Time > 0 && len(s.result.Search.Phases) < 2 && !s.Plain && s.result.Search.Stopped == "time spent":
		s.result.Unchanged = "--time ran out before the search got going"
	case slices.Max(choices) == 0 && s.Controls.MaxMoves != nil:
		s.result.Unchanged = fmt.Sprintf("no %d moves that were tried make it better", *s.Controls.MaxMoves)
	case slices.Max(choices) == 0:
		s.result.Unchanged = "no move within the float that was tried makes it better"
	}
	return choices
}
