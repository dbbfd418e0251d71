package pipeline

import (
	"fmt"
	"path/filepath"
	"strings"

	"pmlevel/internal/cpm"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// align returns the schedules with the dates that another file gives the same
// activities, and lists those that are not in both. Activities match by ID, and
// by project where the ID alone is not enough.
func align(schedules []*schedule.Schedule, other *schedule.Schedule) (aligned []*schedule.Schedule, unmatched []string, err error) {
	if schedules[0].DayNumbers && !other.DayNumbers {
		return nil, nil, fmt.Errorf("%s has dates, but %s has day numbers", other.Path, schedules[0].Path)
	}
	theirs, ours := index([]*schedule.Schedule{other}), index(schedules)
	used := map[*schedule.Activity]bool{}
	for _, s := range schedules {
		dated := s.Clone()
		for i := range dated.Activities {
			a := &dated.Activities[i]
			if a.Kind == schedule.Inactive {
				continue
			}
			key := keyOf(s, a)
			match := theirs[key]
			if key.project = ""; match == nil && ours[key] != nil {
				match = theirs[key]
			}
			if match != nil && match.Start != 0 {
				used[match] = true
				adopt(s, a, other, match)
			} else if a.Kind != schedule.Summary {
				unmatched = append(unmatched, fmt.Sprintf("%s %s (only in %s)", a.ID, a.Name, filepath.Base(s.Path)))
			}
		}
		aligned = append(aligned, dated)
	}
	for i := range other.Activities {
		if a := &other.Activities[i]; !used[a] && a.Kind != schedule.Summary && a.Kind != schedule.Inactive {
			unmatched = append(unmatched, fmt.Sprintf("%s %s (only in %s)", a.ID, a.Name, filepath.Base(other.Path)))
		}
	}
	if len(used) == 0 {
		return nil, nil, &input.Error{Path: other.Path, Problem: "none of its activity IDs is in " + schedules[0].Path, Hint: "give a version of the same schedule"}
	}
	return aligned, unmatched, nil
}

type activityKey struct{ project, id string }

func keyOf(s *schedule.Schedule, a *schedule.Activity) activityKey {
	return activityKey{"=" + strings.ToLower(s.Projects[a.Project].ID), strings.ToLower(a.ID)}
}

// index finds activities by project and ID, and by ID alone where that is unique.
func index(schedules []*schedule.Schedule) map[activityKey]*schedule.Activity {
	found := map[activityKey]*schedule.Activity{}
	for _, s := range schedules {
		for i := range s.Activities {
			key := keyOf(s, &s.Activities[i])
			for _, key := range []activityKey{key, {"", key.id}} {
				if _, taken := found[key]; taken {
					found[key] = nil
				} else {
					found[key] = &s.Activities[i]
				}
			}
		}
	}
	return found
}

// adopt gives an activity the dates of its match.
func adopt(s *schedule.Schedule, a *schedule.Activity, other *schedule.Schedule, match *schedule.Activity) {
	start := match.Start
	if other.DayNumbers && !s.DayNumbers {
		p := &s.Projects[a.Project]
		start = p.Calendar.StartAfter(p.Start, schedule.Minutes(start-schedule.DayZero)*s.DayLength/schedule.MinutesPerDay)
	}
	switch sameTool := s.Tool == other.Tool && s.Tool != schedule.Table; {
	case a.Status != schedule.NotStarted || cpm.Same(a, a.Start, start) && (!sameTool || a.Finish == match.Finish):
	case !a.Scheduled():
		if s.DayNumbers == other.DayNumbers {
			a.Start, a.Finish = start, match.Finish
		}
	case other.Tool == schedule.Table && !s.DayNumbers && start.Day() == a.Start.Day(): // a table may lack the time of day
	case sameTool && sameCrew(s, a, other, match):
		// The tool may have split the work, so its own spread counts.
		a.Start, a.Finish, a.Delay, a.Hold = start, match.Finish, match.Delay, match.Hold
		for n := range a.Assignments {
			w, theirs := &a.Assignments[n], match.Assignments[n]
			w.Start, w.Finish, w.Curve = theirs.Start, theirs.Finish, theirs.Curve
		}
	default:
		span := cpm.Place(a, start)
		a.MoveTo(span.Start, span.Finish)
	}
}

func sameCrew(s *schedule.Schedule, a *schedule.Activity, other *schedule.Schedule, match *schedule.Activity) bool {
	same := len(a.Assignments) == len(match.Assignments) && match.Status == schedule.NotStarted
	for n := 0; same && n < len(a.Assignments); n++ {
		x, y := a.Assignments[n].Resource, match.Assignments[n].Resource
		same = x < 0 && y < 0 || x >= 0 && y >= 0 && s.Resources[x].Name == other.Resources[y].Name
	}
	return same
}
