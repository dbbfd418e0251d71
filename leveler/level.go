// Package leveler moves unstarted activities within their float so that the
// demand for resources is as even as it can be. It knows no file format.
package leveler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

// attempts is how often Level searches again with the activities held whose
// moves turned out not to be safe.
const attempts = 6

// run is one call of Level or Check.
type run struct {
	Options
	*prepare.Start
	given    []*schedule.Schedule
	begun    time.Time
	compiled *compile.Compiled
	result   *Result
}

func begin(schedules []*schedule.Schedule, o Options) (*run, error) {
	r := &run{Options: o, given: schedules, begun: time.Now()}
	err := o.Validate()
	if err == nil {
		r.Start, err = prepare.New(schedules, o.Goal, o.Controls, o.Relevel)
	}
	return r, err
}

// compile makes the integer problem, and a result in which nothing moves.
func (r *run) compile(ctx context.Context) (err error) {
	if r.compiled, err = compile.New(ctx, r.Basis, r.Inputs); err != nil {
		return err
	}
	value := r.Basis.Value(r.Basis.Before)
	r.result = &Result{
		Before: r.Before, After: slices.Clone(r.Before), Changed: make([]bool, len(r.Before)),
		Agreement: Agreement{r.Checked, r.Matching}, Objective: Objective{Name: r.Basis.Objective, Before: value, After: value},
	}
	for n := range r.Before {
		standings := make([]Standing, len(r.Held[n]))
		for i := range standings {
			standings[i] = Standing{r.Float[n][i], r.Float[n][i], r.compiled.Movable(n, i), r.Held[n][i].String(), r.Disagrees[n][i]}
		}
		r.result.Activities = append(r.result.Activities, standings)
	}
	return nil
}

// Check compares the stored dates with the computed ones and finds what could
// move, without a search. The result's After equals its Before.
func Check(ctx context.Context, schedules []*schedule.Schedule, o Options) (*Result, error) {
	r, err := begin(schedules, o)
	if err == nil {
		err = r.compile(ctx)
	}
	if err != nil {
		return nil, err
	}
	r.result.Unchanged = r.whyStuck()
	return r.result, nil
}

// Level levels the schedules together, on the resources that they share, and
// leaves them unchanged. The result has passed schedule.Verify, and is never
// worse than the input.
func Level(ctx context.Context, schedules []*schedule.Schedule, o Options) (*Result, error) {
	r, err := begin(schedules, o)
	if err != nil {
		return nil, err
	}
	for attempt := 1; ; attempt++ {
		if err := r.compile(ctx); err != nil {
			return nil, err
		}
		choices, err := r.solve(ctx)
		if err != nil {
			return nil, err
		}
		unsafe := r.apply(choices)
		if unsafe == nil {
			r.finish()
			return r.result, nil
		}
		if !errors.Is(unsafe, errRetry) || attempt == attempts {
			// A wrong date is worse than no gain.
			r.result.After, r.result.Objective.After = slices.Clone(r.Before), r.result.Objective.Before
			r.result.Unchanged = "no set of moves that was found passed the check"
			r.result.Warnings = append(r.result.Warnings, "the moves were dropped: "+unsafe.Error())
			r.finish()
			return r.result, nil
		}
		if attempt > 1 {
			r.Effort = "quick"
		}
	}
}

// errRetry says that more activities are now held, so another search may do.
var errRetry = errors.New("holding the activities concerned did not help")

// apply puts a solution into the result, and checks it by the tool's rules, by
// Verify and by a recount of the demand.
func (r *run) apply(choices []int32) error {
	for n, in := range r.Inputs {
		starts, moved := r.compiled.Starts(n, choices)[:len(in.Held)], false
		for i, start := range starts {
			moved = moved || start != in.CPM.Dates[i].Start
		}
		if !moved && !r.Relevel {
			continue
		}
		after := in.CPM.Hold(starts)
		r.result.After[n] = after.Schedule
		faults := strays(in.CPM, after, starts)
		if faults == nil {
			errors.As(schedule.Verify(r.Before[n:n+1], r.result.After[n:n+1], r.ownControls()), &faults)
		}
		if faults != nil {
			return r.holdAround(n, faults)
		}
		for i := range starts {
			r.result.Activities[n][i].FloatLeft = after.Dates[i].TotalFloat
		}
	}
	load := r.Basis.Load(r.result.After...)
	if r.result.Objective.After = r.Basis.Value(load); r.Basis.Worse(load, r.Basis.Before) {
		if r.FixSpans() {
			return errRetry
		}
		// Only rounding to the search's whole units is left to blame.
		r.result.Unchanged = "no move gains more than rounding takes away"
		r.result.After, r.result.Objective.After = slices.Clone(r.Before), r.result.Objective.Before
	}
	return schedule.Verify(r.Before, r.result.After, r.Controls)
}

// ownControls leaves out the patterns, which need not match in every schedule.
// They are checked over all schedules at the end.
func (r *run) ownControls() schedule.Controls {
	c := r.Controls
	c.Pins = nil
	return c
}

// strays lists the activities that the tool would not leave where we put them.
func strays(before, after *cpm.Result, starts []schedule.Time) schedule.Faults {
	var faults schedule.Faults
	for i, start := range starts {
		a := &after.Schedule.Activities[i]
		dragged := after.Schedule.Tool == schedule.P6 && a.Has(schedule.AsLateAsPossible)
		if before.Nodes[i].Role == cpm.Work && before.Agrees(i) && (!after.Agrees(i) || !dragged && !cpm.Same(a, after.Dates[i].Start, start)) {
			faults = append(faults, schedule.Fault{Activity: i, Problem: fmt.Sprintf("%s %q would not keep its date on recalculation", a.ID, a.Name)})
		}
	}
	return faults
}

// holdAround holds the activities at fault. For one that was held or unmoved
// already, it holds the nearest moved activities on either side of it.
func (r *run) holdAround(n int, faults schedule.Faults) error {
	reason := prepare.Hold{Reason: prepare.Unsafe}
	in, held := r.Inputs[n], false
	seen := make([]bool, len(in.CPM.Nodes))
	var spread func(node int, forward bool)
	spread = func(node int, forward bool) {
		for _, e := range map[bool][]*cpm.Edge{true: in.CPM.Nodes[node].Out, false: in.CPM.Nodes[node].In}[forward] {
			next := e.From + e.To - node
			if seen[next] {
				continue
			}
			if seen[next] = true; next < len(in.Held) && r.result.After[n].Activities[next].Start != in.CPM.Schedule.Activities[next].Start {
				held = r.Pin(n, next, reason) || held
			}
			spread(next, forward)
		}
	}
	for _, fault := range faults {
		if fault.Activity < 0 {
			continue
		}
		if r.Pin(n, fault.Activity, reason) && r.compiled.Movable(n, fault.Activity) && !in.Follows[fault.Activity] {
			held = true
			continue
		}
		spread(fault.Activity, true)
		spread(fault.Activity, false)
	}
	if held {
		return fmt.Errorf("%w (%w)", faults, errRetry)
	}
	return faults
}

func (r *run) finish() {
	for n, given := range r.given {
		for i := range given.Activities {
			was, is := &given.Activities[i], &r.result.After[n].Activities[i]
			if was.Start != is.Start || was.Finish != is.Finish || was.Delay != is.Delay || was.Constraints != is.Constraints {
				r.result.Changed[n] = true
			}
		}
	}
	o := &r.result.Objective
	if o.Bound != nil {
		margin := 1e-7 * max(1, o.After)
		if o.Proven = o.After <= *o.Bound+margin; o.Proven {
			*o.Bound = o.After
		}
	}
}
