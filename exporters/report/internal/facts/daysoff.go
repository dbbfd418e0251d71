package facts

import (
	"math"
	"slices"

	"pmlevel/schedule"
)

// findDaysOff gives each resource the days on which the calendars of more than
// half of its work rest. One trade's Saturdays are then not the whole site's.
func (b *builder) findDaysOff() {
	var calendars []*schedule.Calendar
	work := make([]map[*schedule.Calendar]float64, len(b.basis.Resources))
	labour := map[*schedule.Calendar]float64{}
	for row := range work {
		work[row] = map[*schedule.Calendar]float64{}
	}
	for _, s := range b.result.Before {
		view := b.basis.Bind(s)
		for i := range s.Activities {
			for _, need := range view.Needs(&s.Activities[i]) {
				if !slices.Contains(calendars, need.Calendar) {
					calendars = append(calendars, need.Calendar)
				}
				work[need.Resource][need.Calendar] += need.Work
				if b.basis.Resources[need.Resource].Labour {
					labour[need.Calendar] += need.Work
				}
			}
		}
	}
	for r := range b.Resources {
		res := &b.Resources[r]
		if res.Row < 0 {
			res.DaysOff = b.mostlyOff(calendars, labour)
		} else {
			res.DaysOff = b.mostlyOff(calendars, work[res.Row])
		}
	}
}

// mostlyOff adds up in the order of calendars, so that every run gives the same days.
func (b *builder) mostlyOff(calendars []*schedule.Calendar, work map[*schedule.Calendar]float64) []int {
	var total float64
	resting := make([]float64, len(b.basis.Days))
	for _, calendar := range calendars {
		amount := work[calendar]
		if amount == 0 {
			continue
		}
		total += amount
		for day, date := range b.basis.Days {
			if len(calendar.Shifts(date)) == 0 {
				resting[day] += amount
			}
		}
	}
	off := []int{}
	for day, amount := range resting {
		if amount > total/2 {
			off = append(off, day)
		}
	}
	return off
}

// largestStep returns the largest change from one working day to the next.
func largestStep(daily []float64, daysOff []int) float64 {
	var largest float64
	previous := -1
	for day, units := range daily {
		if len(daysOff) > 0 && daysOff[0] == day {
			daysOff = daysOff[1:]
			continue
		}
		if previous >= 0 {
			largest = max(largest, math.Abs(units-daily[previous]))
		}
		previous = day
	}
	return largest
}
