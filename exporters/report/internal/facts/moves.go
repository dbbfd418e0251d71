package facts

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"pmlevel/exporters/report/internal/words"
	"pmlevel/internal/cpm"
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

var kindNames = []string{"task", "milestone", "milestone", "summary", "WBS summary", "level of effort", "inactive"}

// activities lists every activity, with the reason for each move, and counts the cost.
func (b *builder) activities() {
	b.Cost = Cost{Moves: b.leveled().Moves, FloatUsed: b.leveled().FloatUsed, NewlyCritical: []string{}, MilestonesMoved: []string{}}
	for n, s := range b.Result.Before {
		after := b.Result.After[n]
		logic, _ := cpm.Compute(after) // it has the links of before, which were computed
		for i := range s.Activities {
			was, is, standing := &s.Activities[i], &after.Activities[i], b.Result.Activities[n][i]
			if was.Kind == schedule.Summary {
				continue
			}
			a := &Activity{
				Project: s.Projects[was.Project].ID, ID: was.ID, Name: was.Name, Kind: kindNames[was.Kind],
				Start: b.moment(was.Start), Finish: b.moment(was.Finish), LeveledStart: b.moment(is.Start), LeveledFinish: b.moment(is.Finish),
				TotalFloat: days(was, standing.Float), FloatLeft: days(was, standing.FloatLeft), Movable: standing.Movable,
				Moved: was.Scheduled() && was.Start != is.Start, Held: standing.Held, Disagrees: standing.Disagrees,
				Constrained: b.Write == "hold" && (is.Delay != 0 && is.Delay != was.Delay || is.Hold != nil && is.Constraints != was.Constraints),
			}
			if b.Activities = append(b.Activities, a); a.Constrained {
				b.Cost.Constraints++
			}
			if standing.Movable {
				b.Cost.FloatBefore = round(b.Cost.FloatBefore + a.TotalFloat)
			}
			if was.Status == schedule.NotStarted && standing.Float > 0 && standing.FloatLeft <= 0 && was.Scheduled() {
				b.Cost.NewlyCritical = append(b.Cost.NewlyCritical, a.Label())
			}
			if !a.Moved {
				continue
			}
			a.Shift, a.LateFinish = days(was, was.OwnCalendar.Work(was.Start, is.Start)), b.moment(was.LateFinish)
			b.explain(a, s, logic, i)
			if was.Milestone() {
				b.Cost.MilestonesMoved = append(b.Cost.MilestonesMoved, fmt.Sprintf("%s: %s to %s", a.Label(), a.Start, a.LeveledStart))
			}
		}
	}
}

// Label returns the ID and the name.
func (a *Activity) Label() string { return a.ID + " " + a.Name }

// explain gives a move its reason: the predecessor that pushed it, or the
// resource and days that it relieves.
func (b *builder) explain(a *Activity, s *schedule.Schedule, logic *cpm.Result, i int) {
	was, is, d := &s.Activities[i], &logic.Schedule.Activities[i], &logic.Dates[i]
	driver := d.Driver
	for driver != nil && logic.Nodes[driver.From].Gate() {
		driver = logic.Dates[driver.From].Driver
	}
	switch {
	case is.Start < was.Start:
		a.Reason = "starts earlier"
		return
	case driver != nil && is.Hold == nil && d.LogicStart == is.Start && s.Activities[driver.From].Start != logic.Schedule.Activities[driver.From].Start:
		a.Reason = fmt.Sprintf("pushed by %s %s", s.Activities[driver.From].ID, s.Activities[driver.From].Name)
		return
	case was.Has(schedule.AsLateAsPossible):
		a.Reason = "as late as possible, so it follows its successor"
		return
	}
	a.Reason, a.relief = "starts later", -1
	for _, need := range b.basis.Bind(s).Needs(was) {
		from, to, vacated := b.vacated(&need, is.Start)
		before, after := measure.Peak(b.loads["original"][need.Resource][from:to+1]), measure.Peak(b.loads["leveled"][need.Resource][from:to+1])
		if relief := max(0, round(before-after)) * vacated; relief > a.relief {
			when := b.Days[from].String()
			if to > from {
				when += " to " + b.Days[to].String()
			}
			name := b.basis.Resources[need.Resource].Name
			if a.relief, a.Reason = relief, fmt.Sprintf("relieves %s, %s (at most %s there, was %s)", name, when, words.Figure(after), words.Figure(before)); relief == 0 {
				a.Reason = fmt.Sprintf("makes room for other work of %s, %s", name, when)
			}
		}
	}
}

// vacated returns the first and last day on which a need has less demand once
// its activity starts at start, and how much less in all.
func (b *builder) vacated(need *schedule.Assignment, start schedule.Time) (from, to int, total float64) {
	left := map[int]float64{}
	b.basis.Spread(need, need.Start, need.Finish, func(day int, units float64) { left[day] += units })
	begin, end := need.At(start)
	b.basis.Spread(need, begin, end, func(day int, units float64) { left[day] -= units })
	from = b.basis.Position(need.Start.Day())
	to = from
	for _, day := range slices.Sorted(maps.Keys(left)) {
		if left[day] > 1e-9 {
			if to = day; total == 0 {
				from = day
			}
			total += left[day]
		}
	}
	return from, to, total
}

// Moves returns the activities that moved, those that relieve most first.
func (r *Report) Moves() []*Activity {
	moves := slices.DeleteFunc(slices.Clone(r.Activities), func(a *Activity) bool { return !a.Moved })
	slices.SortStableFunc(moves, func(x, y *Activity) int { return cmp.Compare(y.relief, x.relief) })
	return moves
}

// Held returns the activities that had to stay, other than finished ones.
func (r *Report) Held() []*Activity {
	return slices.DeleteFunc(slices.Clone(r.Activities), func(a *Activity) bool { return a.Held == "" || a.Held == "finished" })
}
