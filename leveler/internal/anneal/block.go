package anneal

// block moves a task together with another user of its resource that ends as
// it starts, or starts as it ends, so that no gap or overlap opens between them.
// With one that starts or ends when it does, the two move in opposite directions.
func (a *Annealer) block(task int32, random uint64) bool {
	start, end := a.places[task].start, a.places[task].end
	step := [...]int32{1, -1, 1, -1, 1, -1, 2, -2}[random&7]
	for range 8 {
		other := a.partners.pick(task, a.random())
		from, to := a.places[other].start, a.places[other].end
		switch {
		case other == task:
		case from == end || to == start:
			was := a.Choices[other]
			return a.Shift(task, a.Choices[task]+step) && a.Shift(other, was+step)
		case from == start+step || to == end+step:
			was := a.Choices[other]
			return a.Shift(task, a.Choices[task]+step) && a.Shift(other, was-step)
		}
	}
	return a.nudge(task, random)
}
