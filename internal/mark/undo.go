package mark

import (
	"fmt"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// Undone is the outcome of taking our leveling out of a file.
type Undone struct {
	Restored int      // activities whose marks were undone
	Left     []string // values that somebody changed since, and that therefore stay
}

// Adopt tells the model about the marks, by activity, that a reader found.
func Adopt(s *schedule.Schedule, marks map[int]*Mark) {
	s.Marked = len(marks) > 0
	dated := 0
	for i, m := range marks {
		if a := &s.Activities[i]; m.Kind == Dated && a.Status == schedule.NotStarted && a.Start == m.Start() {
			a.Imposed = a.Start
			dated++
		}
	}
	if dated > 0 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("%d activities were leveled with --write dates; recalculation will take them back", dated))
	}
}

// Undo returns the schedule as it is and as it would be without our leveling.
// restore puts one activity's delay or constraint back, and returns what it
// had to leave, if anything.
func Undo(s *schedule.Schedule, marks map[int]*Mark, restore func(*schedule.Activity, *Mark) string) (was, now *cpm.Result, undone Undone, err error) {
	if was, err = cpm.Compute(s); err != nil {
		return nil, nil, undone, err
	}
	clean := s.Clone()
	for i := range clean.Activities {
		a, m := &clean.Activities[i], marks[i]
		if m == nil {
			continue
		}
		a.Imposed = 0
		left := restore(a, m)
		if left == "" && was.Checked(i) && !was.Agrees(i) {
			left = "its dates were changed since and stay until you reschedule"
		}
		if left != "" {
			undone.Left = append(undone.Left, fmt.Sprintf("%s %q: %s", a.ID, a.Name, left))
		} else {
			undone.Restored++
		}
	}
	now = was.Reschedule(clean)
	for i, m := range marks {
		// Friday 17:00 and Monday 08:00 are one moment; give back the one that was there.
		a, start, finish := &clean.Activities[i], m.Time("was", 0), m.Time("was", 1)
		if was.Checked(i) && cpm.Same(a, a.Start, start) && cpm.Same(a, a.Finish, finish) && (a.Start != start || a.Finish != finish) {
			a.MoveTo(start, finish)
		}
	}
	return was, now, undone, nil
}

// Follow returns a stored date after the computed one went from was to is. A
// date that we did not compute the same way moves by as much working time, so
// that the change can be reversed.
func Follow(calendar *schedule.Calendar, stored, was, is schedule.Time) schedule.Time {
	switch {
	case was == is || stored == 0 || is == 0:
		return stored
	case stored == was:
		return is
	case calendar.StartAfter(stored, 0) == stored:
		return calendar.StartAfter(stored, calendar.Work(was, is))
	}
	return calendar.FinishAfter(stored, calendar.Work(was, is))
}
