package gen

import (
	"fmt"
	"slices"

	"pmlevel/schedule"
)

// MS Project's numbers for constraints, links and formats.
var (
	projectConstraints = map[schedule.ConstraintType]int{
		schedule.AsLateAsPossible: 1,
		schedule.StartOn:          2,
		schedule.MandatoryStart:   2,
		schedule.FinishOn:         3,
		schedule.MandatoryFinish:  3,
		schedule.StartOnOrAfter:   4,
		schedule.StartOnOrBefore:  5,
		schedule.FinishOnOrAfter:  6,
		schedule.FinishOnOrBefore: 7,
	}
	projectLinks = map[schedule.LinkType]int{
		schedule.FinishToFinish: 0,
		schedule.FinishToStart:  1,
		schedule.StartToFinish:  2,
		schedule.StartToStart:   3,
	}
)

const (
	daysFormat        = 7
	elapsedDaysFormat = 8
	noCalendar        = -1
	// firstResourceCalendar is the UID of the first resource's own calendar.
	firstResourceCalendar = 100
)

// textField returns the FieldID of Text1, Text2 and so on, from n = 0.
func textField(n int) int { return 188743731 + 3*n }

func duration[T schedule.Minutes | float64](minutes T) string {
	seconds := int64(float64(minutes)*60 + 0.5)
	return fmt.Sprintf("PT%dH%dM%dS", seconds/3600, seconds/60%60, seconds%60)
}

func tenths(m schedule.Minutes) schedule.Minutes { return 10 * m }

type mspdi struct {
	tree
	content
}

