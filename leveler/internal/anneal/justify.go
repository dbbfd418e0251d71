package anneal

import (
	"slices"

	"pmlevel/leveler/internal/state"
)

// justify is one pass of forward-backward list scheduling. In order of start,
// each task goes to its earliest place that costs nothing; or, backwards, in
// order of finish to its latest. Packing the work to one side gathers the
// scattered gaps into ones that a task can use.
func (a *Annealer) justify(backward bool) (work int64) {
	// Each key holds a day above a task, so that sorting the numbers sorts the tasks.
	a.order = a.order[:0]
	for task := range a.Tasks {
		day := a.places[task].start
		if backward {
			day = a.places[task].end
		}
		a.order = append(a.order, int64(day)<<32|int64(task))
	}
	slices.Sort(a.order)
	if backward {
		slices.Reverse(a.order)
	}
	var tries int64
	for _, key := range a.order {
		tries += a.pack(int32(key), backward)
	}
	return state.StepsPerMove * (2*tries + int64(len(a.order)))
}

// pack moves a task as far to one side as costs nothing, and returns how many places it tried.
func (a *Annealer) pack(task int32, backward bool) (tries int64) {
	low, high := a.Window(task)
	to, step := low, int32(1)
	if backward {
		to, step = high, -1
	}
	for from := a.Choices[task]; to != from; to += step {
		tries++
		if a.Shift(task, to) && a.evaluator.Try(a.Changes, 0) {
			a.saveIfBest()
			a.Keep()
			break
		}
		a.Drop()
	}
	return tries
}
