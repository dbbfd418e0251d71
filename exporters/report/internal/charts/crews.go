package charts

import (
	"slices"

	"pmlevel/exporters/report/internal/facts"
	"pmlevel/schedule"
)

// Crew is one resource's remaining work on one activity.
type Crew struct {
	Resource int
	Calendar int     // index in Calendars
	PerDay   float64 // the work of one unit in a day, in the resource's Units
	First    int     // the day on which it starts
	// Runs follow each other over the calendar's working days.
	Runs []Run
}

// Run is a number of days with the same demand.
type Run struct {
	Days  int
	Units float64
}

// Equal reports whether two placements have the same dates and crews.
func (p *Placement) Equal(other *Placement) bool {
	sameCrew := func(a, b Crew) bool {
		return a.Resource == b.Resource && a.Calendar == b.Calendar && a.PerDay == b.PerDay &&
			a.First == b.First && slices.Equal(a.Runs, b.Runs)
	}
	return p.Start == other.Start && p.Finish == other.Finish && slices.EqualFunc(p.Crews, other.Crews, sameCrew)
}

// Runs packs a list of daily values.
func Runs(daily []float64) []Run {
	var runs []Run
	for _, units := range daily {
		units = round(units)
		if len(runs) == 0 || runs[len(runs)-1].Units != units {
			runs = append(runs, Run{Units: units})
		}
		runs[len(runs)-1].Days++
	}
	return runs
}

func (b *builder) placeVersions() {
	for v := range b.Versions {
		b.Versions[v].Placements = b.place(b.Versions[v].source)
	}
	// A later version may have brought activities that the earlier ones lack.
	for v := range b.Versions {
		missing := len(b.Activities) - len(b.Versions[v].Placements)
		b.Versions[v].Placements = append(b.Versions[v].Placements, make([]Placement, missing)...)
	}
}

func (b *builder) place(version *facts.VersionSource) []Placement {
	placements := make([]Placement, len(b.Activities))
	for n, s := range version.Aligned {
		for i, row := range b.rows[n] {
			if row >= 0 {
				placements[row] = Placement{Start: s.Activities[i].Start, Finish: s.Activities[i].Finish}
			}
		}
	}
	rowOf := b.matcher(version)
	for n, s := range version.Schedules {
		view := b.source.Basis.Bind(s)
		for i := range s.Activities {
			activity := &s.Activities[i]
			needs := view.Needs(activity)
			if len(needs) == 0 {
				continue
			}
			row := rowOf(n, i)
			if row < 0 {
				row = b.addUnmatched(s, activity)
				placements = append(placements, Placement{Start: activity.Start, Finish: activity.Finish})
			}
			for _, need := range needs {
				placements[row].Crews = append(placements[row].Crews, b.crew(&need))
			}
		}
	}
	return placements
}

// matcher returns a function that finds the row of a version's activity, or -1.
// A version from another file has its own order, and may have other activities.
func (b *builder) matcher(version *facts.VersionSource) func(n, i int) int {
	if slices.Equal(version.Schedules, version.Aligned) {
		return func(n, i int) int { return b.rows[n][i] }
	}
	type key struct {
		id    string
		start schedule.Time
	}
	rows := map[key]int{}
	for n, s := range version.Aligned {
		for i := range s.Activities {
			rows[key{id: s.Activities[i].ID, start: s.Activities[i].Start}] = b.rows[n][i]
		}
	}
	return func(n, i int) int {
		activity := &version.Schedules[n].Activities[i]
		row, found := rows[key{id: activity.ID, start: activity.Start}]
		if !found {
			return -1
		}
		return row
	}
}

func (b *builder) crew(need *schedule.Assignment) Crew {
	basis := b.source.Basis
	crew := Crew{
		Resource: b.resourceOf[need.Resource],
		Calendar: b.calendarIndex(need.Calendar),
		PerDay:   b.workPerDay(need),
	}
	b.Resources[crew.Resource].Units.PerDay = crew.PerDay // a trade may have a longer day than its file
	var daily []float64                                   // from crew.First on
	basis.Spread(need, need.Start, need.Finish, func(day int, units float64) {
		if daily == nil {
			crew.First = day
		}
		for len(daily) <= day-crew.First {
			daily = append(daily, 0)
		}
		daily[day-crew.First] += units
	})
	var worked []float64
	for offset, units := range daily {
		switch {
		case !b.DayOff(crew.Calendar, crew.First+offset):
			worked = append(worked, units)
		case units != 0: // work on a day off needs the calendar that has none
			crew.Calendar = 0
			crew.Runs = Runs(daily)
			return crew
		}
	}
	crew.Runs = Runs(worked)
	return crew
}

func (b *builder) workPerDay(need *schedule.Assignment) float64 {
	if !b.Resources[b.resourceOf[need.Resource]].Units.inHours {
		return 1
	}
	return round(b.source.Basis.HoursPerUnit(need))
}

// Demand is a resource's need on each day.
type Demand struct {
	Units []float64
	Work  []float64 // such as hours
}

// Demand adds up the crews of some resources in one version.
func (d *Data) Demand(version *Version, parts ...int) Demand {
	demand := Demand{Units: make([]float64, len(d.Days)), Work: make([]float64, len(d.Days))}
	counted := make([]bool, len(d.Resources))
	for _, part := range parts {
		counted[part] = true
	}
	for row := range version.Placements {
		for _, crew := range version.Placements[row].Crews {
			if counted[crew.Resource] {
				d.addCrew(&demand, &crew)
			}
		}
	}
	return demand
}

func (d *Data) addCrew(demand *Demand, crew *Crew) {
	day := crew.First
	for _, run := range crew.Runs {
		for range run.Days {
			for d.DayOff(crew.Calendar, day) {
				day++
			}
			demand.Units[day] += run.Units
			demand.Work[day] += run.Units * crew.PerDay
			day++
		}
	}
}
