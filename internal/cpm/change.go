package cpm

import (
	"slices"

	"pmlevel/schedule"
)

// Fill sets every date in s to the computed one. It serves tables, whose dates
// are only floors, and generated schedules.
func Fill(s *schedule.Schedule) error {
	r, err := Compute(s)
	if err != nil {
		return err
	}
	for i := range s.Activities {
		a := &s.Activities[i]
		switch d := r.Dates[i]; {
		case r.Checked(i):
			a.MoveTo(d.Start, d.Finish)
		case r.Nodes[i].Role == Work:
			start := a.Start
			a.MoveTo(d.Start, d.Finish)
			a.Start, a.Resume = start, d.Start
		case !a.Scheduled() && d.Start != 0:
			stretchTo(a, d.Span)
		}
	}
	return nil
}

// Reschedule computes changed, a clone of the schedule with other delays or
// constraints, and moves its activities as the tool would. Activities whose
// stored dates disagreed stay where they are.
func (r *Result) Reschedule(changed *schedule.Schedule) *Result {
	now := r.compute(changed)
	for i := range changed.Activities {
		a, was, is := &changed.Activities[i], r.Dates[i].Span, now.Dates[i].Span
		switch {
		case was == is || a.Status == schedule.Finished:
		case !a.Scheduled():
			stretchRow(a, was, is)
		case !r.Agrees(i):
		case a.Status == schedule.InProgress:
			start := a.Start
			a.MoveTo(is.Start, is.Finish)
			a.Start, a.Resume = start, is.Start
		case a.Start == was.Start || !Same(a, a.Start, is.Start):
			a.MoveTo(is.Start, is.Finish)
		}
	}
	return now
}

// stretchRow moves those ends of a spanning row that changed. An end that
// disagreed, as over a stale subtask, only ever moves outwards.
func stretchRow(a *schedule.Activity, was, is Span) {
	span := Span{a.Start, a.Finish}
	if a.Status == schedule.NotStarted && was.Start != is.Start && (Same(a, a.Start, was.Start) || is.Start < a.Start) {
		span.Start = is.Start
	}
	if was.Finish != is.Finish && (Same(a, a.Finish, was.Finish) || is.Finish > a.Finish) {
		span.Finish = is.Finish
	}
	if a.Start != 0 && span != (Span{a.Start, a.Finish}) && span.Start <= span.Finish {
		before := slices.Clone(a.Assignments)
		stretchTo(a, span)
		keepCrew(before, a.Assignments)
	}
}

// keepCrew gives the assignments of a stretched row the work that keeps their
// units, as MS Project does on a summary and P6 on a level of effort.
func keepCrew(before, after []schedule.Assignment) {
	for i, was := range before {
		is := &after[i]
		oldSpan := was.Calendar.Work(was.Start, was.Finish)
		newSpan := is.Calendar.Work(is.Start, is.Finish)
		if was.Start != 0 && oldSpan > 0 && newSpan > 0 {
			is.Work *= float64(newSpan) / float64(oldSpan)
			is.Span = newSpan
		}
	}
}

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
	a.Start, a.Finish = span.Start, span.Finish
}

// Clear returns the schedule without any leveling, the tool's or ours, and
// without stored late dates, which the leveling may have pulled in.
func (r *Result) Clear() *Result {
	s := r.Schedule.Clone()
	for i := range s.Activities {
		if s.Activities[i].LateFinish = 0; r.Checked(i) && r.Agrees(i) {
			r.tool.release(&s.Activities[i])
		}
	}
	return r.Reschedule(s)
}

// Hold returns the schedule with each activity at its wanted start, kept there
// by a delay or constraint only where the tool would otherwise start it
// earlier. A zero in starts leaves the activity to its links.
func (r *Result) Hold(starts []schedule.Time) *Result {
	s := r.Schedule.Clone()
	pass := r.blank(s)
	for _, node := range r.Order {
		a := pass.activity(node)
		if node >= len(starts) || !r.Checked(node) || !r.Agrees(node) || a.Has(schedule.AsLateAsPossible) {
			pass.schedule(node)
			if r.Nodes[node].Role == Work && s.Tool != schedule.P6 && a.Has(schedule.AsLateAsPossible) {
				pass.Dates[node].Span = r.Dates[node].Span
			}
			continue
		}
		// A delay that still gives the wanted start is not ours to touch.
		if pass.schedule(node); a.Delay != 0 && a.Imposed == 0 && pass.Dates[node].Start == starts[node] {
			continue
		}
		r.tool.release(a)
		if pass.schedule(node); pass.Dates[node].Start < starts[node] {
			r.tool.hold(a, pass.Dates[node].LogicStart, starts[node])
			pass.schedule(node)
		}
	}
	return r.Reschedule(s)
}

// Impose returns the schedule with the dates of leveled, a later version of
// it, but with no delay or constraint added to hold them.
func Impose(s, leveled *schedule.Schedule) *schedule.Schedule {
	bare := leveled.Clone()
	for i := range bare.Activities {
		a, was := &bare.Activities[i], &s.Activities[i]
		if s.Tool == schedule.Table {
			a.Imposed = 0 // which is what asks for a constraint in P6's export
		} else if a.Delay > was.Delay || a.Constraints != was.Constraints {
			a.Delay, a.Constraints, a.Hold, a.Imposed = was.Delay, was.Constraints, was.Hold, a.Start
		}
	}
	return bare
}
