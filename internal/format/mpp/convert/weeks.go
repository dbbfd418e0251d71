package convert

import (
	"fmt"
	"time"

	"pmlevel/internal/format/mpp/store"
)

const (
	daySize        = 60
	weekSize       = 7 * daySize
	workWeekNameAt = 436
)

// week holds seven stored days, Sunday first. A day that inherits is nil.
type week [7]store.Value

func weekIn(stored store.Value) week {
	const inherits = 1
	var days week
	for n := range days {
		day := stored.Slice(n*daySize, daySize)
		if len(day) == daySize && day.Uint16(0) != inherits {
			days[n] = day
		}
	}
	return days
}

// inheriting returns the week with the days that it lacks taken from another.
func (days week) inheriting(other week) week {
	for n := range days {
		if days[n] == nil {
			days[n] = other[n]
		}
	}
	return days
}

func (days week) isSilent() bool {
	for _, day := range days {
		if day != nil {
			return false
		}
	}
	return true
}

func (days week) write(w *writer) {
	if days.isSilent() {
		return
	}
	w.open("WeekDays")
	for n, day := range days {
		if day == nil {
			continue
		}
		w.open("WeekDay")
		w.integer("DayType", n+1)
		writeShifts(w, shiftsIn(day.Uint16(2), day.From(8)))
		w.close()
	}
	w.close()
}

// shift is a working period, measured from midnight.
type shift struct{ from, to store.Tenths }

// shiftsIn reads up to five starts, and the lengths that lie 12 bytes after them.
func shiftsIn(count int, stored store.Value) []shift {
	var shifts []shift
	for n := range min(count, 5) {
		from := store.Tenths(stored.Uint16(2 * n))
		length := min(store.Tenths(stored.Int32(12+4*n)), store.Day-from)
		if length >= store.Minute {
			shifts = append(shifts, shift{from: from, to: from + length})
		}
	}
	return shifts
}

func writeShifts(w *writer, shifts []shift) {
	w.flag("DayWorking", len(shifts) > 0)
	if len(shifts) == 0 {
		return
	}
	w.open("WorkingTimes")
	for _, each := range shifts {
		w.open("WorkingTime")
		w.text("FromTime", clock(each.from))
		w.text("ToTime", clock(each.to))
		w.close()
	}
	w.close()
}

// clock gives the end of the day as 00:00:00, as the XML does.
func clock(t store.Tenths) string {
	minutes := t % store.Day / store.Minute
	return fmt.Sprintf("%02d:%02d:%02d", minutes/60, minutes%60, t%store.Minute*6)
}

// writeDays writes the first and the last day of an exception or a work week.
func writeDays(w *writer, stored store.Value) {
	w.open("TimePeriod")
	w.date("FromDate", withinProjectsYears(stored.Day(0)))
	w.date("ToDate", withinProjectsYears(stored.Day(2)).Add(24*time.Hour-time.Minute))
	w.close()
}

// withinProjectsYears turns the days that stand for "none" into the first or
// the last that Project takes.
func withinProjectsYears(day time.Time) time.Time {
	if day.Before(openStart) {
		return openStart
	}
	if day.After(laterOpenEnd) {
		return laterOpenEnd.Truncate(24 * time.Hour)
	}
	return day
}

// writeWorkWeeks states every day, since programs differ on a day that is left out.
func writeWorkWeeks(w *writer, workWeeks []namedItem, usual week) {
	if len(workWeeks) == 0 {
		return
	}
	w.open("WorkWeeks")
	for _, workWeek := range workWeeks {
		w.open("WorkWeek")
		writeDays(w, workWeek.From(weekSize))
		w.text("Name", workWeek.name)
		weekIn(workWeek.Value).inheriting(usual).write(w)
		w.close()
	}
	w.close()
}
