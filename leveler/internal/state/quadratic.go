package state

import (
	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/problem"
)

// quadratic is the meter for weighted sums of squares. A change δ to the demand
// y costs 2⟨y,δ⟩ + ⟨δ,δ⟩. Prefix sums of y give the first part in constant time
// for each stretch of days, so a move is priced without being made.
type quadratic struct {
	*Graph
	stride int32
	before []int64 // by resource and day: the demand on all earlier days
	smooth bool
	score  problem.Score
	// over holds each resource's overload, and overloaded a crew mask of those that have any.
	over       []int64
	overloaded uint64

	// The move that is being tried.
	pieces  []piece
	steps   []int32 // δ's day-to-day steps, laid out like before
	touched []int32
	reach   []struct{ from, to int32 }
	uses    []use
	lastUse []int32 // by resource: an index in uses
}

// use is one resource's part of a piece, in a list of those of the resource.
type use struct{ from, to, amount, earlier, resource int32 }

func newQuadratic(g *Graph) *quadratic {
	q := &quadratic{Graph: g, stride: int32(g.Days + 1), smooth: g.Objective == measure.Smooth}
	rows := len(g.Resources)
	q.before, q.steps, q.over = make([]int64, rows*(g.Days+1)), make([]int32, rows*(g.Days+1)), make([]int64, rows)
	q.reach, q.lastUse = make([]struct{ from, to int32 }, rows), make([]int32, rows)
	return q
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
	q.pieces = q.pieces[:0]
	for _, c := range changes {
		q.pieces = q.cut(q.pieces, c)
	}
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
	relieves := mask&q.overloaded != 0
	if linear > allowance && !relieves {
		return false
	}
	rise := linear + own + q.crossTerms()
	if rise > allowance && !relieves {
		return false
	}
	q.spread()
	var excess, overload int64
	if q.smooth {
		excess, overload = q.ranks(false)
		if excess > 0 || rise+float64(overload)*overloadCost*q.Bump/q.Amount > allowance {
			q.sweep(false)
			return false
		}
		if overload != 0 || relieves {
			q.ranks(true)
		}
	}
	q.sweep(true)
	q.score.Excess, q.score.Value = q.score.Excess+excess, q.score.Value+rise
	return true
}

func (q *quadratic) crossTerms() float64 {
	const few = 8
	if len(q.pieces) > few {
		return q.crossTermsByResource()
	}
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

// crossTermsByResource pairs only the pieces that share a resource, which a long
// chain of different trades seldom does.
func (q *quadratic) crossTermsByResource() float64 {
	var sum float64
	q.uses = append(q.uses[:0], use{})
	for i := range q.pieces {
		p := &q.pieces[i]
		for _, t := range p.crew.terms {
			var shared int64
			for u := &q.uses[q.lastUse[t.resource]]; u.amount != 0; u = &q.uses[u.earlier] {
				shared += int64(u.amount) * int64(max(0, min(p.to, u.to)-max(p.from, u.from)))
			}
			sum += p.sign * t.weighted * float64(shared)
			q.uses = append(q.uses, use{p.from, p.to, t.amount * int32(p.sign), q.lastUse[t.resource], t.resource})
			q.lastUse[t.resource] = int32(len(q.uses) - 1)
		}
	}
	for _, u := range q.uses {
		q.lastUse[u.resource] = 0
	}
	return 2 * sum
}

// spread writes the pieces into steps, and notes the days that they reach.
func (q *quadratic) spread() {
	q.touched = q.touched[:0]
	for i := range q.pieces {
		p := &q.pieces[i]
		for _, t := range p.crew.terms {
			reach, row, amount := &q.reach[t.resource], t.resource*q.stride, t.amount*int32(p.sign)
			if p.from == p.to {
				break
			}
			if reach.to == 0 {
				q.touched, reach.from = append(q.touched, t.resource), p.from
			}
			reach.from, reach.to = min(reach.from, p.from), max(reach.to, p.to)
			q.steps[row+p.from] += amount
			q.steps[row+p.to] -= amount
		}
	}
}

// ranks returns how the move changes the demand above the caps and the limits.
func (q *quadratic) ranks(keep bool) (excess, overload int64) {
	for _, r := range q.touched {
		res, reach := &q.Resources[r], q.reach[r]
		before, steps, top := q.before[r*q.stride:], q.steps[r*q.stride:], int64(res.Cap)
		var change, over int64
		for day := reach.from; day < reach.to; day++ {
			if change += int64(steps[day]); change != 0 {
				y := before[day+1] - before[day]
				if excess += max(0, y+change-top) - max(0, y-top); res.Limit != nil {
					over += max(0, y+change-int64(res.Limit[day])) - max(0, y-int64(res.Limit[day]))
				}
			}
		}
		if overload += over; keep {
			q.over[r] += over
		}
	}
	if keep {
		q.sumOverload()
	}
	return excess, overload
}

// sweep clears the move, after adding it to the prefix sums if it is kept.
func (q *quadratic) sweep(keep bool) {
	for _, r := range q.touched {
		reach, row := q.reach[r], r*q.stride
		steps, before := q.steps[row+reach.from:row+reach.to+1], q.before[row+reach.from+1:row+q.stride]
		var change, total int64
		for i := 0; keep && i < len(steps)-1; i++ {
			change += int64(steps[i])
			total += change
			before[i] += total
		}
		// A move keeps the total demand, but for rounding.
		for i := len(steps) - 1; total != 0 && i < len(before); i++ {
			before[i] += total
		}
		clear(steps)
		q.reach[r].to = 0
	}
}
