// Package measure holds the statistics of one resource's daily demand y, each by
// its definition. The objectives and the reports are built from them.
package measure

import "math"

// Squares returns Σy².
func Squares(y []float64) float64 {
	var sum float64
	for _, v := range y {
		sum += v * v
	}
	return sum
}

// Peak returns the highest demand.
func Peak(y []float64) float64 {
	var peak float64
	for _, v := range y {
		peak = max(peak, v)
	}
	return peak
}

// Overload returns the demand above limit, which may be nil.
func Overload(y, limit []float64) float64 {
	var sum float64
	for day, allowed := range limit {
		sum += max(0, y[day]-allowed)
	}
	return sum
}

// Fluctuation returns the sum of the day-to-day steps, up or down.
func Fluctuation(y []float64) float64 { return foldSteps(y, addAbsolute) }

// Increases returns the sum of the day-to-day steps up.
func Increases(y []float64) float64 { return foldSteps(y, addPositive) }

// StepSquares returns the sum of the squared day-to-day steps.
func StepSquares(y []float64) float64 { return foldSteps(y, addSquare) }

// MaxStep returns the largest day-to-day step, up or down.
func MaxStep(y []float64) float64 { return foldSteps(y, largestAbsolute) }

// Deviation returns the sum of the distances from the mean.
func Deviation(y []float64) float64 { return foldDeviations(y, addAbsolute) }

// SquaredDeviation returns the sum of the squared distances from the mean.
func SquaredDeviation(y []float64) float64 { return foldDeviations(y, addSquare) }

// MaxDeviation returns the largest distance from the mean.
func MaxDeviation(y []float64) float64 { return foldDeviations(y, largestAbsolute) }

// IdleDays returns the resource idle days of El-Rayes and Jun: the sum over the
// days of min(highest demand so far, highest demand still to come), less that
// day's demand.
func IdleDays(y []float64) float64 {
	toCome := make([]float64, len(y)+1)
	for day := len(y) - 1; day >= 0; day-- {
		toCome[day] = max(toCome[day+1], y[day])
	}
	var idle, soFar float64
	for day, v := range y {
		soFar = max(soFar, v)
		idle += min(soFar, toCome[day]) - v
	}
	return idle
}

func addAbsolute(sum, x float64) float64         { return sum + math.Abs(x) }
func addPositive(sum, x float64) float64         { return sum + max(0, x) }
func addSquare(sum, x float64) float64           { return sum + x*x }
func largestAbsolute(largest, x float64) float64 { return max(largest, math.Abs(x)) }

func foldSteps(y []float64, fold func(total, step float64) float64) float64 {
	var total float64
	for day := 1; day < len(y); day++ {
		total = fold(total, y[day]-y[day-1])
	}
	return total
}

func foldDeviations(y []float64, fold func(total, deviation float64) float64) float64 {
	var sum float64
	for _, v := range y {
		sum += v
	}
	mean := sum / float64(len(y))
	var total float64
	for _, v := range y {
		total = fold(total, v-mean)
	}
	return total
}
