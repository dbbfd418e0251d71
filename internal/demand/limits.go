package demand

import (
	"slices"

	"pmlevel/schedule"
)

// setLimits takes the user's limits, and else the credible ones in the files.
func (b *Basis) setLimits(given []schedule.Amount) error {
	for r := range b.Resources {
		b.Resources[r].Limit = b.fileLimit(&b.Resources[r])
	}
	for _, limit := range given {
		found, err := b.find(b.Resources, limit.Name, "limit")
		if err != nil {
			return err
		}
		for _, r := range found {
			res := &b.Resources[r]
			res.Limit = make([]float64, len(b.Days))
			for day, d := range b.Days {
				res.Limit[day] = limit.Value * b.Attendance(res, d)
			}
		}
	}
	return nil
}

func (b *Basis) hasLimit() bool {
	return slices.ContainsFunc(b.Resources, func(res Resource) bool { return res.Limit != nil })
}

// Attendance returns the demand that one person or machine of a resource can
// meet on a day: 1 on a usual day, less on a short one, and 0 on a day off.
//
// Days off do not count where the schedule already works straight through them.
// A planner who names a crew's size means the crew that does that work.
func (b *Basis) Attendance(res *Resource, d schedule.Day) float64 {
	var highest float64
	anyWork := false
	for _, m := range res.members {
		share := m.dayShare(d, b.usualDay)
		if share == 0 || m.Kind == schedule.Material {
			continue
		}
		anyWork = true
		if m.worksThrough || !m.isOff(d) {
			highest = max(highest, share)
		}
	}
	if !anyWork {
		return 1 // nothing asks for it, and a chart's limit line stays level
	}
	return highest
}

// fileLimit returns a resource's limit by day, or nil if no file has a credible
// one. Where files disagree, the highest counts.
func (b *Basis) fileLimit(res *Resource) []float64 {
	var highest []float64
	for _, m := range res.members {
		if !m.Credible {
			continue
		}
		if highest == nil {
			highest = make([]float64, len(b.Days))
		}
		for day, units := range b.memberLimit(m) {
			highest[day] = max(highest[day], units)
		}
	}
	return highest
}

// memberLimit returns one file's limit by day, as its tool counts it: units per
// hour, over the hours of the resource's own calendar. So a day off has none.
func (b *Basis) memberLimit(m *member) []float64 {
	limit := make([]float64, len(b.Days))
	work := m.workCalendar()
	for day, d := range b.Days {
		hours := work.Shifts(d)
		endOfDay := (d + 1).Start() - 1
		switch {
		case len(hours) == 0:
			limit[day] = m.LimitAt(endOfDay) // nothing asks for it
		case m.Calendar == nil:
			limit[day] = available(m.Resource, d, hours) / float64(lengthOf(hours)) * m.dayShare(d, b.usualDay)
		default:
			// A crane that is there round the clock still cannot serve three day gangs.
			if own := m.Calendar.Shifts(d); lengthOf(own) < lengthOf(hours) {
				hours = own
			}
			limit[day] = available(m.Resource, d, hours) / float64(m.unitDay(b.usualDay))
		}
	}
	return limit
}

// available returns the unit-minutes that a resource offers in some hours of a day.
func available(res *schedule.Resource, d schedule.Day, hours []schedule.Shift) float64 {
	var sum float64
	for _, period := range hours {
		for from := period.From; from < period.To; {
			to := period.To
			for _, shift := range res.ShiftLimits {
				if from < shift.From && shift.From < to {
					to = shift.From
				}
			}
			lastMinute := d.Start() + schedule.Time(to) - 1
			sum += float64(to-from) * res.LimitAt(lastMinute)
			from = to
		}
	}
	return sum
}
