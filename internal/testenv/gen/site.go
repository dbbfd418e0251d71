package gen

import (
	"fmt"
	"math/rand/v2"

	"pmlevel/schedule"
)

const (
	stepsPerArea = 40
	siteTrades   = 25
)

// Site returns areas of chained trades with cross links: so many activities on
// three calendars, with summaries, lags and a month of progress.
func Site(tool schedule.Tool, size int) *schedule.Schedule {
	r := rand.New(rand.NewPCG(1, 2))
	first := Monday.Day()
	holidays := []schedule.Day{first + 81, first + 84, first + 119, first + 238}
	b := New(tool, "Site", Week("Five days", 5, holidays...))
	// By trade, in turn. Most work on the project's calendar.
	calendars := []*schedule.Calendar{6: Week("Six days", 6, holidays...), 7: Week("Seven days", 7)}

	var previous []int
	for area := 0; area*stepsPerArea < size; area++ {
		b.Section(fmt.Sprint("Area ", area+1))
		var steps []int
		for step := range min(stepsPerArea, size-area*stepsPerArea) {
			trade := min(siteTrades-1, step*siteTrades/stepsPerArea+r.IntN(3))
			name := fmt.Sprintf("Area %d, step %d", area+1, step+1)
			days := float64(2 + r.IntN(11))
			i := b.Task(name, days, calendars[trade%len(calendars)], fmt.Sprintf("Trade %02d", trade+1), 2+r.IntN(9))
			if step > 0 {
				chain(r, b, steps, i)
			}
			// Areas are linked in groups of five.
			if area%5 > 0 && r.IntN(8) == 0 {
				b.After(i, previous[step])
			}
			steps = append(steps, i)
		}
		previous = steps
	}
	s := b.Done()
	Advance(s, Monday+28*schedule.MinutesPerDay)
	return s
}

// chain links an activity to one of the last two steps of its area.
func chain(r *rand.Rand, b *Builder, steps []int, i int) {
	last := len(steps) - 1
	if r.IntN(5) == 0 {
		b.Link(steps[last], i, schedule.StartToStart, float64(1+r.IntN(3)))
		return
	}
	from := steps[max(0, last-r.IntN(2))]
	b.Link(from, i, schedule.FinishToStart, oneOf(r, 0.0, 0, 0, 0, 1, 1))
}
