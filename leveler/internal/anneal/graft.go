package anneal

import (
	"cmp"
	"slices"

	"pmlevel/leveler/internal/state"
)

// Graft gives host each part of donor that lowers its energy, and returns the
// work done. A part is a run of tasks, in order of time, on which the two
// differ; the longest runs are tried first, then ever shorter ones.
func (a *Annealer) Graft(host, donor []int32) (work int64) {
	const longest, mostParts = 24, 400
	copy(a.Choices, host)
	a.Most, a.meter = 4*longest, a.cooler
	a.meter.Reset(host)
	a.meter.Sharpen(1, host)
	var differ []int32
	for _, task := range a.Movers {
		if host[task] != donor[task] {
			differ = append(differ, task)
		}
	}
	if spare := len(differ) - mostParts; spare > 0 { // a large problem gets a stretch of them
		differ = differ[a.random()%uint64(spare):][:mostParts]
	}
	middle := func(task int32) int32 {
		return a.Tasks[task].Day(host[task]) + a.Tasks[task].Day(donor[task]) + a.Length(task, host[task])
	}
	slices.SortStableFunc(differ, func(x, y int32) int { return cmp.Compare(middle(x), middle(y)) })
	for size := min(longest, len(differ)); size > 0; size = size * 2 / 3 {
		for from := 0; from < len(differ); from += max(1, size/3) {
			legal := true
			for _, task := range differ[from:min(from+size, len(differ))] {
				legal = legal && (a.Choices[task] == donor[task] || a.Shift(task, donor[task]))
			}
			work += state.StepsPerMove * int64(1+len(a.Changes))
			if legal && len(a.Changes) > 0 && a.meter.Try(a.Changes, -1e-9*a.meter.Scale()) {
				a.Keep()
			} else {
				a.Drop()
			}
		}
	}
	copy(host, a.Choices)
	return work + a.meter.Spent()
}

// Splice gives child the donor's choice for each task that the donor starts
// within some days, and pushes the others out of the way.
func (a *Annealer) Splice(child, donor []int32, from, to int32) {
	copy(a.Choices, child)
	a.Most = len(child)
	for _, task := range a.Movers {
		if day := a.Tasks[task].Day(donor[task]); from <= day && day < to && a.Choices[task] != donor[task] {
			if a.Shift(task, donor[task]) {
				a.Keep()
			} else {
				a.Drop()
			}
		}
	}
	copy(child, a.Choices)
}
