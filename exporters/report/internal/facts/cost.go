package facts

import (
	"fmt"
	"math"
	"slices"

	"pmlevel/schedule"
)

// Cost is what the leveling takes from the schedule.
type Cost struct {
	Moves       int     `json:"moves"`
	Constraints int     `json:"constraints"` // or leveling delays
	FloatUsed   float64 `json:"float_used"`
	FloatBefore float64 `json:"float_before"`
	// UsualShift and LongestShift are the median and the most of the working days,
	// earlier or later, by which a changed start differs from the input file's.
	UsualShift      float64  `json:"usual_shift"`
	LongestShift    float64  `json:"longest_shift"`
	NewlyCritical   []string `json:"newly_critical"`
	MilestonesMoved []string `json:"milestones_moved"`

	deadlinesPassed []string
}

func (b *builder) countCost() {
	cost := Cost{
		Moves:           b.Leveled().Moves,
		FloatUsed:       b.Leveled().FloatUsed,
		NewlyCritical:   []string{},
		MilestonesMoved: []string{},
		deadlinesPassed: b.deadlinesPassed(),
	}
	var shifts []float64
	for _, a := range b.Activities {
		if a.Constrained {
			cost.Constraints++
		}
		if a.Movable {
			cost.FloatBefore = round(cost.FloatBefore + a.TotalFloat)
		}
		if a.TurnsCritical {
			cost.NewlyCritical = append(cost.NewlyCritical, a.Label())
		}
		if a.Changed {
			shifts = append(shifts, math.Abs(a.Change))
		}
		if a.Changed && a.Milestone {
			cost.MilestonesMoved = append(cost.MilestonesMoved, fmt.Sprintf("%s: %s to %s", a.Label(), a.InputStart, a.LeveledStart))
		}
	}
	b.Changes = len(shifts)
	if len(shifts) > 0 {
		slices.Sort(shifts)
		cost.UsualShift = shifts[(len(shifts)-1)/2]
		cost.LongestShift = shifts[len(shifts)-1]
	}
	b.Cost = cost
}

// deadlinesPassed lists the deadlines, on-or-before constraints and required
// finishes that the input met and the result does not.
func (b *builder) deadlinesPassed() []string {
	var passed []string
	note := func(what string, c *schedule.Calendar, due, was, is schedule.Time) {
		if due != 0 && c.Work(due, was) <= 0 && c.Work(due, is) > 0 {
			passed = append(passed, fmt.Sprintf("%s is due on %s, and now falls on %s", what, b.moment(due), b.moment(is)))
		}
	}
	for n, given := range b.outcome.Given {
		after := b.result.After[n]
		for i := range given.Activities {
			was := &given.Activities[i]
			is := &after.Activities[i]
			if was.Start == is.Start && was.Finish == is.Finish {
				continue
			}
			label := was.ID + " " + was.Name
			note(label, was.Calendar, was.Deadline, was.Finish, is.Finish)
			for _, c := range was.Constraints {
				switch c.Type {
				case schedule.StartOnOrBefore:
					note(label, was.Calendar, c.Date, was.Start, is.Start)
				case schedule.FinishOnOrBefore:
					note(label, was.Calendar, c.Date, was.Finish, is.Finish)
				}
			}
		}
		finishWas := projectFinishes(given)
		finishIs := projectFinishes(after)
		for p, project := range given.Projects {
			note("The finish of "+project.ID, project.Calendar, project.MustFinishBy, finishWas[p], finishIs[p])
		}
	}
	return passed
}
