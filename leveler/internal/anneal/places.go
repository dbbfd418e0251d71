package anneal

// place is where a task lies, and between which days it may start. Moves look at
// many partners for each one that they use, and on a large problem these few
// bytes are all that then has to come from memory.
type place struct{ start, end, first, last int32 }

func (a *Annealer) locateAll() {
	for i := range a.places {
		a.places[i].first, a.places[i].last = a.Tasks[i].Day(a.Low[i]), a.Tasks[i].Day(a.High[i])
		a.locate(int32(i))
	}
}

func (a *Annealer) locate(task int32) {
	at, c := &a.places[task], a.Choices[task]
	at.start = a.Tasks[task].Day(c)
	at.end = at.start + a.Length(task, c)
}

// Keep leaves the planned move made.
func (a *Annealer) Keep() {
	for _, change := range a.Changes {
		a.locate(change.Task)
	}
	a.Plan.Keep()
}
