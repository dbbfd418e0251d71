package demand

import "pmlevel/schedule"

// Load is demand in units, by resource and day.
type Load [][]float64

// Load returns the demand of the schedules at their stored dates.
func (b *Basis) Load(schedules ...*schedule.Schedule) Load {
	return b.LoadOf(schedules, func(int, *schedule.Activity) bool { return true })
}

// LoadOf returns the demand of those activities that keep accepts; it is given
// the schedule's index.
func (b *Basis) LoadOf(schedules []*schedule.Schedule, keep func(int, *schedule.Activity) bool) Load {
	load := make(Load, len(b.Resources))
	for r := range load {
		load[r] = make([]float64, len(b.Days))
	}
	for n, s := range schedules {
		view := b.Bind(s)
		for i := range s.Activities {
			a := &s.Activities[i]
			if !keep(n, a) {
				continue
			}
			for _, need := range view.Needs(a) {
				daily := load[need.Resource]
				b.Spread(&need, need.Start, need.Finish, func(day int, units float64) { daily[day] += units })
			}
		}
	}
	return load
}

// Total returns the daily demand for all leveled labour.
func (b *Basis) Total(load Load) []float64 {
	total := make([]float64, len(b.Days))
	for r, daily := range load {
		if !b.Resources[r].Labour {
			continue
		}
		for day, units := range daily {
			total[day] += units
		}
	}
	return total
}
