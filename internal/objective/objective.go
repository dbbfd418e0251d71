// Package objective holds the objectives. Each describes itself: how it is
// measured, what ranks before it, how a search prices a move, its floor and its
// exact model. A new objective is one file here and one line in the table.
package objective

import (
	"fmt"

	"pmlevel/internal/setting"
	"pmlevel/internal/suggest"
	"pmlevel/schedule"
)

// table lists the objectives, the default first.
var table = []*Objective{
	Smooth,
	Composite,
	Squares,
	Peak,
	Fluctuation,
	Increases,
	Deviation,
	MaxStep,
	MaxDeviation,
	StepSquares,
	Variance,
	Intensity,
	Moments,
	Overload,
	IdleDays,
}

// Objective is a measure of one resource's daily demand; lower is better. The
// value of a schedule is its weighted sum over the resources. Only Name,
// Summary and Measure are required.
type Objective struct {
	Name string
	// Summary is one line for the help text.
	Summary string
	// Measure is the definition. The reports use it, and everything else here is
	// tested against it. limit may be nil.
	Measure func(k schedule.Parameters, demand, limit []float64) float64

	// LimitsFirst says that caps and limits rank before the value; see Score.
	LimitsFirst bool
	// Relative says that each resource is weighed by its share of the work and
	// against its own value before leveling, and that total labour counts too.
	// A gain is then a share, which is comparable between schedules.
	Relative bool
	// NeedsLimit says that the value means nothing unless some resource has a limit.
	NeedsLimit bool

	// Pricer returns what prices a move by the days that it changes. Without
	// one, each resource that a move touches is measured afresh.
	Pricer func(Units) Pricer
	// ScansRow says that the pricer looks at every day of a row to value it.
	ScansRow bool
	// Quadratic reports whether the measure is a multiple of the sum of squares,
	// for which the search has a faster way.
	Quadratic func(schedule.Parameters) bool
	// Caps says how the objective can be searched by holding demand under caps.
	Caps Caps

	// Floor combines proven bounds into one for this objective; nil if none is known.
	Floor func(k schedule.Parameters, floors Floors) float64
	// FloorNeedsAllDemand says that leaving some demand out could raise the
	// value, so that a floor without that demand would prove nothing.
	FloorNeedsAllDemand bool
	// Model adds one resource's costs to a mixed-integer model; nil if the
	// objective has no linear form.
	Model func(k schedule.Parameters, m Model)
}

// Caps is a way to search by holding each resource's demand under a cap.
type Caps uint8

// The ways to search with caps.
const (
	NoCaps      Caps = iota
	FallingCaps      // each cap comes down whenever all are met
	LimitCaps        // the caps are the limits
)

// Floors are values that no legal schedule gets under, each as a weighted sum
// over the resources.
type Floors interface {
	Squares() float64
	// WholeSquares is Squares, rounded up to a value that a schedule can have.
	WholeSquares() float64
	Peak() float64
	Fluctuation() float64
	Overload() float64
}

// Series is a row of numbers that follows from one resource's daily demand.
type Series uint8

// The series that a model knows.
const (
	Demands    Series = iota
	Steps             // each day's demand less that of the day before
	Deviations        // each day's demand less the mean
)

// Model takes the costs of one resource, each with a factor.
type Model interface {
	AddSquares(of Series, factor float64)
	AddAbsolutes(of Series, factor float64)
	AddPositives(of Series, factor float64)
	AddLargestAbsolute(of Series, factor float64)
	AddPeak(factor float64)
	AddOverload(factor float64)
	// AddMoment adds each day's demand times its day number.
	AddMoment(factor float64)
}

func (o *Objective) String() string { return o.Name }

// IsQuadratic reports whether the measure is a multiple of the sum of squares.
func (o *Objective) IsQuadratic(k schedule.Parameters) bool {
	return o.Quadratic != nil && o.Quadratic(k)
}

// All lists the objectives, the default first. The caller must not change them.
func All() []*Objective { return table }

// Names lists the objectives' names, the default first.
func Names() []string {
	var names []string
	for _, o := range table {
		names = append(names, o.Name)
	}
	return names
}

// Find returns the named objective, or the default for "".
func Find(name string) (*Objective, error) {
	if name == "" {
		return table[0], nil
	}
	for _, o := range table {
		if o.Name == name {
			return o, nil
		}
	}
	return nil, setting.Wrong("objective", fmt.Errorf("there is no objective %q%s", name, suggest.Hint(name, Names())))
}

// ofDemand adapts a measure that needs neither parameters nor limits.
func ofDemand(measure func(demand []float64) float64) func(schedule.Parameters, []float64, []float64) float64 {
	return func(_ schedule.Parameters, demand, _ []float64) float64 { return measure(demand) }
}

func always(schedule.Parameters) bool { return true }
