package objective

import "pmlevel/internal/measure"

// IdleDays is the resource idle days of El-Rayes and Jun: what it would cost to
// keep people on through every dip. A bell-shaped histogram has none.
var IdleDays = &Objective{
	Name:     "idle-days",
	Summary:  "the fewest person-days idle in the dips between busier days",
	Measure:  ofDemand(measure.IdleDays),
	Pricer:   func(u Units) Pricer { return idleDaysPricer{unit: u.Unit} },
	ScansRow: true,
}

type idleDaysPricer struct{ unit float64 }

func (idleDaysPricer) Change(*Row, Segment) float64 { return 0 }

// Value walks from each end of the row to a peak. On the way there, the highest
// demand still to come is that peak, so only the highest so far matters.
func (p idleDaysPricer) Value(r *Row) float64 {
	peak := r.Peak()
	var kept int64
	var highest int32
	first := 0
	for ; r.Demand[first] < peak; first++ {
		highest = max(highest, r.Demand[first])
		kept += int64(highest)
	}
	highest = 0
	last := len(r.Demand) - 1
	for ; r.Demand[last] < peak; last-- {
		highest = max(highest, r.Demand[last])
		kept += int64(highest)
	}
	kept += int64(peak) * int64(last-first+1)
	return p.unit * float64(kept-r.Sum)
}
