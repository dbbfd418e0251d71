package objective

import (
	"math"

	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// Peak is max y.
var Peak = &Objective{
	Name:    "peak",
	Summary: "the lowest peak of each resource",
	Measure: ofDemand(measure.Peak),
	Pricer:  func(u Units) Pricer { return &peakPricer{softening{Units: u}} },
	Caps:    FallingCaps,
	Floor:   func(_ schedule.Parameters, floors Floors) float64 { return floors.Peak() },
	Model:   func(_ schedule.Parameters, m Model) { m.AddPeak(1) },
}

// peakPricer guides the search by the soft maximum width·log Σ exp(y/width).
// The counted peak is taken off each y, to keep the sum in range.
type peakPricer struct{ softening }

func (p *peakPricer) Sharpen(progress float64) {
	const steepest = 20 // beyond it a straight line keeps the sums within float64's digits
	p.narrow(progress)
	p.tabulate(func(x float64) float64 { return math.Exp(min(x, steepest)) * (1 + max(0, x-steepest)) })
}

func (p *peakPricer) Change(r *Row, s Segment) float64 {
	var change float64
	for _, y := range r.Demand[s.From:s.To] {
		change += p.at(y+s.Amount-r.CountedPeak) - p.at(y-r.CountedPeak)
	}
	return change
}

func (p *peakPricer) Value(r *Row) float64 { return p.Unit * float64(r.Peak()) }

func (p *peakPricer) Energy(r *Row) float64 {
	ofZeros := float64(len(r.Demand)) * p.at(-r.CountedPeak)
	return p.Unit * p.width * math.Log(max(r.Running+ofZeros, 1e-9))
}

func (p *peakPricer) Scale(weight float64, days int) float64 {
	return weight * p.Unit * p.TypicalDemand / float64(days)
}
