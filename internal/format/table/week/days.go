package week

import (
	"math/bits"
	"strings"
	"time"
)

// Days is a set of days of the week.
type Days uint8

const (
	daysPerWeek      = 7
	everyDay    Days = 1<<daysPerWeek - 1
)

// MondayToFriday is the week of a table that says nothing else.
var MondayToFriday = from(time.Monday, time.Friday)

// DaysOf returns the set of some days.
func DaysOf(days ...time.Weekday) Days {
	var set Days
	for _, day := range days {
		set |= 1 << day
	}
	return set & everyDay
}

// from returns the days from one to another, which may be in the next week.
func from(first, last time.Weekday) Days {
	set := DaysOf(last)
	for day := first; day != last; day = next(day) {
		set |= DaysOf(day)
	}
	return set
}

func next(day time.Weekday) time.Weekday     { return (day + 1) % daysPerWeek }
func previous(day time.Weekday) time.Weekday { return (day + daysPerWeek - 1) % daysPerWeek }

// Has reports whether a day is in the set.
func (d Days) Has(day time.Weekday) bool { return d&(1<<day) != 0 }

func (d Days) count() int { return bits.OnesCount8(uint8(d)) }

// inOrder returns the days, from the first one after a day off.
func (d Days) inOrder() []time.Weekday {
	first := time.Monday
	for d != everyDay && d != 0 && (!d.Has(first) || d.Has(previous(first))) {
		first = next(first)
	}
	var days []time.Weekday
	for offset := range time.Weekday(daysPerWeek) {
		if day := (first + offset) % daysPerWeek; d.Has(day) {
			days = append(days, day)
		}
	}
	return days
}

// isRun reports whether the days follow each other with no day off between.
func (d Days) isRun() bool {
	days := d.inOrder()
	return len(days) > 0 && d == from(days[0], days[len(days)-1])
}

// String returns the days as "Mon Tue Wed".
func (d Days) String() string {
	var names []string
	for _, day := range d.inOrder() {
		names = append(names, day.String()[:3])
	}
	return strings.Join(names, " ")
}

// Setting returns the days as the setting takes them: "sun-thu" or "mon,tue,thu".
func (d Days) Setting() string {
	names := strings.Fields(strings.ToLower(d.String()))
	if d.isRun() && len(names) > 1 {
		return names[0] + "-" + names[len(names)-1]
	}
	return strings.Join(names, ",")
}
