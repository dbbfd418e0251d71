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
	sweepsPerPrice, priceRise, priceFade = 4, 2, 0.02
	// pricesPerTrade is how many such changes pass before two caps are traded.
	// At each of them a resource's resistance fades by the share resistFade.
	pricesPerTrade, resistFade = 30, 0.05
	// entryPrice is what a day costs for being over at all, as a share of a typical
	// task's demand. It gathers the excess on few days, where one move can end it.
	entryPrice = 0.5
)

// Squeeze is the meter made for peak and overload. It fixes a cap for each
// resource and prices the demand above it. A day that stays over its cap costs
// more and more, which drives the search out of a local optimum. For peak, a
// solution within the caps lowers one; and from time to time the resource that
// resists most gets a unit from one that resists less.
type Squeeze struct {
	*Graph
	labour
	spare   []int32   // by resource and day: the cap less the demand
	price   []float32 // likewise
	caps    []int32   // peak: by resource
	resists []float64 // by resource: how long it has been over its cap, fading
	over    int64     // the demand above the caps
	entry   float32   // entryPrice in integer units
	best    float64   // peak: the lowest value met
	score   float64
	sore    []int32 // the cells that were over when prices last changed
	tick    int
	random  *rand.Rand
	pieces  []piece
}

// NewSqueeze returns nil for an objective other than peak and overload.
func NewSqueeze(g *Graph) *Squeeze {
	if g.Objective != "peak" && g.Objective != "overload" {
		return nil
	}
	cells, rows := len(g.Resources)*g.Days, len(g.Resources)
	return &Squeeze{
		Graph: g, spare: make([]int32, cells), price: make([]float32, cells),
		caps: make([]int32, rows), resists: make([]float64, rows), entry: float32(entryPrice * g.Amount),
	}
}

func (s *Squeeze) row(r int) []int32 { return s.spare[r*s.Days : (r+1)*s.Days] }

// Reset counts a solution afresh, with all prices at 1.
func (s *Squeeze) Reset(choices []int32) {
	var seed uint64
	for _, c := range choices {
		seed = seed*31 + uint64(c)
	}
	s.random, s.over, s.score, s.tick, s.sore = rand.New(rand.NewPCG(seed, uint64(s.Days))), 0, 0, 0, s.sore[:0]
	s.steps += s.RecountSteps()
	clear(s.resists)
	for r, load := range s.Load(choices) {
		res, spare := &s.Resources[r], s.row(r)
		s.caps[r] = math.MaxInt32 / 2
		for day, y := range load {
			if spare[day] = s.caps[r] - y; s.Objective == "overload" && res.Limit != nil {
				spare[day] = res.Limit[day] - y
			}
			over := max(0, -spare[day])
			s.over, s.score, s.price[r*s.Days+day] = s.over+int64(over), s.score+res.Weight*float64(over), 1
		}
	}
	s.settle()
}

// raise changes a resource's cap.
func (s *Squeeze) raise(r int, by int32) {
	spare := s.row(r)
	for day, was := range spare {
		spare[day], s.over = was+by, s.over+int64(min(0, was)-min(0, was+by))
	}
	s.caps[r] += by
}

// settle updates the score under peak. A solution counts only within the caps,
// which then come down to just under it.
func (s *Squeeze) settle() {
	if s.Objective != "peak" {
		return
	}
	if s.score = math.Inf(1); s.over > 0 {
		return
	}
	s.best = 0
	for r := range s.caps {
		s.raise(r, -slices.Min(s.row(r)))
		s.best += s.Resources[r].Weight * float64(s.caps[r])
	}
	s.score = s.best
	s.tighten(-1)
}

// unit is the step by which a cap moves.
func (s *Squeeze) unit() int32 { return max(1, int32(s.Amount/16)) }

// tighten lowers caps, other than one, until meeting them all would be a gain.
// It prefers the resources that have resisted least.
func (s *Squeeze) tighten(exempt int) {
	for range 4 * len(s.caps) {
		sum, pick, least := 0.0, -1, math.Inf(1)
		for r, top := range s.caps {
			sum += s.Resources[r].Weight * float64(top)
			if resistance := (s.resists[r] + 1) * s.random.ExpFloat64(); r != exempt && top-s.unit() >= s.Floors[r] && s.Resources[r].Weight > 0 && resistance < least {
				pick, least = r, resistance
			}
		}
		if sum < s.best*(1-1e-12) || pick < 0 && exempt < 0 {
			return
		}
		if pick < 0 {
			pick = exempt
		}
		s.raise(pick, -s.unit())
	}
}

