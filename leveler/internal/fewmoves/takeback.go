package fewmoves

import (
	"context"
	"math"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// ShiftLeft moves each task back towards its earliest start while that worsens
// nothing. Tasks at their choice in keep, which may be nil, stay.
func ShiftLeft(ctx context.Context, g *state.Graph, choices, keep []int32) {
	e := newEditor(g, choices)
	for task, c := range keep {
		if choices[task] == c && !g.Tasks[task].Follows {
			e.Low[task] = c
		}
	}
	e.shiftAllLeft(ctx)
	copy(choices, e.Choices)
}

func (e *editor) shiftAllLeft(ctx context.Context) {
	moved := true
	for pass := 0; moved && ctx.Err() == nil; pass++ {
		moved = false
		for _, task := range e.Movers {
			if e.shiftLeft(task, pass == 0) {
				moved = true
			}
		}
	}
}

// shiftLeft gives a task its earliest start that costs nothing. withPredecessors
// first tries taking the whole move back, with all that pushed it.
func (e *editor) shiftLeft(task int32, withPredecessors bool) bool {
	if e.Choices[task] == e.Low[task] {
		return false
	}
	free := func(change problem.Score, _ int) bool { return change.Value <= e.noise || change.Overload < 0 }
	if withPredecessors && e.try(task, 0, free) {
		return true
	}
	for to := max(e.LowestChoice(int(task), e.Choices), e.Low[task]); to < e.Choices[task]; to++ {
		if e.try(task, to, free) {
			return true
		}
	}
	return false
}

// TakeBack undoes the moves that buy least, until the value has risen by
// allowance. No peak rises.
func TakeBack(ctx context.Context, g *state.Graph, choices []int32, allowance float64) {
	e := newCappedEditor(g, choices)
	// Each round pays four times as much for a move as the one before.
	price := allowance / float64(4*len(g.Movers)+1)
	for ; price < 4*allowance && ctx.Err() == nil; price *= 4 {
		left := e.takeBackAt(price, allowance)
		if left < price && left == allowance {
			break
		}
		allowance = left
	}
	copy(choices, e.Choices)
}

// TakeBackUnder undoes every move that buys less than price, unless the value
// would rise by more than allowance in all. No peak rises.
func TakeBackUnder(ctx context.Context, g *state.Graph, choices []int32, price, allowance float64) {
	e := newCappedEditor(g, choices)
	// One move's return can leave another with nothing to do.
	for moves := len(choices) + 1; ctx.Err() == nil && e.Problem.Changes(e.Choices, nil) < moves; {
		moves = e.Problem.Changes(e.Choices, nil)
		allowance = e.takeBackAt(price, allowance)
	}
	copy(choices, e.Choices)
}

// TakeBackNeedless undoes all that neither a limit nor a cap needs, whatever it
// gains, and shortens the moves that are left.
func TakeBackNeedless(ctx context.Context, g *state.Graph, choices []int32) {
	e := newEditor(g, choices)
	e.Most = len(choices)
	if !g.Objective.NeedsLimit { // else the value is the overload
		e.noise = math.Inf(1)
	}
	e.shiftAllLeft(ctx)
	copy(choices, e.Choices)
}

// newCappedEditor returns an editor that lets no peak rise above the solution's.
func newCappedEditor(g *state.Graph, choices []int32) *editor {
	return newEditor(g.CappedAt(choices), choices)
}

// takeBackAt undoes the moves that buy at most price each, and returns what is
// left of the allowance.
func (e *editor) takeBackAt(price, allowance float64) float64 {
	cheap := func(change problem.Score, moves int) bool {
		return change.Value <= min(allowance, price*float64(-moves))
	}
	for _, task := range e.Movers {
		if e.Choices[task] > 0 && e.try(task, 0, cheap) {
			allowance -= e.made.Value
		}
	}
	return allowance
}
