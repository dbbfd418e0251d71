package mspdi

import (
	"time"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/schedule"
)

// recurrence is an exception's Type.
type recurrence int

const (
	oneOff recurrence = iota + 1
	yearlyByDate
	yearlyByPosition
	monthlyByDate
	monthlyByPosition
	weekly
	everyFewDays
)

// rank orders exceptions that fall on one day; the lowest wins.
func (r recurrence) rank() int {
	switch r {
	case everyFewDays:
		return 1
	case yearlyByDate, yearlyByPosition:
		return 2
	case monthlyByDate, monthlyByPosition:
		return 3
	case weekly:
		return 4
	}
	return 0
}

// The values of MonthItem. Monday to Saturday follow itemSunday.
const (
	itemAnyDay = iota
	itemWorkday
	itemWeekendDay
	itemSunday
)

// lastPosition is the MonthPosition of "the last"; 0 to 3 are first to fourth.
const lastPosition = 4

// exception is a holiday or a special working day, which may recur.
type exception struct {
	from, to       schedule.Day
	kind           recurrence
	period         int // in days, weeks or months
	weekdays       int // bits, Sunday lowest
	weekStart      int
	month          time.Month
	monthDay       int
	item, position int
	shifts         []schedule.Shift
}

func (r *reader) exception(e *xmlscan.Element) exception {
	x := exception{
		kind:      recurrence(r.integer(e, "Type", int(oneOff))),
		period:    max(1, r.integer(e, "Period", 1)),
		weekdays:  r.integer(e, "DaysOfWeek", 0),
		weekStart: r.integer(r.root, "WeekStartDay", 0),
		month:     time.January + time.Month(r.integer(e, "Month", 0)),
		monthDay:  r.integer(e, "MonthDay", 1),
		item:      r.integer(e, "MonthItem", itemAnyDay),
		position:  r.integer(e, "MonthPosition", 0),
		shifts:    r.shifts(e),
	}
	x.from, x.to = r.period(e)
	if x.kind < oneOff || x.kind > everyFewDays {
		x.kind = oneOff
	}
	return x
}

func (x *exception) covers(d schedule.Day) bool {
	if d < x.from || d > x.to {
		return false
	}
	switch x.kind {
	case everyFewDays:
		return int(d-x.from)%x.period == 0
	case weekly:
		return x.inWeek(d) && x.weekdays&(1<<d.Weekday()) != 0
	case yearlyByDate, monthlyByDate:
		return x.inMonth(d) && x.onDate(d)
	case yearlyByPosition, monthlyByPosition:
		return x.inMonth(d) && x.atPosition(d)
	}
	return true
}

// inWeek reports whether a day lies in one of the weeks that recur.
func (x *exception) inWeek(d schedule.Day) bool {
	intoFirstWeek := (int(x.from.Weekday()) + 7 - x.weekStart%7) % 7
	weeks := (int(d-x.from) + intoFirstWeek) / 7
	return weeks%x.period == 0
}

// inMonth reports whether a day lies in one of the months that recur.
func (x *exception) inMonth(d schedule.Day) bool {
	date := d.Start().UTC()
	if x.kind == yearlyByDate || x.kind == yearlyByPosition {
		return date.Month() == x.month
	}
	first := x.from.Start().UTC()
	months := 12*(date.Year()-first.Year()) + int(date.Month()-first.Month())
	return months%x.period == 0
}

// monthOf returns the first and the last day of a day's month.
func monthOf(d schedule.Day) (first, last schedule.Day) {
	date := d.Start().UTC()
	first = schedule.Date(date.Year(), date.Month(), 1, 0, 0).Day()
	last = schedule.Date(date.Year(), date.Month()+1, 0, 0, 0).Day()
	return first, last
}

// onDate takes the last day of a month that is too short for MonthDay.
func (x *exception) onDate(d schedule.Day) bool {
	first, last := monthOf(d)
	return d == min(first+schedule.Day(x.monthDay-1), last)
}

// atPosition reports whether a day is, say, the second Tuesday of its month.
func (x *exception) atPosition(d schedule.Day) bool {
	if !x.isItem(d) {
		return false
	}
	first, last := monthOf(d)
	if x.position == lastPosition {
		return x.countItems(d+1, last) == 0
	}
	return x.position < lastPosition && x.countItems(first, d-1) == x.position
}

func (x *exception) countItems(first, last schedule.Day) int {
	count := 0
	for d := first; d <= last; d++ {
		if x.isItem(d) {
			count++
		}
	}
	return count
}

// isItem reports whether a day is of the kind that MonthItem names.
func (x *exception) isItem(d schedule.Day) bool {
	switch x.item {
	case itemAnyDay:
		return true
	case itemWorkday:
		return !isWeekend(d)
	case itemWeekendDay:
		return isWeekend(d)
	}
	return int(d.Weekday()) == x.item-itemSunday
}
