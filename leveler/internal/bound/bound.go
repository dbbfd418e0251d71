// Package bound proves how low the objective can go.
package bound

import (
	"context"
	"math"
	"time"

	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/problem"
)

// Budget limits the work on a bound.
type Budget struct {
	Work     float64 // runs of demand looked at
	Deadline time.Time
}

// Lower returns a value that no solution gets under, if the objective has a bound.
func Lower(ctx context.Context, p *problem.Problem, budget Budget) (float64, bool) {
	k := p.Parameters
	switch p.Objective {
	case measure.Smooth, "squares":
		return squares(ctx, p, budget), true
	case "moments":
		return k.Wx * squares(ctx, p, budget) / 2, k.Wx >= 0 && k.Wy >= 0
	case "composite":
		peaks := Peaks(p)
		return k.Alpha*squares(ctx, p, budget)/2 + k.Beta*climb(p, peaks) + k.Gamma*weighted(p, peaks), min(k.Alpha, k.Beta, k.Gamma) >= 0
	case "peak":
		return weighted(p, Peaks(p)), true
	case "overload":
		var sum float64
		for r, load := range compulsoryLoad(p) {
			for day, limit := range p.Resources[r].Limit {
				sum += p.Resources[r].Weight * p.Unit * float64(max(0, load[day]-limit))
			}
		}
		return sum, true
	}
	return 0, false
}

func weighted(p *problem.Problem, amounts []int32) float64 {
	var sum float64
	for r, amount := range amounts {
		sum += p.Resources[r].Weight * p.Unit * float64(amount)
	}
	return sum
}

// climb bounds the day-to-day steps: from the most that the first day can hold
// up to the peak, and down again to the most that the last day can.
func climb(p *problem.Problem, peaks []int32) float64 {
	steps := make([]int32, len(peaks))
	for _, day := range []int32{0, int32(p.Days - 1)} {
		most := make([]int32, len(peaks))
		for i := range p.Tasks {
			t := &p.Tasks[i]
			for c := range t.Choices {
				for _, run := range p.Shapes[t.Shape(c)] {
					if from := t.Day(c) + run.Offset; from <= day && day < from+run.Length {
						most[run.Resource] = min(most[run.Resource]+run.Amount, math.MaxInt32/2)
					}
				}
			}
		}
		for r := range steps {
			steps[r] += max(0, peaks[r]-most[r]-p.Resources[r].Base[day])
		}
	}
	return weighted(p, steps)
}
