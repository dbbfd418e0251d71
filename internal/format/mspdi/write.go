package mspdi

import (
	"errors"
	"fmt"

	"pmlevel/internal/cpm"
	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

type writer struct {
	*Source
	xmlscan.Editor
	values
	was, now *cpm.Result
	undoing  bool
	field    string // the FieldID that marks go in
	marked   int    // how many marks the output has
}

// Write returns the file with the dates and delays of after, a leveled copy of
// the schedule that was read.
func (src *Source) Write(after *schedule.Schedule) ([]byte, error) {
	was, now, err := cpm.ComputeBoth(src.model, after)
	if err != nil {
		return nil, err
	}
	return (&writer{Source: src, was: was, now: now}).write()
}

// Undo returns the file without our leveling.
func (src *Source) Undo() ([]byte, mark.Undone, error) {
	was, now, undone, err := mark.Undo(src.model, src.marks, func(a *schedule.Activity, m *mark.Mark) string {
		if !m.Has("delay") {
			return ""
		}
		if formatTenths(a.Delay) != m.Get("delay", 0) {
			return "its leveling delay was changed since and stays"
		}
		tenths, _ := input.Number(m.Get("delay", 1))
		a.Delay = input.Round(tenths / 10)
		return ""
	})
	if err != nil {
		return nil, undone, err
	}
	data, err := (&writer{Source: src, was: was, now: now, undoing: true}).write()
	return data, undone, err
}

func (w *writer) write() ([]byte, error) {
	name := ""
	w.field = w.markField
	for n := textFields; n >= 1 && w.field == ""; n-- {
		if !w.usedFields[textField(n)] {
			w.field, name = textField(n), fmt.Sprint("Text", n)
		}
	}
	for i := range w.tasks {
		w.task(i)
	}
	if w.marked > 0 && w.field == "" {
		return nil, errors.New("all 30 task text fields are in use, and the marks that undo needs take one; free one and save again")
	}
	if len(w.Splices) > 0 && !w.undoing {
		// Otherwise Project derives durations afresh and may drop links.
		w.Put(w.root, "ProjectExternallyEdited", "0", projectOrder)
	}
	w.follow(w.root.Child("FinishDate"), w.model.Projects[0].Calendar, w.was.Finish[0], w.now.Finish[0])
	w.defineField(name)
	if w.err != nil {
		return nil, w.err
	}
	return w.file.Spliced(w.Splices)
}

// defineField adds or removes the definition of the marks' field.
func (w *writer) defineField(name string) {
	fields := w.root.Child("ExtendedAttributes")
	definition := xmlscan.Node{Name: "ExtendedAttribute", Children: []xmlscan.Node{
		{Name: "FieldID", Text: w.field}, {Name: "FieldName", Text: name}, {Name: "Alias", Text: mark.Label},
	}}
	switch {
	case w.markField == "" && w.marked > 0 && fields == nil:
		w.Insert(w.root, xmlscan.Node{Name: "ExtendedAttributes", Children: []xmlscan.Node{definition}}, projectOrder)
	case w.markField == "" && w.marked > 0:
		w.Insert(fields, definition, nil)
	case w.markField != "" && w.marked == 0 && (w.undoing || len(w.marks) > 0):
		for e := range fields.All("ExtendedAttribute") {
			if e.Open().Get("FieldID") == w.markField {
				if len(fields.Children) == 1 {
					e = fields
				}
				w.Remove(e)
			}
		}
	}
}

func (w *writer) task(i int) {
	was, is := &w.model.Activities[i], &w.now.Schedule.Activities[i]
	before, after := &w.was.Dates[i], &w.now.Dates[i]
	moved := was.Start != is.Start || was.Finish != is.Finish
	if !moved && was.Delay == is.Delay && w.marks[i] == nil && before.Span == after.Span && before.Late == after.Late &&
		before.LogicStart == after.LogicStart && before.FreeFloat == after.FreeFloat {
		return
	}
	e := w.tasks[i].Open()
	if moved {
		w.dates(e, was, is)
		for n, assignment := range w.assignments[i] {
			w.assignment(assignment, &was.Assignments[n], &is.Assignments[n])
		}
	}
	if was.Status != schedule.Finished && was.Kind != schedule.Inactive {
		w.slack(e, is, before, after)
	}
	w.delayAndMark(e, i, moved)
}

func (w *writer) dates(e *xmlscan.Element, was, is *schedule.Activity) {
	w.Set(e.Child("Start"), formatTime(is.Start))
	w.Set(e.Child("ManualStart"), formatTime(is.Start))
	w.Set(e.Child("Finish"), formatTime(is.Finish))
	w.Set(e.Child("ManualFinish"), formatTime(is.Finish))
	w.idleProgress(e, was.Start, is.Start)
	if growth := is.OwnCalendar.Work(is.Start, is.Finish) - was.OwnCalendar.Work(was.Start, was.Finish); !is.Scheduled() && growth != 0 {
		for _, name := range []string{"Duration", "ManualDuration", "RemainingDuration"} {
			w.Set(e.Child(name), formatDuration(max(0, w.minutes(e, name)+float64(growth))))
		}
	}
}

// idleProgress moves Stop and Resume, which older versions set to the start of
// work that has not begun.
func (w *writer) idleProgress(e *xmlscan.Element, was, is schedule.Time) {
	for _, name := range []string{"Stop", "Resume"} {
		if was != is && w.time(e, name) == was {
			w.Set(e.Child(name), formatTime(is))
		}
	}
}

func (w *writer) assignment(e *xmlscan.Element, was, is *schedule.Assignment) {
	if was.Start == is.Start && was.Finish == is.Finish {
		return
	}
	if e = e.Open(); was.Start != is.Start {
		w.Set(e.Child("Start"), formatTime(is.Start))
	}
	w.Set(e.Child("Finish"), formatTime(is.Finish))
	w.idleProgress(e, was.Start, is.Start)
	w.rebuildRecords(e, was, is)
}

func (w *writer) follow(e *xmlscan.Element, calendar *schedule.Calendar, was, is schedule.Time) {
	if stored, ok := input.Timestamp(e.Text()); ok && was != is {
		w.Set(e, formatTime(mark.Follow(calendar, stored, was, is)))
	}
}

// slack refreshes the early dates, late dates and slack that the task has.
func (w *writer) slack(e *xmlscan.Element, a *schedule.Activity, was, is *cpm.Dates) {
	calendar := a.OwnCalendar
	// Project's early start leaves out the task's own delay; a converted file's has it.
	if was.LogicStart != was.Start && w.time(e, "EarlyStart") == was.Start {
		w.follow(e.Child("EarlyStart"), calendar, was.Start, is.Start)
	} else {
		w.follow(e.Child("EarlyStart"), calendar, was.LogicStart, is.LogicStart)
	}
	w.follow(e.Child("EarlyFinish"), calendar, was.Finish, is.Finish)
	w.follow(e.Child("LateStart"), calendar, was.Late.Start, is.Late.Start)
	w.follow(e.Child("LateFinish"), calendar, was.Late.Finish, is.Late.Finish)
	if was.Late.Start == 0 || is.Late.Start == 0 {
		return
	}
	change := func(name string, by schedule.Minutes) schedule.Minutes {
		slack := input.Round(w.number(e, name, 0)/10) + by
		if by != 0 {
			w.Set(e.Child(name), formatTenths(slack))
		}
		return slack
	}
	change("FreeSlack", is.FreeFloat-was.FreeFloat)
	change("StartSlack", calendar.Work(is.Start, is.Late.Start)-calendar.Work(was.Start, was.Late.Start))
	change("FinishSlack", calendar.Work(is.Finish, is.Late.Finish)-calendar.Work(was.Finish, was.Late.Finish))
	total := change("TotalSlack", is.TotalFloat-was.TotalFloat)
	if e.Child("TotalSlack") == nil {
		total = is.TotalFloat
	}
	limit := schedule.Minutes(w.integer(w.root, "CriticalSlackLimit", 0)) * w.model.DayLength
	if before := total - (is.TotalFloat - was.TotalFloat); (before <= limit) != (total <= limit) {
		w.Set(e.Child("Critical"), map[bool]string{true: "1", false: "0"}[total <= limit])
	}
}
