package gen

import (
	"bytes"
	"fmt"
	"html"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// tree writes indented XML.
type tree struct {
	bytes.Buffer
	depth int
}

func (t *tree) line(text string) {
	t.WriteString("\t\t\t\t\t\t\t\t"[:t.depth] + text + "\r\n")
}

// leaves writes elements from names and values in turn. It leaves out unset times.
func (t *tree) leaves(pairs ...any) {
	for pair := range slices.Chunk(pairs, 2) {
		name, text := pair[0].(string), fmt.Sprint(pair[1])
		switch value := pair[1].(type) {
		case schedule.Time:
			if text += ":00"; value == 0 {
				continue
			}
		case bool:
			text = map[bool]string{true: "1", false: "0"}[value]
		case string:
			text = html.EscapeString(value)
		}
		t.line("<" + name + ">" + text + "</" + name + ">")
	}
}

// open writes a start tag and leaves, and returns what writes the end tag.
func (t *tree) open(name string, pairs ...any) func() {
	t.line("<" + name + ">")
	t.depth++
	t.leaves(pairs...)
	return func() {
		t.depth--
		t.line("</" + name + ">")
	}
}

func hours[T schedule.Minutes | float64](minutes T) string {
	seconds := int64(float64(minutes)*60 + 0.5)
	return fmt.Sprintf("PT%dH%dM%dS", seconds/3600, seconds/60%60, seconds%60)
}

type mspdi struct {
	tree
	*cpm.Result
	calendars []*schedule.Calendar
	fields    []string
}

// MSPDI returns a schedule as MS Project XML.
func MSPDI(s *schedule.Schedule) []byte {
	w, p := &mspdi{Result: computed(s), calendars: calendars(s), fields: fields(s)}, s.Projects[0]
	w.line(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`)
	w.line(`<Project xmlns="http://schemas.microsoft.com/project">`)
	w.depth++
	w.leaves("SaveVersion", 14, "Name", p.ID+".xml", "Title", p.ID, "ScheduleFromStart", true, "StartDate", p.Start, "FinishDate", w.Finish[0],
		"CurrencyCode", "GBP", "CalendarUID", 1, "DefaultStartTime", "08:00:00", "DefaultFinishTime", "17:00:00", "MinutesPerDay", s.DayLength,
		"MinutesPerWeek", 5*s.DayLength, "DaysPerMonth", 20, "HonorConstraints", false, "WeekStartDay", 1, "StatusDate", p.DataDate, "ProjectExternallyEdited", false)
	if len(w.fields) > 0 {
		end := w.open("ExtendedAttributes")
		for n, name := range w.fields {
			w.open("ExtendedAttribute", "FieldID", 188743731+3*n, "FieldName", fmt.Sprint("Text", n+1), "Alias", name)()
		}
		end()
	}
	end := w.open("Calendars")
	for n, c := range w.calendars {
		w.calendar(n+1, c)
	}
	for r, res := range s.Resources {
		w.open("Calendar", "UID", 100+r, "Name", res.Name, "IsBaseCalendar", false, "BaseCalendarUID", 1+max(0, slices.Index(w.calendars, res.Calendar)))()
	}
	end()
	w.tasks()
	end = w.open("Resources")
	for r, res := range s.Resources {
		w.open("Resource", "UID", r+1, "ID", r+1, "Name", res.Name, "Type", 1, "IsNull", false, "MaxUnits", max(1, res.LimitAt(0)), "CanLevel", true, "CalendarUID", 100+r)()
	}
	end()
	end = w.open("Assignments")
	for i := range s.Activities {
		for n := range s.Activities[i].Assignments {
			w.assignment(i, n)
		}
	}
	end()
	w.WriteString("</Project>\r\n")
	return w.Bytes()
}

func (w *mspdi) calendar(uid int, c *schedule.Calendar) {
	defer w.open("Calendar", "UID", uid, "Name", c.Name(), "IsBaseCalendar", true, "BaseCalendarUID", -1)()
	times := func(shifts []schedule.Shift) {
		if w.leaves("DayWorking", len(shifts) > 0); len(shifts) > 0 {
			defer w.open("WorkingTimes")()
		}
		for _, shift := range shifts {
			w.open("WorkingTime", "FromTime", clock(shift.From)+":00", "ToTime", clock(shift.To)+":00")()
		}
	}
	usual, exceptions := week(c, w.Schedule)
	end := w.open("WeekDays")
	for day, shifts := range usual {
		end := w.open("WeekDay", "DayType", day+1)
		times(shifts)
		end()
	}
	if end(); len(exceptions) > 0 {
		defer w.open("Exceptions")()
	}
	for _, d := range exceptions {
		end := w.open("Exception", "EnteredByOccurrences", false)
		w.open("TimePeriod", "FromDate", d.Start(), "ToDate", (d+1).Start()-1)()
		w.leaves("Occurrences", 1, "Name", "Holiday", "Type", 1)
		times(c.Shifts(d))
		end()
	}
}

// share returns the part of an activity that is left.
func share(a *schedule.Activity) float64 {
	return []float64{1, float64(a.Duration) / float64(max(1, a.Calendar.Work(a.Start, a.Finish))), 0}[a.Status]
}

func (w *mspdi) tasks() {
	defer w.open("Tasks")()
	s := w.Schedule
	links := make([][]schedule.Link, len(s.Activities))
	for _, l := range s.Links {
		links[l.To] = append(links[l.To], l)
	}
	for i := range s.Activities {
		a, d := &s.Activities[i], &w.Dates[i]
		whole, level, uid := a.Calendar.Work(a.Start, a.Finish), 1+min(1, a.Parent+1), slices.Index(w.calendars, a.OwnCalendar)+1
		if uid == 1 {
			uid = -1
		}
		end := w.open("Task", "UID", i+1, "ID", a.ID, "Name", a.Name, "Active", true, "Manual", a.Manual, "Type", 0, "IsNull", false,
			"OutlineLevel", level, "Priority", a.Priority, "Start", a.Start, "Finish", a.Finish, "Duration", hours(whole), "DurationFormat", 7)
		if a.Status == schedule.InProgress {
			w.leaves("Stop", a.Calendar.FinishAfter(a.Resume, 0), "Resume", a.Resume)
		}
		w.leaves("Milestone", a.Milestone(), "Summary", a.Kind == schedule.Summary, "Critical", d.TotalFloat <= 0 && a.Status != schedule.Finished,
			"EarlyStart", d.LogicStart, "EarlyFinish", a.Finish, "LateStart", d.Late.Start, "LateFinish", d.Late.Finish,
			"FreeSlack", 10*d.FreeFloat, "TotalSlack", 10*d.TotalFloat, "PercentComplete", int(100-100*share(a)),
			"ActualStart", a.Start*schedule.Time(min(1, a.Status)), "ActualFinish", a.Finish*schedule.Time(a.Status/schedule.Finished),
			"ActualDuration", hours(float64(whole)*(1-share(a))), "RemainingDuration", hours(float64(whole)*share(a)),
			"ConstraintType", []int{0, 1, 4, 5, 2, 2, 6, 7, 3, 3}[a.Constraints[0].Type], "CalendarUID", uid, "ConstraintDate", a.Constraints[0].Date,
			"Deadline", a.Deadline, "LevelingDelay", 10*a.Delay, "LevelingDelayFormat", 8, "IgnoreResourceCalendar", uid > 0)
		for _, l := range links[i] {
			w.open("PredecessorLink", "PredecessorUID", l.From+1, "Type", []int{1, 3, 0, 2}[l.Type], "CrossProject", false, "LinkLag", 10*l.Lag, "LagFormat", 7)()
		}
		for _, code := range a.Codes {
			w.open("ExtendedAttribute", "FieldID", 188743731+3*slices.Index(w.fields, code.Name), "Value", code.Value)()
		}
		end()
	}
}

func (w *mspdi) assignment(i, n int) {
	a := &w.Schedule.Activities[i]
	work, uid := &a.Assignments[n], 4*i+n+1
	units, start := 1.0, work.Start
	if work.Span > 0 {
		units = work.Work / float64(work.Span)
	}
	if a.Status != schedule.NotStarted {
		start = a.Start
	}
	whole := units * float64(work.Calendar.Work(start, work.Finish))
	defer w.open("Assignment", "UID", uid, "TaskUID", i+1, "ResourceUID", work.Resource+1, "ActualWork", hours(whole-work.Work),
		"Finish", work.Finish, "RemainingWork", hours(work.Work), "Start", start, "Units", units, "Work", hours(whole), "WorkContour", 0)()
	for from := work.Start; from < work.Finish; from += schedule.MinutesPerDay {
		to := min(work.Finish, from+schedule.MinutesPerDay)
		if minutes := work.Calendar.Work(from, to); minutes > 0 {
			w.open("TimephasedData", "Type", 1, "UID", uid, "Start", from, "Finish", to, "Unit", 1, "Value", hours(units*float64(minutes)))()
		}
	}
}
