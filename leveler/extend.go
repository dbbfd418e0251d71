package leveler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"pmlevel/internal/setting"
	"pmlevel/leveler/internal/limits"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/search"
	"pmlevel/leveler/internal/shortest"
	"pmlevel/schedule"
)

// limitsShare is the part of the time that the search for the finish may take.
// Weeks of finish matter more than the smoothing that follows.
const limitsShare = 0.8

// levelPrepared levels within the float or beyond it, and explains the limits
// that are left unmet.
func levelPrepared(ctx context.Context, r run, start *prepare.Start) (*Result, error) {
	extension := r.options.Controls.Extend
	if extension != nil && extension.Auto && !start.Basis.HasLimit() {
		return levelWithoutLimits(ctx, r)
	}
	level := levelWithinFloat
	if extension != nil {
		level = levelExtended
	}
	result, err := level(ctx, r, start)
	if err != nil {
		return nil, err
	}
	if err := explainUnmet(ctx, r, start, result); err != nil {
		return nil, err
	}
	return result, nil
}

// levelWithoutLimits serves an automatic extension that has no limit to meet.
func levelWithoutLimits(ctx context.Context, r run) (*Result, error) {
	r.options.Controls.Extend = nil
	start, err := r.prepare(r.options.Controls)
	if err != nil {
		return nil, err
	}
	result, err := smooth(ctx, r, start, nil)
	if err != nil {
		return nil, err
	}
	result.Warnings = append(result.Warnings, "the finish was not extended, since no resource has a limit; "+
		"the tool's default of one unit counts only when the file's limits are trusted")
	return result, nil
}

// levelExtended first meets the limits, and then smooths inside the finish that
// this needs or that the extension allows.
func levelExtended(ctx context.Context, r run, start *prepare.Start) (*Result, error) {
	baseline, err := earlierPlan(start, r.options.Earlier)
	if err != nil {
		return nil, err
	}
	var warnings []string
	if baseline.Avoidable > 0 {
		plan, err := meetLimits(ctx, r, start, baseline)
		if plan == nil {
			return nil, err
		}
		if err != nil {
			warnings = append(warnings, err.Error())
		}
		baseline = r.preferIssued(start, plan)
	}
	if err := start.Stretch(allowanceAround(start, baseline, r.options.Controls.Extend)); err != nil {
		return nil, err
	}
	result, err := smoothFrom(ctx, r, start, baseline)
	if err != nil {
		return nil, err
	}
	result.Warnings = append(result.Warnings, warnings...)
	result.warnOfNegativeSlack(start)
	result.describePlan(start, baseline, r.options.Controls.Extend.Auto)
	return result, nil
}

// earlierPlan returns the dates to begin from: an earlier result's, or those in
// which nothing moves.
func earlierPlan(start *prepare.Start, earlier *Result) (*limits.Plan, error) {
	if earlier == nil {
		return limits.PlanOf(start, start.Before), nil
	}
	sameSize := func(x, y *schedule.Schedule) bool { return len(x.Activities) == len(y.Activities) }
	if !slices.EqualFunc(start.Before, earlier.After, sameSize) {
		return nil, errors.New("the earlier result is not one of these schedules")
	}
	return limits.PlanOf(start, earlier.After), nil
}

// meetLimits returns the best plan that is safe to write. If it has to fall back
// on from, it returns that together with the reason.
func meetLimits(ctx context.Context, r run, start *prepare.Start, from *limits.Plan) (*limits.Plan, error) {
	controls := r.options.Controls
	for attempt := 1; ; attempt++ {
		options, err := r.limitOptions(ctx, start, from)
		if err != nil {
			return nil, err
		}
		r.progress.BeginCounted("meeting the limits", doneMeetingLimits)
		plan, err := limits.Meet(ctx, start, options)
		if plan == nil || err != nil && !r.options.KeepBest {
			return nil, err
		}
		retry, unsafe := checkPlan(start, plan, controls)
		if unsafe == nil {
			plan.Compiled = nil // the smoothing needs the memory
			return plan, nil
		}
		if !retry || attempt == mostAttempts {
			return from, fmt.Errorf("the dates that meet the limits were dropped: %w", unsafe)
		}
		r.options.Effort = "quick"
	}
}

// checkPlan checks a plan as apply checks a result. retry says that more
// activities are now held, so that another search may do.
func checkPlan(start *prepare.Start, plan *limits.Plan, controls schedule.Controls) (retry bool, unsafe error) {
	controls.Rules = 0 // the preset gives way to a plan
	perSchedule := controls
	perSchedule.MaxMoves = nil
	for n, in := range start.Inputs {
		if faults := faultsOf(in.CPM, plan.Dates[n], plan.Starts[n], perSchedule); faults != nil {
			return holdAround(start, plan.Compiled, n, plan.After[n], faults), faults
		}
	}
	return false, schedule.Verify(start.Before, plan.After, controls)
}

// limitOptions returns the settings of a search for dates that meet the limits.
func (r run) limitOptions(ctx context.Context, start *prepare.Start, from *limits.Plan) (limits.Options, error) {
	o := r.options
	method, err := o.method()
	if err != nil {
		return limits.Options{}, err
	}
	algorithm, err := o.algorithm()
	if err != nil {
		return limits.Options{}, err
	}
	options := limits.Options{
		Search: shortest.Options{
			Algorithm: algorithm,
			Plain:     o.Plain,
			Anneal:    method.annealOnly,
			Seed:      o.Seed,
			Effort:    o.effort().work,
			Cores:     o.Cores,
			Progress:  r.progress.Count,
		},
		Earliest:  o.Controls.Extend != nil && o.Controls.Extend.Auto,
		From:      from.Starts,
		Preparing: r.untilUsable(ctx),
	}
	if o.Relevel && o.Earlier == nil {
		// Of two plans that finish together, the one in the file changes no date.
		options.From = start.EarlierStarts()
	}
	if o.Time > 0 {
		left := o.Time - time.Since(r.begun)
		options.Search.Deadline = time.Now().Add(time.Duration(limitsShare * float64(left)))
	}
	return options, nil
}

