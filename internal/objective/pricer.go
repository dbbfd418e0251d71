package objective

import (
	"math"

	"pmlevel/schedule"
)

// Pricer values a row while a search changes it. Values are in the user's units.
// A pricer is used by one goroutine.
type Pricer interface {
	// Change returns what a segment adds to Row.Running. The row is not yet changed.
	Change(*Row, Segment) float64
	Value(*Row) float64
}

// Guided is the pricer of an objective with plateaus, on which the value gives
// a search no signal. The search follows Energy instead.
type Guided interface {
	Energy(*Row) float64
	// Sharpen brings the energy nearer to the value as progress goes from 0 to 1.
	// Rows must be counted afresh afterwards.
	Sharpen(progress float64)
}

// Scaled is a pricer that knows the energy of a typical move, where trying one
// on a flat row would mislead.
type Scaled interface {
	Scale(weight float64, days int) float64
}

// Units tell a pricer what the integers in a row stand for.
type Units struct {
	schedule.Parameters
	Unit          float64 // the demand, in the user's units, of the integer 1
	TypicalDemand float64 // a typical activity's daily demand, in integer units
}

// NewPricer returns the objective's own pricer, or else one that uses its measure.
func (o *Objective) NewPricer(units Units) Pricer {
	if o.Pricer == nil {
		return &measuringPricer{objective: o, units: units}
	}
	return o.Pricer(units)
}

// measuringPricer measures the whole row each time.
type measuringPricer struct {
	objective     *Objective
	units         Units
	demand, limit []float64 // scratch
}

func (*measuringPricer) Change(*Row, Segment) float64 { return 0 }

func (p *measuringPricer) Value(r *Row) float64 {
	p.demand = InUnits(p.demand, r.Demand, p.units.Unit)
	p.limit = InUnits(p.limit, r.Limit, p.units.Unit)
	return p.objective.Measure(p.units.Parameters, p.demand, p.limit)
}

// InUnits returns a row of integers in the user's units, in the space of reuse.
func InUnits(reuse []float64, row []int32, unit float64) []float64 {
	reuse = reuse[:0]
	for _, y := range row {
		reuse = append(reuse, float64(y)*unit)
	}
	return reuse
}

// The width of a softening falls between these shares of a typical activity's demand.
const (
	widest    = 1.0
	narrowest = 0.15
)

// tableMiddle is the index of zero in a softening's table.
const tableMiddle = 256

// softening rounds off a corner of an objective over a width of demand, so that
// days near the corner count too, and the search sees which moves prepare a gain.
type softening struct {
	Units
	width float64
	shift uint // the table has one entry for so many bits of demand
	table [2 * tableMiddle]float64
}

// narrow sets the width for a point of the search, from 0 to 1.
func (s *softening) narrow(progress float64) {
	s.width = max(0.3, s.TypicalDemand*widest*math.Pow(narrowest/widest, progress))
}

// tabulate fills the table with curve(x/width), for x around zero.
func (s *softening) tabulate(curve func(float64) float64) {
	s.shift = 0
	for float64(int(16)<<s.shift) < s.width {
		s.shift++
	}
	for i := range s.table {
		s.table[i] = curve(float64((i-tableMiddle)<<s.shift) / s.width)
	}
}

func (s *softening) at(x int32) float64 {
	return s.table[min(max(x>>s.shift, -tableMiddle), tableMiddle-1)+tableMiddle]
}

// tieBreak scales a sum of squares in integer units so that it only decides
// between rows of about the same value.
func (s *softening) tieBreak(squares float64) float64 {
	return s.Unit * s.width * squares / (4 * s.TypicalDemand * s.TypicalDemand)
}
