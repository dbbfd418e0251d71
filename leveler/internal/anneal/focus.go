package anneal

import (
	"slices"

	"pmlevel/leveler/internal/problem"
)

// refocus lists the tasks that could relieve one of the days that are over a cap:
// the users of that resource on or near that day. A search with caps is mostly down
// to a few such days, and these tasks get half of its moves.
func (a *Annealer) refocus() (work int64) {
	const near = 3
	a.focus = a.focus[:0]
	resource, day, ok := a.forCaps.DayOverCap()
	if !ok {
		return 0
	}
	usesResource := func(run problem.Run) bool { return run.Resource == resource }
	for _, task := range a.Movers {
		place := a.places[task]
		if day < place.start-near || day >= place.end+near {
			continue
		}
		if slices.ContainsFunc(a.Shapes[a.Tasks[task].Shape(a.Choices[task])], usesResource) {
			a.focus = append(a.focus, task)
		}
	}
	return 2 * int64(len(a.Movers))
}

// pick returns the task to move next. Taking them in turn keeps a large
// problem's memory access local.
func (a *Annealer) pick() int32 {
	if len(a.focus) > 0 {
		random := a.random()
		if random&1 == 0 {
			return a.focus[below(random>>1, int32(len(a.focus)))]
		}
	}
	a.next++
	if a.next >= len(a.Movers) {
		a.next = 0
	}
	return a.Movers[a.next]
}
