package week

import (
	"maps"
	"slices"

	"pmlevel/schedule"
)

const hour = 60

// fitHours takes the working day from the commonest start and finish times.
// Without times it is the tools' usual day, 8:00 to 17:00 with an hour's break.
func (c *Calendar) fitHours(activities []Activity) {
	starts := map[int]int{}
	finishes := map[int]int{}
	for i := range activities {
		a := &activities[i]
		if !a.isMilestone() && a.Start.Timed && a.Finish.Timed {
			starts[int(a.Start.At%schedule.MinutesPerDay)]++
			finishes[int(a.Finish.At%schedule.MinutesPerDay)]++
		}
	}
	from := 8 * hour
	to := 17 * hour
	if len(starts) > 0 {
		from = slices.Min(commonTimes(starts))
		to = slices.Max(commonTimes(finishes))
	}
	c.DayLength = 8 * hour
	switch length := to - from; {
	case length < 7*hour:
		c.shifts = []schedule.Shift{{From: 8 * hour, To: 12 * hour}, {From: 13 * hour, To: 17 * hour}}
	case length > 8*hour && length < 10*hour: // eight hours and a break
		c.shifts = []schedule.Shift{{From: from, To: from + 4*hour}, {From: to - 4*hour, To: to}}
	default:
		c.shifts = []schedule.Shift{{From: from, To: to}}
		c.DayLength = schedule.Minutes(length)
	}
}

// commonTimes returns the times of day that are at least a fifth as frequent as
// the commonest. That one alone would not do, since much work starts or ends at noon.
func commonTimes(counts map[int]int) []int {
	most := slices.Max(slices.Collect(maps.Values(counts)))
	var common []int
	for clock, count := range counts {
		if 5*count >= most {
			common = append(common, clock)
		}
	}
	return common
}
