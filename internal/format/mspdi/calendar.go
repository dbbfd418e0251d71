package mspdi

import (
	"cmp"
	"slices"
	"time"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// week holds a calendar's days, Sunday first.
type week [7]weekday

type weekday struct {
	stated bool // if not, it is inherited
	shifts []schedule.Shift
}

type workWeek struct {
	from, to schedule.Day
	week     week
}

// calendar is one Calendar element. A derived one states only what differs.
type calendar struct {
	name       string
	baseUID    int
	base       *calendar
	week       week
	workWeeks  []workWeek
	exceptions []exception
	model      *schedule.Calendar
}

var officeHours = []schedule.Shift{{From: 8 * 60, To: 12 * 60}, {From: 13 * 60, To: 17 * 60}}

func (r *reader) readCalendars() {
	for e := range r.root.Child("Calendars").All("Calendar") {
		e = e.Open()
		r.calendars[r.integer(e, "UID", 0)] = r.calendar(e)
	}
	for _, c := range r.calendars {
		base := r.calendars[c.baseUID]
		if c.baseUID > 0 && base != c {
			c.base = base
		}
	}
}

func (r *reader) calendar(e *xmlscan.Element) *calendar {
	c := &calendar{
		name:       e.Get("Name"),
		baseUID:    r.integer(e, "BaseCalendarUID", -1),
		week:       r.week(e.Child("WeekDays")),
		exceptions: r.exceptions(e),
	}
	for w := range e.Child("WorkWeeks").All("WorkWeek") {
		from, to := r.period(w)
		days := cmp.Or(w.Child("WeekDays"), w)
		c.workWeeks = append(c.workWeeks, workWeek{from: from, to: to, week: r.week(days)})
	}
	return c
}

// exceptions returns a calendar's exceptions, those that win a clash first.
func (r *reader) exceptions(calendar *xmlscan.Element) []exception {
	var all []exception
	for e := range calendar.Child("Exceptions").All("Exception") {
		all = append(all, r.exception(e))
	}
	if len(all) == 0 {
		// Older files have them only as weekdays of type 0, which newer ones repeat.
		for day := range calendar.Child("WeekDays").All("WeekDay") {
			if r.integer(day, "DayType", -1) == 0 {
				all = append(all, r.exception(day))
			}
		}
	}
	slices.SortStableFunc(all, func(a, b exception) int { return cmp.Compare(a.kind.rank(), b.kind.rank()) })
	return all
}

func (r *reader) week(days *xmlscan.Element) week {
	var w week
	for day := range days.All("WeekDay") {
		number := r.integer(day, "DayType", 0)
		if number >= 1 && number <= len(w) {
			w[number-1] = weekday{stated: true, shifts: r.shifts(day)}
		}
	}
	return w
}

func (r *reader) shifts(day *xmlscan.Element) []schedule.Shift {
	var shifts []schedule.Shift
	for t := range day.Child("WorkingTimes").All("WorkingTime") {
		if t.Get("FromTime") == "" && t.Get("ToTime") == "" {
			continue
		}
		from, okFrom := input.Clock(t.Get("FromTime"))
		to, okTo := input.Clock(t.Get("ToTime"))
		if !okFrom || !okTo {
			r.fail(t, "a pair of times such as 08:00:00")
		}
		shifts = append(shifts, schedule.Shift{From: from, To: cmp.Or(to, schedule.MinutesPerDay)})
	}
	switch {
	case !flag(day, "DayWorking", len(shifts) > 0):
		return nil
	case len(shifts) == 0:
		return officeHours
	}
	return shifts
}

func (r *reader) period(e *xmlscan.Element) (from, to schedule.Day) {
	period := e.Child("TimePeriod")
	return r.time(period, "FromDate").Day(), r.time(period, "ToDate").Day()
}

// calendarOf returns the model of a calendar, or nil if there is none. A derived
// calendar that states nothing shares its base's model.
func (r *reader) calendarOf(uid int) *schedule.Calendar {
	chain := r.calendars[uid].chain()
	for len(chain) > 1 && chain[0].silent() {
		chain = chain[1:]
	}
	if len(chain) == 0 {
		return nil
	}
	nearest := chain[0]
	if nearest.model == nil {
		shifts := func(d schedule.Day) []schedule.Shift { return shiftsOn(chain, d) }
		nearest.model = schedule.NewCalendar(nearest.name, shifts)
	}
	return nearest.model
}

// chain returns a calendar and its bases, nearest first. It ends at a loop.
func (c *calendar) chain() []*calendar {
	var chain []*calendar
	for ; c != nil && !slices.Contains(chain, c); c = c.base {
		chain = append(chain, c)
	}
	return chain
}

// silent reports whether a calendar states nothing of its own.
func (c *calendar) silent() bool {
	for _, day := range c.week {
		if day.stated {
			return false
		}
	}
	return len(c.exceptions)+len(c.workWeeks) == 0
}

// shiftsOn asks a calendar and its bases, nearest first: exceptions, then work
// weeks and weekdays. What none of them states is Project's Standard week.
func shiftsOn(chain []*calendar, d schedule.Day) []schedule.Shift {
	for _, c := range chain {
		for i := range c.exceptions {
			if c.exceptions[i].covers(d) {
				return c.exceptions[i].shifts
			}
		}
	}
	for _, c := range chain {
		if day := c.weekdayOn(d); day.stated {
			return day.shifts
		}
	}
	if isWeekend(d) {
		return nil
	}
	return officeHours
}

// weekdayOn returns what a calendar's work weeks, or else its usual week, say of a date.
func (c *calendar) weekdayOn(d schedule.Day) weekday {
	for i := range c.workWeeks {
		w := &c.workWeeks[i]
		if w.from <= d && d <= w.to && w.week[d.Weekday()].stated {
			return w.week[d.Weekday()]
		}
	}
	return c.week[d.Weekday()]
}

func isWeekend(d schedule.Day) bool {
	return d.Weekday() == time.Saturday || d.Weekday() == time.Sunday
}
