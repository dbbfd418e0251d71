package mspdi

import (
	"cmp"
	"slices"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// week holds the days that a calendar states, Sunday first.
type week [7]struct {
	stated bool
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
		c := &calendar{name: e.Get("Name"), baseUID: r.integer(e, "BaseCalendarUID", -1), week: r.week(e.Child("WeekDays"))}
		for x := range e.Child("Exceptions").All("Exception") {
			c.exceptions = append(c.exceptions, r.exception(x))
		}
		for day := range e.Child("WeekDays").All("WeekDay") {
			if e.Child("Exceptions").Child("Exception") == nil && r.integer(day, "DayType", -1) == 0 {
				c.exceptions = append(c.exceptions, r.exception(day))
			}
		}
		slices.SortStableFunc(c.exceptions, func(a, b exception) int { return cmp.Compare(a.rank(), b.rank()) })
		for w := range e.Child("WorkWeeks").All("WorkWeek") {
			from, to := r.period(w)
			c.workWeeks = append(c.workWeeks, workWeek{from, to, r.week(cmp.Or(w.Child("WeekDays"), w))})
		}
		r.calendars[r.integer(e, "UID", 0)] = c
	}
	for _, c := range r.calendars {
		if base := r.calendars[c.baseUID]; c.baseUID > 0 && base != c {
			c.base = base
		}
	}
}

func (r *reader) week(days *xmlscan.Element) week {
	var w week
	for day := range days.All("WeekDay") {
		if n := r.integer(day, "DayType", 0); n >= 1 && n <= 7 {
			w[n-1].stated, w[n-1].shifts = true, r.shifts(day)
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
	if chain[0].model == nil {
		chain[0].model = schedule.NewCalendar(chain[0].name, func(d schedule.Day) []schedule.Shift { return shiftsOn(chain, d) })
	}
	return chain[0].model
}

func (c *calendar) chain() []*calendar {
	var chain []*calendar
	for ; c != nil && !slices.Contains(chain, c); c = c.base {
		chain = append(chain, c)
	}
	return chain
}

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
	weekday := d.Weekday()
	for _, c := range chain {
		for i := range c.workWeeks {
			if w := &c.workWeeks[i]; w.from <= d && d <= w.to && w.week[weekday].stated {
				return w.week[weekday].shifts
			}
		}
		if c.week[weekday].stated {
			return c.week[weekday].shifts
		}
	}
	if weekday == 0 || weekday == 6 {
		return nil
	}
	return officeHours
}
