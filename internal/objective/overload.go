package objective

import (
	"math"

	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// Overload is Σ max(0, y − limit).
var Overload = &Objective{
	Name:    "overload",
	Summary: "the least demand above the limits, and nothing else",
	Measure: func(_ schedule.Parameters, demand, limit []float64) float64 {
		return measure.Overload(demand, limit)
	},
	NeedsLimit: true,
	Pricer:     func(u Units) Pricer { return &overloadPricer{softening{Units: u}} },
	Caps:       LimitCaps,
	Floor:      func(_ schedule.Parameters, floors Floors) float64 { return floors.Overload() },
	Model:      func(_ schedule.Parameters, m Model) { m.AddOverload(1) },
}

// overloadPricer rounds off the corner at the limit, so that days just under it count too.
type overloadPricer struct{ softening }

func (p *overloadPricer) Sharpen(progress float64) {
	p.narrow(progress)
	p.tabulate(func(x float64) float64 { return math.Log1p(math.Exp(-2*math.Abs(x))) / 2 })
}

func (p *overloadPricer) Change(r *Row, s Segment) float64 {
	if r.Limit == nil {
		return 0
	}
	change := float64(r.overloadChange(s))
	for day := s.From; day < s.To; day++ {
		over := r.Demand[day] - r.Limit[day]
		change += p.width * (p.at(over+s.Amount) - p.at(over))
	}
	return change
}

func (p *overloadPricer) Value(r *Row) float64  { return p.Unit * float64(r.Over) }
func (p *overloadPricer) Energy(r *Row) float64 { return p.Unit * r.Running }
