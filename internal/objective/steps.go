package objective

import (
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// The objectives in this file measure Δ, the step in demand from day to day.

// Fluctuation is Σ|Δ|.
var Fluctuation = &Objective{
	Name:    "fluctuation",
	Summary: "the least hiring and firing: the sum of day-to-day steps, up or down",
	Measure: ofDemand(measure.Fluctuation),
	Pricer:  func(u Units) Pricer { return stepsPricer{scale: u.Unit, cost: absoluteStep} },
	Model:   func(_ schedule.Parameters, m Model) { m.AddAbsolutes(Steps, 1) },
}

// Increases is the sum of the positive Δ.
var Increases = &Objective{
	Name:    "increases",
	Summary: "the least hiring: the sum of day-to-day steps up",
	Measure: ofDemand(measure.Increases),
	Pricer:  func(u Units) Pricer { return stepsPricer{scale: u.Unit, cost: risingStep} },
	Model:   func(_ schedule.Parameters, m Model) { m.AddPositives(Steps, 1) },
}

// StepSquares is ΣΔ².
var StepSquares = &Objective{
	Name:    "step-squares",
	Summary: "the sum of squared day-to-day steps",
	Measure: ofDemand(measure.StepSquares),
	Pricer:  func(u Units) Pricer { return stepsPricer{scale: u.Unit * u.Unit, cost: squaredStep} },
	Model:   func(_ schedule.Parameters, m Model) { m.AddSquares(Steps, 1) },
}

// MaxStep is max |Δ|.
var MaxStep = &Objective{
	Name:     "max-step",
	Summary:  "the largest day-to-day step",
	Measure:  ofDemand(measure.MaxStep),
	Pricer:   func(u Units) Pricer { return &maxStepPricer{softening{Units: u}} },
	ScansRow: true,
	Model:    func(_ schedule.Parameters, m Model) { m.AddLargestAbsolute(Steps, 1) },
}

type stepsPricer struct {
	scale float64
	cost  func(step int32) float64
}

func (p stepsPricer) Change(r *Row, s Segment) float64 { return r.stepsChange(s, p.cost) }
func (p stepsPricer) Value(r *Row) float64             { return p.scale * r.Running }

// maxStepPricer follows the squared steps beside the value itself.
type maxStepPricer struct{ softening }

func (p *maxStepPricer) Sharpen(progress float64)       { p.narrow(progress) }
func (*maxStepPricer) Change(r *Row, s Segment) float64 { return r.stepsChange(s, squaredStep) }
func (p *maxStepPricer) Energy(r *Row) float64          { return p.Value(r) + p.tieBreak(r.Running) }

func (p *maxStepPricer) Value(r *Row) float64 {
	var largest int32
	for day := 1; day < len(r.Demand); day++ {
		step := r.Demand[day] - r.Demand[day-1]
		largest = max(largest, step, -step)
	}
	return p.Unit * float64(largest)
}
