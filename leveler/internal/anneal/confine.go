package anneal

import "slices"

// Confine lets only the tasks whose demand lies within some days move, and
// only within those days.
func (a *Annealer) Confine(choices []int32, from, to int32) {
	a.Free()
	outside := func(task int32) bool {
		day := a.Tasks[task].Day(choices[task])
		return day < from || day+a.Length(task, choices[task]) > to
	}
	a.Movers = slices.DeleteFunc(slices.Clone(a.Graph.Movers), outside)
	for i, c := range choices {
		task := int32(i)
		if outside(task) {
			a.Low[task] = c
			a.High[task] = c
			continue
		}
		firstInside := a.ChoiceOn(task, from)
		lastInside := a.ChoiceOn(task, to-a.Length(task, c)+1) - 1
		a.Low[task] = max(0, min(c, firstInside))
		a.High[task] = min(a.High[task], max(c, lastInside))
	}
}

// Release undoes Confine.
func (a *Annealer) Release() {
	a.Free()
	a.Movers = a.Graph.Movers
}

// Narrow keeps each task between two choices, and brings choices inside them.
// If the bounds contradict each other or the links, it sets none.
func (a *Annealer) Narrow(choices, lowest, highest []int32) {
	for i := range choices {
		choices[i] = min(max(choices[i], lowest[i]), highest[i])
		if !a.Tasks[i].Follows {
			a.Low[i] = lowest[i]
			a.High[i] = highest[i]
		}
	}
	a.Repair(choices)
	for i, choice := range choices {
		if choice < a.Low[i] || choice > a.High[i] {
			a.Free()
			return
		}
	}
}
