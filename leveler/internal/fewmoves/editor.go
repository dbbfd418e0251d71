// Package fewmoves keeps the number of moves down: it takes back those that buy
// little or nothing, and finds the few that buy most.
package fewmoves

import (
	"math"
	"slices"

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

	// What the step that try last made added to the score, and to the moved activities.
	made      problem.Score
	madeMoves int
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
	e.made = change
	e.madeMoves = e.addedMoves()
	harmless := change.Excess <= 0 && change.Overload <= 0
	if !harmless || !wanted(change, e.madeMoves) || !e.commit() {
		e.evaluator.Undo()
		e.Drop()
		return false
	}
	e.Keep()
	return true
}

// commit makes the applied step, unless the veto or the rule on absences refuses it.
func (e *editor) commit() bool {
	if e.veto == nil {
		return e.evaluator.Commit(e.Changes)
	}
	if !e.veto.Allows(e.Changes) {
		return false
	}
	if e.evaluator.Commit(e.Changes) {
		return true
	}
	var back []state.Change
	before := slices.Clone(e.Choices)
	for _, c := range e.Changes {
		back = append(back, state.Change{Task: c.Task, From: c.To, To: c.From})
		before[c.Task] = c.From
	}
	if !e.veto.Allows(back) { // the step had mended a breach
		e.veto.Reset(before)
	}
	return false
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
