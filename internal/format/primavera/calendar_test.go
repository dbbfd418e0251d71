package primavera

import (
	"testing"

	"pmlevel/schedule"
)

// lateMondays works from 16:00 to midnight on Mondays, except on 4 January 2027.
const lateMondays = "(0||CalendarData()(\x7f\x7f " +
	"(0||DaysOfWeek()((0||1()())(0||2()((0||0(f|00:00|s|16:00)())))))" +
	"(0||Exceptions()((0||0(d|46391)())))))"

const week = 7 * schedule.MinutesPerDay

func TestCalendarReadsShiftsAndExceptions(t *testing.T) {
	w, err := parseCalendar(lateMondays)
	if err != nil {
		t.Fatal(err)
	}
	c := newCalendar("", w)
	monday := schedule.Date(2027, 1, 4, 0, 0)
	if got := c.Work(monday, monday+2*week); got != 8*60 {
		t.Errorf("two weeks have %d working minutes, want one shift", got)
	}
	if got := c.StartAfter(monday, 0); got != schedule.Date(2027, 1, 11, 16, 0) {
		t.Errorf("work starts %s, want the second Monday", got)
	}
}

func FuzzCalendar(f *testing.F) {
	f.Add(lateMondays)
	f.Add("(0||()())")
	f.Fuzz(func(t *testing.T, text string) {
		w, err := parseCalendar(text)
		if err != nil {
			return
		}
		work := newCalendar("", w).Work(schedule.DayZero, schedule.DayZero+week)
		if work < 0 || work > week {
			t.Errorf("%q gives a week of %d minutes", text, work)
		}
	})
}
