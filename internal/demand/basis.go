// Package demand turns schedules into the daily demand of the resources that
// are leveled, and scores it.
package demand

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"pmlevel/internal/measure"
	"pmlevel/internal/suggest"
	"pmlevel/schedule"
)

// Basis fixes the days, the resources and the weights on which versions of the
// same schedules are compared.
type Basis struct {
	Objective  string
	Parameters schedule.Parameters
	// Days runs from the first remaining start to the last finish, without the
	// days on which nobody works.
	Days      []schedule.Day
	Resources []Resource // by name
	// TotalWeight is the weight of total labour, which only smooth has.
	TotalWeight float64
	Before      Load
	NearMisses  []string // resources of different files that may be meant to be one

	crewCode string
	aliases  map[string]string
	known    map[string]bool // every name and code in the files, leveled or not
	first    schedule.Day
	position []int // by day from first: its place in Days, or that of the next one
	bindings map[*schedule.Resource][]int
	crews    map[string]int
}

// Resource is one leveled resource, which several files may share.
type Resource struct {
	Name   string
	Labour bool
	Weight float64   // in the objective
	Limit  []float64 // by day; nil without a credible limit
	// Members names it in each file that has it, as "path: name".
	Members []string

	members []member
}

type member struct {
	*schedule.Resource
	of *schedule.Schedule
}

// New returns the basis for a goal. The days also cover the other versions.
func New(goal schedule.Goal, before []*schedule.Schedule, others ...*schedule.Schedule) (*Basis, error) {
	b := &Basis{
		Objective: cmp.Or(goal.Objective, measure.Smooth), Parameters: schedule.DefaultParameters(),
		crewCode: goal.CrewCode, aliases: map[string]string{}, known: map[string]bool{}, bindings: map[*schedule.Resource][]int{},
	}
	if goal.Parameters != nil {
		b.Parameters = *goal.Parameters
	}
	if !slices.Contains(measure.Names(), b.Objective) {
		return nil, fmt.Errorf("there is no objective %q%s", b.Objective, suggest.Hint(b.Objective, measure.Names()))
	}
	all := slices.Concat(before, others)
	if slices.ContainsFunc(all, func(s *schedule.Schedule) bool { return s.DayNumbers != all[0].DayNumbers }) {
		return nil, errors.New("a table of day numbers cannot be put together with a schedule of dates; give the table a Start column with dates")
	}
	for _, names := range goal.Aliases {
		for _, name := range names {
			b.aliases[fold(name)] = fold(names[0])
		}
	}
	if err := b.gather(before, goal); err != nil {
		return nil, err
	}
	for _, s := range all {
		b.Bind(s)
	}
	b.layDays(all)
	if err := b.setLimits(goal.Limits); err != nil {
		return nil, err
	}
	if b.Objective == "overload" && len(b.Resources) > 0 && !slices.ContainsFunc(b.Resources, func(r Resource) bool { return r.Limit != nil }) {
		return nil, errors.New("the objective overload needs a limit, and the file sets none but the tool's default; give one with --limit NAME=UNITS")
	}
	if b.Before = b.Load(before...); b.Objective == measure.Smooth {
		b.weighSmooth()
	}
	return b, nil
}

// weighSmooth scales each sum of squares by its share of the work and its value before.
func (b *Basis) weighSmooth() {
	work, total := make([]float64, len(b.Resources)), 0.0
	for r, y := range b.Before {
		for _, units := range y {
			work[r] += units
		}
		total += work[r]
	}
	for r := range b.Resources {
		if b.Resources[r].Weight *= work[r]; work[r] > 0 {
			b.Resources[r].Weight /= total * measure.Squares(b.Before[r])
		}
	}
	if squares := measure.Squares(b.Total(b.Before)); squares > 0 {
		b.TotalWeight = 0.5 / squares
	}
}

func (b *Basis) layDays(all []*schedule.Schedule) {
	var first, last schedule.Time
	var calendars []*schedule.Calendar
	known := map[*schedule.Calendar]bool{}
	cover := func(from, to schedule.Time) {
		if from != 0 {
			first, last = min(cmp.Or(first, from), from), max(last, to)
		}
	}
	for _, s := range all {
		view := b.Bind(s)
		for i := range s.Activities {
			a := &s.Activities[i]
			if a.Scheduled() && a.Status != schedule.Finished {
				cover(a.RemainingStart(), a.Finish)
			}
			for _, need := range view.Needs(a) {
				if cover(need.Start, need.Finish); !known[need.Calendar] {
					known[need.Calendar], calendars = true, append(calendars, need.Calendar)
				}
			}
		}
	}
	b.first = first.Day()
	for d := b.first; first != 0 && d <= max(first, last-1).Day(); d++ {
		b.position = append(b.position, len(b.Days))
		if slices.ContainsFunc(calendars, func(c *schedule.Calendar) bool { return len(c.Shifts(d)) > 0 }) {
			b.Days = append(b.Days, d)
		}
	}
	if len(b.Days) == 0 && len(calendars) > 0 {
		b.Days = []schedule.Day{b.first}
	}
}

// Position returns the place in Days of a day, or else of the nearest one after
// it, or else of the last.
func (b *Basis) Position(d schedule.Day) int {
	if len(b.position) == 0 {
		return 0
	}
	return max(0, min(b.position[min(max(0, int(d-b.first)), len(b.position)-1)], len(b.Days)-1))
}

// setLimits takes the user's limits, and else the credible ones in the files.
// Where files disagree about one resource, the highest counts.
func (b *Basis) setLimits(given []schedule.Amount) error {
	for r := range b.Resources {
		res := &b.Resources[r]
		for _, m := range res.members {
			if !m.Credible {
				continue
			}
			if res.Limit == nil {
				res.Limit = make([]float64, len(b.Days))
			}
			for i, d := range b.Days {
				units := m.LimitAt(d.Start() + schedule.MinutesPerDay - 1)
				if m.Calendar != nil {
					// On a day off the crew may still be put to work, at its usual strength.
					units *= float64(cmp.Or(m.Calendar.Work(d.Start(), (d+1).Start()), m.of.DayLength)) / float64(m.of.DayLength)
				}
				res.Limit[i] = max(res.Limit[i], units)
			}
		}
	}
	for _, limit := range given {
		found := b.named(limit.Name)
		if len(found) == 0 && !b.known[b.key(limit.Name)] {
			return fmt.Errorf("--limit %q names no resource%s", limit.Name, suggest.Hint(limit.Name, b.names()))
		}
		for _, r := range found {
			b.Resources[r].Limit = slices.Repeat([]float64{limit.Value}, len(b.Days))
		}
	}
	return nil
}
