package objective

import (
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// Composite is α·½Σy² + β·Σ|Δ| + γ·max y, as in the MSOS and FCDE papers.
var Composite = &Objective{
	Name:    "composite",
	Summary: "squares, day-to-day steps and the peak together, as in the MSOS and FCDE papers",
	Measure: func(k schedule.Parameters, demand, _ []float64) float64 {
		return k.Alpha*measure.Squares(demand)/2 + k.Beta*measure.Fluctuation(demand) + k.Gamma*measure.Peak(demand)
	},
	Pricer: func(u Units) Pricer {
		return compositePricer{squares: u.Alpha * u.Unit * u.Unit / 2, steps: u.Beta * u.Unit, peak: u.Gamma * u.Unit}
	},
	Floor: func(k schedule.Parameters, floors Floors) float64 {
		return k.Alpha*floors.Squares()/2 + k.Beta*floors.Fluctuation() + k.Gamma*floors.Peak()
	},
	FloorNeedsAllDemand: true, // less demand can mean larger steps
	Model: func(k schedule.Parameters, m Model) {
		m.AddSquares(Demands, k.Alpha/2)
		m.AddAbsolutes(Steps, k.Beta)
		m.AddPeak(k.Gamma)
	},
}

// compositePricer holds the factor of each part.
type compositePricer struct{ squares, steps, peak float64 }

func (p compositePricer) Change(r *Row, s Segment) float64 {
	return p.squares*r.squaresChange(s) + p.steps*r.stepsChange(s, absoluteStep)
}

func (p compositePricer) Value(r *Row) float64 { return r.Running + p.peak*float64(r.Peak()) }
