package demand

import (
	"slices"

	"pmlevel/schedule"
)

// period is the time from a first start to a last finish. The zero value is empty.
type period struct{ start, finish schedule.Time }

// cover widens the period to hold some work. Work without dates changes nothing.
func (p *period) cover(start, finish schedule.Time) {
	if start == 0 {
		return
	}
	if p.start == 0 || start < p.start {
		p.start = start
	}
	p.finish = max(p.finish, finish)
}

// lastDay leaves out the day that a finish at midnight would open.
func (p *period) lastDay() schedule.Day { return max(p.start, p.finish-1).Day() }

// remainingPeriod returns the period of the activities that are not finished.
func remainingPeriod(schedules []*schedule.Schedule) period {
	var remaining period
	for _, s := range schedules {
		for i := range s.Activities {
			a := &s.Activities[i]
			if a.Scheduled() && a.Status != schedule.Finished {
				remaining.cover(a.RemainingStart(), a.Finish)
			}
		}
	}
	return remaining
}

// layDays lists the days on which leveled work can take place.
func (b *Basis) layDays(schedules []*schedule.Schedule) {
	whole := remainingPeriod(schedules)
	var calendars []*schedule.Calendar
	listed := map[*schedule.Calendar]bool{}
	for _, s := range schedules {
		view := b.Bind(s)
		for i := range s.Activities {
			for _, need := range view.Needs(&s.Activities[i]) {
				whole.cover(need.Start, need.Finish)
				if !listed[need.Calendar] {
					listed[need.Calendar] = true
					calendars = append(calendars, need.Calendar)
				}
			}
		}
	}
	if whole.start == 0 {
		return
	}
	b.first = whole.start.Day()
	for d := b.first; d <= whole.lastDay(); d++ {
		b.position = append(b.position, len(b.Days))
		works := func(c *schedule.Calendar) bool { return len(c.Shifts(d)) > 0 }
		if slices.ContainsFunc(calendars, works) {
			b.Days = append(b.Days, d)
		}
	}
	if len(b.Days) == 0 && len(calendars) > 0 {
		b.Days = []schedule.Day{b.first}
	}
}

// Position returns the place in Days of a day, or else of the nearest one after
// it, or else of the last.
func (b *Basis) Position(d schedule.Day) int {
	if len(b.Days) == 0 {
		return 0
	}
	sinceFirst := min(max(0, int(d-b.first)), len(b.position)-1)
	return min(b.position[sinceFirst], len(b.Days)-1)
}
