package limits

import (
	"cmp"
	"context"
	"slices"

	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

const (
	// mostDeadlinesTried is how many deadlines are tried one by one, once keeping all has failed.
	mostDeadlinesTried = 4
	// deadlineEffort is the share of the effort that each try may take.
	deadlineEffort = 0.08
)

// row is an activity or a summary of one of the schedules.
type row struct{ schedule, activity int }

// keepDeadlines looks for a plan with the same finishes that passes fewer
// deadlines. The search for the finish is blind to them.
func keepDeadlines(ctx context.Context, start *prepare.Start, plan *Plan, o Options) (*Plan, error) {
	passed := passedDeadlines(start, plan)
	if len(passed) == 0 || start.Inputs[0].Coarse {
		return plan, nil
	}
	tries := [][]row{passed}
	if len(passed) > 1 {
		for _, one := range passed[:min(len(passed), mostDeadlinesTried)] {
			tries = append(tries, []row{one})
		}
	}
	o.Earliest = false
	o.Search.Effort *= deadlineEffort
	o.Search.Progress = nil
	for _, kept := range tries {
		if !slices.Contains(passedDeadlines(start, plan), kept[0]) {
			continue
		}
		allowance := prepare.Allowance{
			Finishes: FinishesLike(start, plan),
			Like:     withDatesOfInput(start, plan, kept),
			Bare:     true,
		}
		if err := start.Stretch(allowance); err != nil {
			return plan, err
		}
		found, err := search(ctx, start, [][][]schedule.Time{plan.Starts}, o)
		if err != nil {
			return plan, err
		}
		if found.Avoidable == 0 && len(passedDeadlines(start, found)) < len(passedDeadlines(start, plan)) {
			plan.takeDates(found)
		}
	}
	return plan, nil
}

// FinishesLike returns each project's finish in a plan, or its own where that is no later.
func FinishesLike(start *prepare.Start, plan *Plan) [][]schedule.Time {
	finishes := ProjectFinishes(plan.After)
	was := ProjectFinishes(start.Before)
	for n := range finishes {
		for p := range finishes[n] {
			if finishes[n][p] <= was[n][p] {
				finishes[n][p] = start.Finishes[n][p]
			}
		}
	}
	return finishes
}

// withDatesOfInput returns a plan's schedules with some rows back at their input dates.
func withDatesOfInput(start *prepare.Start, plan *Plan, rows []row) []*schedule.Schedule {
	var versions []*schedule.Schedule
	for _, s := range plan.After {
		versions = append(versions, s.Clone())
	}
	for _, r := range rows {
		versions[r.schedule].Activities[r.activity] = start.Before[r.schedule].Activities[r.activity]
	}
	return versions
}

// passedDeadlines lists the rows whose deadline the input met and a plan does not,
// those that miss it by least first.
func passedDeadlines(start *prepare.Start, plan *Plan) []row {
	var passed []row
	overrun := map[row]schedule.Minutes{}
	for n, s := range start.Before {
		for i := range s.Activities {
			was := &s.Activities[i]
			if late := lateness(was, &plan.After[n].Activities[i]); late > 0 && lateness(was, was) == 0 {
				at := row{schedule: n, activity: i}
				passed = append(passed, at)
				overrun[at] = late
			}
		}
	}
	slices.SortStableFunc(passed, func(x, y row) int { return cmp.Compare(overrun[x], overrun[y]) })
	return passed
}

// lateness returns the working time by which a version of an activity passes its own deadlines.
func lateness(a, version *schedule.Activity) schedule.Minutes {
	var most schedule.Minutes
	note := func(due, date schedule.Time) {
		if due != 0 {
			most = max(most, a.Calendar.Work(due, date))
		}
	}
	note(a.Deadline, version.Finish)
	note(a.NotAfter, version.Finish)
	for _, c := range a.Constraints {
		switch c.Type {
		case schedule.StartOnOrBefore, schedule.StartOn:
			note(c.Date, version.Start)
		case schedule.FinishOnOrBefore, schedule.FinishOn:
			note(c.Date, version.Finish)
		}
	}
	return most
}
