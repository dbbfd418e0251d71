package schedule

import "time"

// Time is a wall-clock moment in whole minutes, with no zone or daylight
// saving. The zero Time means "not set" and sorts before every real moment.
type Time int64

// Minutes is a length of time. Each use says whether it counts working time on
// a calendar or clock time.
type Minutes int64

// Day is a calendar date, counted from 1 January of the year 1.
type Day int32

const (
	// MinutesPerDay is the clock length of every day.
	MinutesPerDay = 24 * 60
	// DayZero is where day 0 of a day-number table lies: 1 January 2001.
	DayZero Time = 730485 * MinutesPerDay

	unixEpoch Time = 719162 * MinutesPerDay
)

// Date returns the moment with the given wall-clock fields.
func Date(year int, month time.Month, day, hour, minute int) Time {
	return Time(time.Date(year, month, day, hour, minute, 0, 0, time.UTC).Unix()/60) + unixEpoch
}

// UTC returns the same wall-clock fields as a time.Time in UTC.
func (t Time) UTC() time.Time { return time.Unix(int64(t-unixEpoch)*60, 0).UTC() }

// Day returns the date that t falls on. Midnight belongs to the day it opens.
func (t Time) Day() Day { return Day(t / MinutesPerDay) }

// String formats t as 2027-01-04T08:00, and the zero Time as "".
func (t Time) String() string {
	if t == 0 {
		return ""
	}
	return t.UTC().Format("2006-01-02T15:04")
}

// Start returns the midnight that opens d.
func (d Day) Start() Time { return Time(d) * MinutesPerDay }

// Weekday returns the day of the week.
func (d Day) Weekday() time.Weekday { return time.Weekday((d + 1) % 7) }