// Score is infinite under peak while a day is over its cap.
func (s *Squeeze) Score() problem.Score { return problem.Score{Value: s.score} }

// Scale returns a typical task's daily demand.
func (s *Squeeze) Scale() float64 { return s.Amount }

// Sharpen raises the price of the days that are over, and lets the others' fade.
func (s *Squeeze) Sharpen(float64, []int32) {
	period := max(1, sweepsPerPrice*len(s.Movers)/Batch)
	if s.tick++; s.tick%period != 0 {
		return
	}
	s.steps, s.sore = s.steps+2*int64(len(s.spare)), s.sore[:0]
	worst := 0
	for r := range s.resists {
		before, price := len(s.sore), s.price[r*s.Days:]
		for day, spare := range s.row(r) {
			if price[day] -= (price[day] - 1) * priceFade; spare < 0 {
				price[day], s.sore = price[day]+priceRise, append(s.sore, int32(r*s.Days+day))
			}
		}
		if s.resists[r] = s.resists[r]*(1-resistFade) + float64(min(len(s.sore)-before, 1)); s.resists[r] > s.resists[worst] {
			worst = r
		}
	}
	if s.Objective == "peak" && s.tick/period%pricesPerTrade == 0 && s.over > 0 {
		s.raise(worst, s.unit())
		s.tighten(worst)
	}
}

// Sore returns at random a resource and a day on which it was lately over its cap.
func (s *Squeeze) Sore() (resource, day int32, ok bool) {
	if len(s.sore) == 0 {
		return 0, 0, false
	}
	cell := s.sore[s.random.IntN(len(s.sore))]
	return cell / int32(s.Days), cell % int32(s.Days), true
}

// bill is what a move changes: the energy, and the demand above the caps, plain and weighted.
type bill struct {
	rise     float32
	over     int64
	weighted float64
}

// Try makes the changes if their price is at most allowance.
func (s *Squeeze) Try(changes []Change, allowance float64) bool {
	s.pieces = s.pieces[:0]
	for _, c := range changes {
		s.pieces = s.cut(s.pieces, c)
	}
	// The demand that leaves goes first: from then on the price only rises, so a
	// hopeless move is dropped half-way.
	var b bill
	done := 0
	for _, sign := range [...]float64{-1, 1} {
		for i := done; i < len(s.pieces); i++ {
			if s.pieces[i].sign != sign {
				continue
			}
			s.pieces[i], s.pieces[done] = s.pieces[done], s.pieces[i]
			if !s.charge(&b, &s.pieces[done], allowance) {
				for i := range s.pieces[:done] {
					s.add(&s.pieces[i], -1)
				}
				return false
			}
			s.add(&s.pieces[done], 1)
			done++
		}
	}
	s.over, s.score = s.over+b.over, s.score+b.weighted
	s.settle()
	return true
}

// charge adds one piece to a bill without making it. It gives up once demand
// that comes has passed the allowance.
func (s *Squeeze) charge(b *bill, p *piece, allowance float64) bool {
	for _, t := range p.crew.terms {
		first, amount := t.resource*int32(s.Days)+p.from, t.amount*int32(p.sign)
		s.steps += 10 + int64(p.to-p.from)
		for day, spare := range s.spare[first : first+p.to-p.from] {
			if spare >= max(amount, 0) {
				continue
			}
			was, now := max(0, -spare), max(0, amount-spare)
			b.rise += s.price[int(first)+day] * (float32(now-was) + s.entry*float32(min(now, 1)-min(was, 1)))
			if amount > 0 && float64(b.rise) > allowance {
				return false
			}
			b.over, b.weighted = b.over+int64(now-was), b.weighted+s.Resources[t.resource].Weight*float64(now-was)
		}
	}
	return true
}

// add makes a piece, or with a direction of -1 takes it back.
func (s *Squeeze) add(p *piece, direction int32) {
	for _, t := range p.crew.terms {
		row, amount := t.resource*int32(s.Days), t.amount*int32(p.sign)*direction
		spare := s.spare[row+p.from : row+p.to]
		for day := range spare {
			spare[day] -= amount
		}
		s.steps += 6 + int64(len(spare))
	}
}
