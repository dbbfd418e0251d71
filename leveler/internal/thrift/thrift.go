// Package thrift keeps the number of moves down: it takes back those that buy
// little or nothing, and finds the few that buy most.
package thrift

import (
	"context"
	"math"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// mostPulled caps the tasks that one step may take along.
const mostPulled = 48

// editor prices steps on a solution exactly.
type editor struct {
	*state.Plan
	tally *state.Tally
	noise float64 // a change in value below it is rounding
}

func newEditor(g *state.Graph, choices []int32) *editor {
	e := &editor{Plan: state.NewPlan(g), tally: state.NewTally(g)}
	e.Exact, e.Most = true, mostPulled
	copy(e.Choices, choices)
	e.tally.Reset(choices)
	e.noise = 1e-12 * math.Abs(e.tally.Score().Value)
	return e
}

// try plans a step, and makes it if it passes no cap, adds no overload, and
// wanted accepts its change in score and in the number of moved activities.
func (e *editor) try(task, to int32, wanted func(change problem.Score, moves int) bool) bool {
	if e.Shift(task, to) {
		moves := 0
		for _, c := range e.Changes {
			if e.Tasks[c.Task].Counted {
				moves += int(min(c.To, 1) - min(c.From, 1))
			}
		}
		e.tally.Apply(e.Changes)
		if change := e.tally.Change(); change.Excess <= 0 && change.Overload <= 0 && wanted(change, moves) {
			e.tally.Commit()
			e.Keep()
			return true
		}
		e.tally.Undo()
	}
	e.Drop()
	return false
}

// Settle moves each task back towards its floor while that worsens nothing.
// Tasks at their choice in keep, which may be nil, stay.
func Settle(ctx context.Context, g *state.Graph, choices, keep []int32) {
	e := newEditor(g, choices)
	for task, c := range keep {
		if choices[task] == c && !g.Tasks[task].Follows {
			e.Low[task] = c
		}
	}
	free := func(change problem.Score, _ int) bool { return change.Value <= e.noise || change.Overload < 0 }
	for moved, pass := true, 0; moved && ctx.Err() == nil; pass++ {
		moved = false
		for _, task := range g.Movers {
			if c := e.Choices[task]; c == e.Low[task] {
				continue
			} else if pass == 0 && e.try(task, 0, free) {
				moved = true
				continue
			}
			for to := max(g.Floor(int(task), e.Choices), e.Low[task]); to < e.Choices[task]; to++ {
				moved = e.try(task, to, free) || moved
			}
		}
	}
	copy(choices, e.Choices)
}

// TakeBack returns the moves that buy least to their floors, until the value
// has risen by allowance. No peak rises.
func TakeBack(ctx context.Context, g *state.Graph, choices []int32, allowance float64) {
	capped := *g
	capped.Problem = g.Capped(choices)
	e := newEditor(&capped, choices)
	for price := allowance / float64(4*len(g.Movers)+1); price < 4*allowance && ctx.Err() == nil; price *= 4 {
		before := allowance
		for _, task := range g.Movers {
			if e.Choices[task] > 0 {
				e.try(task, 0, func(change problem.Score, moves int) bool {
					cheap := change.Value <= min(allowance, price*float64(-moves))
					if cheap {
						allowance -= change.Value
					}
					return cheap
				})
			}
		}
		if allowance < price && allowance == before {
			break
		}
	}
	copy(choices, e.Choices)
}
