package problem

import (
	"math"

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

// Compare orders scores for sorting, the best first.
func (s Score) Compare(other Score) int {
	switch {
	case s.Better(other):
		return -1
	case other.Better(s):
		return 1
	}
	return 0
}

// Load returns the demand of a solution by resource and day.
func (p *Problem) Load(choices []int32) [][]int32 { return p.NewCounter().load(choices) }

// Recount scores a solution from nothing. It is the slow reference that the
// search's running totals must equal.
func (p *Problem) Recount(choices []int32) Score { return p.NewCounter().Recount(choices) }

// Counter recounts many solutions without allocating.
type Counter struct {
	*Problem
	rows         [][]int32
	units, limit []float64
}

// NewCounter returns a counter, which is not safe for concurrent use.
func (p *Problem) NewCounter() *Counter {
	return &Counter{Problem: p, rows: make([][]int32, len(p.Resources))}
}

func (c *Counter) load(choices []int32) [][]int32 {
	for r := range c.rows {
		c.rows[r] = append(c.rows[r][:0], c.Resources[r].Base...)
	}
	for i, choice := range choices {
		t := &c.Tasks[i]
		for _, run := range c.Shapes[t.Shape(choice)] {
			days := c.rows[run.Resource][t.Day(choice)+run.Offset:][:run.Length]
			for day := range days {
				days[day] += run.Amount
			}
		}
	}
	return c.rows
}

// Recount scores a solution from nothing.
func (c *Counter) Recount(choices []int32) Score {
	var score Score
	for r, load := range c.load(choices) {
		resource := &c.Resources[r]
		c.units, c.limit = c.inUnits(c.units, load), c.inUnits(c.limit, resource.Limit)
		score.Value += resource.Weight * measure.Of(c.Objective, c.Parameters, c.units, c.limit)
		if c.Objective != measure.Smooth {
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

func (c *Counter) inUnits(units []float64, row []int32) []float64 {
	units = units[:0]
	for _, y := range row {
		units = append(units, float64(y)*c.Unit)
	}
	return units
}
