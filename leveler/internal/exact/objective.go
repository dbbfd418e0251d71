package exact

import (
	"fmt"
	"math"

	"pmlevel/internal/objective"
	"pmlevel/leveler/internal/bound"
)

// mostSecants caps the lines under one square. With fewer lines than whole
// values the model lies a little under the objective, so its bound still holds.
const mostSecants = 120

// Where limits rank first, the value is scaled to start at scaledValue, and a
// unit of overload costs more than all of it.
const (
	scaledValue     = 1e5
	overloadPenalty = 4e5
)

// expression is a linear form with a constant.
type expression struct {
	terms    []term
	constant float64
}

func (e expression) times(factor float64) expression {
	scaled := expression{constant: factor * e.constant}
	for _, t := range e.terms {
		scaled.terms = append(scaled.terms, term{factor: factor * t.factor, variable: t.variable})
	}
	return scaled
}

// span returns the lowest and highest values of an expression, and that at the start.
func (m *Model) span(e expression) (low, high, atStart float64) {
	low, high, atStart = e.constant, e.constant, e.constant
	for _, t := range e.terms {
		v := m.variables[t.variable]
		low += min(t.factor*v.low, t.factor*v.high)
		high += max(t.factor*v.low, t.factor*v.high)
		atStart += t.factor * v.atStart
	}
	return low, high, atStart
}

// chargeLargest charges cost for the largest of least and some expressions, and
// returns its variable.
func (m *Model) chargeLargest(cost, least float64, of ...expression) int {
	largest := m.addVariable(variable{name: fmt.Sprint("u", len(m.variables)), low: least, high: least, atStart: least})
	v := &m.variables[largest]
	for _, e := range of {
		_, high, atStart := m.span(e)
		if high <= least {
			continue
		}
		v.high = max(v.high, math.Ceil(high))
		v.atStart = max(v.atStart, atStart)
		m.addRow(append(e.times(-1).terms, plus(largest)), ">=", e.constant)
	}
	m.cost = append(m.cost, term{factor: cost * m.scale, variable: largest})
	return largest
}

// chargeSquare charges cost for the square of a whole-numbered expression, by the
// secants between neighbouring values.
func (m *Model) chargeSquare(cost float64, e expression) {
	secantAt := func(n float64) expression {
		secant := e.times(2*n + 1)
		secant.constant -= n * (n + 1)
		return secant
	}
	low, high, atStart := m.span(e)
	stride := math.Ceil((high - low + 1) / mostSecants)
	secants := []expression{secantAt(low)}
	for n := low + stride; n < high; n += stride {
		secants = append(secants, secantAt(n))
	}
	if stride > 1 {
		secants = append(secants, secantAt(atStart))
	}
	m.chargeLargest(cost, 0, secants...)
}

// addObjective has the objective add each resource's costs. loads holds the
// variables of the demand, by resource and day.
func (m *Model) addObjective(start []int32, loads [][]int) {
	value := m.Recount(start).Value
	if m.LimitsFirst() {
		if value > 0 {
			m.scale = scaledValue / value
		}
		m.penalty = overloadPenalty
	}
	peakFloors := bound.Peaks(m.Problem)
	for r, load := range loads {
		costs := newResourceCosts(m, r, load, peakFloors[r])
		m.Objective.Model(m.Parameters, costs)
		if m.LimitsFirst() {
			costs.chargeOverload(m.penalty / m.scale)
		}
	}
	if len(m.cost) == 0 {
		m.chargeLargest(1, 0) // the LP format wants a term
	}
}

// resourceCosts is the objective.Model of one resource.
type resourceCosts struct {
	model             *Model
	series            map[objective.Series][]expression
	limit             []int32
	peakFloor         float64
	total             float64 // a move keeps the total demand, and so the mean
	linear, quadratic float64 // the weight of a unit of demand, and of its square
}

func newResourceCosts(m *Model, r int, load []int, peakFloor int32) *resourceCosts {
	resource := &m.Resources[r]
	c := &resourceCosts{
		model:     m,
		limit:     resource.Limit,
		peakFloor: float64(peakFloor),
		linear:    resource.Weight * m.Unit,
		quadratic: resource.Weight * m.Unit * m.Unit,
	}
	for _, y := range load {
		c.total += m.variables[y].atStart
	}
	var demands, steps, deviations []expression
	for day, y := range load {
		demands = append(demands, expression{terms: []term{plus(y)}})
		deviations = append(deviations, expression{terms: []term{plus(y)}, constant: -c.total / float64(len(load))})
		if day > 0 {
			steps = append(steps, expression{terms: []term{plus(y), minus(load[day-1])}})
		}
	}
	c.series = map[objective.Series][]expression{
		objective.Demands:    demands,
		objective.Steps:      steps,
		objective.Deviations: deviations,
	}
	return c
}

func (c *resourceCosts) AddSquares(of objective.Series, factor float64) {
	if of == objective.Deviations {
		// The mean is no whole number, but Σ(y − mean)² is Σy² less a constant.
		of = objective.Demands
		c.model.offset -= factor * c.quadratic * c.total * c.total / float64(c.model.Days)
	}
	for _, e := range c.series[of] {
		c.model.chargeSquare(factor*c.quadratic, e)
	}
}

func (c *resourceCosts) AddAbsolutes(of objective.Series, factor float64) {
	for _, e := range c.series[of] {
		c.model.chargeLargest(factor*c.linear, 0, e, e.times(-1))
	}
}

func (c *resourceCosts) AddPositives(of objective.Series, factor float64) {
	for _, e := range c.series[of] {
		c.model.chargeLargest(factor*c.linear, 0, e)
	}
}

func (c *resourceCosts) AddLargestAbsolute(of objective.Series, factor float64) {
	var bothSigns []expression
	for _, e := range c.series[of] {
		bothSigns = append(bothSigns, e, e.times(-1))
	}
	c.model.chargeLargest(factor*c.linear, 0, bothSigns...)
}

func (c *resourceCosts) AddPeak(factor float64) {
	peak := c.model.chargeLargest(factor*c.linear, c.peakFloor, c.series[objective.Demands]...)
	c.model.variables[peak].whole = true
}

func (c *resourceCosts) AddOverload(factor float64) { c.chargeOverload(factor * c.linear) }

func (c *resourceCosts) chargeOverload(cost float64) {
	demands := c.series[objective.Demands]
	for day, limit := range c.limit {
		c.model.chargeLargest(cost, 0, expression{terms: demands[day].terms, constant: -float64(limit)})
	}
}

func (c *resourceCosts) AddMoment(factor float64) {
	for day, e := range c.series[objective.Demands] {
		c.model.cost = append(c.model.cost, e.times(factor*c.linear*float64(day+1)*c.model.scale).terms...)
	}
}
