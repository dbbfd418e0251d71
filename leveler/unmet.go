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
// the search that is made for limits, which can find room that smoothing misses,
// and then lets the preset give way.
func levelWithinFloat(ctx context.Context, r run, start *prepare.Start) (*Result, error) {
	first := r
	if r.options.Controls.RulesInForce() != 0 && r.hasGivenLimit(start.Basis) {
		first.options.Time /= 2 // the preset may have to give way
	}
	result, err := smooth(ctx, first, start, nil)
	if err != nil || !r.hasGivenLimit(start.Basis) || ctx.Err() != nil {
		return result, err
	}
	if r.triesHarder(start.Basis) {
		met, err := meetWithinFloat(ctx, r, result)
		if met != nil || err != nil {
			return met, err
		}
	}
	return giveWay(ctx, r, start, result)
}

// meetWithinFloat returns a result that meets the limits as far as the activities
// that can move are to blame, or nil.
func meetWithinFloat(ctx context.Context, r run, result *Result) (*Result, error) {
	// Holding oversized activities apart is no gain while the limit stays unmet.
	hard, err := r.prepare(r.options.Controls)
	if err != nil {
		return nil, err
	}
	hard.HardenLimits()
	if limits.AvoidableDays(hard, result.After) == 0 {
		return result, nil
	}
	rooms := []*prepare.Start{hard}
	if r.options.Controls.RulesInForce() != 0 {
		rooms = []*prepare.Start{hard.UnderRules(nil), hard}
	}
	for _, room := range rooms {
		options, err := r.limitOptions(ctx, room, limits.PlanOf(room, result.After))
		if err != nil {
			return nil, err
		}
		if r.options.Time > 0 && len(rooms) > 1 {
			options.Search.Deadline = time.Now().Add(time.Until(options.Search.Deadline) / 3)
		}
		r.progress.BeginCounted("meeting the limits", doneMeetingLimits)
		plan, _ := limits.Meet(ctx, room, options) // whatever fails here, the smoothed result stands
		if ctx.Err() != nil {
			return nil, r.errUnlessKept(ctx)
		}
		if plan != nil && plan.Avoidable == 0 && isSafeGain(room, plan, r.options.Controls) {
			return smoothFrom(ctx, r, hard, plan)
		}
	}
	return nil, nil
}

func isSafeGain(start *prepare.Start, plan *limits.Plan, controls schedule.Controls) bool {
	basis := start.Basis.Covering(plan.After...)
	_, unsafe := checkPlan(start, plan, controls)
	return unsafe == nil && !basis.Worse(basis.Load(plan.After...), basis.Before)
}

// triesHarder reports whether the search that is made for limits may help.
// A published algorithm or a solver is left to show what it can do alone.
func (r run) triesHarder(basis *demand.Basis) bool {
	o := r.options
	method, _ := o.method()
	countsMoves := o.Controls.MaxMoves != nil || o.Controls.MaxChanges != nil
	return basis.Objective.LimitsFirst && !o.Plain && !method.exact && !countsMoves
}

// hasGivenLimit reports whether the user asked for any limit.
func (r run) hasGivenLimit(basis *demand.Basis) bool {
	given := slices.ContainsFunc(basis.Resources, func(res demand.Resource) bool { return res.LimitGiven() })
	return given || r.options.Goal.FileLimits && basis.HasLimit()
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
	r.options.Controls.Rules = 0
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
