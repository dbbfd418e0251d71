package exact

import (
	"fmt"
	"math"
	"slices"

	"pmlevel/leveler/internal/bound"
)

// mostSecants caps the lines under one square. With fewer lines than whole
// values the model lies a little under the objective, so its bound still holds.
const mostSecants = 120

// expression is a linear form with a constant.
type expression struct {
	terms    []term
	constant float64
}

func (e expression) times(factor float64) expression {
	scaled := expression{constant: factor * e.constant}
	for _, t := range e.terms {
		scaled.terms = append(scaled.terms, term{factor * t.factor, t.variable})
	}
	return scaled
}

// span returns the lowest and highest values of an expression, and that at the start.
func (m *Model) span(e expression) (low, high, atStart float64) {
	low, high, atStart = e.constant, e.constant, e.constant
	for _, t := range e.terms {
		v := m.variables[t.variable]
		low, high, atStart = low+min(t.factor*v.low, t.factor*v.high), high+max(t.factor*v.low, t.factor*v.high), atStart+t.factor*v.atStart
	}
	return low, high, atStart
}

// largest charges cost for the largest of some expressions and floor, and
// returns its variable.
func (m *Model) largest(cost, floor float64, of ...expression) int {
	u := m.variable(fmt.Sprint("u", len(m.variables)), floor, floor, floor)
	for _, e := range of {
		_, high, atStart := m.span(e)
		if v := &m.variables[u]; high > floor {
			v.high, v.atStart = max(v.high, math.Ceil(high)), max(v.atStart, atStart)
			m.row(append(e.times(-1).terms, term{1, u}), ">=", e.constant)
		}
	}
	m.cost = append(m.cost, term{cost * m.scale, u})
	return u
}

// square charges cost for the square of a whole-numbered expression, by the
// secants between neighbouring values.
func (m *Model) square(cost float64, e expression) {
	low, high, atStart := m.span(e)
	var secants []expression
	add := func(n float64) {
		secant := e.times(2*n + 1)
		secant.constant -= n * (n + 1)
		secants = append(secants, secant)
	}
	stride := math.Ceil((high - low + 1) / mostSecants)
	for n := low; n < high || n == low; n += stride {
		add(n)
	}
	if stride > 1 {
		add(atStart)
	}
	m.largest(cost, 0, secants...)
}

func (m *Model) objective(start []int32, loads [][]int) {
	if value := m.Recount(start).Value; m.Objective == "smooth" && value > 0 {
		// Its weights are tiny. Overload ranks first, so a unit of it outweighs all else.
		m.scale, m.penalty = 1e5/value, 4e5
	}
	floors := bound.Peaks(m.Problem)
	for r, load := range loads {
		var days, steps, deviations []expression
		var total float64
		for day, y := range load {
			days, total = append(days, expression{terms: []term{{1, y}}}), total+m.variables[y].atStart
			if day > 0 {
				steps = append(steps, expression{terms: []term{{1, y}, {-1, load[day-1]}}})
			}
		}
		for _, day := range days { // a move keeps the total demand, and so the mean
			deviations = append(deviations, expression{day.terms, -total / float64(len(days))})
		}
		m.resource(r, float64(floors[r]), days, steps, deviations)
		if m.Objective == "variance" {
			m.offset -= m.Resources[r].Weight * m.Unit * m.Unit * total * total / float64(len(days))
		}
	}
	if len(m.cost) == 0 {
		m.largest(1, 0)
	}
}

func (m *Model) resource(r int, floor float64, days, steps, deviations []expression) {
	res, k := &m.Resources[r], m.Parameters
	linear, quadratic := res.Weight*m.Unit, res.Weight*m.Unit*m.Unit
	signed := func(all []expression) (both []expression) {
		for _, e := range all {
			both = append(both, e, e.times(-1))
		}
		return both
	}
	squares := func(cost float64, all []expression) {
		for _, e := range all {
			m.square(cost, e)
		}
	}
	sizes := func(cost float64, all []expression) {
		for pair := range slices.Chunk(signed(all), 2) {
			m.largest(cost, 0, pair...)
		}
	}
	peak := func(cost float64) {
		u := m.largest(cost, floor, days...)
		m.variables[u].whole = true
	}
	overload := func(cost float64) {
		for day, limit := range res.Limit {
			m.largest(cost, 0, expression{days[day].terms, -float64(limit)})
		}
	}
	switch m.Objective {
	case "smooth":
		squares(quadratic, days)
		overload(m.penalty / m.scale)
	case "squares", "variance":
		squares(quadratic, days)
	case "composite":
		squares(k.Alpha*quadratic/2, days)
		sizes(k.Beta*linear, steps)
		peak(k.Gamma * linear)
	case "moments":
		squares(k.Wx*quadratic/2, days)
		for day, e := range days {
			m.cost = append(m.cost, e.times(k.Wy*linear*float64(day+1)).terms...)
		}
	case "peak":
		peak(linear)
	case "overload":
		overload(linear)
	case "fluctuation":
		sizes(linear, steps)
	case "increases":
		for _, step := range steps {
			m.largest(linear, 0, step)
		}
	case "step-squares":
		squares(quadratic, steps)
	case "deviation":
		sizes(linear, deviations)
	case "max-step":
		m.largest(linear, 0, signed(steps)...)
	case "max-deviation":
		m.largest(linear, 0, signed(deviations)...)
	}
}
