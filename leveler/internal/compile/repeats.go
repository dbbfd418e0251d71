package compile

import (
	"slices"

	"pmlevel/schedule"
)

// Where the calendars repeat themselves from day to day or week to week, so
// does a task's shape. Seeing that is much cheaper than spreading the work again.

const minutesPerWeek = 7 * schedule.MinutesPerDay

// repeat asks on which days a calendar works as it did so many days earlier. With
// no calendar, it asks on which days a row's limit is what it was.
type repeat struct {
	calendar *schedule.Calendar
	row      int
	period   int32
}

// earlierAlike looks for an earlier choice that is sure to have the shape of
// choice c. It passes over choice 0, whose work lies at its stored dates.
func (sh *shaper) earlierAlike(laid *layout, c int) (earlier int, found bool) {
	const choicesPerWeek = 7 * (forcedPerDay + 1)
	if !sh.startsOnItsDay(laid, c) {
		return 0, false
	}
	for earlier := c - 1; earlier >= max(1, c-choicesPerWeek); earlier-- {
		gap := laid.starts[c] - laid.starts[earlier]
		period := laid.days[c] - laid.days[earlier]
		dayOrWeekApart := period == 1 && gap%schedule.MinutesPerDay == 0 || period > 0 && gap == minutesPerWeek
		if dayOrWeekApart && sh.startsOnItsDay(laid, earlier) && sh.calendarsRepeat(laid, earlier, c) {
			return earlier, true
		}
	}
	return 0, false
}

// startsOnItsDay is false for a start on a day that the problem leaves out.
func (sh *shaper) startsOnItsDay(laid *layout, c int) bool {
	return sh.basis.Days[laid.days[c]] == laid.starts[c].Day()
}

// calendarsRepeat reports whether every crew works the same hours from choice c
// on as from an earlier choice on, for as long as that one's shape lasts.
func (sh *shaper) calendarsRepeat(laid *layout, earlier, c int) bool {
	first := laid.days[c]
	end := first + 1
	for _, run := range sh.problem.Shapes[laid.shapes[earlier]] {
		end = max(end, first+run.Offset+run.Length)
	}
	if int(end) > sh.problem.Days {
		return false
	}
	period := first - laid.days[earlier]
	for i := range laid.work.needs {
		need := &laid.work.needs[i]
		changes := sh.changes(repeat{calendar: need.Calendar, period: period})
		if need.Span == 0 || changes[end] != changes[first] {
			return false
		}
	}
	// An oversized activity's shape follows the limit that it is cut down to.
	for _, o := range laid.work.oversizes {
		changes := sh.changes(repeat{row: sh.limitRow[o.Resource], period: period})
		if changes[end] != changes[first] {
			return false
		}
	}
	return true
}

// changes counts, before each day, the days that do not repeat.
func (sh *shaper) changes(key repeat) []int32 {
	if counts, known := sh.repeats[key]; known {
		return counts
	}
	counts := make([]int32, sh.problem.Days+1)
	for day := range sh.problem.Days {
		counts[day+1] = counts[day]
		earlier := day - int(key.period)
		if earlier < 0 || !sh.alike(key, earlier, day) {
			counts[day+1]++
		}
	}
	sh.repeats[key] = counts
	return counts
}

func (sh *shaper) alike(key repeat, earlier, day int) bool {
	if key.calendar == nil {
		limits := sh.problem.Resources[key.row].Limit
		return limits[earlier] == limits[day]
	}
	days := sh.basis.Days
	return slices.Equal(key.calendar.Shifts(days[earlier]), key.calendar.Shifts(days[day]))
}
