// Package fewmoves keeps the number of moves down: it takes back those that buy
// little or nothing, and finds the few that buy most.
package fewmoves

import (
	"math"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// longestChain limits the tasks that one step may take along.
const longestChain = 48

// editor prices steps on a solution exactly.
type editor struct {
	*state.Plan
	evaluator *state.ProfileEvaluator
	veto      state.Veto // nil if the graph has none
	noise     float64    // a change in value below it is rounding
}

// judge says whether to make a step, from what it adds to the score and to the
// number of moved activities.
type judge func(change problem.Score, moves int) bool

func newEditor(g *state.Graph, choices []int32) *editor {
	e := &editor{Plan: state.NewPlan(g), evaluator: state.NewProfileEvaluator(g)}
	e.Exact = true
	e.Most = longestChain
	copy(e.Choices, choices)
	e.evaluator.Reset(choices)
	if g.NewVeto != nil {
		e.veto = g.NewVeto()
		e.veto.Reset(choices)
	}
	e.noise = 1e-12 * math.Abs(e.evaluator.Score().Value)
	return e
}

// try plans a step, and makes it if it breaks no hard rule, adds no overload, and is wanted.
func (e *editor) try(task, to int32, wanted judge) bool {
	if !e.Shift(task, to) {
		e.Drop()
		return false
	}
	e.evaluator.Apply(e.Changes)
	change := e.evaluator.Change()
	accepted := change.Excess <= 0 && change.Overload <= 0 && wanted(change, e.addedMoves())
	if !accepted || e.veto != nil && !e.veto.Allows(e.Changes) {
		e.evaluator.Undo()
		e.Drop()
		return false
	}
	e.evaluator.Commit()
	e.Keep()
	return true
}

// addedMoves returns what the planned step adds to the number of moved activities.
func (e *editor) addedMoves() int {
	moves := 0
	for _, c := range e.Changes {
		if !e.Tasks[c.Task].Counted {
			continue
		}
		if c.From == 0 {
			moves++
		}
		if c.To == 0 {
			moves--
		}
	}
	return moves
}
