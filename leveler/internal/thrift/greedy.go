package thrift

import (
	"cmp"
	"context"
	"slices"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// offer is a task's best step, and what it gains for each activity that it moves.
type offer struct {
	task, to int32
	gain     float64
}

// Greedy makes the step that gains most for each activity moved, again and
// again. It returns the solution at each of the rising limits on the moves.
func Greedy(ctx context.Context, g *state.Graph, limits ...int) [][]int32 {
	const mostTasks = 1500
	e := newEditor(g, make([]int32, len(g.Tasks)))
	tasks := slices.Clone(g.Movers)
	if len(tasks) > mostTasks {
		work := make([]float64, len(g.Tasks))
		for _, task := range tasks {
			for _, run := range g.Shapes[g.Tasks[task].FirstShape] {
				work[task] += g.Resources[run.Resource].Weight * float64(run.Amount) * float64(run.Length)
			}
		}
		slices.SortStableFunc(tasks, func(x, y int32) int { return cmp.Compare(work[y], work[x]) })
		tasks = tasks[:max(mostTasks, min(len(tasks), 3*limits[len(limits)-1]))]
	}
	var solutions [][]int32
	var offers []offer
	byGain := func(x, y offer) int { return cmp.Compare(x.gain, y.gain) }
	for _, task := range tasks {
		offers = append(offers, e.bestStep(task, limits[0]))
	}
	slices.SortStableFunc(offers, byGain)
	moves := 0
	for _, limit := range limits {
		// An offer only gets worse as others are taken, so the best is checked
		// again when its turn comes, and the rest can wait.
		for tries := 0; moves < limit && tries < 8*limit+len(offers)/4 && len(offers) > 0 && ctx.Err() == nil; tries++ {
			top := e.bestStep(offers[len(offers)-1].task, limit-moves)
			if offers = offers[:len(offers)-1]; top.gain > 0 && (len(offers) == 0 || top.gain >= 0.9*offers[len(offers)-1].gain) {
				e.try(top.task, top.to, func(_ problem.Score, more int) bool { moves += more; return true })
				continue
			}
			at, _ := slices.BinarySearchFunc(offers, top, byGain)
			offers = slices.Insert(offers, at, top)
		}
		solutions = append(solutions, slices.Clone(e.Choices))
	}
	return solutions
}

func (e *editor) bestStep(task int32, room int) offer {
	const samples = 16
	best, from, last := offer{task: task}, e.Choices[task], e.Tasks[task].Choices-1
	e.Most = min(room+4, mostPulled) // gates take some of the places
	for to := last; to > from; to -= 1 + (to-from)/(samples/2) {
		e.try(task, to, func(change problem.Score, moves int) bool {
			if gain := -change.Value / float64(max(1, moves)); moves <= room && gain > best.gain+e.noise {
				best.to, best.gain = to, gain
			}
			return false
		})
	}
	return best
}
