// Package limits meets hard resource limits with the earliest finish, and says
// what stands in the way where they cannot be met.
package limits

import (
	"context"
	"slices"
	"time"

	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/priority"
	"pmlevel/leveler/internal/shortest"
	"pmlevel/schedule"
)

// mostRounds is how often the search runs, each time with a later horizon or with
// room kept for work that stretched in the round before.
const mostRounds = 4

// Options are the settings of Meet.
type Options struct {
	// Search goes to the search as it is, but for its seeds.
	Search shortest.Options
	// Earliest asks for the earliest finish, however late that is. Otherwise any
	// finish within the room that start gives is enough.
	Earliest bool
	// From, if not nil, gives by schedule and activity the starts of a solution to begin from.
	From [][]schedule.Time
	// Preparing is the context for the work without which there is no plan.
	Preparing context.Context
}

// Meet searches for dates that keep the limits. It may stretch start, and reserve
// room in it. If ctx ends, it returns the best plan so far, if there is one, with
// ctx's error.
func Meet(ctx context.Context, start *prepare.Start, o Options) (*Plan, error) {
	plan, err := searchInRounds(ctx, start, o)
	if err != nil || !o.Earliest || plan.Avoidable > 0 {
		return plan, err
	}
	return keepDeadlines(ctx, start, plan, o)
}

func searchInRounds(ctx context.Context, start *prepare.Start, o Options) (*Plan, error) {
	var horizon schedule.Time
	var seeds [][][]schedule.Time
	if o.From != nil {
		seeds = append(seeds, o.From)
	}
	if o.Earliest {
		rough, err := Rough(o.Preparing, start)
		if err != nil {
			return nil, err
		}
		seeds = append(seeds, startsIn(start, rough))
		start.Offer(startsIn(start, rough))
		horizon = later(start, FinishOf(rough), usualMargin)
		if err := stretchTo(start, horizon); err != nil {
			return nil, err
		}
	} else if err := start.LiftPreferences(); err != nil {
		return nil, err
	}
	var best *Plan
	deadline := o.Search.Deadline
	for round := 1; ; round++ {
		o.Search.Deadline = roundDeadline(deadline, start, round)
		plan, err := search(ctx, start, seeds, o)
		if plan != nil && (best == nil || plan.betterThan(best)) {
			best = plan
		}
		if err != nil || best.Avoidable == 0 || round == mostRounds {
			return best, err
		}
		again := start.Reserve(plan.Starts, plan.After)
		if o.Earliest && plan.Search.Overload > 0 && round == 1 {
			// The rules that gave the horizon run past fixed dates, so it may be too short.
			horizon = later(start, horizon, wideMargin)
			if err := stretchTo(start, horizon); err != nil {
				return nil, err
			}
			again = true
		}
		if !again {
			return best, nil
		}
	}
}

func (p *Plan) betterThan(other *Plan) bool {
	if p.Avoidable != other.Avoidable {
		return p.Avoidable < other.Avoidable
	}
	return FinishOf(p.After) < FinishOf(other.After)
}

// roundDeadline leaves time for another round where work can stretch.
func roundDeadline(deadline time.Time, start *prepare.Start, round int) time.Time {
	if deadline.IsZero() || round == mostRounds || round == 1 && !hasStretchingWork(start) {
		return deadline
	}
	return time.Now().Add(time.Until(deadline) / 2)
}

// hasStretchingWork reports whether a summary or a level of effort needs a limited resource.
func hasStretchingWork(start *prepare.Start) bool {
	for n, s := range start.Before {
		view := start.Basis.Bind(s)
		for _, row := range start.Spanning(n) {
			for _, need := range view.Needs(&s.Activities[row]) {
				if start.Basis.Resources[need.Resource].Limited() {
					return true
				}
			}
		}
	}
	return false
}

// search compiles the schedules as they are prepared, and runs the tool's rules
// and then the search on them.
func search(ctx context.Context, start *prepare.Start, seeds [][][]schedule.Time, o Options) (*Plan, error) {
	if err := checkSize(start); err != nil {
		return nil, err
	}
	compiled, err := compile.New(o.Preparing, start.Basis, start.Inputs)
	if err != nil {
		return nil, err
	}
	clock := newClock(start)
	finish := clock.finishOf(compiled, start)
	byRules := placeByRules(compiled, start, finish)
	for _, placed := range byRules {
		o.Search.Seeds = append(o.Search.Seeds, placed.choices)
	}
	for _, starts := range seeds {
		choices := compiled.NearestTo(starts)
		compiled.Problem.Repair(choices)
		o.Search.Seeds = append(o.Search.Seeds, choices)
	}
	if !o.Earliest {
		o.Search.Enough = clock.minutes(latestAllowed(start))
	}

	outcome, err := shortest.Run(ctx, compiled.Problem, finish, o.Search)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	if !o.Search.Plain && (o.Earliest || outcome.Overload > 0) {
		exhaust(compiled.Problem, finish, &outcome)
	}
	plan := planOfChoices(start, compiled, outcome.Choices)
	plan.Compiled = compiled
	plan.Search = outcome
	plan.Rule = byRules[0].rule.ExtendingName
	byRule := planOfChoices(start, compiled, byRules[0].choices)
	plan.ByRule = byRule.After
	// The search is never worse than the rule on the problem, but work can drift.
	if byRule.Avoidable == 0 && (plan.Avoidable > 0 || o.Earliest && byRule.betterThan(plan)) {
		plan.takeDates(byRule)
	}
	// The problem takes work that can drift as fixed, so its floor does not hold then.
	// Nor does it hold for the starts that a coarse problem leaves out.
	if outcome.Overload == 0 && !hasStretchingWork(start) && !hasReservations(start) && !start.Inputs[0].Coarse {
		plan.Floor = clock.time(outcome.Floor)
	}
	return plan, err
}

func hasReservations(start *prepare.Start) bool {
	return slices.ContainsFunc(start.Inputs, func(in compile.Input) bool { return len(in.Reserved) > 0 })
}

// Rough returns the schedules as the best of the tool's rules would level them
// if nothing bounded the finish. It is quick, but may run past fixed dates.
func Rough(ctx context.Context, start *prepare.Start) ([]*schedule.Schedule, error) {
	best, _, err := priority.ExtendByBest(ctx, priority.RulesFor(start.Before), start.Basis, start.Inputs)
	return best, err
}
