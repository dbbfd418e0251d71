package primavera

import (
	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// findLeveling sets Imposed on the activities that P6's own leveling delayed.
// P6 leaves no record of a run, and edited or stale dates look the same. So a
// project counts as leveled only if all its other dates follow from the delayed
// ones, and each delay either shows beside an unchanged early date or clears an
// overload.
func (r *reader) findLeveling() error {
	s := r.model
	trial := *s
	trial.Activities = append([]schedule.Activity(nil), s.Activities...)
	for i := range trial.Activities {
		if a := &trial.Activities[i]; a.Status == schedule.NotStarted && !a.Has(schedule.AsLateAsPossible) {
			a.Imposed = a.Start
		}
	}
	result, err := cpm.Compute(&trial)
	if err != nil {
		return err
	}
	var delayed []int
	var users map[int][]*schedule.Assignment
	stale := make([]bool, len(s.Projects))
	for i := range s.Activities {
		a := &s.Activities[i]
		switch logic := result.Dates[i].LogicStart; {
		case !result.Checked(i) || stale[a.Project] || a.Imposed != 0:
		case !result.Agrees(i):
			stale[a.Project] = true
		case trial.Activities[i].Imposed != 0 && !cpm.Same(a, logic, a.Start):
			if users == nil {
				users = assignmentsByResource(s)
			}
			// Where a mark is, we held the date, and somebody has taken the constraint off.
			stale[a.Project] = r.marks[i] != nil || !r.shifted[i] && !clearsOverload(s, a, logic, users)
			delayed = append(delayed, i)
		}
	}
	for _, i := range delayed {
		if a := &s.Activities[i]; !stale[a.Project] {
			a.Imposed = a.Start
		}
	}
	return nil
}

func assignmentsByResource(s *schedule.Schedule) map[int][]*schedule.Assignment {
	users := map[int][]*schedule.Assignment{}
	for i := range s.Activities {
		for j := range s.Activities[i].Assignments {
			if w := &s.Activities[i].Assignments[j]; w.Resource >= 0 && w.Span > 0 && s.Resources[w.Resource].Credible {
				users[w.Resource] = append(users[w.Resource], w)
			}
		}
	}
	return users
}

// clearsOverload reports whether one of an activity's resources would be over
// its limit if the activity started at logic.
func clearsOverload(s *schedule.Schedule, a *schedule.Activity, logic schedule.Time, users map[int][]*schedule.Assignment) bool {
	for i := range a.Assignments {
		own := &a.Assignments[i]
		from, to := own.At(logic)
		for _, other := range users[own.Resource] {
			at := max(from, other.Start)
			if other == own || own.Span == 0 || at >= min(to, other.Finish) {
				continue
			}
			units := own.Work / float64(own.Span)
			for _, w := range users[own.Resource] {
				if w != own && w.Start <= at && at < w.Finish {
					units += w.Work / float64(w.Span)
				}
			}
			if units > s.Resources[own.Resource].LimitAt(at)+1e-6 {
				return true
			}
		}
	}
	return false
}
