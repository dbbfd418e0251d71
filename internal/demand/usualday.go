package demand

import (
	"sync"

	"pmlevel/schedule"
)

// A calendar's usual day is judged over at least four weeks, so that a very
// short schedule does not take its one half day for the rule.
const (
	fewestDaysSampled = 28
	mostDaysSampled   = 2 * 364
)

// usualDays tells how long each calendar's working day usually is. The tools'
// own "hours per day" is no guide: it only converts durations, and is often
// left at 8 on a ten-hour site.
type usualDays struct {
	first, last schedule.Day // the days that are sampled
	known       sync.Map     // schedule.Minutes by *schedule.Calendar
}

func newUsualDays(schedules []*schedule.Schedule) *usualDays {
	remaining := remainingPeriod(schedules)
	first := remaining.start.Day()
	days := min(max(remaining.lastDay()-first+1, fewestDaysSampled), mostDaysSampled)
	return &usualDays{first: first, last: first + days - 1}
}

// of returns the commonest length of a calendar's working days, and of two that
// are as common the longer. It is never zero.
func (u *usualDays) of(c *schedule.Calendar) schedule.Minutes {
	if length, found := u.known.Load(c); found {
		return length.(schedule.Minutes)
	}
	usual := schedule.Minutes(8 * 60) // for a calendar that never works
	counts := map[schedule.Minutes]int{}
	for d := u.first; d <= u.last; d++ {
		length := lengthOf(c.Shifts(d))
		if length == 0 {
			continue
		}
		counts[length]++
		if counts[length] > counts[usual] || counts[length] == counts[usual] && length > usual {
			usual = length
		}
	}
	u.known.Store(c, usual)
	return usual
}

func lengthOf(shifts []schedule.Shift) schedule.Minutes {
	var length schedule.Minutes
	for _, shift := range shifts {
		length += schedule.Minutes(shift.To - shift.From)
	}
	return length
}
