package limits

import (
	"math"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/shortest"
	"pmlevel/schedule"
)

// Plan is a set of dates for the schedules. Its slices run by schedule.
type Plan struct {
	Starts [][]schedule.Time // as wanted, by activity
	Dates  []*cpm.Result     // as the tool computes them, with the holds in place
	After  []*schedule.Schedule
	// Avoidable counts the days on which work that could move passes a limit.
	Avoidable int

	// The rest is set only by a search.
	Compiled *compile.Compiled
	Search   shortest.Outcome
	// Floor is a finish that no schedule within the limits can beat; 0 if none is known.
	Floor schedule.Time
	// Rule names the tool's rule that did best, and ByRule has its dates.
	Rule   string
	ByRule []*schedule.Schedule
}

// PlanOf returns the plan that has the starts of a version of the schedules.
func PlanOf(start *prepare.Start, version []*schedule.Schedule) *Plan {
	return planAt(start, startsIn(start, version))
}

// startsIn returns a version's starts, for the activities that may move.
func startsIn(start *prepare.Start, version []*schedule.Schedule) [][]schedule.Time {
	var starts [][]schedule.Time
	for n, in := range start.Inputs {
		own := make([]schedule.Time, len(in.Held))
		for i := range own {
			own[i] = in.CPM.Dates[i].Start
			was, is := &start.Before[n].Activities[i], &version[n].Activities[i]
			if !in.Held[i] && was.Scheduled() && is.Start > was.Start {
				own[i] = is.Start
			}
		}
		starts = append(starts, own)
	}
	return starts
}

func planAt(start *prepare.Start, starts [][]schedule.Time) *Plan {
	plan := &Plan{Starts: starts}
	for n, in := range start.Inputs {
		dates := in.CPM
		if movesAny(in.CPM, starts[n]) {
			dates = in.CPM.Hold(starts[n])
		}
		plan.Dates = append(plan.Dates, dates)
		plan.After = append(plan.After, dates.Schedule)
	}
	plan.Avoidable = AvoidableDays(start, plan.After)
	return plan
}

// planOfChoices leaves the activities whose starts the problem rounded to their links.
func planOfChoices(start *prepare.Start, compiled *compile.Compiled, choices []int32) *Plan {
	var starts [][]schedule.Time
	for n, in := range start.Inputs {
		starts = append(starts, compiled.Starts(n, choices)[:len(in.Held)])
		takeRounded(starts[n], in.Rounded, in.CPM)
	}
	plan := planAt(start, starts)
	for n, in := range start.Inputs {
		takeRounded(plan.Starts[n], in.Rounded, plan.Dates[n])
	}
	return plan
}

func takeRounded(starts []schedule.Time, rounded []bool, from *cpm.Result) {
	for i := range rounded {
		if rounded[i] {
			starts[i] = from.Dates[i].Start
		}
	}
}

func movesAny(logic *cpm.Result, starts []schedule.Time) bool {
	for i, start := range starts {
		if start != logic.Dates[i].Start {
			return true
		}
	}
	return false
}

// takeDates gives the plan another's dates, and keeps its own account of the search.
func (p *Plan) takeDates(other *Plan) {
	p.Starts = other.Starts
	p.Dates = other.Dates
	p.After = other.After
	p.Avoidable = other.Avoidable
}

// WithDatesOf returns the plan with another's dates, and its own account of the search.
func (p *Plan) WithDatesOf(other *Plan) *Plan {
	changed := *p
	changed.takeDates(other)
	return &changed
}

// Moves reports whether the plan moves any activity.
func (p *Plan) Moves(start *prepare.Start) bool { return !slices.Equal(p.After, start.Before) }

// Beats reports whether the plan is better than another version of the schedules:
// first by the limits, and then by the objective.
func (p *Plan) Beats(start *prepare.Start, other []*schedule.Schedule) bool {
	const roundingError = 2e-3
	avoidable := AvoidableDays(start, other)
	if (p.Avoidable == 0) != (avoidable == 0) {
		return p.Avoidable == 0
	}
	basis := start.Basis.Covering(slices.Concat(p.After, other)...)
	ours := basis.Load(p.After...)
	theirs := basis.Load(other...)
	moreOverload := basis.Overload(theirs) - basis.Overload(ours)
	if avoidable > 0 && math.Abs(moreOverload) > roundingError {
		return moreOverload > 0
	}
	if basis.Objective.LimitsFirst && basis.HasHigherPeak(theirs, ours) {
		return true
	}
	return basis.Value(theirs) > basis.Value(ours)*(1+1e-9)+1e-9
}
