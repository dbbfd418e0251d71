package anneal

// block moves a task together with another user of its resource that ends as
// it starts, or starts as it ends, so that no gap or overlap opens between them.
// With one that starts or ends when it does, the two move in opposite directions.
func (a *Annealer) block(task int32, random uint64) bool {
	own := a.places[task]
	step := [...]int32{1, -1, 1, -1, 1, -1, 2, -2}[random&7]
	for range 8 {
		other := a.partners.pick(task, a.random())
		if other == task {
			continue
		}
		place := &a.places[other]
		was := a.Choices[other] // the first shift may push it
		if place.start == own.end || place.end == own.start {
			return a.Shift(task, a.Choices[task]+step) && a.Shift(other, was+step)
		}
		if place.start == own.start+step || place.end == own.end+step {
			return a.Shift(task, a.Choices[task]+step) && a.Shift(other, was-step)
		}
	}
	return a.nudge(task, random)
}
