package cpm

import (
	"slices"

	"pmlevel/schedule"
)

// DelayCrew gives the assignments of an unstarted task other leveling delays,
// one for each. A task that ended with its last assignment still does. Its own
// dates change when it is rescheduled.
func DelayCrew(s *schedule.Schedule, task int, delays []schedule.Minutes) {
	a := &s.Activities[task]
	oldEnd := crewFinish(s, a)
	for n := range a.Assignments {
		w := &a.Assignments[n]
		if w.Delay != delays[n] {
			w.Offset += delays[n] - w.Delay
			w.Delay = delays[n]
			w.Start, w.Finish = w.At(a.Start)
		}
	}
	newEnd := crewFinish(s, a)
	if !Same(a, oldEnd, a.Finish) {
		newEnd = max(newEnd, a.Finish)
	}
	if newEnd == oldEnd || newEnd == a.Finish {
		return
	}
	a.Duration += a.Calendar.Work(a.Finish, newEnd)
	for n := range a.Assignments {
		// A material runs alongside the task.
		w := &a.Assignments[n]
		if !isCrew(s, w) && (w.Finish >= a.Finish || w.Finish > newEnd) {
			w.Span = max(0, w.Calendar.Work(w.Start, newEnd))
			w.Start, w.Finish = w.At(a.Start)
		}
	}
}

// SameDelays reports whether two versions of a task have the same leveling
// delay, and so have all its assignments.
func SameDelays(a, b *schedule.Activity) bool {
	same := func(x, y schedule.Assignment) bool { return x.Delay == y.Delay }
	return a.Delay == b.Delay && slices.EqualFunc(a.Assignments, b.Assignments, same)
}

func isDelayed(w schedule.Assignment) bool { return w.Delay != 0 }

func isCrew(s *schedule.Schedule, w *schedule.Assignment) bool {
	return w.Resource >= 0 && s.Resources[w.Resource].Kind != schedule.Material
}

// crewFinish returns when the last person or machine is done with a task.
func crewFinish(s *schedule.Schedule, a *schedule.Activity) schedule.Time {
	finish := a.Start
	for n := range a.Assignments {
		if w := &a.Assignments[n]; isCrew(s, w) {
			finish = max(finish, w.Finish)
		}
	}
	return finish
}
