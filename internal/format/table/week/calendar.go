// Package week works out a table's calendar from its dates, durations and links:
// the working days, the hours, the holidays, and what a finish date means.
package week

import (
	"maps"
	"slices"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// Activity is what a table's row says of time.
type Activity struct {
	Start, Finish cell.Date
	Duration      *cell.Length // nil if the row gives none
	IsSummary     bool
	// HasProgress says that its dates may be actual ones, which need not fit.
	HasProgress  bool
	Predecessors []cell.Link
}

func (a *Activity) isElapsed() bool   { return a.Duration != nil && a.Duration.Elapsed }
func (a *Activity) isMilestone() bool { return a.Duration != nil && a.Duration.IsZero() }

// Calendar is the one calendar of a table.
type Calendar struct {
	Time      *schedule.Calendar
	Days      Days
	DayLength schedule.Minutes
	// FinishOffset is how many days later the table's finish is than ours: 1 if it
	// names the day after the work, and -1 if a day number names the last day.
	FinishOffset int
	// FoundHolidays are those that were inferred, in order.
	FoundHolidays []schedule.Day

	shifts   []schedule.Shift
	holidays map[schedule.Day]bool
	// hasFractions says that some duration is not whole days.
	hasFractions bool
	// isInferred says that nobody gave the working days.
	isInferred bool
}

// withDays returns a copy with other working days.
func (c Calendar) withDays(days Days) *Calendar {
	c.Days = days
	c.Time = schedule.NewCalendar("the table's calendar", func(day schedule.Day) []schedule.Shift {
		if c.holidays[day] || !days.Has(day.Weekday()) {
			return nil
		}
		return c.shifts
	})
	return &c
}

// withHoliday returns a copy with one more inferred holiday.
func (c Calendar) withHoliday(day schedule.Day) *Calendar {
	c.FoundHolidays = append(slices.Clone(c.FoundHolidays), day)
	slices.Sort(c.FoundHolidays)
	c.holidays = maps.Clone(c.holidays)
	c.holidays[day] = true
	return c.withDays(c.Days)
}

func (c *Calendar) works(day schedule.Day) bool { return c.Days.Has(day.Weekday()) && !c.holidays[day] }

// Minutes returns a length as working time, or as clock time if it is elapsed.
// A week is five days, as in MS Project and P6.
func (c *Calendar) Minutes(l cell.Length) schedule.Minutes {
	const longest = 1e15
	minutesPerHour := 60.0
	if c.Time == schedule.Continuous && !l.Elapsed {
		minutesPerHour = schedule.MinutesPerDay / 8 // a day number's day has eight hours
	}
	total := minutesPerHour * l.Hours
	if l.Elapsed {
		total += schedule.MinutesPerDay * (l.Days + 7*l.Weeks + 30*l.Months)
	} else {
		total += float64(c.DayLength) * (l.Days + 5*l.Weeks + 20*l.Months)
	}
	return input.Round(min(max(total, -longest), longest))
}

// Begin returns the moment at which work starts on a date.
func (c *Calendar) Begin(date cell.Date) schedule.Time {
	if !date.IsSet() || date.Timed || date.DayNumber || c.shifts == nil {
		return date.At
	}
	return date.At + schedule.Time(c.shifts[0].From)
}

// End returns the moment at which work ends, given a finish date.
func (c *Calendar) End(date cell.Date) schedule.Time {
	if !date.IsSet() || date.Timed {
		return date.At
	}
	lastDay := date.At - schedule.Time(c.FinishOffset*schedule.MinutesPerDay)
	if date.DayNumber || c.shifts == nil {
		return lastDay
	}
	return lastDay + schedule.Time(c.shifts[len(c.shifts)-1].To)
}

// hasDatesToCheck reports whether an activity's dates should span its duration.
func hasDatesToCheck(a *Activity) bool {
	isPlanned := !a.IsSummary && !a.HasProgress
	return isPlanned && a.Duration != nil && !a.isElapsed() && a.Start.IsSet() && a.Finish.IsSet()
}

// Excess returns by how much an activity's dates are longer than its duration.
func (c *Calendar) Excess(a *Activity) schedule.Minutes {
	if !hasDatesToCheck(a) || a.isMilestone() || c.daysOffWorked(a) > 0 {
		return 0
	}
	excess := c.Time.Work(c.Begin(a.Start), c.End(a.Finish)) - c.Minutes(*a.Duration)
	// A date without a time cannot show part of a day, at either end.
	hidesFractions := c.hasFractions && !a.Finish.Timed && !a.Finish.DayNumber
	if hidesFractions && excess > 0 && excess < 2*c.DayLength {
		return 0
	}
	return excess
}

// daysOffWorked returns the days of an activity that lies wholly on a weekend,
// as a Saturday delivery does, and 0 for any other. Working days that were given
// allow no such exception.
func (c *Calendar) daysOffWorked(a *Activity) int {
	const longestWeekend = 2
	first := a.Start.At.Day()
	if !c.isInferred || !a.Start.IsSet() || c.Days.Has(first.Weekday()) {
		return 0
	}
	if a.IsSummary || a.HasProgress || a.isElapsed() || a.Duration == nil && !a.Finish.IsSet() {
		return 0
	}
	days := int(c.End(a.Finish).Day()-first) + 1
	if a.Duration != nil {
		byDuration := int((c.Minutes(*a.Duration) + c.DayLength - 1) / c.DayLength)
		if a.Finish.IsSet() && byDuration != days {
			return 0
		}
		days = byDuration
	}
	if days < 1 || days > longestWeekend || c.Days.Has((first + schedule.Day(days) - 1).Weekday()) {
		return 0
	}
	return days
}

// OwnTime returns the working time of an activity that lies wholly on a weekend:
// the table's, and its own days. It returns nil for any other.
func (c *Calendar) OwnTime(a *Activity) *schedule.Calendar {
	days := c.daysOffWorked(a)
	if days == 0 {
		return nil
	}
	first := a.Start.At.Day()
	return schedule.NewCalendar("the table's calendar with a day off worked", func(day schedule.Day) []schedule.Shift {
		if c.works(day) || first <= day && day < first+schedule.Day(days) {
			return c.shifts
		}
		return nil
	})
}

func (c *Calendar) findFractions(activities []Activity) {
	for i := range activities {
		a := &activities[i]
		if a.Duration != nil && !a.isElapsed() && !a.IsSummary && c.Minutes(*a.Duration)%c.DayLength != 0 {
			c.hasFractions = true
		}
	}
}

// ForDayNumbers returns the calendar of a table without dates. A finish is the
// start plus the duration, or one less if that fits more of the rows.
func ForDayNumbers(activities []Activity) *Calendar {
	exclusive := Calendar{Time: schedule.Continuous, Days: everyDay, DayLength: schedule.MinutesPerDay}
	inclusive := exclusive
	inclusive.FinishOffset = -1
	if inclusive.misfits(activities) < exclusive.misfits(activities) {
		return &inclusive
	}
	return &exclusive
}

func (c *Calendar) misfits(activities []Activity) int {
	count := 0
	for i := range activities {
		if c.Excess(&activities[i]) != 0 {
			count++
		}
	}
	return count
}
