package table

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// workWeek is the one calendar of a table.
type workWeek struct {
	days     []time.Weekday
	shifts   []schedule.Shift
	holidays map[schedule.Day]bool
	calendar *schedule.Calendar
	day      schedule.Minutes
}

// usualWeeks are tried in turn on a table's dates.
var usualWeeks = [][]time.Weekday{{1, 2, 3, 4, 5}, {1, 2, 3, 4, 5, 6}, {0, 1, 2, 3, 4, 5, 6}, {0, 1, 2, 3, 4}, {6, 0, 1, 2, 3, 4}, {1, 2, 3, 4}}

func (w workWeek) made() workWeek {
	holidays := maps.Clone(w.holidays)
	w.calendar = schedule.NewCalendar("the table's calendar", func(d schedule.Day) []schedule.Shift {
		if holidays[d] || !slices.Contains(w.days, d.Weekday()) {
			return nil
		}
		return w.shifts
	})
	return w
}

// minutes returns a length as working time, or as clock time if it is elapsed.
// A week is five days, as in MS Project and P6.
func (w workWeek) minutes(l length) schedule.Minutes {
	const longest = 1e15
	total := 60*l.hours + float64(w.day)*(l.days+5*l.weeks+20*l.months)
	switch {
	case l.elapsed:
		total = 60*l.hours + schedule.MinutesPerDay*(l.days+7*l.weeks+30*l.months)
	case w.calendar == schedule.Continuous: // a day number's day has eight hours
		total += 120 * l.hours
	}
	return input.Round(min(max(total, -longest), longest))
}

// begin and end turn a date without a time into a moment.
func (r *reader) begin(d date) schedule.Time {
	if d.at == 0 || d.timed || d.dayNumber {
		return d.at
	}
	return d.at + schedule.Time(r.week.shifts[0].From)
}

func (r *reader) end(d date) schedule.Time {
	switch {
	case d.at == 0 || d.timed:
		return d.at
	case d.dayNumber:
		return d.at - schedule.Time(r.finishOff*schedule.MinutesPerDay)
	}
	return d.at - schedule.Time(r.finishOff*schedule.MinutesPerDay) + schedule.Time(r.week.shifts[len(r.week.shifts)-1].To)
}

// excess returns by how much an entry's dates are longer than its duration.
// Dates without times cannot show fractions of a day.
func (r *reader) excess(e *entry, fractions bool) schedule.Minutes {
	if e.duration == nil || e.duration.elapsed || e.start.at == 0 || e.finish.at == 0 || e.summary || e.start.actual || e.done > 0 || *e.duration == (length{}) {
		return 0
	}
	excess := r.week.calendar.Work(r.begin(e.start), r.end(e.finish)) - r.week.minutes(*e.duration)
	if fractions && !e.finish.timed && !e.finish.dayNumber && excess > 0 && excess < 2*r.week.day {
		return 0
	}
	return excess
}

func (r *reader) fractions() bool {
	return slices.ContainsFunc(r.entries, func(e entry) bool {
		return e.duration != nil && !e.duration.elapsed && !e.summary && r.week.minutes(*e.duration)%r.week.day != 0
	})
}

// misfits counts the entries that the calendar does not explain.
func (r *reader) misfits() int {
	count, fractions := 0, r.fractions()
	for i := range r.entries {
		e := &r.entries[i]
		resting := func(d date) bool { return d.at != 0 && !d.actual && len(r.week.calendar.Shifts(d.at.Day())) == 0 }
		elapsed := e.duration != nil && (e.duration.elapsed || *e.duration == length{})
		if r.excess(e, fractions) != 0 || !elapsed && !e.summary && (resting(e.start) || r.finishOff == 0 && resting(e.finish)) {
			count++
		}
	}
	return count
}

