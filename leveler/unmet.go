package leveler

import (
	"context"
	"slices"
	"time"

	"pmlevel/internal/demand"
	"pmlevel/leveler/internal/limits"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

const (
	// outlookEffort is the share of the run's effort that goes into finding what
	// finish would meet the limits.
	outlookEffort = 0.05
	// mostOutlookStarts is the size, in activities times days, up to which that
	// finish is searched for. Past it, the tool's rule gives it.
	mostOutlookStarts = 1e6
)

// levelWithinFloat smooths. Where that leaves a limit of the user's unmet, it tries
// the search that is made for limits, which can find room that smoothing misses.
func levelWithinFloat(ctx context.Context, r run, start *prepare.Start) (*Result, error) {
	result, err := smooth(ctx, r, start, nil)
	if err != nil || !r.triesHarder(start.Basis) || ctx.Err() != nil {
		return result, err
	}
	// Holding oversized activities apart is no gain while the limit stays unmet.
	hard, err := r.prepare(r.options.Controls)
	if err != nil {
		return nil, err
	}
	hard.HardenLimits()
	if limits.AvoidableDays(hard, result.After) == 0 {
		return result, nil
	}
	options, err := r.limitOptions(ctx, hard, limits.PlanOf(hard, result.After))
	if err != nil {
		return nil, err
	}
	r.progress.BeginCounted("meeting the limits", doneMeetingLimits)
	plan, _ := limits.Meet(ctx, hard, options) // whatever fails here, the smoothed result stands
	if plan == nil || plan.Avoidable > 0 || ctx.Err() != nil {
		return result, r.errUnlessKept(ctx)
	}
	basis := hard.Basis.Covering(plan.After...)
	if _, unsafe := checkPlan(hard, plan, r.options.Controls); unsafe != nil || basis.Worse(basis.Load(plan.After...), basis.Before) {
		return result, nil
	}
	return smoothFrom(ctx, r, hard, plan)
}

// triesHarder reports whether limits rank first, and the user asked for some.
// A published algorithm or a solver is left to show what it can do alone.
func (r run) triesHarder(basis *demand.Basis) bool {
	o := r.options
	method, _ := o.method()
	if !basis.Objective.LimitsFirst || o.Plain || method.exact || o.Controls.MaxMoves != nil {
		return false
	}
	given := slices.ContainsFunc(basis.Resources, func(res demand.Resource) bool { return res.LimitGiven() })
	return given || o.Goal.FileLimits && basis.HasLimit()
}

func (r run) errUnlessKept(ctx context.Context) error {
	if r.options.KeepBest {
		return nil
	}
	return ctx.Err()
}

func (r run) prepare(controls schedule.Controls) (*prepare.Start, error) {
	return prepare.New(r.given, r.options.Goal, controls, r.options.Relevel)
}

// explainUnmet says what keeps the result's limits from being met, and what
// finish would meet them.
func explainUnmet(ctx context.Context, r run, start *prepare.Start, result *Result) error {
	basis := start.Basis.Covering(result.After...)
	if basis.Overload(basis.Load(result.After...)) < 1e-3 {
		return nil
	}
	extension := r.options.Controls.Extend
	if extension != nil && extension.Auto {
		result.Finish.Obstacles = obstaclesIn(start, result.After)
		return nil
	}
	r.progress.Begin("finding the finish that the limits need", 0.995)
	r.options.Controls.Extend = &schedule.Extension{Auto: true}
	open, err := r.prepare(r.options.Controls)
	if err != nil {
		return err
	}
	dates := result.After
	if limits.AvoidableDays(open, dates) > 0 {
		dates = outlook(ctx, r, open, result)
	}
	if dates == nil {
		return r.errUnlessKept(ctx)
	}
	result.Finish.Obstacles = obstaclesIn(open, dates)
	if limits.AvoidableDays(open, dates) == 0 && limits.AvoidableDays(open, result.After) > 0 {
		result.Finish.Needed = max(limits.FinishOf(dates), limits.FinishOf(result.Before))
	}
	return nil
}

// outlook returns dates that meet the limits as far as any finish lets them, from
// a short search. It returns nil if it has none, which is no fault of the run.
func outlook(ctx context.Context, r run, open *prepare.Start, result *Result) []*schedule.Schedule {
	rough, err := limits.Rough(ctx, open)
	if err != nil {
		return nil
	}
	if limits.Size(open, limits.FinishOf(rough)) > mostOutlookStarts {
		if schedule.Verify(open.Before, limits.PlanOf(open, rough).After, r.options.Controls) != nil {
			return nil
		}
		return rough
	}
	options, err := r.limitOptions(ctx, open, limits.PlanOf(open, result.After))
	if err != nil {
		return nil
	}
	options.Search.Effort *= outlookEffort
	options.Search.Plain = false
	options.Search.Progress = nil
	if r.options.Time > 0 {
		options.Search.Deadline = time.Now()
	}
	plan, _ := limits.Meet(ctx, open, options)
	if plan == nil {
		return nil
	}
	return plan.After
}
