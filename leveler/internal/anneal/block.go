package anneal

// block moves a task together with another user of its resource that ends as
// it starts, or starts as it ends, so that no gap or overlap opens between them.
// With one that starts or ends when it does, the two move in opposite directions.
func (a *Annealer) block(task int32, random uint64) bool {
	start := a.Tasks[task].Day(a.Choices[task])
	end := start + a.Length(task, a.Choices[task])
	step := [...]int32{1, -1, 1, -1, 1, -1, 2, -2}[random&7]
	for range 8 {
		other := a.partners.pick(task, a.random())
		from := a.Tasks[other].Day(a.Choices[other])
		to := from + a.Length(other, a.Choices[other])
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
