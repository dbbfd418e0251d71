package gen

import (
	"slices"

	"pmlevel/schedule"
)

// Advance enters progress as if everything had gone to plan until a data date.
func Advance(s *schedule.Schedule, dataDate schedule.Time) {
	s.Projects = slices.Clone(s.Projects)
	for p := range s.Projects {
		s.Projects[p].DataDate = dataDate
	}
	for i := range s.Activities {
		a := &s.Activities[i]
		if a.Scheduled() && a.Start < dataDate && a.Status != schedule.Finished {
			advance(a, dataDate)
		}
	}
}

// advance records the work that an activity has done by a moment.
func advance(a *schedule.Activity, until schedule.Time) {
	if a.Finish > until {
		a.Status = schedule.InProgress
		a.Resume = a.Calendar.StartAfter(until, 0)
		a.Duration = a.Calendar.Work(until, a.Finish)
	} else {
		a.Status = schedule.Finished
		a.Duration = a.Calendar.Work(a.Start, a.Finish)
	}
	for n := range a.Assignments {
		w := &a.Assignments[n]
		left := max(0, w.Calendar.Work(max(until, w.Start), w.Finish))
		w.Work = w.Work * float64(left) / float64(max(1, w.Span))
		w.Span = left
		w.Offset = 0
		w.Start = min(w.Finish, max(w.Start, w.Calendar.StartAfter(until, 0)))
	}
}
