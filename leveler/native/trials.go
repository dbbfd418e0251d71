package native

import (
	"context"
	"math"
	"slices"
	"time"

	"pmlevel/leveler/internal/priority"
	"pmlevel/leveler/internal/problem"
)

// mostWork caps the days that the trials may look at, and so their time.
const mostWork = 150e6

// shares are the limits to try, as shares of the way from a resource's mean
// demand to its peak. The likeliest come first, in case the time runs out.
var shares = []float64{0.25, 0.05, 0.5, 0.15, 0.375, 0.75, 0, 0.1, 0.2, 0.3, 0.45, 0.6, 0.9, 1, -0.1, -0.2}

// trial is one run of a rule under one set of limits.
type trial struct {
	rule    *priority.Rule
	limits  []int32
	choices []int32
	value   float64
}

// trials keeps the best of many.
type trials struct {
	problem      *problem.Problem
	placer       *priority.Placer
	counter      *problem.Counter
	deadline     time.Time
	means, peaks []float64 // by row, before leveling

	best trial
}

// bestTrial tries all limits at the same share, and then each row's limit on its own.
func bestTrial(ctx context.Context, p *problem.Problem, placer *priority.Placer, rules []*priority.Rule,
	rows int, deadline time.Time) trial {
	t := &trials{problem: p, placer: placer, counter: p.NewCounter(), deadline: deadline}
	t.best.value = math.Inf(1)
	for _, load := range p.Load(p.Start)[:rows] {
		var mean, peak float64
		for _, amount := range load {
			mean += float64(amount) / float64(len(load))
			peak = max(peak, float64(amount))
		}
		t.means = append(t.means, mean)
		t.peaks = append(t.peaks, peak)
	}

	limits := make([]int32, rows)
	for _, share := range shares {
		for r := range limits {
			limits[r] = t.limitAt(r, share)
		}
		for _, rule := range rules {
			t.try(ctx, rule, limits)
		}
	}
	for improved := true; improved; {
		improved = false
		for r := range rows {
			if p.Resources[r].Limit == nil && t.varyLimit(ctx, r) {
				improved = true
			}
		}
	}
	return t.best
}

// limitAt returns a limit in whole units: nobody types a limit of 3.37 carpenters.
func (t *trials) limitAt(r int, share float64) int32 {
	oneUnit := max(1, math.Round(1/t.problem.Unit))
	amount := t.means[r] + share*(t.peaks[r]-t.means[r])
	return int32(max(1, math.Round(amount/oneUnit)) * oneUnit)
}

// varyLimit tries the other limits for one row, and reports whether one did better.
func (t *trials) varyLimit(ctx context.Context, r int) bool {
	improved := false
	tried := []int32{t.best.limits[r]}
	for _, share := range shares {
		limit := t.limitAt(r, share)
		if slices.Contains(tried, limit) {
			continue
		}
		tried = append(tried, limit)
		limits := slices.Clone(t.best.limits)
		limits[r] = limit
		if t.try(ctx, t.best.rule, limits) {
			improved = true
		}
	}
	return improved
}

// try reports whether a trial is the best so far. The first always runs.
func (t *trials) try(ctx context.Context, rule *priority.Rule, limits []int32) bool {
	if t.best.rule != nil && t.spent(ctx) {
		return false
	}
	choices := t.placer.Place(rule, limits)
	value := t.counter.Recount(choices).Value
	if value >= t.best.value {
		return false
	}
	t.best = trial{rule: rule, limits: slices.Clone(limits), choices: choices, value: value}
	return true
}

func (t *trials) spent(ctx context.Context) bool {
	late := !t.deadline.IsZero() && time.Now().After(t.deadline)
	return late || t.placer.Work > mostWork || ctx.Err() != nil
}
