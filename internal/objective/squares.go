package objective

import (
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// Smooth is the default objective. For one resource it is the sum of squares;
// its weights and ranks come from the schedule as a whole.
var Smooth = &Objective{
	Name:        "smooth",
	Summary:     "steadier crews and total labour; limits come first, and no peak rises",
	Measure:     ofDemand(measure.Squares),
	LimitsFirst: true,
	Relative:    true,
	Pricer:      newSquaresPricer,
	Quadratic:   always,
	Floor:       func(_ schedule.Parameters, floors Floors) float64 { return floors.Squares() },
	Model:       func(_ schedule.Parameters, m Model) { m.AddSquares(Demands, 1) },
}

// Squares is Σy².
var Squares = &Objective{
	Name:      "squares",
	Summary:   "the sum of squared daily demand",
	Measure:   ofDemand(measure.Squares),
	Pricer:    newSquaresPricer,
	Quadratic: always,
	Floor:     func(_ schedule.Parameters, floors Floors) float64 { return floors.WholeSquares() },
	Model:     func(_ schedule.Parameters, m Model) { m.AddSquares(Demands, 1) },
}

type squaresPricer struct{ scale float64 }

func newSquaresPricer(u Units) Pricer { return squaresPricer{scale: u.Unit * u.Unit} }

func (squaresPricer) Change(r *Row, s Segment) float64 { return r.squaresChange(s) }
func (p squaresPricer) Value(r *Row) float64           { return p.scale * r.Running }
