package objective

import (
	"math"
	"slices"

	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// The objectives in this file measure how far the daily demand lies from its mean.

// Deviation is Σ|y − mean|.
var Deviation = &Objective{
	Name:    "deviation",
	Summary: "the sum of the distances from the mean demand",
	Measure: ofDemand(measure.Deviation),
	Pricer:  func(u Units) Pricer { return deviationPricer{scale: u.Unit} },
	Model:   func(_ schedule.Parameters, m Model) { m.AddAbsolutes(Deviations, 1) },
}

// MaxDeviation is max |y − mean|.
var MaxDeviation = &Objective{
	Name:     "max-deviation",
	Summary:  "the largest distance from the mean demand",
	Measure:  ofDemand(measure.MaxDeviation),
	Pricer:   func(u Units) Pricer { return &maxDeviationPricer{softening{Units: u}} },
	ScansRow: true,
	Model:    func(_ schedule.Parameters, m Model) { m.AddLargestAbsolute(Deviations, 1) },
}

// Variance is Σ(y − mean)².
var Variance = &Objective{
	Name:    "variance",
	Summary: "the sum of squared distances from the mean demand",
	Measure: ofDemand(measure.SquaredDeviation),
	Pricer:  func(u Units) Pricer { return variancePricer{scale: u.Unit * u.Unit} },
	Model:   func(_ schedule.Parameters, m Model) { m.AddSquares(Deviations, 1) },
}

// Intensity is the mean squared deviation of λ·y / max y. It divides by the
// peak, so it has no linear model.
var Intensity = &Objective{
	Name:    "intensity",
	Summary: "the variance of the demand relative to its peak, as in the DSOS paper",
	Measure: func(k schedule.Parameters, demand, _ []float64) float64 {
		peak := measure.Peak(demand)
		if peak == 0 {
			return 0
		}
		scale := k.Lambda / peak
		return measure.SquaredDeviation(demand) * scale * scale / float64(len(demand))
	},
	Pricer: func(u Units) Pricer { return intensityPricer{lambda: u.Lambda} },
}

// squaredDeviation needs a row whose Running is its sum of squares.
func squaredDeviation(r *Row) float64 { return r.Running - float64(r.Sum)*r.mean() }

type variancePricer struct{ scale float64 }

func (variancePricer) Change(r *Row, s Segment) float64 { return r.squaresChange(s) }
func (p variancePricer) Value(r *Row) float64           { return p.scale * squaredDeviation(r) }

type intensityPricer struct{ lambda float64 }

func (intensityPricer) Change(r *Row, s Segment) float64 { return r.squaresChange(s) }

func (p intensityPricer) Value(r *Row) float64 {
	scale := p.lambda / float64(max(1, r.Peak()))
	return scale * scale * squaredDeviation(r) / float64(len(r.Demand))
}

// maxDeviationPricer follows the variance beside the value itself.
type maxDeviationPricer struct{ softening }

func (p *maxDeviationPricer) Sharpen(progress float64)       { p.narrow(progress) }
func (*maxDeviationPricer) Change(r *Row, s Segment) float64 { return r.squaresChange(s) }

func (p *maxDeviationPricer) Value(r *Row) float64 {
	above := float64(r.Peak()) - r.mean()
	below := r.mean() - float64(slices.Min(r.Demand))
	return p.Unit * max(above, below)
}

func (p *maxDeviationPricer) Energy(r *Row) float64 {
	return p.Value(r) + p.tieBreak(squaredDeviation(r))
}

// deviationPricer measures from the mean that the row had when it was counted.
// Rounded demand can change the mean a little, and then every day is looked at.
type deviationPricer struct{ scale float64 }

func (deviationPricer) Change(r *Row, s Segment) float64 {
	var change float64
	mean := float64(r.CountedSum) / float64(len(r.Demand))
	for _, y := range r.Demand[s.From:s.To] {
		change += math.Abs(float64(y+s.Amount)-mean) - math.Abs(float64(y)-mean)
	}
	return change
}

func (p deviationPricer) Value(r *Row) float64 {
	if r.Sum == r.CountedSum {
		// Running started from a row of zeros, which lies CountedSum from the mean.
		return p.scale * (r.Running + float64(r.CountedSum))
	}
	var sum float64
	for _, y := range r.Demand {
		sum += math.Abs(float64(y) - r.mean())
	}
	return p.scale * sum
}