// MSPDI returns a schedule as MS Project XML.
func MSPDI(s *schedule.Schedule) []byte {
	w := &mspdi{content: contentOf(s)}
	w.line(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`)
	w.open("Project", `xmlns="http://schemas.microsoft.com/project"`)
	w.properties()
	w.fieldDefinitions()
	w.allCalendars()
	w.tasks()
	w.resources()
	w.open("Assignments")
	for i := range s.Activities {
		for n := range s.Activities[i].Assignments {
			w.assignment(i, n)
		}
	}
	w.close()
	w.close()
	return w.Bytes()
}

func (w *mspdi) properties() {
	p := w.project
	w.leaves("SaveVersion", 14, "Name", p.ID+".xml", "Title", p.ID)
	w.leaves("ScheduleFromStart", true, "StartDate", p.Start, "FinishDate", w.Finish[0])
	w.leaves("CurrencyCode", "GBP", "CalendarUID", 1, "DefaultStartTime", "08:00:00", "DefaultFinishTime", "17:00:00")
	w.leaves("MinutesPerDay", w.Schedule.DayLength, "MinutesPerWeek", 5*w.Schedule.DayLength, "DaysPerMonth", 20)
	w.leaves("HonorConstraints", false, "WeekStartDay", 1, "StatusDate", p.DataDate, "ProjectExternallyEdited", false)
}

func (w *mspdi) fieldDefinitions() {
	if len(w.codeNames) == 0 {
		return
	}
	w.open("ExtendedAttributes")
	for n, name := range w.codeNames {
		w.element("ExtendedAttribute", "FieldID", textField(n), "FieldName", fmt.Sprint("Text", n+1), "Alias", name)
	}
	w.close()
}

func (w *mspdi) allCalendars() {
	w.open("Calendars")
	for _, c := range w.calendars {
		w.calendar(c)
	}
	for r, res := range w.Schedule.Resources {
		base := max(1, w.calendarNumber(res.Calendar))
		w.element("Calendar", "UID", firstResourceCalendar+r, "Name", res.Name,
			"IsBaseCalendar", false, "BaseCalendarUID", base)
	}
	w.close()
}

func (w *mspdi) calendar(c *schedule.Calendar) {
	usual, exceptions := w.week(c)
	w.open("Calendar")
	w.leaves("UID", w.calendarNumber(c), "Name", c.Name(), "IsBaseCalendar", true, "BaseCalendarUID", noCalendar)
	w.open("WeekDays")
	for day, shifts := range usual {
		w.open("WeekDay")
		w.leaf("DayType", day+1)
		w.workingTimes(shifts)
		w.close()
	}
	w.close()
	if len(exceptions) > 0 {
		w.open("Exceptions")
		for _, d := range exceptions {
			w.exception(d, c.Shifts(d))
		}
		w.close()
	}
	w.close()
}

func (w *mspdi) exception(d schedule.Day, shifts []schedule.Shift) {
	w.open("Exception")
	w.leaf("EnteredByOccurrences", false)
	w.element("TimePeriod", "FromDate", d.Start(), "ToDate", (d+1).Start()-1)
	w.leaves("Occurrences", 1, "Name", "Holiday", "Type", 1)
	w.workingTimes(shifts)
	w.close()
}

func (w *mspdi) workingTimes(shifts []schedule.Shift) {
	w.leaf("DayWorking", len(shifts) > 0)
	if len(shifts) == 0 {
		return
	}
	w.open("WorkingTimes")
	for _, shift := range shifts {
		w.element("WorkingTime", "FromTime", clock(shift.From)+":00", "ToTime", clock(shift.To)+":00")
	}
	w.close()
}

func (w *mspdi) tasks() {
	predecessors := make([][]schedule.Link, len(w.Schedule.Activities))
	for _, link := range w.Schedule.Links {
		predecessors[link.To] = append(predecessors[link.To], link)
	}
	w.open("Tasks")
	for i := range w.Schedule.Activities {
		w.open("Task")
		w.task(i)
		for _, link := range predecessors[i] {
			w.element("PredecessorLink", "PredecessorUID", link.From+1, "Type", projectLinks[link.Type],
				"CrossProject", false, "LinkLag", tenths(link.Lag), "LagFormat", daysFormat)
		}
		for _, code := range w.Schedule.Activities[i].Codes {
			field := textField(slices.Index(w.codeNames, code.Name))
			w.element("ExtendedAttribute", "FieldID", field, "Value", code.Value)
		}
		w.close()
	}
	w.close()
}

func (w *mspdi) task(i int) {
	a := &w.Schedule.Activities[i]
	d := &w.Dates[i]
	level := 1
	if a.Parent >= 0 {
		level = 2
	}
	calendar := noCalendar
	if a.OwnCalendar != w.project.Calendar {
		calendar = w.calendarNumber(a.OwnCalendar)
	}
	whole := a.Calendar.Work(a.Start, a.Finish)
	w.leaves("UID", i+1, "ID", a.ID, "Name", a.Name, "Active", a.Kind != schedule.Inactive, "Manual", a.Manual)
	w.leaves("Type", 0, "IsNull", false, "OutlineLevel", level, "Priority", a.Priority)
	w.leaves("Start", a.Start, "Finish", a.Finish, "Duration", duration(whole), "DurationFormat", daysFormat)
	if a.Status == schedule.InProgress {
		w.leaves("Stop", a.Calendar.FinishAfter(a.Resume, 0), "Resume", a.Resume)
	}
	w.leaves("Milestone", a.Milestone(), "Summary", a.Kind == schedule.Summary)
	w.leaf("Critical", d.TotalFloat <= 0 && a.Status != schedule.Finished)
	w.leaves("EarlyStart", d.LogicStart, "EarlyFinish", a.Finish, "LateStart", d.Late.Start, "LateFinish", d.Late.Finish)
	w.leaves("FreeSlack", tenths(d.FreeFloat), "TotalSlack", tenths(d.TotalFloat))
	w.progress(a, whole)
	w.leaf("ConstraintType", projectConstraints[a.Constraints[0].Type])
	w.leaves("CalendarUID", calendar, "ConstraintDate", a.Constraints[0].Date, "Deadline", a.Deadline)
	w.leaves("LevelingDelay", tenths(a.Delay), "LevelingDelayFormat", elapsedDaysFormat)
	w.leaf("IgnoreResourceCalendar", calendar != noCalendar)
}

func (w *mspdi) progress(a *schedule.Activity, whole schedule.Minutes) {
	var shareLeft float64
	switch a.Status {
	case schedule.NotStarted:
		shareLeft = 1
	case schedule.InProgress:
		shareLeft = float64(a.Duration) / float64(max(1, whole))
	}
	actual := actualDates(a)
	w.leaves("PercentComplete", int(100-100*shareLeft), "ActualStart", actual.Start, "ActualFinish", actual.Finish)
	w.leaf("ActualDuration", duration(float64(whole)*(1-shareLeft)))
	w.leaf("RemainingDuration", duration(float64(whole)*shareLeft))
}

func (w *mspdi) resources() {
	w.open("Resources")
	for r := range w.Schedule.Resources {
		res := &w.Schedule.Resources[r]
		w.element("Resource", "UID", r+1, "ID", r+1, "Name", res.Name, "Type", 1, "IsNull", false,
			"MaxUnits", limitOf(res), "CanLevel", true, "CalendarUID", firstResourceCalendar+r)
	}
	w.close()
}

func (w *mspdi) assignment(i, n int) {
	a := &w.Schedule.Activities[i]
	work := &a.Assignments[n]
	uid := assignmentNumber(i, n)
	units := 1.0
	if work.Span > 0 {
		units = work.Work / float64(work.Span)
	}
	start := work.Start
	if a.Status != schedule.NotStarted {
		start = a.Start
	}
	whole := units * float64(work.Calendar.Work(start, work.Finish))

	w.open("Assignment")
	w.leaves("UID", uid, "TaskUID", i+1, "ResourceUID", work.Resource+1, "ActualWork", duration(whole-work.Work))
	w.leaves("Finish", work.Finish, "RemainingWork", duration(work.Work), "Start", start)
	w.leaves("Units", units, "Work", duration(whole), "WorkContour", 0)
	for from := work.Start; from < work.Finish; from += schedule.MinutesPerDay {
		to := min(work.Finish, from+schedule.MinutesPerDay)
		if minutes := work.Calendar.Work(from, to); minutes > 0 {
			w.element("TimephasedData", "Type", 1, "UID", uid, "Start", from, "Finish", to,
				"Unit", 1, "Value", duration(units*float64(minutes)))
		}
	}
	w.close()
}
