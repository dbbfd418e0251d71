package bound

import (
	"context"
	"math"
	"time"

	"pmlevel/leveler/internal/problem"
)

// squares bounds the weighted sum of squares by Frank-Wolfe steps on the problem
// in which tasks may be spread over their choices. For any demand x,
//
//	y² ≥ x² + 2x(y − x),
//
// so the cheapest solution under the prices 2x gives a bound at every step.
// Demand comes in whole units, so the chord between two whole numbers serves in
// place of the tangent, and is higher.
func squares(ctx context.Context, p *problem.Problem, budget Budget) float64 {
	const mostSteps = 600
	x, before := make([][]float64, len(p.Resources)), make([][]float64, len(p.Resources))
	for r, load := range p.Load(p.Start) {
		before[r] = make([]float64, p.Days+1)
		for _, y := range load {
			x[r] = append(x[r], float64(y))
		}
	}
	f := newForest(p)
	var best, took float64
	for step := 0; step < mostSteps && ctx.Err() == nil && (step == 0 || f.work < budget.Work); step++ {
		begun := time.Now()
		if !budget.Deadline.IsZero() && budget.Deadline.Sub(begun).Seconds() < took {
			break
		}
		chords := step%4 == 3
		var bound float64
		for r, row := range x {
			res := &p.Resources[r]
			for day, y := range row {
				slope, offset := 2*y, -y*y
				if n := math.Floor(y); chords {
					slope, offset = 2*n+1, -n*(n+1)
				}
				before[r][day+1] = before[r][day] + res.Weight*slope
				bound += res.Weight * (offset + slope*float64(res.Base[day]))
			}
		}
		cost, choices := f.cheapest(before)
		if best = max(best, bound+cost); !stepTowards(p, x, p.Load(choices)) && chords {
			break
		}
		took = time.Since(begun).Seconds()
	}
	return max(best, alone(p)) * p.Unit * p.Unit * (1 - 1e-12)
}

// stepTowards moves x to the lowest point on the line to y, and reports whether it moved.
func stepTowards(p *problem.Problem, x [][]float64, y [][]int32) bool {
	var fall, curve float64
	for r, row := range x {
		for day, from := range row {
			d := float64(y[r][day]) - from
			fall, curve = fall-p.Resources[r].Weight*from*d, curve+p.Resources[r].Weight*d*d
		}
	}
	if fall <= 0 || curve <= 0 {
		return false
	}
	for r, row := range x {
		for day := range row {
			row[day] += min(1, fall/curve) * (float64(y[r][day]) - row[day])
		}
	}
	return true
}

// alone is the bound for a sparse schedule, where spreading tasks thin says
// little: each task takes its cheapest place on the base, as if it met no other.
func alone(p *problem.Problem) float64 {
	var sum float64
	before := make([][]float64, len(p.Resources))
	for r, res := range p.Resources {
		before[r] = make([]float64, p.Days+1)
		for day, y := range res.Base {
			before[r][day+1], sum = before[r][day]+float64(y), sum+res.Weight*float64(y)*float64(y)
		}
	}
	for i := range p.Tasks {
		t, least := &p.Tasks[i], math.Inf(1)
		for c := range t.Choices {
			var cost float64
			for _, run := range p.Shapes[t.Shape(c)] {
				from, a := t.Day(c)+run.Offset, float64(run.Amount)
				cost += p.Resources[run.Resource].Weight * a * (a*float64(run.Length) + 2*(before[run.Resource][from+run.Length]-before[run.Resource][from]))
			}
			least = min(least, cost)
		}
		sum += least
	}
	return sum
}
