package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"pmlevel/schedule"
)

// Random returns a network of about so many activities with all that real
// schedules have: mixed calendars, half days, all link types, lags and leads,
// constraints, milestones, summaries, limits and progress.
func Random(seed uint64, tool schedule.Tool, size int) *schedule.Schedule {
	r := rand.New(rand.NewPCG(seed, 7))
	holidays := []schedule.Day{Monday.Day() + 9, Monday.Day() + 14 + schedule.Day(r.IntN(10))}
	b := New(tool, "Random", Week("Five days", 5, holidays...))
	pool := []*schedule.Calendar{nil, nil, nil, Week("Six days", 6, holidays[0]), Week("Seven days", 7)}
	var tasks, summaries []int
	for n := range size {
		if size > 8 && n%7 == 0 {
			summaries = append(summaries, b.Section(fmt.Sprint("Section ", n)))
		}
		days := float64(1+r.IntN(5)) - 0.5*float64(r.IntN(5)/4)
		crew := []any{fmt.Sprint("Trade ", r.IntN(2)), 1 + r.IntN(5), "Labourers", 1 + r.IntN(3)}[:2*r.IntN(5)/3*2]
		if r.IntN(8) == 0 {
			days, crew = 0, nil
		}
		i := b.Task(fmt.Sprint("Activity ", n), days, pool[r.IntN(len(pool))], crew...)
		var from []int
		for range min(r.IntN(3), len(tasks)) {
			if other := tasks[max(0, len(tasks)-1-r.IntN(10))]; !slices.Contains(from, other) {
				from = append(from, other)
				b.Link(other, i, schedule.LinkType(max(0, r.IntN(7)-3)), []float64{0, 0, 0, 1, 2, -1}[r.IntN(6)])
			}
		}
		if tasks = append(tasks, i); tool != schedule.P6 && len(summaries) > 1 && r.IntN(12) == 0 {
			b.Link(summaries[len(summaries)-2], []int{i, summaries[len(summaries)-1]}[r.IntN(2)], schedule.LinkType(r.IntN(2)), 0)
		}
		constrain(r, &b.Activities[i], tool, size)
	}
	b.Section("")
	b.Task("Long lead", float64(4+size/2+r.IntN(4)), nil, "Labourers", 1)
	if r.IntN(3) == 0 {
		b.Resources[0].Limits, b.Resources[0].Credible = []schedule.Limit{{Units: 5}}, true
	}
	if tool == schedule.MSProject && r.IntN(2) == 0 {
		b.takeLeave(r.IntN(len(b.Resources)), Week("On leave", 5, append(holidays, Monday.Day()+2, Monday.Day()+17)...))
	}
	s := b.Done()
	if r.IntN(3) == 0 {
		Advance(s, Monday+schedule.Time(1+r.IntN(3))*schedule.MinutesPerDay)
	}
	return s
}

func constrain(r *rand.Rand, a *schedule.Activity, tool schedule.Tool, size int) {
	soon := a.Calendar.StartAfter(Monday, schedule.Minutes(r.IntN(size))*Day/2)
	later := a.Calendar.FinishAfter(soon, schedule.Minutes(4+r.IntN(size))*Day)
	switch r.IntN(30) {
	case 0, 1:
		a.Constraints[0] = schedule.Constraint{Type: schedule.StartOnOrAfter, Date: soon}
	case 2:
		a.Constraints[0] = schedule.Constraint{Type: schedule.FinishOnOrAfter, Date: later}
	case 3:
		a.Constraints[0] = schedule.Constraint{Type: schedule.FinishOnOrBefore, Date: later}
	case 4:
		a.Constraints[0] = schedule.Constraint{Type: schedule.StartOnOrBefore, Date: a.Calendar.StartAfter(later, 0)}
	case 5:
		a.Constraints[0] = schedule.Constraint{Type: schedule.MandatoryStart, Date: a.Calendar.StartAfter(later, 0)}
	case 6:
		a.Constraints[0] = schedule.Constraint{Type: schedule.AsLateAsPossible}
	case 7:
		if tool == schedule.MSProject {
			a.Deadline = later
		}
	}
}

// takeLeave gives a resource a calendar of its own, which in MS Project times
// its work on the tasks that have none.
func (b *Builder) takeLeave(resource int, calendar *schedule.Calendar) {
	b.Resources[resource].Calendar = calendar
	for i := range b.Activities {
		a := &b.Activities[i]
		for n := range a.Assignments {
			if a.OwnCalendar != b.Projects[0].Calendar || a.Assignments[n].Resource != resource {
				continue
			}
			a.Assignments[n].Calendar, a.Calendar = calendar, calendar
			if a.ByAssignments = len(a.Assignments) > 1; a.ByAssignments {
				a.Calendar = calendar.Union(a.OwnCalendar)
			}
		}
	}
}

// Site returns areas of chained trades with cross links: so many activities on
// three calendars, with summaries, lags and a month of progress.
func Site(tool schedule.Tool, size int) *schedule.Schedule {
	const chain = 40
	r := rand.New(rand.NewPCG(1, 2))
	holidays := []schedule.Day{Monday.Day() + 81, Monday.Day() + 84, Monday.Day() + 119, Monday.Day() + 238}
	b := New(tool, "Site", Week("Five days", 5, holidays...))
	pool := []*schedule.Calendar{nil, nil, nil, nil, nil, nil, Week("Six days", 6, holidays...), Week("Seven days", 7)}
	var previous []int
	for area := 0; area*chain < size; area++ {
		b.Section(fmt.Sprint("Area ", area+1))
		var steps []int
		for step := range min(chain, size-area*chain) {
			trade := min(24, step*25/chain+r.IntN(3))
			i := b.Task(fmt.Sprintf("Area %d, step %d", area+1, step+1), float64(2+r.IntN(11)), pool[trade%len(pool)], fmt.Sprintf("Trade %02d", trade+1), 2+r.IntN(9))
			switch {
			case step == 0:
			case r.IntN(5) == 0:
				b.Link(steps[step-1], i, schedule.StartToStart, float64(1+r.IntN(3)))
			default:
				b.Link(steps[max(0, step-1-r.IntN(2))], i, schedule.FinishToStart, float64(r.IntN(6)/4))
			}
			if area%5 > 0 && r.IntN(8) == 0 {
				b.After(i, previous[step])
			}
			steps = append(steps, i)
		}
		previous = steps
	}
	s := b.Done()
	Advance(s, Monday+28*schedule.MinutesPerDay)
	return s
}
