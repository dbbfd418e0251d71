package cpm

import (
	"slices"

	"pmlevel/schedule"
)

// stretchRow moves those ends of a spanning row that changed. An end that
// disagreed, as over a stale subtask, only ever moves outwards.
func stretchRow(a *schedule.Activity, was, is Span) {
	stored := Span{Start: a.Start, Finish: a.Finish}
	span := stored
	startFollows := Same(a, stored.Start, was.Start) || is.Start < stored.Start
	if a.Status == schedule.NotStarted && was.Start != is.Start && startFollows {
		span.Start = is.Start
	}
	finishFollows := Same(a, stored.Finish, was.Finish) || is.Finish > stored.Finish
	if was.Finish != is.Finish && finishFollows {
		span.Finish = is.Finish
	}
	if stored.Start == 0 || span == stored || span.Start > span.Finish {
		return
	}
	assignments := slices.Clone(a.Assignments)
	stretchTo(a, span)
	keepCrew(assignments, a.Assignments)
}

// stretchTo gives a spanning row new dates. An assignment's end goes with the
// row's if it lay there, or would lie outside.
func stretchTo(a *schedule.Activity, span Span) {
	for i := range a.Assignments {
		w := &a.Assignments[i]
		if w.Finish == 0 || w.Finish >= a.Finish || w.Finish > span.Finish {
			w.Finish = span.Finish
		}
		if a.Status == schedule.NotStarted && (w.Start <= a.Start || w.Start < span.Start) {
			w.Start = span.Start
		}
		w.Start = min(w.Start, w.Finish)
	}
	a.Start = span.Start
	a.Finish = span.Finish
}

// keepCrew gives the assignments of a stretched row the work that keeps their
// units, as MS Project does on a summary and P6 on a level of effort.
func keepCrew(old, stretched []schedule.Assignment) {
	for i, was := range old {
		is := &stretched[i]
		oldSpan := was.Calendar.Work(was.Start, was.Finish)
		newSpan := is.Calendar.Work(is.Start, is.Finish)
		if was.Start != 0 && oldSpan > 0 && newSpan > 0 {
			is.Work *= float64(newSpan) / float64(oldSpan)
			is.Span = newSpan
		}
	}
}
