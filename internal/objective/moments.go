package objective

import (
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// Moments is wx·½Σy² + wy·Σt·y: the histogram's moments about its two axes.
var Moments = &Objective{
	Name:    "moments",
	Summary: "the histogram's moments about its two axes, as in the SFL paper",
	Measure: func(k schedule.Parameters, demand, _ []float64) float64 {
		var moment float64
		for day, y := range demand {
			moment += float64(day+1) * y
		}
		return k.Wx*measure.Squares(demand)/2 + k.Wy*moment
	},
	Pricer: func(u Units) Pricer {
		return momentsPricer{x: u.Wx * u.Unit * u.Unit / 2, y: u.Wy * u.Unit}
	},
	Quadratic: func(k schedule.Parameters) bool { return k.Wy == 0 },
	Floor:     func(k schedule.Parameters, floors Floors) float64 { return k.Wx * floors.Squares() / 2 },
	Model: func(k schedule.Parameters, m Model) {
		m.AddSquares(Demands, k.Wx/2)
		m.AddMoment(k.Wy)
	},
}

// momentsPricer holds the factor of each moment.
type momentsPricer struct{ x, y float64 }

func (p momentsPricer) Change(r *Row, s Segment) float64 {
	return p.x*r.squaresChange(s) + p.y*float64(s.Amount)*float64(s.To-s.From)*float64(s.From+s.To+1)/2
}

func (momentsPricer) Value(r *Row) float64 { return r.Running }
