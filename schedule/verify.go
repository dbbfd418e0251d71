package schedule

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// tolerance is the working time by which the tools' rounding may differ from ours.
const tolerance Minutes = 1

// Fault is one broken guarantee.
type Fault struct {
	Activity int // index in Activities, or -1
	Problem  string
}

// Faults is the error that Verify returns.
type Faults []Fault

func (f Faults) Error() string {
	var problems []string
	for _, fault := range f[:min(len(f), 5)] {
		problems = append(problems, fault.Problem)
	}
	if len(f) > len(problems) {
		problems = append(problems, fmt.Sprintf("and %d more", len(f)-len(problems)))
	}
	return strings.Join(problems, "; ")
}

// Verify checks that each schedule of after is a legal leveling of the one in
// before, under the controls. It goes by the stored dates and the calendars
// alone, and shares no code with the CPM or the search. What before already
// breaks is not held against after. The error, if any, is Faults for the first
// schedule that has some.
func Verify(before, after []*Schedule, controls Controls) error {
	held, err := controls.Held(before)
	if err != nil {
		return err
	}
	moves := 0
	for n, s := range before {
		if len(s.Activities) != len(after[n].Activities) || len(s.Links) != len(after[n].Links) {
			return Faults{{-1, "the activities or links are not the same"}}
		}
		v := verifier{before: s, after: after[n], controls: controls, moved: make([]bool, len(s.Activities))}
		v.activities(held[n])
		v.logic()
		if v.faults != nil {
			return v.faults
		}
		moves += v.moves
	}
	if controls.MaxMoves != nil && moves > *controls.MaxMoves {
		return Faults{{-1, fmt.Sprintf("%d activities moved, and only %d may", moves, *controls.MaxMoves)}}
	}
	return nil
}

type verifier struct {
	before, after *Schedule
	controls      Controls
	moved         []bool
	moves         int
	children      [][]int
	faults        Faults
}

func (v *verifier) check(holds bool, i int, format string, args ...any) {
	if !holds {
		a := &v.before.Activities[i]
		v.faults = append(v.faults, Fault{i, fmt.Sprintf("%s %q ", a.ID, a.Name) + fmt.Sprintf(format, args...)})
	}
}

// inOrder allows Monday 08:00 before Friday 17:00: no work lies between them.
func inOrder(c *Calendar, first, second Time) bool {
	return first <= second || c.Work(second, first) <= tolerance
}

func near(a, b Minutes) bool { return a-b <= tolerance && b-a <= tolerance }

func (v *verifier) activities(held []string) {
	finish := make([]Time, len(v.before.Projects))
	for i := range v.before.Activities {
		if a := &v.before.Activities[i]; a.Scheduled() {
			finish[a.Project] = max(finish[a.Project], a.Finish)
		}
	}
	for i := range v.before.Activities {
		was, is := &v.before.Activities[i], &v.after.Activities[i]
		v.check(was.ID == is.ID && was.Kind == is.Kind && was.Status == is.Status && len(was.Assignments) == len(is.Assignments), i, "is not the same activity")
		if !was.Scheduled() || len(was.Assignments) != len(is.Assignments) {
			continue
		}
		v.check(near(was.Duration, is.Duration), i, "changed its duration")
		if v.moved[i] = was.Start != is.Start || was.Finish != is.Finish || was.RemainingStart() != is.RemainingStart(); v.moved[i] {
			v.moves++
			v.check(inOrder(was.Calendar, is.Finish, finish[was.Project]), i, "delays its project's finish")
			v.check(held[i] == "", i, "moved, but is %s", held[i])
			v.move(i, was, is)
		}
		for n := range was.Assignments {
			v.assignment(i, &was.Assignments[n], &is.Assignments[n])
		}
	}
}

func (v *verifier) move(i int, was, is *Activity) {
	constrained := slices.ContainsFunc(was.Constraints[:], func(c Constraint) bool { return c.Type > AsLateAsPossible })
	v.check(was.Status == NotStarted, i, "moved, but has started")
	v.check(!was.Manual && was.Pinned == "", i, "moved, but is manually scheduled or pinned")
	v.check(!was.Milestone() || !constrained || was.Hold != nil, i, "moved, but is a constrained milestone")
	v.check(inOrder(was.Calendar, was.Start, is.Start), i, "starts earlier")
	v.check(near(was.Calendar.Work(was.Start, was.Finish), was.Calendar.Work(is.Start, is.Finish)), i, "was stretched")
	days := func(n float64) Minutes { return Minutes(math.Round(n * float64(was.DayLength))) }
	if was.LateFinish != 0 {
		had, has := was.OwnCalendar.Work(was.Finish, was.LateFinish), was.OwnCalendar.Work(is.Finish, was.LateFinish)
		keep := min(had, max(days(v.controls.KeepFloatDays), Minutes(v.controls.KeepFloatShare*float64(had))))
		v.check(inOrder(was.Calendar, is.Finish, was.LateFinish), i, "finishes after its late finish")
		v.check(has+tolerance >= keep || has < 0, i, "keeps too little float")
	}
	if most := v.controls.MaxShiftDays; most != nil {
		v.check(was.OwnCalendar.Work(was.Start, is.Start) <= days(*most)+tolerance, i, "moved too far")
	}
}

func (v *verifier) assignment(i int, was, is *Assignment) {
	from, to := &v.before.Activities[i], &v.after.Activities[i]
	v.check(was.Resource == is.Resource && math.Abs(was.Work-is.Work) <= 1e-6*was.Work+0.01, i, "changed its resources or their work")
	if !v.moved[i] {
		v.check(was.Start == is.Start && was.Finish == is.Finish, i, "stayed, but its work moved")
		return
	}
	c := was.Calendar
	if inOrder(c, from.Start, was.Start) && inOrder(c, was.Finish, from.Finish) && was.Work > 0 {
		v.check(inOrder(c, to.Start, is.Start) && inOrder(c, is.Finish, to.Finish), i, "has work outside its dates")
		v.check(near(c.Work(was.Start, was.Finish), c.Work(is.Start, is.Finish)) && near(c.Work(from.Start, was.Start), c.Work(to.Start, is.Start)),
			i, "has work that changed its place or length")
	}
}
