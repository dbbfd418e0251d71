package state

import (
	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/problem"
)

// quadratic is the meter for weighted sums of squares. A change δ to the demand
// y costs 2⟨y,δ⟩ + ⟨δ,δ⟩. Prefix sums of y give the first part in constant time
// for each stretch of days, so most moves are refused without being made.
type quadratic struct {
	*Graph
	labour
	stride int32
	before []int64 // by resource and day: the demand on all earlier days
	smooth bool
	score  problem.Score
	// over holds each resource's overload, and overloaded a crew mask of those that have any.
	over       []int64
	overloaded uint64

	// The move that is being tried.
	pieces  []piece
	delta   []int32 // δ, laid out like before
	touched []int32
	reach   []reach // by resource
}

// reach is what a move does to one resource: between which days, and to its overload.
type reach struct {
	from, to int32
	over     int64
}

func newQuadratic(g *Graph) *quadratic {
	rows, cells := len(g.Resources), len(g.Resources)*(g.Days+1)
	return &quadratic{
		Graph: g, stride: int32(g.Days + 1), smooth: g.Objective == measure.Smooth,
		before: make([]int64, cells), delta: make([]int32, cells), over: make([]int64, rows), reach: make([]reach, rows),
	}
}

func (q *quadratic) Reset(choices []int32) {
	q.score = problem.Score{}
	for r, load := range q.Load(choices) {
		row, res := q.before[int32(r)*q.stride:], &q.Resources[r]
		q.over[r] = 0
		for day, y := range load {
			row[day+1] = row[day] + int64(y)
			if q.score.Value += res.Weight * float64(y) * float64(y); q.smooth {
				q.score.Excess += int64(max(0, y-res.Cap))
			}
			if q.smooth && res.Limit != nil {
				q.over[r] += int64(max(0, y-res.Limit[day]))
			}
		}
	}
	q.steps += q.RecountSteps()
	q.sumOverload()
}

func (q *quadratic) sumOverload() {
	q.score.Overload, q.overloaded = 0, 0
	for r, over := range q.over {
		if q.score.Overload += over; over > 0 {
			q.overloaded |= 1 << (r % 64)
		}
	}
}

func (q *quadratic) Score() problem.Score     { return q.score }
func (q *quadratic) Scale() float64           { return q.Bump }
func (q *quadratic) Sharpen(float64, []int32) {}

func (q *quadratic) Try(changes []Change, allowance float64) bool {
	// Up to so many pieces, trying all pairs is quicker than going day by day.
	const few = 10
	q.pieces = q.pieces[:0]
	for _, c := range changes {
		q.pieces = q.cut(q.pieces, c)
	}
	q.steps += 8 * int64(len(q.pieces))
	var linear, own float64
	var mask uint64
	for i := range q.pieces {
		p := &q.pieces[i]
		var sum float64
		for _, t := range p.crew.terms {
			row := t.resource * q.stride
			sum += t.weighted * float64(q.before[row+p.to]-q.before[row+p.from])
		}
		linear, own, mask = linear+2*p.sign*sum, own+float64(p.to-p.from)*p.crew.self, mask|p.crew.mask
	}
	// ⟨δ,δ⟩ is never negative, and without overload to relieve neither is the rest.
	if mask&q.overloaded == 0 && (linear > allowance || len(q.pieces) <= few && linear+own+q.crossTerms() > allowance) {
		return false
	}
	change := q.spread()
	change.Value += linear
	if change.Excess > 0 || change.Value+float64(change.Overload)*overloadCost*q.Bump/q.Amount > allowance {
		q.discard()
		return false
	}
	q.commit()
	q.score.Excess, q.score.Value = q.score.Excess+change.Excess, q.score.Value+change.Value
	return true
}

// crossTerms returns what the pieces' overlaps add to ⟨δ,δ⟩.
func (q *quadratic) crossTerms() float64 {
	var sum float64
	for i := 1; i < len(q.pieces); i++ {
		p := &q.pieces[i]
		for j := range q.pieces[:i] {
			o := &q.pieces[j]
			if days := min(p.to, o.to) - max(p.from, o.from); days > 0 && p.crew.mask&o.crew.mask != 0 {
				sum += p.sign * o.sign * float64(days) * dot(p.crew, o.crew)
			}
		}
	}
	return 2 * sum
}

// spread writes the pieces into delta. It returns the change in excess and
// overload, and ⟨δ,δ⟩ as the value.
func (q *quadratic) spread() (change problem.Score) {
	q.touched = q.touched[:0]
	for i := range q.pieces {
		p := &q.pieces[i]
		for _, t := range p.crew.terms {
			if p.from == p.to {
				break
			}
			at, row, amount := &q.reach[t.resource], t.resource*q.stride, t.amount*int32(p.sign)
			if at.to == 0 {
				q.touched, at.from = append(q.touched, t.resource), p.from
			}
			at.from, at.to = min(at.from, p.from), max(at.to, p.to)
			delta := q.delta[row+p.from : row+p.to]
			if q.steps += 6 + int64(len(delta)); q.smooth {
				excess, over := q.ranks(&q.Resources[t.resource], q.before[row+p.from:], delta, p.from, amount)
				change.Excess, change.Overload, at.over = change.Excess+excess, change.Overload+over, at.over+over
			}
			var sum int64
			for day, d := range delta {
				sum, delta[day] = sum+int64(d), d+amount
			}
			change.Value += p.sign * t.weighted * float64(2*sum+int64(amount)*int64(len(delta)))
		}
	}
	return change
}

// ranks returns how an amount more on some days changes the demand above the
// cap and above the limit.
func (q *quadratic) ranks(res *problem.Resource, before []int64, delta []int32, from, amount int32) (excess, over int64) {
	before = before[:len(delta)+1]
	for day, d := range delta {
		y := int32(before[day+1]-before[day]) + d
		if excess += int64(max(0, y+amount-res.Cap) - max(0, y-res.Cap)); res.Limit != nil {
			y -= res.Limit[from+int32(day)]
			over += int64(max(0, y+amount) - max(0, y))
		}
	}
	q.steps += int64(len(delta))
	return excess, over
}

func (q *quadratic) discard() {
	for i := range q.pieces {
		p := &q.pieces[i]
		for _, t := range p.crew.terms {
			clear(q.delta[t.resource*q.stride+p.from : t.resource*q.stride+p.to])
			q.reach[t.resource] = reach{}
		}
	}
}

// commit adds delta to the prefix sums, and clears it.
func (q *quadratic) commit() {
	ranked := false
	for _, r := range q.touched {
		at, row := q.reach[r], r*q.stride
		delta, before := q.delta[row+at.from:row+at.to], q.before[row+at.from+1:row+q.stride]
		var total int64
		for i, d := range delta {
			total += int64(d)
			before[i], delta[i] = before[i]+total, 0
		}
		// A move keeps the total demand, but for rounding.
		for i := len(delta); total != 0 && i < len(before); i++ {
			before[i] += total
			q.steps++
		}
		q.over[r], q.reach[r], ranked, q.steps = q.over[r]+at.over, reach{}, ranked || at.over != 0, q.steps+int64(len(delta))
	}
	if ranked {
		q.sumOverload()
	}
}
