// Package native emulates the leveling of MS Project and P6, for comparison.
// Neither tool's algorithm is published in full, so each rule is an imitation
// that fits the few real runs on record.
package native

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"pmlevel/leveler"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// Run is the outcome of an emulation.
type Run struct {
	Schedules []*schedule.Schedule
	Rule      string  // which rule was emulated
	Limits    []Limit // what it leveled to
}

// Limit is the most of a resource that an emulation allowed on any day.
type Limit struct {
	Resource string
	Units    float64
	// Chosen says that no credible limit was known, so this is the one under
	// which the emulation did best.
	Chosen bool
}

// work caps the days that the trials of limits may look at, and so their time.
const work = 150e6

// WithinFloat emulates leveling that keeps the finish. It obeys the options'
// goal and controls, but for MaxMoves. The tools do nothing without limits, so
// it tries many for the resources that have no credible one, and keeps the
// best. With Options.Time set it stops trying when that has passed.
func WithinFloat(ctx context.Context, schedules []*schedule.Schedule, o leveler.Options) (*Run, error) {
	begun := time.Now()
	o.Controls.MaxMoves = nil
	start, err := prepare.New(schedules, o.Goal, o.Controls, o.Relevel)
	if err != nil {
		return nil, err
	}
	c, err := compile.New(ctx, start.Basis, start.Inputs, o.Controls)
	if err != nil {
		return nil, err
	}
	t := &trials{placer: newPlacer(c, start), counter: c.NewCounter(), value: math.Inf(1)}
	t.over = func() bool { return t.work > work || ctx.Err() != nil || o.Time > 0 && time.Since(begun) > o.Time }
	t.search(rulesFor(start))
	run := &Run{Rule: t.rule.name}
	for r, res := range start.Basis.Resources {
		if res.Limit != nil {
			run.Limits = append(run.Limits, Limit{res.Name, slices.Max(res.Limit), false})
		} else {
			run.Limits = append(run.Limits, Limit{res.Name, float64(t.limits[r]) * c.Unit, true})
		}
	}
	for n, in := range start.Inputs {
		run.Schedules = append(run.Schedules, in.Hold(c.Starts(n, t.choices)[:len(in.Held)]).Schedule)
	}
	return run, ctx.Err()
}

// trials keeps the best of many runs.
type trials struct {
	*placer
	counter *problem.Counter
	over    func() bool

	rule    *rule
	limits  []int32
	choices []int32
	value   float64
}

func (t *trials) try(rule *rule, limits []int32) bool {
	if t.rule != nil && t.over() {
		return false
	}
	choices := t.place(rule, limits)
	value := t.counter.Recount(choices).Value
	if value >= t.value {
		return false
	}
	t.rule, t.limits, t.choices, t.value = rule, slices.Clone(limits), choices, value
	return true
}

// search tries all limits at the same share of the way from the mean to the
// peak, and then each resource's limit on its own.
func (t *trials) search(rules []*rule) {
	rows := len(t.Basis.Resources)
	low, high := make([]float64, rows), make([]float64, rows)
	for r, load := range t.Load(t.Compiled.Start)[:rows] {
		for _, y := range load {
			low[r], high[r] = low[r]+float64(y)/float64(len(load)), max(high[r], float64(y))
		}
	}
	whole := max(1, math.Round(1/t.Unit)) // nobody types a limit of 3.37 carpenters
	at := func(r int, share float64) int32 {
		return int32(max(1, math.Round((low[r]+share*(high[r]-low[r]))/whole)) * whole)
	}
	shares := []float64{0.25, 0.05, 0.5, 0.15, 0.375, 0.75, 0, 0.1, 0.2, 0.3, 0.45, 0.6, 0.9, 1, -0.1, -0.2}
	limits := make([]int32, rows)
	for _, share := range shares {
		for r := range limits {
			limits[r] = at(r, share)
		}
		for _, rule := range rules {
			t.try(rule, limits)
		}
	}
	for better := true; better; {
		better = false
		for r := range limits {
			tried := []int32{t.limits[r]}
			for _, share := range shares {
				if limits = slices.Clone(t.limits); t.Resources[r].Limit == nil && !slices.Contains(tried, at(r, share)) {
					limits[r], tried = at(r, share), append(tried, at(r, share))
					better = t.try(t.rule, limits) || better
				}
			}
		}
	}
}

// rulesFor returns the rules of the tool that made most of the activities.
func rulesFor(start *prepare.Start) []*rule {
	largest := slices.MaxFunc(start.Before, func(a, b *schedule.Schedule) int { return cmp.Compare(len(a.Activities), len(b.Activities)) })
	if largest.Tool == schedule.P6 {
		return []*rule{p6Rule(largest)}
	}
	return []*rule{standardOrder(), lateStartOrder()}
}
