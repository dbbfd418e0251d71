package gen

import (
	"fmt"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// content is what the writers of all formats need to know of a schedule. An
// item's number in the file is its index plus one.
type content struct {
	*cpm.Result
	project   *schedule.Project
	calendars []*schedule.Calendar // the project's first
	codeNames []string
}

func contentOf(s *schedule.Schedule) content {
	result, err := cpm.Compute(s)
	if err != nil {
		panic(err) // a generator made a cycle
	}
	c := content{Result: result, project: &s.Projects[0]}
	c.calendars = appendNew(c.calendars, c.project.Calendar)
	for i := range s.Activities {
		c.calendars = appendNew(c.calendars, s.Activities[i].OwnCalendar)
		for _, code := range s.Activities[i].Codes {
			c.codeNames = appendNew(c.codeNames, code.Name)
		}
	}
	for _, res := range s.Resources {
		if res.Calendar != nil {
			c.calendars = appendNew(c.calendars, res.Calendar)
		}
	}
	return c
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func (c *content) calendarNumber(calendar *schedule.Calendar) int {
	return 1 + slices.Index(c.calendars, calendar)
}

// assignmentNumber leaves room for four assignments on each activity.
func assignmentNumber(activity, n int) int { return 4*activity + n + 1 }

// week returns a calendar's usual shifts by weekday, and the days within the
// schedule's reach that differ.
func (c *content) week(calendar *schedule.Calendar) (usual [7][]schedule.Shift, exceptions []schedule.Day) {
	const daysBefore, daysAfter, beyondHolidays = 30, 400, 30000
	for n := range schedule.Day(len(usual)) {
		d := Monday.Day() + beyondHolidays + n
		usual[d.Weekday()] = calendar.Shifts(d)
	}
	last := Monday
	for i := range c.Schedule.Activities {
		last = max(last, c.Schedule.Activities[i].Finish)
	}
	for d := Monday.Day() - daysBefore; d < last.Day()+daysAfter; d++ {
		if !slices.Equal(calendar.Shifts(d), usual[d.Weekday()]) {
			exceptions = append(exceptions, d)
		}
	}
	return usual, exceptions
}

// actualDates returns an activity's actual start and finish, as far as it has them.
func actualDates(a *schedule.Activity) cpm.Span {
	var actual cpm.Span
	if a.Status != schedule.NotStarted {
		actual.Start = a.Start
	}
	if a.Status == schedule.Finished {
		actual.Finish = a.Finish
	}
	return actual
}

// limitOf returns a resource's limit, or the tools' default.
func limitOf(res *schedule.Resource) float64 { return max(1, res.LimitAt(0)) }

func clock(minutes int) string { return fmt.Sprintf("%02d:%02d", minutes/60%24, minutes%60) }
