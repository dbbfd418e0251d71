package state

import (
	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/problem"
)

// overloadCost is what a day of a typical task's demand above a limit adds to
// the energy, in units of Scale. Annealing passes through some overload while
// it is hot, and freezes it out before it settles the rest.
const overloadCost = 8

// Meter keeps the running totals of a solution. The search follows its energy,
// which is the objective made fit for searching.
type Meter interface {
	// Reset counts a solution afresh.
	Reset(choices []int32)
	// Try makes the changes if they raise the energy by at most allowance and
	// pass no cap, and reports whether it did.
	Try(changes []Change, allowance float64) bool
	// Score ranks solutions as Problem.Recount does. Its value may differ from
	// the objective's by a constant factor and offset.
	Score() problem.Score
	// Scale returns the energy of a typical one-day bump in the demand.
	Scale() float64
	// Sharpen tells the meter how far a cooling has come, from 0 to 1.
	Sharpen(progress float64, choices []int32)
	// Spent returns the steps taken since it was last asked.
	Spent() int64
}

// StepsPerMove is the work of planning one task's move. Steps are about equally
// long, so counted work follows time whatever the calendars are like.
const StepsPerMove = 32

// Batch is how many moves are tried between two calls of Sharpen.
const Batch = 256

// labour counts a meter's steps.
type labour struct{ steps int64 }

func (l *labour) Spent() int64 {
	steps := l.steps
	l.steps = 0
	return steps
}

// RecountSteps is the work of counting a solution afresh.
func (g *Graph) RecountSteps() int64 { return int64(4*len(g.Resources)*g.Days + 30*len(g.Tasks)) }

// NewMeter returns the fastest meter for the problem's objective.
func NewMeter(g *Graph) Meter {
	if p := g.Problem; p.Objective == measure.Smooth || p.Objective == "squares" || p.Objective == "moments" && p.Parameters.Wy == 0 {
		return newQuadratic(g)
	}
	return NewTally(g)
}
