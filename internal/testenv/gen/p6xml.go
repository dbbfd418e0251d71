package gen

import (
	"time"

	"pmlevel/schedule"
)

type p6xml struct {
	tree
	content
}

// P6XML returns a schedule as P6 XML.
func P6XML(s *schedule.Schedule) []byte {
	w := &p6xml{content: contentOf(s)}
	w.line(`<?xml version="1.0" encoding="utf-8"?>`)
	w.open("APIBusinessObjects",
		`xmlns="http://xmlns.oracle.com/Primavera/P6Professional/V20.12/API/BusinessObjects"`,
		`xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`)
	for _, name := range w.codeNames {
		w.element("UDFType", "DataType", "Text", "ObjectId", w.userField(name), "SubjectArea", "Activity", "Title", name)
	}
	for _, c := range w.calendars {
		w.calendar(c)
	}
	for n := range s.Resources {
		w.resource(n)
	}
	w.wholeProject()
	w.close()
	return w.Bytes()
}

func (w *p6xml) calendar(c *schedule.Calendar) {
	id := w.calendarNumber(c)
	usual, exceptions := w.week(c)
	w.open("Calendar")
	w.leaves("HoursPerDay", 8, "IsDefault", id == 1, "Name", c.Name(), "ObjectId", id, "Type", "Global")
	w.open("StandardWorkWeek")
	for day, shifts := range usual {
		w.open("StandardWorkHours")
		w.leaf("DayOfWeek", time.Weekday(day))
		w.workTimes(shifts)
		w.close()
	}
	w.close()
	w.open("HolidayOrExceptions")
	for _, d := range exceptions {
		w.open("HolidayOrException")
		w.leaf("Date", d.Start())
		w.workTimes(c.Shifts(d))
		w.close()
	}
	w.close()
	w.close()
}

// workTimes ends each shift on its last working minute, as P6 does.
func (w *p6xml) workTimes(shifts []schedule.Shift) {
	for _, shift := range shifts {
		w.element("WorkTime", "Start", clock(shift.From)+":00", "Finish", clock(shift.To-1)+":00")
	}
}

func (w *p6xml) resource(n int) {
	res := &w.Schedule.Resources[n]
	w.element("Resource", "CalendarObjectId", 1, "Id", res.Name, "Name", res.Name,
		"ObjectId", n+1, "ResourceType", "Labor")
	w.element("ResourceRate", "EffectiveDate", "2026-01-01T00:00:00", "MaxUnitsPerTime", limitOf(res),
		"ObjectId", n+1, "ResourceObjectId", n+1)
}

func (w *p6xml) wholeProject() {
	p := w.project
	w.open("Project")
	w.leaves("ActivityDefaultCalendarObjectId", 1, "DataDate", p.DataDate, "Id", p.ID, "MustFinishByDate", p.MustFinishBy)
	w.leaves("Name", p.Name, "ObjectId", 1, "PlannedStartDate", p.Start)
	for i := range w.Schedule.Activities {
		w.activity(i)
		w.assignments(i)
	}
	for n, link := range w.Schedule.Links {
		w.element("Relationship", "Lag", hours(link.Lag), "ObjectId", n+1,
			"PredecessorActivityObjectId", link.From+1, "SuccessorActivityObjectId", link.To+1,
			"Type", p6Links[link.Type].xml)
	}
	switch p.Progress {
	case schedule.ProgressOverride:
		w.element("ScheduleOptions", "OutOfSequenceScheduleType", "Progress Override")
	case schedule.ActualDates:
		w.element("ScheduleOptions", "OutOfSequenceScheduleType", "Actual Dates")
	}
	w.close()
}

func (w *p6xml) activity(i int) {
	a := &w.Schedule.Activities[i]
	d := w.p6Dates(i)
	w.open("Activity")
	w.leaves("ActualFinishDate", d.actual.Finish, "ActualStartDate", d.actual.Start)
	w.leaves("CalendarObjectId", w.calendarNumber(a.OwnCalendar), "FinishDate", a.Finish)
	w.leaves("Id", a.ID, "Name", a.Name, "ObjectId", i+1)
	w.leaves("PlannedDuration", d.wholeHours, "PlannedFinishDate", a.Finish, "PlannedStartDate", a.Start)
	w.constraint("Primary", a.Constraints[0])
	w.leaves("ProjectObjectId", 1, "RemainingDuration", d.remainingHours)
	w.leaves("RemainingEarlyFinishDate", d.early.Finish, "RemainingEarlyStartDate", d.early.Start)
	w.leaves("RemainingLateFinishDate", d.late.Finish, "RemainingLateStartDate", d.late.Start)
	w.constraint("Secondary", a.Constraints[1])
	w.leaves("StartDate", a.Start, "Status", p6Statuses[a.Status].xml, "Type", p6Kinds[a.Kind].xml)
	for _, code := range a.Codes {
		w.element("UDF", "TypeObjectId", w.userField(code.Name), "TextValue", code.Value)
	}
	w.close()
}

func (w *p6xml) constraint(slot string, c schedule.Constraint) {
	if c.Type == schedule.NoConstraint {
		w.line("<" + slot + `ConstraintDate xsi:nil="true" />`)
		w.line("<" + slot + "ConstraintType />")
		return
	}
	w.leaves(slot+"ConstraintDate", c.Date, slot+"ConstraintType", p6Constraints[c.Type].xml)
}

func (w *p6xml) assignments(i int) {
	a := &w.Schedule.Activities[i]
	d := w.p6Dates(i)
	for n, work := range a.Assignments {
		w.open("ResourceAssignment")
		w.leaves("ActivityObjectId", i+1, "ActualFinishDate", d.actual.Finish, "ActualStartDate", d.actual.Start)
		w.leaves("FinishDate", a.Finish, "ObjectId", assignmentNumber(i, n), "ProjectObjectId", 1)
		w.leaves("RemainingFinishDate", d.early.Finish, "RemainingStartDate", d.early.Start)
		w.leaves("RemainingUnits", hours(work.Work), "ResourceObjectId", work.Resource+1, "StartDate", a.Start)
		w.close()
	}
}
