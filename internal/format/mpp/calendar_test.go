package mpp_test

import (
	"testing"
	"time"

	"pmlevel/internal/testenv/mppfile"
	"pmlevel/schedule"
)

// hoursFrom returns the working hours of so many days from a day in January 2027.
func hoursFrom(calendar *schedule.Calendar, dayOfJanuary, days int) []int {
	var hours []int
	for n := range days {
		midnight := schedule.Date(2027, time.January, dayOfJanuary+n, 0, 0)
		hours = append(hours, int(calendar.Work(midnight, midnight+schedule.MinutesPerDay)/60))
	}
	return hours
}

func TestCalendarsInherit(t *testing.T) {
	f := mppfile.Site()
	long := []int{7, 17}
	f.Properties[0x02401388] = mppfile.Week(map[time.Weekday][]int{
		0: long, 1: long, 2: long, 3: long, 4: long, 5: nil, 6: nil,
	})
	f.Properties[0x0240000E] = mppfile.Pack("Site hours")
	f.Calendars.Records = []record{
		{9: int32(1), 1: "Standard", 6: int32(-1)},
		{9: int32(2), 1: "Site hours", 6: int32(0), 8: mppfile.Week(map[time.Weekday][]int{time.Tuesday: {0, 24}})},
		{9: int32(3), 6: int32(2), 7: int32(1), 8: mppfile.CalendarHours(
			mppfile.Week(map[time.Weekday][]int{time.Monday: nil}),
			[]mppfile.Exception{{Name: "Odd", First: "2027-01-13", Last: "2027-01-13", Type: 1, Hours: []int{8, 11}}},
			[]mppfile.WorkWeek{{
				Name: "Push", First: "2027-01-11", Last: "2027-01-16", Days: map[time.Weekday][]int{time.Saturday: {8, 12}},
			}},
		)},
	}
	s := open(t, f)
	want(t, "the project's calendar, found by name, over the default week",
		hoursFrom(s.Projects[0].Calendar, 4, 7), []int{10, 24, 10, 10, 0, 0, 10})
	want(t, "the masons' usual week", hoursFrom(s.Resources[0].Calendar, 4, 7), []int{0, 24, 10, 10, 0, 0, 10})
	want(t, "their work week and exception", hoursFrom(s.Resources[0].Calendar, 11, 7), []int{0, 24, 3, 10, 0, 4, 10})
}

func TestExceptionsRecur(t *testing.T) {
	const last, friday, weekendDay = 4, 8, 2
	for name, c := range map[string]struct {
		kind       int16
		recurrence [4]byte
		want       []string
	}{
		"every 30 days":         {kind: 7, recurrence: [4]byte{30}, want: []string{"01-01", "01-31", "03-02"}},
		"every fifth Friday":    {kind: 6, recurrence: [4]byte{32, 0, 5}, want: []string{"01-01", "02-05", "03-12"}},
		"each month's 31st":     {kind: 4, recurrence: [4]byte{31, 0, 1}, want: []string{"01-31", "02-28", "03-31"}},
		"alternate last Friday": {kind: 5, recurrence: [4]byte{last, friday, 2}, want: []string{"01-29", "03-26"}},
		"each 17 March":         {kind: 2, recurrence: [4]byte{2, 17}, want: []string{"03-17"}},
		"a second weekend day":  {kind: 3, recurrence: [4]byte{1, 1, weekendDay}, want: []string{"02-07"}},
	} {
		f := mppfile.Site()
		f.Calendars.Records[0][8] = mppfile.CalendarHours(mppfile.Week(nil), []mppfile.Exception{{
			Name: name, First: "2027-01-01", Last: "2027-03-31", Hours: []int{9, 10},
			Type: c.kind, Recurrence: c.recurrence,
		}}, nil)
		var short []string
		for n, hours := range hoursFrom(open(t, f).Projects[0].Calendar, 1, 120) {
			if hours == 1 {
				short = append(short, time.Date(2027, time.January, 1+n, 0, 0, 0, 0, time.UTC).Format("01-02"))
			}
		}
		want(t, name, short, c.want)
	}
}
