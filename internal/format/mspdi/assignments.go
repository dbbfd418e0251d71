package mspdi

import (
	"cmp"
	"math"
	"slices"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

func (r *reader) readAssignments() {
	r.assignments = make([][]*xmlscan.Element, len(r.tasks))
	for unopened := range r.root.Child("Assignments").All("Assignment") {
		e := unopened.Open()
		i, found := r.byUID[r.integer(e, "TaskUID", -1)]
		if !found {
			r.warn(e, "the assignment's task %s is not in the file", e.Get("TaskUID"))
		}
		if found && i >= 0 {
			a := &r.model.Activities[i]
			a.Assignments, r.assignments[i] = append(a.Assignments, r.assignment(e, a, &r.details[i])), append(r.assignments[i], unopened)
		}
	}
	for i := range r.model.Activities {
		if a := &r.model.Activities[i]; a.Kind == schedule.Task && a.Status == schedule.NotStarted {
			r.timeByCrew(a, &r.details[i])
		}
	}
}

func (r *reader) assignment(e *xmlscan.Element, a *schedule.Activity, d *detail) schedule.Assignment {
	w := schedule.Assignment{Resource: -1, Calendar: a.Calendar, Work: r.minutes(e, "RemainingWork")}
	if e.Child("RemainingWork") == nil {
		w.Work = r.minutes(e, "Work") - r.minutes(e, "ActualWork")
	}
	if uid := r.integer(e, "ResourceUID", 0); uid > 0 {
		var found bool
		if w.Resource, found = r.resources[uid]; !found {
			r.warn(e, "the assignment's resource %d is not in the file", uid)
			w.Resource = -1
		} else if theirs := r.model.Resources[w.Resource].Calendar; theirs != nil && !d.ignoresCrew {
			if w.Calendar = theirs; d.calendar != nil {
				w.Calendar = combined(r.shared, d.calendar, theirs, (*schedule.Calendar).Intersection)
			}
		}
	}
	w.Start, w.Finish = cmp.Or(r.time(e, "Start"), a.Start), cmp.Or(r.time(e, "Finish"), a.Finish)
	if w.Start == 0 || a.Start == 0 {
		return w
	}
	records := r.remainingRecords(e)
	if a.Status == schedule.InProgress {
		resume := cmp.Or(r.time(e, "Resume"), a.Resume)
		if len(records) > 0 {
			resume = records[0].start
		}
		w.Start = min(max(w.Start, resume), w.Finish)
	}
	w.Offset, w.Span = max(0, w.Calendar.Work(a.RemainingStart(), w.Start)), max(0, w.Calendar.Work(w.Start, w.Finish))
	if e.Child("RemainingWork") == nil && e.Child("Work") == nil {
		w.Work = r.number(e, "Units", 1) * float64(w.Span)
	}
	w.Curve, w.Work = curve(records, &w), max(0, w.Work)
	if w.Resource >= 0 && r.model.Resources[w.Resource].Kind == schedule.Material {
		w.Work *= float64(r.model.DayLength) / 60 // a quantity is written as hours
	}
	return w
}

func combined(known map[[2]*schedule.Calendar]*schedule.Calendar, x, y *schedule.Calendar, by func(x, y *schedule.Calendar) *schedule.Calendar) *schedule.Calendar {
	key := [2]*schedule.Calendar{x, y}
	if known[key] == nil {
		known[key] = by(x, y)
	}
	return known[key]
}

// curve returns the shape of an assignment's records, or nil if it is flat.
func curve(records []record, w *schedule.Assignment) []schedule.Piece {
	var pieces []schedule.Piece
	var total float64
	for _, s := range stretches(records, w) {
		pieces, total = append(pieces, schedule.Piece{Span: float64(s.to - s.from), Work: s.work}), total+s.work
	}
	if len(pieces) < 2 || total <= 0 {
		return nil
	}
	return pieces
}

// timeByCrew sets the working time and the length of an unstarted task from its
// assignments.
func (r *reader) timeByCrew(a *schedule.Activity, d *detail) {
	var crew []*schedule.Calendar
	for _, w := range a.Assignments {
		works := w.Resource >= 0 && r.model.Resources[w.Resource].Kind != schedule.Material && w.Work > 0
		if works && !d.fixedDuration && !slices.Contains(crew, w.Calendar) {
			crew = append(crew, w.Calendar)
		}
	}
	for i, calendar := range crew {
		if i > 0 {
			calendar = combined(r.united, a.Calendar, calendar, (*schedule.Calendar).Union)
		}
		a.Calendar = calendar
	}
	for i := range a.Assignments {
		// What is not crew, a material say, runs alongside the task.
		if w := &a.Assignments[i]; len(crew) > 0 && !slices.Contains(crew, w.Calendar) && a.Start != 0 {
			w.Calendar, w.Offset, w.Span = a.Calendar, max(0, a.Calendar.Work(a.Start, w.Start)), max(0, a.Calendar.Work(w.Start, w.Finish))
		}
	}
	if a.ByAssignments = len(crew) > 1; a.ByAssignments || a.Start == 0 {
		return
	}
	// Duration leaves out splits, which show only as working time without work.
	// A contour's idle stretches look the same but count, so the dates decide.
	extra := a.Calendar.Work(a.Start, a.Finish) - a.Duration
	if extra > 0 && extra <= idleTime(a)+1 {
		a.Duration += extra
	}
}

// idleTime returns the longest time that any of a task's assignments is without work.
func idleTime(a *schedule.Activity) schedule.Minutes {
	var longest float64
	for _, w := range a.Assignments {
		idle := float64(w.Offset)
		for _, piece := range w.Curve {
			if piece.Work == 0 {
				idle += piece.Span
			}
		}
		longest = math.Max(longest, idle)
	}
	return input.Round(longest)
}
