package anneal

// swap exchanges the places of two users of one resource. They trade starts, or
// finishes, or the later one takes the earlier one's start and leaves it its finish.
func (a *Annealer) swap(task int32, random uint64) bool {
	for range 4 {
		first, second := task, a.partners.pick(task, a.random())
		if a.places[second].start < a.places[first].start {
			first, second = second, first
		}
		x, y := a.places[first], a.places[second]
		forth, back := y.start, x.start
		if random&3 != 3 {
			forth = y.end - (x.end - x.start)
		}
		if random&3 == 1 {
			back = x.end - (y.end - y.start)
		}
		if forth != x.start && x.first <= forth && forth <= x.last && y.first <= back && back <= y.last {
			return a.Shift(first, a.ChoiceOn(first, forth)) && a.Shift(second, a.ChoiceOn(second, back))
		}
	}
	return a.nudge(task, random>>2)
}
