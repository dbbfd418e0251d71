// Package leveler moves unstarted activities within their float so that the
// demand for resources is as even as it can be. It knows no file format.
//
// A run goes through these stages, and each gets what it needs as arguments:
// prepare finds what may move, compile makes an integer problem of that, a solver
// searches it, and apply turns the answer into dates and checks them. Where the
// finish may slip, a search for dates that meet the limits comes first.
package leveler

import (
	"context"
	"errors"
	"slices"
	"time"

	"pmlevel/internal/cpm"
	"pmlevel/internal/progress"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

// mostAttempts is how often Level searches, each time with the activities held
// whose moves turned out not to be safe.
const mostAttempts = 6

// run is what all stages of one call of Level share.
type run struct {
	options  Options
	given    []*schedule.Schedule
	begun    time.Time
	progress *progress.Tracker
	// preparing is how long prepare took, which measures the machine on these schedules.
	preparing time.Duration
}

// Check compares the stored dates with the computed ones and finds what could
// move, without a search. The result's After equals its Before.
func Check(ctx context.Context, schedules []*schedule.Schedule, o Options) (*Result, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	start, err := prepare.New(schedules, o.Goal, o.Controls, o.Relevel)
	if err != nil {
		return nil, err
	}
	start = start.UnderRules(start.IssuedStarts(schedules))
	compiled, err := compile.New(ctx, start.Basis, start.Inputs)
	if err != nil {
		return nil, err
	}
	result := unmovedResult(start, compiled)
	result.Unchanged = whyNothingCanMove(start, compiled, o.Controls)
	result.noteFinish()
	result.Finish.Obstacles = plainObstacles(start)
	return result, nil
}

// Level levels the schedules together, on the resources that they share, and
// leaves them unchanged. The result has passed schedule.Verify, and is never
// worse than the input. Several calls may share a schedule at the same time.
func Level(ctx context.Context, schedules []*schedule.Schedule, o Options) (result *Result, err error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	if o.Controls.Extend != nil && len(o.Controls.Extend.Via) > 0 {
		return levelInSteps(ctx, schedules, o)
	}
	o.Controls, err = withOneCount(o.Controls, o.Relevel)
	if err != nil {
		return nil, err
	}
	r := run{options: o, given: schedules, begun: time.Now(), progress: startProgress(o)}
	defer func() { r.progress.Stop(result != nil) }()

	start, err := prepare.New(schedules, o.Goal, o.Controls, o.Relevel)
	if err != nil {
		return nil, err
	}
	r.preparing = time.Since(r.begun)
	full := estimateFull(ctx, r, start)
	result, err = levelPrepared(ctx, r, start)
	if err != nil {
		return nil, err
	}
	if err := checkChanges(schedules, result.After, o.Controls.MaxChanges); err != nil {
		return nil, err
	}
	result.notePreset(schedules, o.Controls, full)
	result.noteFinish()
	result.markChanged(schedules)
	result.Objective.markProven()
	return result, nil
}

// smooth finds the best dates that pass every check. from, which may be nil,
// gives by schedule and activity the starts of a solution to begin from; the preset
// gives way to them.
func smooth(ctx context.Context, r run, start *prepare.Start, from [][]schedule.Time) (*Result, error) {
	if from != nil {
		start = start.UnderRules(from)
	} else {
		start = start.UnderRules(start.IssuedStarts(r.given))
	}
	if start.Rules() == schedule.Careful && r.options.Controls.Extend == nil {
		r.options.workShare = carefulWork
	}
	for attempt := 1; ; attempt++ {
		compiled, err := start.Compile(r.untilUsable(ctx))
		if err != nil {
			return nil, err
		}
		result := unmovedResult(start, compiled)
		searching, err := r.lessForcedChanges(start, compiled)
		if err != nil {
			return nil, err
		}
		peakFloors := r.startPeakFloors(ctx, start, compiled)
		choices, err := solve(ctx, searching, start, compiled, from, result)
		result.PeakFloors = peakFloors()
		if err != nil {
			return nil, err
		}
		r.progress.Begin("checking", 0.99)
		unsafe := apply(r.options, start, compiled, choices, result)
		if unsafe == nil {
			return result, nil
		}
		if !errors.Is(unsafe, errRetry) || attempt == mostAttempts {
			// A wrong date is worse than no gain.
			result.dropMoves("no set of moves that was found passed the check")
			result.Warnings = append(result.Warnings, "the moves were dropped: "+unsafe.Error())
			return result, nil
		}
		if attempt > 1 {
			r.options.Effort = "quick"
		}
	}
}

// untilUsable returns the context for work without which there is no result to keep.
func (r run) untilUsable(ctx context.Context) context.Context {
	if r.options.KeepBest {
		return context.WithoutCancel(ctx)
	}
	return ctx
}

// unmovedResult returns the result in which nothing moves.
func unmovedResult(start *prepare.Start, compiled *compile.Compiled) *Result {
	value := start.Basis.Value(start.Basis.Before)
	result := &Result{
		Before:        start.Before,
		After:         slices.Clone(start.Before),
		Changed:       make([]bool, len(start.Before)),
		Agreement:     Agreement(start.Agreement.Early),
		LateAgreement: Agreement(start.Agreement.Late),
		LinkAgreement: Agreement(start.Agreement.Links),
		Objective:     Objective{Name: start.Basis.Objective.Name, Before: value, After: value},
	}
	for n, s := range start.Before {
		standings := make([]Standing, len(s.Activities))
		for i := range standings {
			standings[i] = Standing{
				Float:     start.Float[n][i],
				FloatLeft: start.Float[n][i],
				Movable:   compiled.Movable(n, i),
				Held:      start.Held[n][i].String(),
				Disagrees: start.Disagrees[n][i],
				Limited:   start.Limited[n][i].Cause,
			}
		}
		result.Activities = append(result.Activities, standings)
	}
	return result
}

// dropMoves takes every move out of the result.
func (r *Result) dropMoves(why string) {
	r.After = slices.Clone(r.Before)
	r.Objective.After = r.Objective.Before
	r.Unchanged = why
	for _, standings := range r.Activities {
		for i := range standings {
			standings[i].FloatLeft = standings[i].Float
		}
	}
}

// markChanged notes which schedules differ from the input.
func (r *Result) markChanged(given []*schedule.Schedule) {
	for n, s := range given {
		for i := range s.Activities {
			was, is := &s.Activities[i], &r.After[n].Activities[i]
			sameDates := was.Start == is.Start && was.Finish == is.Finish
			if !sameDates || !cpm.SameDelays(was, is) || was.Constraints != is.Constraints {
				r.Changed[n] = true
			}
		}
	}
}

// markProven notes whether the value is at its floor, but for rounding.
func (o *Objective) markProven() {
	if o.Bound != nil && o.After <= *o.Bound+1e-7*max(1, o.After) {
		o.Proven = true
		*o.Bound = o.After
	}
}
