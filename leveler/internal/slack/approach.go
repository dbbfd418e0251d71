package slack

import (
	"math"

	"pmlevel/leveler/internal/state"
)

// Approach returns a solution that keeps the graph's veto and is as near target
// as it easily can be. It may pass a cap.
func Approach(g *state.Graph, target []int32) []int32 {
	plan := state.NewPlan(g)
	veto := g.NewVeto()
	veto.Reset(plan.Choices)
	advance(plan, target, veto.Allows)
	return plan.Choices
}

// ApproachWithinCaps is Approach by steps that pass no cap. A step that has to
// wait for a later task to make room gets its turn in another pass.
func ApproachWithinCaps(g *state.Graph, target []int32) []int32 {
	const mostPasses = 4
	plan := state.NewPlan(g)
	evaluator := state.NewEvaluator(g)
	evaluator.Reset(plan.Choices)
	allows := func(changes []state.Change) bool { return evaluator.Try(changes, math.Inf(1)) }
	for range mostPasses {
		if !advance(plan, target, allows) {
			break
		}
	}
	return plan.Choices
}

// advance takes each task, in the order of the links, as far towards its choice
// in target as is allowed. It reports whether any moved.
func advance(plan *state.Plan, target []int32, allows func([]state.Change) bool) bool {
	moved := false
	for i, wanted := range target {
		task := int32(i)
		if plan.Tasks[task].Follows {
			continue
		}
		// The steps grow, so that a long way back takes few tries.
		for to := wanted; to > plan.Choices[task]; to -= 1 + (wanted-to)/4 {
			if plan.Shift(task, to) && allows(plan.Changes) {
				plan.Keep()
				moved = true
			} else {
				plan.Drop()
			}
		}
	}
	return moved
}