// allowanceAround returns the room for smoothing. Under an automatic extension no
// project finishes later than in the plan, and no deadline slips further.
func allowanceAround(start *prepare.Start, plan *limits.Plan, extension *schedule.Extension) prepare.Allowance {
	if !extension.Auto {
		return prepare.Allowance{Finishes: start.SlippedFinishes()}
	}
	return prepare.Allowance{Finishes: limits.FinishesLike(start, plan), Like: plan.After}
}

// smoothFrom smooths from a plan, and returns the plan itself if what comes of
// that is worse by a fresh count.
func smoothFrom(ctx context.Context, r run, start *prepare.Start, plan *limits.Plan) (*Result, error) {
	if !plan.Moves(start) {
		return smooth(ctx, r, start, nil)
	}
	narrowed := start.NarrowAround(plan.Starts)
	start.Allow(plan.Starts)
	start.Reserve(plan.Starts, plan.After)
	// The solver keeps back time in proportion to what went before it.
	result, err := smooth(ctx, r.restarted(), start, plan.Starts)
	if err != nil {
		return nil, err
	}
	if narrowed {
		result.Objective.Bound = nil // it holds only for the days near the plan
	}
	if plan.Beats(start, result.After) {
		result.adopt(start, plan)
	}
	return result, nil
}

// adopt replaces the result's dates by those of a plan.
func (r *Result) adopt(start *prepare.Start, plan *limits.Plan) {
	basis := start.Basis.Covering(plan.After...)
	r.After = slices.Clone(plan.After)
	r.Objective.After = basis.Value(basis.Load(plan.After...))
	r.Unchanged = ""
	for n, standings := range r.Activities {
		for i := range standings {
			standings[i].FloatLeft = plan.Dates[n].Dates[i].TotalFloat
		}
	}
}

// describePlan adds what the search for the finish found.
func (r *Result) describePlan(start *prepare.Start, plan *limits.Plan, earliest bool) {
	r.noteFinish()
	finish := &r.Finish
	finish.LimitsKept = start.Basis.HasLimit() && limits.AvoidableDays(start, r.After) == 0
	if earliest && finish.LimitsKept {
		// No activity may start earlier, so the input's finish is a floor as well.
		finish.Floor = min(max(plan.Floor, finish.Before), finish.After)
		finish.Proven = finish.After == finish.Floor
	}
	if plan.ByRule == nil {
		return
	}
	finish.Rule = plan.Rule
	finish.ByRule = plan.ByRule
	finish.RuleKeepsLimits = limits.AvoidableDays(start, plan.ByRule) == 0
	finish.Search = new(summariseFinishSearch(plan.Search))
	r.Search.Method = plan.Search.Method + " for the limits, then " + r.Search.Method
	if earliest && finish.After > finish.Before {
		if driver := limits.Driver(start, plan); driver >= 0 {
			finish.Driver = start.Basis.Resources[driver].Name
		}
	}
}

var finishStops = map[shortest.Stop]StopReason{
	shortest.EffortSpent:     StopEffortSpent,
	shortest.TimeSpent:       StopTimeSpent,
	shortest.BoundMet:        StopBoundMet,
	shortest.LimitsMet:       StopLimitsMet,
	shortest.GenerationsDone: StopGenerationsDone,
	shortest.Cancelled:       StopCancelled,
}

func summariseFinishSearch(out shortest.Outcome) Search {
	account := search.Outcome{Method: out.Method}
	for _, phase := range out.Phases {
		account.Phases = append(account.Phases, search.Phase{Name: phase.Name, Work: phase.Work, Gain: phase.Gain})
	}
	summary := summarise(account)
	summary.stop(finishStops[out.Stopped])
	return summary
}

// levelInSteps levels with each shorter extension in turn, and then with the
// whole, each time from the result before.
func levelInSteps(ctx context.Context, schedules []*schedule.Schedule, o Options) (*Result, error) {
	steps := append(slices.Clone(o.Controls.Extend.Via), o.Controls.Extend.Days)
	report := o.OnProgress
	reportDone := o.Progress
	o.Progress = nil
	for n, days := range steps {
		o.OnProgress = func(p Progress) {
			p.Done = (float64(n) + p.Done) / float64(len(steps))
			if report != nil {
				report(p)
			}
			if reportDone != nil {
				reportDone(p.Done)
			}
		}
		o.Controls.Extend = nil
		if days > 0 {
			o.Controls.Extend = &schedule.Extension{Days: days}
		}
		result, err := Level(ctx, schedules, o)
		if err != nil {
			return nil, err
		}
		o.Earlier = result
	}
	return o.Earlier, nil
}

// mostDaysExtended keeps the horizon within what can be searched: about a century.
const mostDaysExtended = 25000

func validateExtension(extension *schedule.Extension) error {
	if extension == nil {
		return nil
	}
	if err := checkNumber("the number of days to extend by", extension.Days, mostDaysExtended); err != nil {
		return setting.Wrong("extend", err)
	}
	if len(extension.Via) == 0 {
		return nil
	}
	steps := append(slices.Clone(extension.Via), extension.Days)
	for n := 1; n < len(steps); n++ {
		if extension.Auto || !(steps[n-1] >= 0 && steps[n-1] < steps[n]) {
			return setting.Wrong("steps", errors.New("the steps must rise, and end at a number of days to extend by"))
		}
	}
	return nil
}
