package week

import "pmlevel/schedule"

// withFoundHolidays returns the calendar with the days off that the activities
// show: nothing starts or ends on such a day, and the two or more activities
// that span it are all a day too long.
func (c *Calendar) withFoundHolidays(activities []*Activity) *Calendar {
	const mostHolidays = 60
	for len(c.FoundHolidays) < mostHolidays {
		day, found := c.likeliestHoliday(activities)
		if !found {
			break
		}
		c = c.withHoliday(day)
	}
	return c
}

// dayEvidence is the change, on one day, in the activities that span it.
type dayEvidence struct {
	tooLong int // that are at least a day too long
	worked  int // that show that the day is worked
}

func (c *Calendar) likeliestHoliday(activities []*Activity) (schedule.Day, bool) {
	const (
		longestSpan = 1000 // days; such an activity says little of any one
		leastVotes  = 2
	)
	changes := map[schedule.Day]dayEvidence{}
	var earliest, latest schedule.Day
	add := func(first, last schedule.Day, e dayEvidence) {
		if last < first {
			return
		}
		changes[first] = dayEvidence{tooLong: changes[first].tooLong + e.tooLong, worked: changes[first].worked + e.worked}
		changes[last+1] = dayEvidence{tooLong: changes[last+1].tooLong - e.tooLong, worked: changes[last+1].worked - e.worked}
		if earliest == 0 || first < earliest {
			earliest = first
		}
		latest = max(latest, last)
	}
	for _, a := range activities {
		if !hasDatesToCheck(a) {
			continue
		}
		first := a.Start.At.Day()
		last := c.End(a.Finish).Day()
		if c.Excess(a) < c.DayLength {
			add(first, last, dayEvidence{worked: 1})
		} else if last-first < longestSpan {
			add(first, first, dayEvidence{worked: 1})
			add(first+1, last-1, dayEvidence{tooLong: 1})
			add(last, last, dayEvidence{worked: 1})
		}
	}
	var best schedule.Day
	mostVotes := leastVotes - 1
	var now dayEvidence
	for day := earliest; day <= latest; day++ {
		now.tooLong += changes[day].tooLong
		now.worked += changes[day].worked
		if now.worked == 0 && now.tooLong > mostVotes && c.works(day) {
			best = day
			mostVotes = now.tooLong
		}
	}
	return best, best != 0
}

// breaks returns into how many unbroken stretches the found holidays fall.
func (c *Calendar) breaks() int {
	count := 0
	for i, day := range c.FoundHolidays {
		if i == 0 || c.Time.Work(c.FoundHolidays[i-1].Start(), day.Start()) > 0 {
			count++
		}
	}
	return count
}
