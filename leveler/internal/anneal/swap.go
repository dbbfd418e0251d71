package anneal

// swap exchanges the places of two users of one resource: the later one starts
// where the earlier one did, which then starts or ends where the other did.
func (a *Annealer) swap(task int32, random uint64) bool {
	for range 4 {
		first, second := task, a.partners.pick(task, a.random())
		start, later := a.Tasks[first].Day(a.Choices[first]), a.Tasks[second].Day(a.Choices[second])
		if later < start {
			first, second, start, later = second, first, later, start
		}
		back := start
		if random&1 == 0 {
			later += a.Length(second, a.Choices[second]) - a.Length(first, a.Choices[first])
		} else if random&2 == 0 {
			longer := a.Length(second, a.Choices[second]) - a.Length(first, a.Choices[first])
			back, later = back-longer, later+longer
		}
		x, y := a.ChoiceOn(first, later), a.ChoiceOn(second, back)
		if x != a.Choices[first] && x >= a.Low[first] && x <= a.High[first] && y >= a.Low[second] && y <= a.High[second] {
			return a.Shift(first, x) && a.Shift(second, y)
		}
	}
	return a.nudge(task, random>>2)
}
