package main

import "math"

// welch returns Welch's t for the difference of two means, and its two-sided p.
func welch(a, b sample) (t, p float64) {
	varianceA := a.deviation * a.deviation / float64(a.runs)
	varianceB := b.deviation * b.deviation / float64(b.runs)
	variance := varianceA + varianceB
	t = (a.mean - b.mean) / math.Sqrt(variance)
	freedom := variance * variance / (varianceA*varianceA/float64(a.runs-1) + varianceB*varianceB/float64(b.runs-1))
	// With t = √ν·tan θ, Student's density is proportional to cos θ to the power ν − 1.
	area := func(from float64) (sum float64) {
		const steps = 20000
		width := (math.Pi/2 - from) / steps
		for i := range steps {
			sum += width * math.Pow(math.Cos(from+(float64(i)+0.5)*width), freedom-1)
		}
		return sum
	}
	return t, area(math.Atan(math.Abs(t)/math.Sqrt(freedom))) / area(0)
}
