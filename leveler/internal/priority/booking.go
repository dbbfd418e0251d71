package priority

import (
	"slices"

	"pmlevel/internal/demand"
	"pmlevel/schedule"
)

// booking is the demand that is placed, by resource and by date from the
// basis's first day on, with no end.
type booking struct {
	basis *demand.Basis
	load  [][]float64
}

func newBooking(basis *demand.Basis) *booking {
	return &booking{basis: basis, load: make([][]float64, len(basis.Resources))}
}

// booked returns where a resource's demand on a day is kept.
func (b *booking) booked(r int, d schedule.Day) *float64 {
	at := max(0, int(d-b.basis.Days[0]))
	for len(b.load[r]) <= at {
		b.load[r] = append(b.load[r], 0)
	}
	return &b.load[r][at]
}

func (b *booking) addAsStored(needs []schedule.Assignment) {
	for i := range needs {
		b.addNeed(&needs[i], needs[i].Start, needs[i].Finish)
	}
}

// add books needs as they fall if their activity starts at start.
func (b *booking) add(needs []schedule.Assignment, start schedule.Time) {
	for i := range needs {
		from, to := needs[i].At(start)
		b.addNeed(&needs[i], from, to)
	}
}

func (b *booking) addNeed(need *schedule.Assignment, from, to schedule.Time) {
	demand.Daily(need, from, to, func(d schedule.Day, units float64) { *b.booked(need.Resource, d) += units })
}

// firstFit returns the first start from earliest on at which no day is over its
// limit because of other work.
func (b *booking) firstFit(a *schedule.Activity, needs []schedule.Assignment, earliest schedule.Time) schedule.Time {
	steady := !slices.ContainsFunc(needs, func(need schedule.Assignment) bool {
		return need.Curve != nil || need.Offset > 0
	})
	for {
		clash, found := b.lastClash(needs, earliest)
		if !found {
			return earliest
		}
		// A steady crew clashes on that day from every start up to it.
		next := earliest.Day() + 1
		if steady {
			next = max(next, clash+1)
		}
		earliest = a.Calendar.StartAfter(next.Start(), 0)
	}
}

// lastClash returns the last day on which needs do not fit beside other work.
func (b *booking) lastClash(needs []schedule.Assignment, start schedule.Time) (clash schedule.Day, found bool) {
	for i := range needs {
		need := &needs[i]
		limit := b.basis.Resources[need.Resource].Limit
		if limit == nil {
			continue
		}
		from, to := need.At(start)
		demand.Daily(need, from, to, func(d schedule.Day, units float64) {
			booked := *b.booked(need.Resource, d)
			if booked > 1e-9 && booked+units > limit[b.basis.Position(d)]+1e-6 {
				clash = max(clash, d)
				found = true
			}
		})
	}
	return clash, found
}
