package priority

import (
	"slices"

	"pmlevel/internal/demand"
	"pmlevel/leveler/internal/compile"
	"pmlevel/schedule"
)

// roundingError is the demand, in units, by which sums of fractions may pass a limit.
const roundingError = 1e-6

// patience is how many days an activity waits for room once nothing is booked any
// more and the limits have stopped changing. After that it goes wherever it is alone.
const patience = 60

// booking is the demand that is placed, by resource and by date from the
// basis's first day on, with no end.
type booking struct {
	basis  *demand.Basis
	limits *demand.LimitTable
	load   [][]float64
	// steadyFrom is the day from which nothing is booked and no limit changes.
	steadyFrom schedule.Day

	own map[resourceDay]float64 // scratch: one activity's demand
}

type resourceDay struct {
	resource int
	day      schedule.Day
}

func newBooking(basis *demand.Basis) *booking {
	b := &booking{
		basis:  basis,
		limits: demand.NewLimitTable(basis),
		load:   make([][]float64, len(basis.Resources)),
		own:    map[resourceDay]float64{},
	}
	for r := range basis.Resources {
		b.steadyFrom = max(b.steadyFrom, basis.Resources[r].LastLimitChange())
	}
	return b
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
	b.steadyFrom = max(b.steadyFrom, to.Day())
}

// firstFit returns the first start from earliest on at which an activity keeps
// the limits, or has to itself those that it cannot keep.
func (b *booking) firstFit(a *schedule.Activity, needs []schedule.Assignment, oversizes []compile.Oversize,
	earliest schedule.Time) schedule.Time {
	steady := !slices.ContainsFunc(needs, func(need schedule.Assignment) bool {
		return need.Curve != nil || need.Offset > 0
	})
	giveUp := max(earliest.Day(), b.steadyFrom) + patience
	for start := earliest; ; {
		clash, found := b.lastClash(needs, oversizes, start)
		if !found && (start == earliest || compile.KeepsShape(a, start)) {
			return start
		}
		// A steady crew clashes on that day from every start up to it.
		next := start.Day() + 1
		if steady {
			next = max(next, clash+1)
		}
		if start.Day() > giveUp {
			return b.firstAlone(a, needs, earliest)
		}
		start = nextDayStart(a.Calendar, next)
	}
}

// firstAlone treats an activity that fits nowhere as too large for all its resources.
func (b *booking) firstAlone(a *schedule.Activity, needs []schedule.Assignment, earliest schedule.Time) schedule.Time {
	var oversizes []compile.Oversize
	for _, need := range needs {
		oversizes = append(oversizes, compile.Oversize{Resource: need.Resource, OnClosedDays: true})
	}
	for start := earliest; ; {
		clash, found := b.lastClash(needs, oversizes, start)
		if !found {
			return start
		}
		start = nextDayStart(a.Calendar, max(clash, start.Day())+1)
	}
}

// nextDayStart returns the start of the first working day from d on.
func nextDayStart(calendar *schedule.Calendar, d schedule.Day) schedule.Time {
	first := calendar.StartAfter(d.Start(), 0)
	if start, found := compile.DayStart(calendar, first.Day()); found {
		return start
	}
	return calendar.StartAfter((first.Day() + 1).Start(), 0)
}

// lastClash returns the last day on which needs do not fit.
func (b *booking) lastClash(needs []schedule.Assignment, oversizes []compile.Oversize,
	start schedule.Time) (clash schedule.Day, found bool) {
	clear(b.own)
	for i := range needs {
		need := &needs[i]
		if !b.basis.Resources[need.Resource].Limited() {
			continue
		}
		from, to := need.At(start)
		demand.Daily(need, from, to, func(d schedule.Day, units float64) {
			at := resourceDay{resource: need.Resource, day: d}
			b.own[at] += units
			if units > 0 && !b.fits(at, b.own[at], oversizes) {
				clash = max(clash, d)
				found = true
			}
		})
	}
	return clash, found
}

func (b *booking) fits(at resourceDay, units float64, oversizes []compile.Oversize) bool {
	booked := *b.booked(at.resource, at.day)
	limit := b.limits.On(at.resource, at.day)
	if booked+units <= limit+roundingError {
		return true
	}
	return booked <= roundingError && slices.ContainsFunc(oversizes, func(o compile.Oversize) bool {
		return o.Resource == at.resource && (limit > 0 || o.OnClosedDays)
	})
}
