package mspdi

import (
	"time"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/schedule"
)

// The values of an exception's Type.
const (
	oneOff = iota + 1
	yearlyByDate
	yearlyByPosition
	monthlyByDate
	monthlyByPosition
	weekly
	everyFewDays
)

// exception is a holiday or a special working day, which may recur.
type exception struct {
	from, to       schedule.Day
	kind, period   int
	weekdays       int // bits, Sunday lowest
	weekStart      int
	month          time.Month
	monthDay       int
	item, position int
	shifts         []schedule.Shift
}

func (r *reader) exception(e *xmlscan.Element) exception {
	x := exception{
		kind: r.integer(e, "Type", oneOff), period: max(1, r.integer(e, "Period", 1)),
		weekdays: r.integer(e, "DaysOfWeek", 0), weekStart: r.integer(r.root, "WeekStartDay", 0),
		month: time.Month(r.integer(e, "Month", 0) + 1), monthDay: r.integer(e, "MonthDay", 1),
		item: r.integer(e, "MonthItem", 0), position: r.integer(e, "MonthPosition", 0),
		shifts: r.shifts(e),
	}
	if x.from, x.to = r.period(e); x.kind < oneOff || x.kind > everyFewDays {
		x.kind = oneOff
	}
	return x
}

// rank orders exceptions that fall on one day; the lowest wins.
func (x *exception) rank() int {
	return [...]int{oneOff: 0, everyFewDays: 1, yearlyByDate: 2, yearlyByPosition: 2, monthlyByDate: 3, monthlyByPosition: 3, weekly: 4}[x.kind]
}

func (x *exception) covers(d schedule.Day) bool {
	if d < x.from || d > x.to {
		return false
	}
	switch x.kind {
	case oneOff:
		return true
	case everyFewDays:
		return int(d-x.from)%x.period == 0
	case weekly:
		weeks := (int(d-x.from) + (int(x.from.Weekday())+7-x.weekStart%7)%7) / 7
		return weeks%x.period == 0 && x.weekdays>>d.Weekday()&1 == 1
	}
	date, first := d.Start().UTC(), x.from.Start().UTC()
	months := 12*(date.Year()-first.Year()) + int(date.Month()-first.Month())
	if yearly := x.kind <= yearlyByPosition; yearly && date.Month() != x.month || !yearly && months%x.period != 0 {
		return false
	}
	length := time.Date(date.Year(), date.Month()+1, 0, 0, 0, 0, 0, time.UTC).Day()
	if x.kind == yearlyByDate || x.kind == monthlyByDate {
		return date.Day() == min(x.monthDay, length)
	}
	var earlier, later int
	for day := 1; day <= length; day++ {
		if other := d + schedule.Day(day-date.Day()); x.counts(other) && other < d {
			earlier++
		} else if x.counts(other) && other > d {
			later++
		}
	}
	return x.counts(d) && (x.position == earlier && x.position < 4 || x.position == 4 && later == 0)
}

// counts reports whether a day is of the kind that MonthItem names.
func (x *exception) counts(d schedule.Day) bool {
	weekend := d.Weekday() == time.Saturday || d.Weekday() == time.Sunday
	switch x.item {
	case 0:
		return true
	case 1:
		return !weekend
	case 2:
		return weekend
	}
	return int(d.Weekday()) == x.item-3
}
