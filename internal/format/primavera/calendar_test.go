package primavera

import (
	"testing"

	"pmlevel/schedule"
)

const nights = "(0||CalendarData()(\x7f\x7f (0||DaysOfWeek()((0||1()())(0||2()((0||0(f|00:00|s|16:00)())))))(0||Exceptions()((0||0(d|46391)())))))"

func TestCalendarReadsShiftsAndExceptions(t *testing.T) {
	w, err := parseCalendar(nights)
	c, monday := newCalendar("", w), schedule.Date(2027, 1, 4, 0, 0)
	if work := c.Work(monday, monday+14*schedule.MinutesPerDay); err != nil || work != 480 || c.StartAfter(monday, 0) != schedule.Date(2027, 1, 11, 16, 0) {
		t.Errorf("%d minutes from %s, %v", work, c.StartAfter(monday, 0), err)
	}
}

func FuzzCalendar(f *testing.F) {
	f.Add(nights)
	f.Add("(0||()())")
	f.Fuzz(func(t *testing.T, text string) {
		w, err := parseCalendar(text)
		if work := newCalendar("", w).Work(schedule.DayZero, schedule.DayZero+7*schedule.MinutesPerDay); err == nil && (work < 0 || work > 7*schedule.MinutesPerDay) {
			t.Errorf("%q gives a week of %d minutes", text, work)
		}
	})
}
