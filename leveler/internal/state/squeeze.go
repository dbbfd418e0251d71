package state

import (
	"math"
	"math/rand/v2"
	"slices"

	"pmlevel/leveler/internal/problem"
)

const (
	// Prices change once in so many moves of each task: a day that is over gains
	// priceRise, and every price loses the share priceFade of what it gained.
	sweepsPerPrice, priceRise, priceFade = 4, 1, 0.1
	// pricesPerTrade is how many such changes pass before two caps are traded.
	pricesPerTrade = 100
)

// squeeze is the meter made for peak and overload. It fixes a cap for each
// resource and prices the demand above it. A day that stays over its cap costs
// more and more, which drives the search out of a local optimum. For peak, a
// solution within the caps lowers one; and from time to time the resource that
// resists most gets a unit from one that resists less.
type squeeze struct {
	*Graph
	labour
	load, caps []int32   // by resource and day
	price      []float32 // likewise
	over       []int64   // by resource
	total      int64
	best       float64 // peak: the lowest value met
	score      float64
	resists    []float64 // by resource: how long it has been over its cap, fading
	tick       int
	random     *rand.Rand
	pieces     []piece
}

// NewSqueeze returns the meter made for peak and overload, or nil for another objective.
func NewSqueeze(g *Graph) Meter {
	if g.Objective != "peak" && g.Objective != "overload" {
		return nil
	}
	cells, rows := len(g.Resources)*g.Days, len(g.Resources)
	return &squeeze{
		Graph: g, load: make([]int32, cells), caps: make([]int32, cells), price: make([]float32, cells),
		over: make([]int64, rows), resists: make([]float64, rows),
	}
}

func (s *squeeze) row(cells []int32, r int) []int32 { return cells[r*s.Days : (r+1)*s.Days] }

func (s *squeeze) Reset(choices []int32) {
	var seed uint64
	for _, c := range choices {
		seed = seed*31 + uint64(c)
	}
	s.random, s.total, s.tick = rand.New(rand.NewPCG(seed, uint64(s.Days))), 0, 0
	s.steps += s.RecountSteps()
	clear(s.over)
	clear(s.resists)
	for r, load := range s.Load(choices) {
		copy(s.row(s.load, r), load)
		if s.setCap(r, math.MaxInt32/2); s.Objective == "overload" && s.Resources[r].Limit != nil {
			copy(s.row(s.caps, r), s.Resources[r].Limit)
			s.recount(r)
		}
	}
	for i := range s.price {
		s.price[i] = 1
	}
	s.settle()
}

func (s *squeeze) setCap(r int, top int32) {
	caps := s.row(s.caps, r)
	for day := range caps {
		caps[day] = top
	}
	s.recount(r)
}

func (s *squeeze) recount(r int) {
	s.total, s.over[r] = s.total-s.over[r], 0
	caps := s.row(s.caps, r)
	for day, y := range s.row(s.load, r) {
		s.over[r] += int64(max(0, y-caps[day]))
	}
	s.total += s.over[r]
}

// settle updates the score. Under peak a solution counts only within the caps,
// which then come down to just under it.
func (s *squeeze) settle() {
	s.score = 0
	switch {
	case s.Objective == "overload":
		for r, over := range s.over {
			s.score += s.Resources[r].Weight * float64(over)
		}
	case s.total > 0:
		s.score = math.Inf(1)
	default:
		for r := range s.over {
			s.setCap(r, slices.Max(s.row(s.load, r)))
			s.score += s.Resources[r].Weight * float64(s.caps[r*s.Days])
		}
		s.best = s.score
		s.tighten(-1)
	}
}

// unit is the step by which a cap moves.
func (s *squeeze) unit() int32 { return max(1, int32(s.Amount/16)) }

// tighten lowers caps, other than one, until meeting them all would be a gain.
// It prefers the resources that have resisted least.
func (s *squeeze) tighten(spare int) {
	for range 4 * len(s.over) {
		sum, pick, least := 0.0, -1, math.Inf(1)
		for r := range s.over {
			top := s.caps[r*s.Days]
			sum += s.Resources[r].Weight * float64(top)
			if resistance := (s.resists[r] + 1) * s.random.ExpFloat64(); r != spare && top-s.unit() >= s.Floors[r] && s.Resources[r].Weight > 0 && resistance < least {
				pick, least = r, resistance
			}
		}
		if sum < s.best*(1-1e-12) {
			return
		}
		if pick < 0 && spare < 0 {
			return
		} else if pick < 0 {
			pick = spare
		}
		s.setCap(pick, s.caps[pick*s.Days]-s.unit())
	}
}

func (s *squeeze) Score() problem.Score { return problem.Score{Value: s.score} }
func (s *squeeze) Scale() float64       { return s.Amount }

// Sharpen raises the price of the days that are over, and lets the others' fade.
func (s *squeeze) Sharpen(float64, []int32) {
	period := max(1, sweepsPerPrice*len(s.Movers)/Batch)
	if s.tick++; s.tick%period != 0 {
		return
	}
	s.steps += 2 * int64(len(s.load))
	for i, y := range s.load {
		if s.price[i] -= (s.price[i] - 1) * priceFade; y > s.caps[i] {
			s.price[i] += priceRise
		}
	}
	worst := 0
	for r, over := range s.over {
		if s.resists[r] = s.resists[r]*(1-priceFade) + float64(min(over, 1)); s.resists[r] > s.resists[worst] {
			worst = r
		}
	}
	if s.Objective == "peak" && s.tick/period%pricesPerTrade == 0 && s.total > 0 {
		s.setCap(worst, s.caps[worst*s.Days]+s.unit())
		s.tighten(worst)
	}
}

func (s *squeeze) Try(changes []Change, allowance float64) bool {
	s.pieces = s.pieces[:0]
	for _, c := range changes {
		s.pieces = s.cut(s.pieces, c)
	}
	// The demand that leaves goes first: from then on the price only rises, so a
	// hopeless move is dropped half-way.
	var rise float32
	done := 0
	for _, sign := range [...]float64{-1, 1} {
		for i := done; i < len(s.pieces); i++ {
			if s.pieces[i].sign != sign {
				continue
			}
			s.pieces[i], s.pieces[done] = s.pieces[done], s.pieces[i]
			rise += s.add(&s.pieces[done])
			if done++; sign > 0 && float64(rise) > allowance {
				s.undo(s.pieces[:done])
				return false
			}
		}
	}
	s.total = 0
	for _, over := range s.over {
		s.total += over
	}
	s.settle()
	return true
}

// add makes one piece of a move, and returns its price.
func (s *squeeze) add(p *piece) (rise float32) {
	for _, t := range p.crew.terms {
		row, amount := int(t.resource)*s.Days, t.amount*int32(p.sign)
		load := s.load[row+int(p.from) : row+int(p.to)]
		caps, price := s.caps[row+int(p.from):][:len(load)], s.price[row+int(p.from):][:len(load)]
		var over int32
		s.steps += 12 + 2*int64(len(load))
		for day, y := range load {
			more := max(0, y+amount-caps[day]) - max(0, y-caps[day])
			load[day], over, rise = y+amount, over+more, rise+price[day]*float32(more)
		}
		s.over[t.resource] += int64(over)
	}
	return rise
}

func (s *squeeze) undo(pieces []piece) {
	for i := range pieces {
		pieces[i].sign = -pieces[i].sign
		s.add(&pieces[i])
	}
}
