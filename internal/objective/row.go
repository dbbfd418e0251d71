package objective

import "slices"

// Row is one resource's daily demand in integer units, with running totals.
type Row struct {
	Demand []int32
	Limit  []int32 // nil if there is none
	Sum    int64
	Over   int64 // the demand above Limit
	// Running adds up what Pricer.Change returned, from a row of zeros on.
	Running float64
	// CountedSum and CountedPeak are those that the row had when it was last counted afresh.
	CountedSum  int64
	CountedPeak int32

	peak      int32
	peakStale bool
}

// Segment adds Amount to the days from From up to To.
type Segment struct{ From, To, Amount int32 }

// Add changes the row.
func (r *Row) Add(s Segment) {
	r.Over += r.overloadChange(s)
	days := r.Demand[s.From:s.To]
	var highest int32
	for i := range days {
		highest = max(highest, days[i])
		days[i] += s.Amount
	}
	r.Sum += int64(s.Amount) * int64(len(days))
	if s.Amount < 0 && highest == r.peak {
		r.peakStale = true
	}
	if s.Amount > 0 && highest+s.Amount >= r.peak {
		r.peak = highest + s.Amount
		r.peakStale = false
	}
}

// Peak returns the highest demand. It looks at every day only after the
// highest one was lowered.
func (r *Row) Peak() int32 {
	if r.peakStale {
		r.peak = slices.Max(r.Demand)
		r.peakStale = false
	}
	return r.peak
}

func (r *Row) mean() float64 { return float64(r.Sum) / float64(len(r.Demand)) }

// overloadChange returns what a segment adds to the demand above the limit.
func (r *Row) overloadChange(s Segment) int64 {
	if r.Limit == nil {
		return 0
	}
	var change int64
	for day := s.From; day < s.To; day++ {
		over := r.Demand[day] - r.Limit[day]
		change += int64(max(0, over+s.Amount) - max(0, over))
	}
	return change
}

// squaresChange returns what a segment adds to the sum of squares.
func (r *Row) squaresChange(s Segment) float64 {
	var sum int64
	for _, y := range r.Demand[s.From:s.To] {
		sum += int64(y)
	}
	return float64(s.Amount) * float64(2*sum+int64(s.Amount)*int64(s.To-s.From))
}

// stepsChange returns what a segment adds to the sum of cost over the
// day-to-day steps. Only the steps at its two ends change.
func (r *Row) stepsChange(s Segment, cost func(step int32) float64) float64 {
	var change float64
	if s.From > 0 {
		step := r.Demand[s.From] - r.Demand[s.From-1]
		change += cost(step+s.Amount) - cost(step)
	}
	if int(s.To) < len(r.Demand) {
		step := r.Demand[s.To] - r.Demand[s.To-1]
		change += cost(step-s.Amount) - cost(step)
	}
	return change
}

func absoluteStep(step int32) float64 { return float64(max(step, -step)) }
func risingStep(step int32) float64   { return float64(max(0, step)) }
func squaredStep(step int32) float64  { return float64(step) * float64(step) }
