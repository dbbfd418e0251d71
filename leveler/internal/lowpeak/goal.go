package lowpeak

import (
	"math"
	"math/rand/v2"
	"slices"

	"pmlevel/leveler/internal/problem"
)

// goal asks for caps whose weighted sum is under the record. A cap counts from
// the resource's limit.
type goal struct {
	p    *problem.Problem
	last []int32
	// varied lists the resources whose caps the organisms choose.
	varied       []int
	floors, most []int32 // by resource
	steps        []int32 // by resource: by how much a cap changes

	best   []int32
	caps   []int32 // the lowest that best meets
	record float64
}

func newGoal(p *problem.Problem, floors, start []int32) *goal {
	g := &goal{p: p, floors: floors, record: math.Inf(1)}
	for r, resource := range p.Resources {
		if resource.Weight > 0 && len(resource.Limit) > 0 {
			g.varied = append(g.varied, r)
		}
	}
	g.Record(start)
	g.most = make([]int32, len(p.Resources))
	g.steps = make([]int32, len(p.Resources))
	for _, r := range g.varied {
		// A step is one person, or a fiftieth of a crew that is counted in fractions.
		height := g.caps[r] + slices.Max(p.Resources[r].Limit)
		g.steps[r] = max(1, min(int32(1/p.Unit), height/50))
		g.most[r] = g.caps[r] + height/4 + 4*g.steps[r]
	}
	return g
}

func (g *goal) Latest() []int32 { return g.last }

func (g *goal) Record(choices []int32) float64 {
	caps := g.capsOf(choices)
	value := g.sum(caps)
	if !g.beatsRecord(value) {
		return 0
	}
	gain := (g.record - value) * g.p.Unit
	g.best = slices.Clone(choices)
	g.caps = caps
	g.record = value
	return gain
}

func (g *goal) Reached() bool { return !g.beatsRecord(g.sum(g.floors)) }

func (g *goal) beatsRecord(value float64) bool { return value < g.record*(1-1e-12) }

// capsOf returns the lowest caps that a solution meets.
func (g *goal) capsOf(choices []int32) []int32 {
	loads := g.p.Load(choices)
	caps := make([]int32, len(loads))
	for _, r := range g.varied {
		caps[r] = g.floors[r]
		for day, limit := range g.p.Resources[r].Limit {
			caps[r] = max(caps[r], loads[r][day]-limit)
		}
	}
	return caps
}

func (g *goal) sum(caps []int32) float64 {
	var sum float64
	for _, r := range g.varied {
		sum += g.p.Resources[r].Weight * float64(caps[r])
	}
	return sum
}

// First returns the record's caps, after a few trades.
func (g *goal) First(random *rand.Rand) []int32 {
	const mostTrades = 4
	caps := slices.Clone(g.caps)
	for range random.IntN(mostTrades + 1) {
		g.Trade(caps, random)
	}
	g.lower(caps, -1, random)
	return caps
}

// Fit lowers caps to just under the record. Caps that the record has left far
// behind say little about where to cut, and are drawn anew.
func (g *goal) Fit(caps []int32, random *rand.Rand) bool {
	const farSteps = 3
	sum := g.sum(caps)
	if g.beatsRecord(sum) {
		return false
	}
	if sum-g.record > farSteps*g.sum(g.steps)/float64(len(g.varied)) {
		copy(caps, g.First(random))
		return true
	}
	g.lower(caps, -1, random)
	return true
}

// Trade raises one cap by a step, at the cost of others.
func (g *goal) Trade(caps []int32, random *rand.Rand) {
	r := g.varied[random.IntN(len(g.varied))]
	caps[r] = min(caps[r]+g.steps[r], g.most[r])
	g.lower(caps, r, random)
}

// lower takes steps off random caps until their sum beats the record. It spares
// one resource while any other can give.
func (g *goal) lower(caps []int32, spared int, random *rand.Rand) {
	for !g.beatsRecord(g.sum(caps)) {
		chosen, candidates := spared, 0
		for _, r := range g.varied {
			if r != spared && caps[r] > g.floors[r] {
				candidates++
				if random.IntN(candidates) == 0 {
					chosen = r
				}
			}
		}
		if chosen < 0 || caps[chosen] <= g.floors[chosen] {
			return
		}
		caps[chosen] = max(g.floors[chosen], caps[chosen]-g.steps[chosen])
	}
}
