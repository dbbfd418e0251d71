package anneal

import (
	"cmp"
	"slices"

	"pmlevel/leveler/internal/state"
)

// justify is one pass of forward-backward list scheduling. In order of start,
// each task goes to its earliest place that costs nothing; or, backwards, in
// order of finish to its latest. Packing the work to one side gathers the
// scattered gaps into ones that a task can use.
func (a *Annealer) justify(backward bool) (work int64) {
	a.order = a.order[:0]
	for i := range a.Tasks {
		day := a.places[i].start
		if backward {
			day = a.places[i].end
		}
		a.order = append(a.order, int64(day)<<32|int64(i))
	}
	slices.SortFunc(a.order, cmp.Compare)
	if backward {
		slices.Reverse(a.order)
	}
	for _, key := range a.order {
		task, step := int32(key), int32(1)
		to, high := a.Window(task)
		if backward {
			to, step = high, -1
		}
		for from := a.Choices[task]; to != from; to += step {
			if work += 2; a.Shift(task, to) && a.meter.Try(a.Changes, 0) {
				a.note()
				a.Keep()
				break
			}
			a.Drop()
		}
	}
	return state.StepsPerMove * (work + int64(len(a.order)))
}
