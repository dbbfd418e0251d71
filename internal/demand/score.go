package demand

import (
	"pmlevel/internal/measure"
	"pmlevel/internal/objective"
)

// roundingError is how far two loads may differ and still be equal, in units.
const roundingError = 2e-3

// weighSmooth scales each sum of squares by its share of the work and its value before.
func (b *Basis) weighSmooth() {
	work := make([]float64, len(b.Resources))
	var allWork float64
	for r, daily := range b.Before {
		for _, units := range daily {
			work[r] += units
		}
		if !b.Resources[r].OnlyLimited {
			allWork += work[r]
		}
	}
	for r := range b.Resources {
		b.Resources[r].Weight *= work[r]
		if work[r] > 0 && allWork > 0 {
			b.Resources[r].Weight /= allWork * measure.Squares(b.Before[r])
		}
	}
	if squares := measure.Squares(b.Total(b.Before)); squares > 0 {
		b.TotalWeight = 0.5 / squares
	}
}

// Value returns the objective.
func (b *Basis) Value(load Load) float64 {
	value := b.TotalWeight * measure.Squares(b.Total(load))
	for r, res := range b.Resources {
		value += res.Weight * b.Objective.Measure(b.Parameters, load[r], res.Limit)
	}
	return value
}

// Overload returns the unit-days above the credible limits.
func (b *Basis) Overload(load Load) float64 {
	var sum float64
	for r, res := range b.Resources {
		sum += measure.Overload(load[r], res.Limit)
	}
	return sum
}

// Worse reports whether load ranks after other, by more than rounding explains.
func (b *Basis) Worse(load, other Load) bool {
	rise := objective.Score{Value: b.Value(load) - (b.Value(other)*(1+1e-9) + 1e-9)}
	if b.Objective.LimitsFirst {
		if b.HasHigherPeak(load, other) {
			rise.Excess = 1
		}
		rise.Overload = int64((b.Overload(load) - b.Overload(other)) / roundingError)
	}
	return objective.Score{}.Better(rise)
}

// HasHigherPeak reports whether any resource, or total labour, peaks higher in load.
func (b *Basis) HasHigherPeak(load, other Load) bool {
	for r := range load {
		if measure.Peak(load[r]) > measure.Peak(other[r])+roundingError {
			return true
		}
	}
	return measure.Peak(b.Total(load)) > measure.Peak(b.Total(other))+roundingError
}
