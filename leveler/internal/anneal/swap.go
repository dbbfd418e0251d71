package anneal

// swap exchanges the places of two users of one resource. They trade starts, or
// finishes, or the later one takes the earlier one's start and leaves it its finish.
func (a *Annealer) swap(task int32, random uint64) bool {
	for range 4 {
		first, second := task, a.partners.pick(task, a.random())
		if a.places[second].start < a.places[first].start {
			first, second = second, first
		}
		early, late := a.places[first], a.places[second]
		firstTo := late.end - (early.end - early.start)
		secondTo := early.start
		switch random & 3 {
		case 1: // they trade finishes
			secondTo = early.end - (late.end - late.start)
		case 3: // they trade starts
			firstTo = late.start
		}
		if firstTo != early.start && early.allows(firstTo) && late.allows(secondTo) {
			return a.Shift(first, a.ChoiceOn(first, firstTo)) && a.Shift(second, a.ChoiceOn(second, secondTo))
		}
	}
	return a.nudge(task, random>>2)
}
