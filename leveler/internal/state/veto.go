package state

import (
	"math"
	"slices"
)

// Veto is a rule that the integer problem cannot express. It costs too much to
// ask of every move, so it is asked only about those that are otherwise accepted.
type Veto interface {
	// Reset takes up a solution, and reports whether it keeps the rule.
	Reset(choices []int32) bool
	// Allows makes the changes if they keep the rule, and reports whether it did.
	Allows(changes []Change) bool
	// Spent returns the steps taken since it was last asked.
	Spent() int64
}

// WithVeto returns the graph for searches that must also keep a veto. Coolings
// and the steps of package fewmoves do; a search with caps does not.
func (g *Graph) WithVeto(newVeto func() Veto) *Graph {
	vetoed := *g
	vetoed.NewVeto = newVeto
	vetoed.followersMatter = true // the veto sees every date
	return &vetoed
}

// vetoedEvaluator takes back the accepted moves that a veto refuses.
type vetoedEvaluator struct {
	Evaluator
	veto     Veto
	choices  []int32
	reversed []Change
}

func (e *vetoedEvaluator) Reset(choices []int32) {
	e.choices = slices.Clone(choices)
	e.Evaluator.Reset(choices)
	e.veto.Reset(choices)
}

func (e *vetoedEvaluator) Try(changes []Change, allowance float64) bool {
	if !e.Evaluator.Try(changes, allowance) {
		return false
	}
	if e.veto.Allows(changes) {
		for _, c := range changes {
			e.choices[c.Task] = c.To
		}
		return true
	}
	e.reversed = e.reversed[:0]
	for _, c := range changes {
		e.reversed = append(e.reversed, Change{Task: c.Task, From: c.To, To: c.From})
	}
	// The way back is closed only where the move had mended a breach of a hard rule.
	if !e.Evaluator.Try(e.reversed, math.Inf(1)) {
		e.Evaluator.Reset(e.choices)
	}
	return false
}

func (e *vetoedEvaluator) Spent() int64 { return e.Evaluator.Spent() + e.veto.Spent() }
