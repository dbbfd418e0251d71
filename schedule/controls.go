package schedule

import (
	"cmp"
	"math"
)

// FrozenUntil returns by project the moment before which nothing may move or
// be moved to. It is zero without FreezeDays.
func (c Controls) FrozenUntil(s *Schedule) []Time {
	until := make([]Time, len(s.Projects))
	if c.FreezeDays <= 0 {
		return until
	}
	firstStarts := make([]Time, len(s.Projects))
	for i := range s.Activities {
		a := &s.Activities[i]
		first := &firstStarts[a.Project]
		if a.Scheduled() && a.Start != 0 && (*first == 0 || a.Start < *first) {
			*first = a.Start
		}
	}
	for i, p := range s.Projects {
		from := cmp.Or(p.DataDate, firstStarts[i])
		if from != 0 {
			until[i] = p.Calendar.FinishAfter(from, inMinutes(c.FreezeDays, s.DayLength))
		}
	}
	return until
}

// inMinutes returns the working time of so many days.
func inMinutes(days float64, dayLength Minutes) Minutes {
	return Minutes(math.Round(days * float64(dayLength)))
}

// Held returns by schedule and activity "pinned", "frozen" or "". A pattern
// that matches a summary pins all that is under it. One that matches nothing
// is an error.
func (c Controls) Held(schedules []*Schedule) ([][]string, error) {
	pinned, err := c.Pinned(schedules)
	held := make([][]string, len(schedules))
	for n, s := range schedules {
		held[n] = make([]string, len(s.Activities))
		until := c.FrozenUntil(s)
		for i := range s.Activities {
			a := &s.Activities[i]
			if pinned[n][i] {
				held[n][i] = "pinned"
			} else if a.Start < until[a.Project] {
				held[n][i] = "frozen"
			}
		}
	}
	return held, err
}
