package schedule_test

import (
	"testing"

	"pgregory.net/rapid"

	"pmlevel/schedule"
)

func TestCalendarArithmeticEqualsCountingMinutes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var week [7][]schedule.Shift
		week[1] = []schedule.Shift{{From: 480, To: 720}}
		for day := range week {
			for range rapid.IntRange(0, 2).Draw(t, "shifts") {
				from := rapid.IntRange(0, 1439).Draw(t, "from")
				week[day] = append(week[day], schedule.Shift{From: from, To: rapid.IntRange(from+1, 1440).Draw(t, "to")})
			}
		}
		c := schedule.NewCalendar("test", func(d schedule.Day) []schedule.Shift { return week[d.Weekday()] })
		works := func(at schedule.Time) bool {
			for _, shift := range week[at.Day().Weekday()] {
				if clock := int(at - at.Day().Start()); shift.From <= clock && clock < shift.To {
					return true
				}
			}
			return false
		}
		from := schedule.DayZero + schedule.Time(rapid.IntRange(-1e6, 1e6).Draw(t, "start"))
		to, want := from+schedule.Time(rapid.IntRange(0, 20000).Draw(t, "length")), schedule.Minutes(0)
		for at := from; at < to; at++ {
			if works(at) {
				want++
			}
		}
		if c.Work(from, to) != want || c.Work(to, from) != -want {
			t.Fatalf("Work = %d, want %d", c.Work(from, to), want)
		}
		if finish := c.FinishAfter(from, want); c.Work(from, finish) != want || !works(finish-1) {
			t.Errorf("FinishAfter = %s does not end the work", finish)
		}
		if start := c.StartAfter(to, -want); c.Work(start, to) != want || !works(start) {
			t.Errorf("StartAfter = %s does not start the work", start)
		}
	})
}

func TestCalendarThatNeverWorksStillAnswers(t *testing.T) {
	never := schedule.NewCalendar("never", func(schedule.Day) []schedule.Shift { return nil })
	if year := never.StartAfter(schedule.DayZero, 1).UTC().Year(); year != 2600 {
		t.Errorf("the search ended in %d, want 2600", year)
	}
}
