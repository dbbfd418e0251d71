package schedule

import (
	"slices"
	"sync"
	"sync/atomic"
)

// Shift is one working period of a day, in minutes after midnight. To is at
// most MinutesPerDay.
type Shift struct{ From, To int }

// Calendar does working-time arithmetic. It is immutable and safe for
// concurrent use. Arithmetic that runs out of working time stops at the years
// 1800 and 2600.
type Calendar struct {
	name   string
	shifts func(Day) []Shift // nil for Continuous

	grow  sync.Mutex
	table atomic.Pointer[dayTable]
}

// Continuous works all day, every day. It serves elapsed durations and lags,
// and day-number tables.
var Continuous = &Calendar{name: "24 hours"}

// NewCalendar returns a calendar whose working periods on each day are given by
// shifts, in any order. The calendar remembers the answers, so shifts may be
// slow, but it must not change its mind.
func NewCalendar(name string, shifts func(Day) []Shift) *Calendar {
	return &Calendar{name: name, shifts: shifts}
}

// Name returns the name that the user knows the calendar by.
func (c *Calendar) Name() string { return c.name }

// Shifts returns the working periods of d, sorted and disjoint. The caller must
// not change them.
func (c *Calendar) Shifts(d Day) []Shift {
	if c.shifts == nil {
		return wholeDay
	}
	if d < firstDay || d >= lastDay {
		return nil
	}
	t := c.covering(d)
	return t.shifts[d-t.first]
}

// Work returns the working time from one moment to another, negative if to
// comes first.
func (c *Calendar) Work(from, to Time) Minutes { return c.position(to) - c.position(from) }

// WorkingDays returns how many working days later one finish is than another: it
// counts the dates with work after that of from, up to that of to. It is negative
// if to comes first. A finish at midnight belongs to the day that it closes.
func (c *Calendar) WorkingDays(from, to Time) int {
	if to < from {
		return -c.WorkingDays(to, from)
	}
	days := 0
	for d := (from - 1).Day() + 1; d <= (to - 1).Day(); d++ {
		if len(c.Shifts(d)) > 0 {
			days++
		}
	}
	return days
}

// FinishAfter returns the earliest moment that lies work working minutes after
// t (before t, if negative): the end of a shift rather than the start of the
// next. With no work it snaps t back to the end of the last working minute.
func (c *Calendar) FinishAfter(t Time, work Minutes) Time {
	if c.shifts == nil {
		return t + Time(work)
	}
	return c.minute(c.position(t)+work-1) + 1
}

// StartAfter returns the latest moment that lies work working minutes after t
// (before t, if negative): the start of a shift rather than the end of the last.
// With no work it snaps t on to the next working minute.
func (c *Calendar) StartAfter(t Time, work Minutes) Time {
	if c.shifts == nil {
		return t + Time(work)
	}
	return c.minute(c.position(t) + work)
}

// Union returns a calendar that works whenever c or other does.
func (c *Calendar) Union(other *Calendar) *Calendar {
	if c == other {
		return c
	}
	return NewCalendar(c.name+" or "+other.name, func(d Day) []Shift {
		return slices.Concat(c.Shifts(d), other.Shifts(d))
	})
}

// Intersection returns a calendar that works only when both c and other do.
func (c *Calendar) Intersection(other *Calendar) *Calendar {
	if c == other {
		return c
	}
	return NewCalendar(c.name+" and "+other.name, func(d Day) []Shift {
		var both []Shift
		for _, a := range c.Shifts(d) {
			for _, b := range other.Shifts(d) {
				both = append(both, Shift{max(a.From, b.From), min(a.To, b.To)})
			}
		}
		return both
	})
}
