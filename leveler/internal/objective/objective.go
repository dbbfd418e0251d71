// Package objective prices a change to one resource's daily demand under each
// objective. A new objective is one type and one line in New.
package objective

import (
	"slices"

	"pmlevel/leveler/internal/problem"
)

// Row is one resource's demand in integer units.
type Row struct {
	Y, Limit []int32
	Sum      int64
	Over     int64 // demand above Limit
	// Part is the running total of what Objective.Change returned, from a row of zeros.
	Part float64
	// Settled is the Sum that the row had when it was counted afresh, and Top its peak.
	Settled int64
	Top     int32

	peak  int32
	stale bool
}

// Segment adds Amount to the days from From up to To.
type Segment struct{ From, To, Amount int32 }

// Objective is a measure of a row. Values are in the user's units.
type Objective interface {
	// Change returns what a segment adds to Part. The row is not yet changed.
	Change(*Row, Segment) float64
	Value(*Row) float64
}

// Guided is an objective with plateaus, on which its value gives a search no
// signal. The search follows Energy instead.
type Guided interface {
	Energy(*Row) float64
	// Sharpen brings the energy nearer to the value as progress goes from 0 to 1.
	// Rows must be counted afresh afterwards.
	Sharpen(progress float64)
}

// New returns the problem's objective. amount is a typical task's demand.
func New(p *problem.Problem, amount float64) Objective {
	u, k := p.Unit, p.Parameters
	return map[string]Objective{
		"smooth":        squares{u * u},
		"squares":       squares{u * u},
		"composite":     composite{k.Alpha * u * u / 2, k.Beta * u, k.Gamma * u},
		"moments":       moments{k.Wx * u * u / 2, k.Wy * u},
		"variance":      variance{u * u},
		"intensity":     intensity{k.Lambda},
		"fluctuation":   fluctuation{u},
		"increases":     increases{u},
		"step-squares":  stepSquares{u * u},
		"deviation":     deviation{u},
		"max-step":      &maxStep{soft: soft{unit: u, amount: amount}},
		"max-deviation": &maxDeviation{soft: soft{unit: u, amount: amount}},
		"peak":          &peak{soft: soft{unit: u, amount: amount}},
		"overload":      &overload{soft: soft{unit: u, amount: amount}},
	}[p.Objective]
}

// Add changes the row.
func (r *Row) Add(s Segment) {
	r.Over += r.Above(s)
	y := r.Y[s.From:s.To]
	var high int32
	for i := range y {
		high = max(high, y[i])
		y[i] += s.Amount
	}
	r.Sum += int64(s.Amount) * int64(len(y))
	r.stale = r.stale || s.Amount < 0 && high == r.peak
	if s.Amount > 0 && high+s.Amount >= r.peak {
		r.peak, r.stale = high+s.Amount, false
	}
}

// Peak returns the highest demand. It looks at every day only after the
// highest one was lowered.
func (r *Row) Peak() int32 {
	if r.stale {
		r.peak, r.stale = slices.Max(r.Y), false
	}
	return r.peak
}

// Above returns how a segment changes the demand above each day's limit.
func (r *Row) Above(s Segment) int64 {
	var change int64
	for day := s.From; day < s.To && r.Limit != nil; day++ {
		over := r.Y[day] - r.Limit[day]
		change += int64(max(0, over+s.Amount) - max(0, over))
	}
	return change
}

func (r *Row) squares(s Segment) float64 {
	var sum int64
	for _, y := range r.Y[s.From:s.To] {
		sum += int64(y)
	}
	return float64(s.Amount) * float64(2*sum+int64(s.Amount)*int64(s.To-s.From))
}

// steps returns how a segment changes the sum of f over the day-to-day steps.
// Only the steps at its two ends change.
func (r *Row) steps(s Segment, f func(step int32) float64) float64 {
	var change float64
	if s.From > 0 {
		step := r.Y[s.From] - r.Y[s.From-1]
		change += f(step+s.Amount) - f(step)
	}
	if int(s.To) < len(r.Y) {
		step := r.Y[s.To] - r.Y[s.To-1]
		change += f(step-s.Amount) - f(step)
	}
	return change
}

func (r *Row) mean() float64 { return float64(r.Sum) / float64(len(r.Y)) }

func size(step int32) float64 { return float64(max(step, -step)) }
