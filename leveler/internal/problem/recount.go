package problem

import (
	"math"
	"slices"

	"pmlevel/internal/measure"
)

// Score ranks solutions by its fields in order. Excess and Overload are zero
// unless the objective is "smooth".
type Score struct {
	Excess   int64   // demand above the caps, summed over resources and days
	Overload int64   // demand above the limits, likewise
	Value    float64 // the objective
}

// Better reports whether s ranks before other by more than rounding error.
func (s Score) Better(other Score) bool {
	if s.Excess != other.Excess {
		return s.Excess < other.Excess
	}
	if s.Overload != other.Overload {
		return s.Overload < other.Overload
	}
	return s.Value < other.Value-1e-12*math.Abs(other.Value)
}

// Load returns the demand of a solution by resource and day.
func (p *Problem) Load(choices []int32) [][]int32 {
	load := make([][]int32, len(p.Resources))
	for r := range load {
		load[r] = slices.Clone(p.Resources[r].Base)
	}
	for i, c := range choices {
		t := &p.Tasks[i]
		for _, run := range p.Shapes[t.Shape(c)] {
			from := t.Day(c) + run.Offset
			for day := from; day < from+run.Length; day++ {
				load[run.Resource][day] += run.Amount
			}
		}
	}
	return load
}

// Recount scores a solution from nothing. It is the slow reference that the
// search's running totals must equal.
func (p *Problem) Recount(choices []int32) Score {
	var score Score
	for r, load := range p.Load(choices) {
		resource := &p.Resources[r]
		score.Value += resource.Weight * measure.Of(p.Objective, p.Parameters, p.units(load), p.units(resource.Limit))
		if p.Objective != measure.Smooth {
			continue
		}
		for day, y := range load {
			score.Excess += int64(max(0, y-resource.Cap))
			if resource.Limit != nil {
				score.Overload += int64(max(0, y-resource.Limit[day]))
			}
		}
	}
	return score
}

func (p *Problem) units(row []int32) []float64 {
	if row == nil {
		return nil
	}
	units := make([]float64, len(row))
	for i, y := range row {
		units[i] = float64(y) * p.Unit
	}
	return units
}
