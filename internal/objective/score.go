package objective

import "math"

// Score ranks schedules by its fields in order: first the rules that must not
// be broken, then the limits, and only then the objective's value.
type Score struct {
	// Excess says how far hard rules are broken. Under an objective that puts
	// limits first, it is the demand above the caps, summed over resources and days.
	Excess int64
	// Overload is the demand above the limits, likewise. It is zero unless the
	// objective puts limits first.
	Overload int64
	Value    float64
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
