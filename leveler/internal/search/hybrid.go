package search

import (
	"context"
	"slices"
	"time"

	"pmlevel/leveler/internal/anneal"
	"pmlevel/leveler/internal/population"
	"pmlevel/leveler/internal/state"
)

// tactics say how a budget is spent. Work is in steps for each task that moves.
type tactics struct {
	cooling  float64 // the work of one organism's first cooling
	founding float64 // the most of the budget that the first coolings take
	breeding float64 // the work of one generation, as a share of theirs
	ending   float64 // the share of a large problem's budget that follows its cooling
	most     int     // organisms
	patience int     // generations without a gain, after which a new population starts
	squeeze  bool
}

var (
	// A sum is served best by a few long coolings.
	forSums = tactics{cooling: 1.8e6, founding: 0.6, breeding: 0.08, ending: 0.03, most: 16, patience: 6}
	// A maximum gains from the squeeze, which needs long runs to learn its prices.
	forPeaks = tactics{cooling: 3e5, founding: 0.1, breeding: 4.5, ending: 0.6, most: 8, patience: 3, squeeze: true}
)

const (
	// reheat is the point of the cooling schedule from which a child is annealed.
	reheat = 0.4
	// ownShare is the most of the budget that the named algorithm's phases take.
	ownShare = 0.02
)

// hybrid is a population algorithm with the shared refinement. The organisms
// are annealed; then the algorithm's own phases alternate with breeding, in
// which an organism takes a window of time from another and is annealed again.
type hybrid struct {
	*budget
	tactics
	graph   *state.Graph
	options Options
	out     *Outcome
	pop     *population.Population
}

const (
	annealing = "annealing"
	crossover = "window crossover"
)

func newHybrid(ctx context.Context, g *state.Graph, o Options, out *Outcome) *hybrid {
	t := forSums
	if g.Objective == "peak" || g.Objective == "overload" {
		t = forPeaks
	}
	return &hybrid{newBudget(ctx, g, o), t, g, o, out, newPopulation(g, o)}
}

func (h *hybrid) run() {
	if h.timed() {
		h.pilot()
	}
	coolings := h.work / (h.cooling * float64(len(h.graph.Movers)))
	size := min(int(h.founding*coolings), h.most, h.options.Algorithm.Size(h.graph.Activities))
	switch {
	case h.finished():
	case h.options.Alone:
		h.alone(coolings)
	case h.large(coolings):
		h.found(population.Smallest, h.ending, h.coolLarge(1-h.ending-ownShare), 1)
		h.generation(0, 1)
	default:
		h.evolve(max(size&^1, population.Smallest), coolings)
	}
}

// large reports whether one long cooling would beat a population of short ones.
func (h *hybrid) large(coolings float64) bool { return coolings < 2 && len(h.graph.Movers) > 250 }

// pilot measures how much work the time will hold.
func (h *hybrid) pilot() {
	const share = 0.01
	begun := time.Now()
	h.found(len(h.annealers), share, h.graph.Start, 0)
	h.work = h.out.phase(annealing).Work * time.Until(h.deadline).Seconds() / time.Since(begun).Seconds()
}

func (h *hybrid) finished() bool {
	if h.options.Enough != nil && h.options.Enough(h.out.Score) {
		h.out.Stopped = "bound met"
		return true
	}
	return h.over()
}

// alone is the refinement without a population, as the yardstick for the hybrid.
func (h *hybrid) alone(coolings float64) {
	const long = 3 // of the lengths tried, coolings this much longer did best
	if h.large(coolings) {
		h.out.offer(annealing, h.organism(h.coolLarge(1)))
		return
	}
	if !h.squeeze {
		h.found(max(2, int(coolings/long)&^1), 1, h.graph.Start, 0)
		return
	}
	h.found(2, h.founding, h.graph.Start, 0)
	h.found(2, 1, h.out.Choices, 1)
}

func (h *hybrid) organism(choices []int32) *population.Organism {
	m := &population.Organism{Choices: choices}
	h.graph.Repair(choices)
	m.Score = h.graph.Recount(choices)
	encode(h.graph, m)
	return m
}

// found makes the population by cooling copies of one solution, from a point of
// the schedule on.
func (h *hybrid) found(size int, share float64, start []int32, from float64) {
	h.pop.Members = make([]*population.Organism, size)
	work := h.spend(share, size, func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
		choices := slices.Clone(start)
		work := a.Run(choices, anneal.Cooling{From: from, To: max(1, from+0.3), Done: done, Squeeze: from >= 1})
		h.pop.Members[n] = h.organism(choices)
		return work
	})
	h.credit(annealing, work)
}

