// Package measure computes each objective for one resource's daily demand, by
// its definition. The reports use it, and the search is tested against it.
package measure

import (
	"math"

	"pmlevel/schedule"
)

// Smooth is the default objective. For one resource it is the sum of squares;
// its weights and ranks come from the schedule as a whole.
const Smooth = "smooth"

type definition struct {
	name string
	of   func(p schedule.Parameters, y, limit []float64) float64
}

var definitions = []definition{
	{Smooth, plain(Squares)},
	{"composite", func(p schedule.Parameters, y, _ []float64) float64 {
		return p.Alpha*Squares(y)/2 + p.Beta*Fluctuation(y) + p.Gamma*Peak(y)
	}},
	{"squares", plain(Squares)},
	{"peak", plain(Peak)},
	{"fluctuation", plain(Fluctuation)},
	{"increases", plain(func(y []float64) float64 {
		return overSteps(y, func(sum, d float64) float64 { return sum + max(0, d) })
	})},
	{"deviation", plain(func(y []float64) float64 { return overDeviations(y, addAbs) })},
	{"max-step", plain(MaxStep)},
	{"max-deviation", plain(func(y []float64) float64 { return overDeviations(y, maxAbs) })},
	{"step-squares", plain(func(y []float64) float64 { return overSteps(y, addSquare) })},
	{"variance", plain(func(y []float64) float64 { return overDeviations(y, addSquare) })},
	{"intensity", func(p schedule.Parameters, y, _ []float64) float64 {
		peak := Peak(y)
		if peak == 0 {
			return 0
		}
		return overDeviations(y, addSquare) * (p.Lambda / peak) * (p.Lambda / peak) / float64(len(y))
	}},
	{"moments", func(p schedule.Parameters, y, _ []float64) float64 {
		var moment float64
		for t, v := range y {
			moment += float64(t+1) * v
		}
		return p.Wx*Squares(y)/2 + p.Wy*moment
	}},
	{"overload", func(_ schedule.Parameters, y, limit []float64) float64 { return Overload(y, limit) }},
}

// Names lists the objectives, the default first.
func Names() []string {
	names := make([]string, len(definitions))
	for i, d := range definitions {
		names[i] = d.name
	}
	return names
}

// Of returns the named objective of the daily demand y. limit may be nil. The
// name must be one of Names.
func Of(name string, p schedule.Parameters, y, limit []float64) float64 {
	for _, d := range definitions {
		if d.name == name {
			return d.of(p, y, limit)
		}
	}
	panic("measure: unknown objective " + name)
}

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

// Fluctuation returns the sum of the day-to-day steps, up or down.
func Fluctuation(y []float64) float64 { return overSteps(y, addAbs) }

// MaxStep returns the largest day-to-day step, up or down.
func MaxStep(y []float64) float64 { return overSteps(y, maxAbs) }

// Overload returns the demand above limit, which may be nil.
func Overload(y, limit []float64) float64 {
	var sum float64
	for day, allowed := range limit {
		sum += max(0, y[day]-allowed)
	}
	return sum
}

func plain(f func(y []float64) float64) func(schedule.Parameters, []float64, []float64) float64 {
	return func(_ schedule.Parameters, y, _ []float64) float64 { return f(y) }
}

func addAbs(sum, d float64) float64    { return sum + math.Abs(d) }
func addSquare(sum, d float64) float64 { return sum + d*d }
func maxAbs(most, d float64) float64   { return max(most, math.Abs(d)) }

func overSteps(y []float64, fold func(total, step float64) float64) float64 {
	var total float64
	for t := 1; t < len(y); t++ {
		total = fold(total, y[t]-y[t-1])
	}
	return total
}

func overDeviations(y []float64, fold func(total, deviation float64) float64) float64 {
	var sum, total float64
	for _, v := range y {
		sum += v
	}
	for _, v := range y {
		total = fold(total, v-sum/float64(len(y)))
	}
	return total
}
