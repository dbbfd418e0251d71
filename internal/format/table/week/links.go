package week

import (
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// linkFit is how an activity's start stands to its links.
type linkFit uint8

const (
	unlinked linkFit = iota // or its predecessors have no dates
	driven                  // it starts as soon as they allow
	late                    // it starts later
	early                   // it starts before they allow
)

// fitToLinks compares a start with what the predecessors' own dates ask for.
func (c *Calendar) fitToLinks(a *Activity, all []Activity) linkFit {
	if len(a.Predecessors) == 0 || a.HasProgress || a.isMilestone() || a.isElapsed() {
		return unlinked
	}
	var earliest schedule.Time
	// A date without a time does not say where in the day a milestone or a part of a day lies.
	isVague := c.hasFractions
	for _, link := range a.Predecessors {
		from := &all[link.Other]
		start, finish, known := c.span(from)
		if !known {
			return unlinked
		}
		asked := finish
		if link.Type.FromStart() {
			asked = start
		}
		lag := c.Minutes(link.Lag) + input.Round(link.Lag.Percent/100*float64(c.Time.Work(start, finish)))
		if link.Lag.Elapsed {
			asked += schedule.Time(lag)
			lag = 0
		}
		if link.Type.ToFinish() {
			ownStart, ownFinish, _ := c.span(a)
			lag -= c.Time.Work(ownStart, ownFinish)
		}
		earliest = max(earliest, c.Time.StartAfter(asked, lag))
		isVague = isVague || from.isMilestone()
	}
	if !a.Start.Timed {
		earliest = earliest.Day().Start()
	}
	gap := c.Time.Work(earliest, c.Begin(a.Start))
	switch {
	case gap < 0:
		return early
	case gap == 0, gap <= c.DayLength && isVague && !a.Start.Timed:
		return driven
	}
	return late
}

// span returns an activity's moments by its own row.
func (c *Calendar) span(a *Activity) (start, finish schedule.Time, known bool) {
	start = c.Begin(a.Start)
	finish = c.End(a.Finish)
	switch {
	case !a.Start.IsSet():
		return finish, finish, a.Finish.IsSet() && a.isMilestone()
	case a.isMilestone():
		return start, start, true
	case a.isElapsed():
		return start, start + schedule.Time(c.Minutes(*a.Duration)), true
	case a.Finish.IsSet() && (a.Duration == nil || !c.hasFractions || a.Finish.Timed || a.IsSummary):
		return start, finish, true
	case a.Duration == nil || a.IsSummary:
		return start, start, false
	}
	if days := c.daysOffWorked(a); days > 0 {
		return start, (start.Day() + schedule.Day(days)).Start(), true
	}
	return start, c.Time.FinishAfter(start, c.Minutes(*a.Duration)), true
}