func (h *hybrid) credit(phase string, work float64) {
	h.pop.Rank()
	h.out.phase(phase).Work += work
	h.out.offer(phase, h.pop.Best())
}

// evolve spends the budget on populations of a size. One that has stopped
// improving makes way for a new one.
func (h *hybrid) evolve(size int, coolings float64) {
	founding := min(h.founding, float64(size)/coolings)
	step := founding * h.breeding
	for !h.finished() {
		if h.left*h.founding < founding { // too little for a new population
			founding = h.left * h.founding
			step = founding * h.breeding
		}
		h.found(size, founding, h.graph.Start, 0)
		of := max(1, int(h.left/step))
		best, stale := h.pop.Best().Score, 0
		for g := 0; !h.finished() && (stale < h.patience || h.left < 4*founding); g++ {
			h.breed(step)
			h.generation(min(g, of-1), of)
			if stale++; h.pop.Best().Score.Better(best) {
				best, stale = h.pop.Best().Score, 0
			}
		}
	}
}

// generation runs the named algorithm's phases once. A candidate is hardly ever
// better than an annealed organism as a whole, so its rival takes those parts
// of it that are.
func (h *hybrid) generation(g, of int) {
	a, counter, work := h.annealers[0], h.graph.NewCounter(), 0.0
	allowance := ownShare * h.work / float64(of)
	a.Seed(h.seeds.Uint64())
	h.pop.Elitist, h.pop.Halted = true, false
	h.pop.Develop = func(m, rival *population.Organism) {
		decode(h.graph, m)
		donor := slices.Clone(m.Choices)
		copy(m.Choices, rival.Choices)
		work += float64(a.Graft(m.Choices, donor))
		h.graph.Repair(m.Choices)
		m.Score = counter.Recount(m.Choices)
		encode(h.graph, m)
		h.pop.Halted = work > allowance || h.ctx.Err() != nil || h.timed() && time.Now().After(h.deadline)
	}
	h.pop.Rand.Shuffle(len(h.pop.Members), func(i, j int) { h.pop.Members[i], h.pop.Members[j] = h.pop.Members[j], h.pop.Members[i] })
	h.pop.Rank()
	h.options.Algorithm.Generation(h.pop, g, of)
	h.credit(h.options.Algorithm.Title, work)
}

// breed gives each organism a child, or under the squeeze the better half. The
// best of parents and children survive, one of each score.
func (h *hybrid) breed(share float64) {
	parents, days := h.pop.Members, int32(h.graph.Days)
	type mating struct {
		mate     *population.Organism
		from, to int32
	}
	matings := make([]mating, len(parents))
	if h.squeeze { // only the better half is worth such long runs
		matings = matings[:max(2, len(parents)/2&^1)]
	}
	for n := range matings {
		width := 1 + days/5 + h.pop.Rand.Int32N(1+days/2)
		from := h.pop.Rand.Int32N(days+width) - width
		matings[n] = mating{parents[(n+1+h.pop.Rand.IntN(len(parents)-1))%len(parents)], from, from + width}
	}
	children := make([]*population.Organism, len(matings))
	work := h.spend(share, len(matings), func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
		choices, m := slices.Clone(parents[n].Choices), matings[n]
		if !h.squeeze || n > 0 { // a squeeze goes on from the best as it is
			a.Splice(choices, m.mate.Choices, m.from, m.to)
		}
		if !h.squeeze && n%4 != 3 { // most children keep the rest of the parent as it is
			a.Confine(choices, m.from-days/10, m.to+days/10)
		}
		work := a.Run(choices, anneal.Cooling{From: reheat, To: 1.1, Done: done, Squeeze: h.squeeze})
		if a.Release(); !h.squeeze {
			work += a.Graft(choices, parents[n].Choices) + a.Graft(choices, m.mate.Choices)
		}
		children[n] = h.organism(choices)
		return work
	})
	all := slices.Concat(children, parents)
	slices.SortStableFunc(all, population.ByScore)
	h.pop.Members = all[:0:0]
	var twins []*population.Organism
	for i, m := range all {
		if i > 0 && m.Score.Compare(all[i-1].Score) == 0 {
			twins = append(twins, m)
		} else {
			h.pop.Members = append(h.pop.Members, m)
		}
	}
	h.pop.Members = append(h.pop.Members, twins...)[:len(parents)]
	h.credit(crossover, work)
}