func (r *reader) fitCalendar() error {
	var numbered, dated *entry
	for i := range r.entries {
		for n, d := range []date{r.entries[i].start, r.entries[i].finish} {
			if d.dayNumber {
				numbered = &r.entries[i]
			} else if d.at != 0 {
				dated, r.timed = &r.entries[i], r.timed || d.timed
			}
			// The shortest spelling shows whether days and months are padded.
			if old := r.layouts[n]; d.layout != "" && (old == "" || len(d.layout) < len(old) && strings.Contains(d.layout, "04") == strings.Contains(old, "04")) {
				r.layouts[n] = d.layout
			}
		}
	}
	r.layouts = [2]string{r.dates.writable(cmp.Or(r.layouts[0], r.layouts[1])), r.dates.writable(cmp.Or(r.layouts[1], r.layouts[0]))}
	switch {
	case numbered != nil && dated != nil:
		return r.tasks.errorf(numbered.row, -1, "the row has a day number, but other rows have dates")
	case dated == nil:
		r.model.DayNumbers, r.week = true, workWeek{calendar: schedule.Continuous, day: schedule.MinutesPerDay}
		exclusive := r.misfits()
		if r.finishOff = -1; r.misfits() >= exclusive {
			r.finishOff = 0
		}
		return nil
	}
	options := &r.options.Table
	r.week.holidays = map[schedule.Day]bool{}
	if err := r.readCalendarSheets(); err != nil {
		return err
	}
	for _, day := range options.Holidays {
		r.week.holidays[day] = true
	}
	r.fitHours()
	r.fitWeek()
	return nil
}

// fitHours takes the working day from the commonest start and finish times.
func (r *reader) fitHours() {
	starts, finishes := map[int]int{}, map[int]int{}
	for _, e := range r.entries {
		if working := e.duration == nil || *e.duration != (length{}); working && e.start.timed && e.finish.timed {
			starts[int(e.start.at%schedule.MinutesPerDay)]++
			finishes[int(e.finish.at%schedule.MinutesPerDay)]++
		}
	}
	// Work that starts and ends within the day is common too, so a rarer time wins if it lies further out.
	outermost := func(counts map[int]int, fallback, direction int) int {
		best, most := fallback, 0
		for _, n := range counts {
			most = max(most, n)
		}
		for i, clock := range slices.DeleteFunc(slices.Sorted(maps.Keys(counts)), func(clock int) bool { return 5*counts[clock] < most }) {
			if i == 0 || direction > 0 {
				best = clock
			}
		}
		return best
	}
	from, to := outermost(starts, 8*60, -1), outermost(finishes, 17*60, 1)
	switch length := to - from; {
	case length < 7*60:
		r.week.shifts, r.week.day = []schedule.Shift{{From: 8 * 60, To: 12 * 60}, {From: 13 * 60, To: 17 * 60}}, 480
	case length > 8*60 && length < 10*60:
		r.week.shifts, r.week.day = []schedule.Shift{{From: from, To: from + 240}, {From: to - 240, To: to}}, 480
	default:
		r.week.shifts, r.week.day = []schedule.Shift{{From: from, To: to}}, schedule.Minutes(length)
	}
}

func (r *reader) fitWeek() {
	weeks, offsets := usualWeeks, []int{0, 1}
	given := r.options.Table.WorkDays
	if given == nil {
		given = r.week.days
	}
	if given != nil {
		weeks = [][]time.Weekday{given}
	}
	if r.timed {
		offsets = offsets[:1]
	}
	base, best, bestOff, fewest := r.week, r.week, 0, math.MaxInt
	var found []string
	for _, r.finishOff = range offsets {
		for _, base.days = range weeks {
			if fewest == 0 {
				break
			}
			r.week = base.made()
			holidays := r.fitHolidays()
			if count := r.misfits() + len(holidays); count < fewest {
				best, bestOff, fewest, found = r.week, r.finishOff, count, holidays
			}
		}
	}
	r.week, r.finishOff = best, bestOff
	if given == nil {
		var names []string
		for _, day := range r.week.days {
			names = append(names, day.String()[:3])
		}
		r.assume("the working days are %s, %g hours each, which fits the table's dates best (--work-days sets them)", strings.Join(names, " "), float64(r.week.day)/60)
	}
	if len(found) > 0 {
		r.assume("%s are holidays, since the activities around them take that much longer (--holiday sets them)", strings.Join(found, ", "))
	}
	if r.finishOff == 1 {
		r.assume("a finish date is the day after the last working day")
	}
}

