package leveler

import (
	"cmp"
	"context"
	"time"

	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/fewmoves"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/search"
	"pmlevel/leveler/internal/state"
	"pmlevel/schedule"
)

// Shares of the run's effort.
const (
	// carefulWork is for a search under the preset, which has far fewer starts to try.
	carefulWork = 0.3
	// estimateWork is for the estimate of what the full preset would reach.
	estimateWork = 0.06
	// givingWayWork is for the search that finds where a limit needs the preset to give way.
	givingWayWork = 0.5
)

// Full is what the same run would reach without the preset's rules, by a short search.
type Full struct {
	Value      float64 // of the objective
	LabourPeak float64 // of total labour, in units
}

// searchWithoutRules anneals for a share of the run's effort, or of its time, in
// the room that start gives. finish, if set, then changes the solution. It returns
// nil if nothing can move.
func searchWithoutRules(ctx context.Context, r run, start *prepare.Start, share float64,
	finish func(*state.Graph, []int32)) ([][]schedule.Time, error) {
	compiled, err := start.Compile(ctx)
	if err != nil {
		return nil, err
	}
	g := state.NewGraph(compiled.Problem)
	if len(g.Movers) == 0 {
		return nil, nil
	}
	o := r.options
	settings := search.Options{Alone: true, Seed: o.Seed, Effort: share * o.effort().work, Cores: o.Cores}
	settings.Progress = r.progress.Count
	if o.Time > 0 {
		settings.Deadline = time.Now().Add(time.Duration(share * float64(o.Time-time.Since(r.begun))))
	}
	out, err := search.Run(ctx, g, settings)
	if err != nil {
		return nil, err
	}
	if finish != nil {
		finish(g, out.Choices)
	}
	return startsOf(start, compiled, out.Choices), nil
}

// startsOf returns a solution's starts by schedule and activity.
func startsOf(start *prepare.Start, compiled *compile.Compiled, choices []int32) [][]schedule.Time {
	var starts [][]schedule.Time
	for n, in := range start.Inputs {
		starts = append(starts, compiled.Starts(n, choices)[:len(in.Held)])
	}
	return starts
}

// heldAt returns the schedules with some starts.
func heldAt(start *prepare.Start, starts [][]schedule.Time) []*schedule.Schedule {
	var schedules []*schedule.Schedule
	for n, in := range start.Inputs {
		schedules = append(schedules, in.CPM.Hold(starts[n]).Schedule)
	}
	return schedules
}

// estimateFull returns what the run would reach without the preset. It returns nil
// where other settings would make the figure mislead, or where time is short.
func estimateFull(ctx context.Context, r run, start *prepare.Start) *Full {
	o := r.options
	c := o.Controls
	if c.RulesInForce() == 0 || c.Extend != nil || c.MaxMoves != nil || r.keepsEarlierDates() {
		return nil
	}
	if o.Time > 0 && r.preparing > o.Time/60 {
		return nil // compiling takes several times as long as preparing did
	}
	r.progress.BeginCounted("estimating", doneEstimating)
	starts, err := searchWithoutRules(ctx, r, start, estimateWork, nil)
	if err != nil || starts == nil {
		return nil // the run itself reports a cancellation
	}
	full := heldAt(start, starts)
	basis := start.Basis.Covering(full...)
	load := basis.Load(full...)
	return &Full{Value: basis.Value(load), LabourPeak: measure.Peak(basis.Total(load))}
}

// giveWay serves a limit of the user's that result leaves unmet. If there is less
// overload to be had without the preset, it returns a result that breaks the
// preset's rules only where that needs it.
func giveWay(ctx context.Context, r run, start *prepare.Start, result *Result) (*Result, error) {
	const roundingError = 2e-3
	c := r.options.Controls
	basis := start.Basis
	overload := func(schedules []*schedule.Schedule) float64 {
		covering := basis.Covering(schedules...)
		var sum float64
		for n, daily := range covering.Load(schedules...) {
			if resource := &covering.Resources[n]; resource.LimitGiven() || r.options.Goal.FileLimits {
				sum += measure.Overload(daily, resource.Limit)
			}
		}
		return sum
	}
	if c.RulesInForce() == 0 || c.MaxMoves != nil || c.MaxChanges != nil {
		return result, nil
	}
	left := overload(result.After)
	if !basis.Objective.LimitsFirst && !basis.Objective.NeedsLimit || left < roundingError {
		return result, nil
	}
	r.progress.BeginCounted("meeting the limits", doneMeetingLimits)
	needed, err := searchWithoutRules(ctx, r, start, givingWayWork, func(g *state.Graph, choices []int32) {
		fewmoves.TakeBackNeedless(ctx, g, choices)
	})
	if ctx.Err() != nil {
		result.Search.stop(StopCancelled)
		return result, r.errUnlessKept(ctx)
	}
	if err != nil || needed == nil || overload(heldAt(start, needed)) > left-roundingError {
		return result, err
	}
	start.Allow(needed)
	looser, err := smooth(ctx, r.restarted(), start, needed)
	if err != nil || overload(looser.After) > left-roundingError {
		return result, err
	}
	return looser, nil
}

// restarted returns the run as if it began now, with the time that is left.
func (r run) restarted() run {
	if r.options.Time > 0 {
		r.options.Time = max(time.Millisecond, r.options.Time-time.Since(r.begun))
		r.begun = time.Now()
	}
	return r
}

// notePreset records where the preset gave way. The dates that we issued earlier
// are no news, so only the breaches of changed activities are listed.
func (r *Result) notePreset(given []*schedule.Schedule, controls schedule.Controls, full *Full) {
	for _, breach := range schedule.Breaches(r.Before, r.After, controls) {
		was := &given[breach.Schedule].Activities[breach.Activity]
		is := &r.After[breach.Schedule].Activities[breach.Activity]
		if is.Start > cmp.Or(was.LastLeveled, was.Start) {
			r.GaveWay = append(r.GaveWay, breach)
		}
	}
	if full != nil && full.Value < r.Objective.After {
		r.Full = full
	}
}
