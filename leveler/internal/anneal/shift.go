package anneal

// nudge moves a task by one to three choices, and pushes what is in the way.
func (a *Annealer) nudge(task int32, random uint64) bool {
	step := [...]int32{1, -1, 1, -1, 2, -2, 3, -3}[random&7]
	to := a.Choices[task] + step
	if to < a.Low[task] || to > a.High[task] {
		step = -step
	}
	return a.Shift(task, a.Choices[task]+step)
}

// slide moves a task anywhere in its local slack, or a little past it. On a
// long chain that is as far as a move can go without pushing many.
func (a *Annealer) slide(task int32, random uint64) bool {
	low, high := a.Window(task)
	past := int32(random & 3)
	return a.anywhere(task, max(low-past, a.Low[task]), min(high+past, a.High[task]), random>>2)
}

// jump moves a task anywhere in its float.
func (a *Annealer) jump(task int32, random uint64) bool {
	return a.anywhere(task, a.Low[task], a.High[task], random)
}

// anywhere moves a task to any other choice from low to high.
func (a *Annealer) anywhere(task, low, high int32, random uint64) bool {
	to := low + below(random, high-low)
	if to >= a.Choices[task] {
		to++
	}
	return low < high && a.Shift(task, to)
}