// fitHolidays takes a day off if nothing starts or finishes on it and all that
// spans it is a day too long. It guesses only if no holidays were given.
func (r *reader) fitHolidays() (found []string) {
	const most = 60
	if len(r.week.holidays) > 0 {
		return nil
	}
	r.week.holidays = map[schedule.Day]bool{}
	for fractions := r.fractions(); len(found) < most; {
		votes, worked := map[schedule.Day]int{}, map[schedule.Day]bool{}
		var fitting []*entry
		for i := range r.entries {
			switch e := &r.entries[i]; {
			case e.duration == nil || e.duration.elapsed || e.start.at == 0 || e.finish.at == 0 || e.summary || e.start.actual || e.done > 0:
			case r.excess(e, fractions) < r.week.day:
				fitting = append(fitting, e)
			case e.finish.at-e.start.at < 1000*schedule.MinutesPerDay:
				worked[e.start.at.Day()], worked[r.end(e.finish).Day()] = true, true
				for d := e.start.at.Day() + 1; d < r.end(e.finish).Day(); d++ {
					votes[d] += min(1, len(r.week.calendar.Shifts(d)))
				}
			}
		}
		best := schedule.Day(0)
		for _, d := range slices.Sorted(maps.Keys(votes)) {
			if votes[d] > max(1, votes[best]) && !worked[d] && !slices.ContainsFunc(fitting, func(e *entry) bool { return e.start.at.Day() <= d && d <= r.end(e.finish).Day() }) {
				best = d
			}
		}
		if best == 0 {
			break
		}
		r.week.holidays[best] = true
		r.week, found = r.week.made(), append(found, best.Start().String()[:10])
	}
	slices.Sort(found)
	return found
}

// readCalendarSheets looks on the other sheets for a column of holidays, and for
// the days of the week with yes or no beside them.
func (r *reader) readCalendarSheets() error {
	for _, s := range r.file.sheets() {
		if s == r.tasks.sheet || len(s.rows) > 2000 {
			continue
		}
		h := findHeader(s, vocabulary{"holiday": "holidays holiday nonworkingdays daysoff", "date": "date"}, nil)
		if named := strings.Contains(strings.ToLower(s.name), "holiday"); named && !h.has("holiday", "date") {
			h = header{sheet: s, columns: map[string]int{"holiday": 0}}
		} else if h.has("date") && (named || h.has("holiday")) {
			h.columns["holiday"] = h.at("date")
		}
		for row, c := h.first, r.cellsOf(h); row < len(s.rows) && h.has("holiday"); row++ {
			if !strings.ContainsAny(h.get(row, "holiday"), "0123456789") {
				continue
			}
			if d := c.date(row, "holiday"); c.err != nil {
				return c.err
			} else if !d.dayNumber {
				r.week.holidays[d.at.Day()] = true
			}
		}
		var days []time.Weekday
		for row := range s.rows {
			for column := range s.rows[row] {
				if day, ok := Weekday(s.cell(row, column)); ok && yes(s.cell(row, column+1)) && !slices.Contains(days, day) {
					days = append(days, day)
				}
			}
		}
		if len(days) > 0 {
			r.week.days = days
		}
		if len(days) > 0 || h.has("holiday") && len(r.week.holidays) > 0 {
			r.assume("the sheet %q gives working days or holidays", s.name)
		}
	}
	return nil
}
