package search

import (
	"context"
	"slices"
	"time"

	"pmlevel/leveler/internal/anneal"
	"pmlevel/leveler/internal/population"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

var T = [16]float64{1.8e6, 0.6, 0.4, 16, 0.08, 6, 0.02, 0.5, 6e6, 1, 0, 4, 300, 0, 3.6e6}

// hybrid is a population algorithm with the shared refinement. The organisms
// are annealed; then the algorithm's own phases alternate with breeding, in
// which an organism takes a window of time from another and is annealed again.
type hybrid struct {
	*budget
	graph   *state.Graph
	options Options
	out     *Outcome
	pop     *population.Population
}

const (
	annealing = "annealing"
	breeding  = "window crossover"
)

func newHybrid(ctx context.Context, g *state.Graph, o Options, out *Outcome) *hybrid {
	return &hybrid{newBudget(ctx, g, o), g, o, out, newPopulation(g, o)}
}

func (h *hybrid) run() {
	if h.timed() {
		h.pilot()
	}
	// One cooling needs about this much work to be worth breeding from.
	cooling := T[0] * float64(len(h.graph.Movers))
	size := min(int(T[1]*h.work/cooling), int(T[3]), h.options.Algorithm.Size(h.graph.Activities))
	switch {
	case h.finished():
	case h.options.Alone:
		h.alone(size)
	case h.work < T[14]*float64(len(h.graph.Movers)):
		h.found(population.Smallest, 0.03, h.coolByWindows(0.95), 1)
		h.generation(0, 1)
	default:
		h.evolve(max(size&^1, population.Smallest), cooling)
	}
}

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
func (h *hybrid) alone(size int) {
	if h.work < T[14]*float64(len(h.graph.Movers)) {
		h.out.offer(annealing, h.organism(h.coolByWindows(1)))
		return
	}
	h.found(max(2, int(h.work/(T[8]*float64(len(h.graph.Movers))))&^1), 1, h.graph.Start, 0)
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
		work := a.Run(choices, anneal.Cooling{From: from, To: max(1, from+0.3), Done: done})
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
func (h *hybrid) evolve(size int, cooling float64) {
	founding := min(T[1], float64(size)*cooling/h.work)
	step := founding * T[4]
	for !h.finished() {
		if h.left*T[1] < founding { // too little for a new population
			founding = h.left * T[1]
			step = founding * T[4]
		}
		h.found(size, founding, h.graph.Start, 0)
		of := max(1, int(h.left/step))
		best, stale := h.pop.Best().Score, 0
		for g := 0; !h.finished() && (stale < int(T[5]) || h.left < 4*founding); g++ {
			h.breed(step, min(1, step/h.left))
			h.generation(min(g, of-1), of)
			if stale++; h.pop.Best().Score.Better(best) {
				best, stale = h.pop.Best().Score, 0
			}
			if h.options.Trace != nil {
				h.options.Trace(h.out.Score.Value)
			}
		}
	}
}

// generation runs the named algorithm's phases once. A candidate is hardly ever
// better than an annealed organism as a whole, so its rival takes those parts
// of it that are.
func (h *hybrid) generation(g, of int) {
	a, counter, work := h.annealers[0], h.graph.NewCounter(), 0.0
	allowance := T[6] * h.work / float64(of)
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

// breed gives each organism a child. The best of parents and children survive,
// one of each score.
func (h *hybrid) breed(share, _ float64) {
	parents, days := h.pop.Members, int32(h.graph.Days)
	type mating struct {
		mate     *population.Organism
		from, to int32
	}
	matings := make([]mating, len(parents))
	for n := range matings {
		width := 1 + days/5 + h.pop.Rand.Int32N(1+days/2)
		from := h.pop.Rand.Int32N(days+width) - width
		matings[n] = mating{parents[(n+1+h.pop.Rand.IntN(len(parents)-1))%len(parents)], from, from + width}
	}
	children := make([]*population.Organism, len(parents))
	work := h.spend(share, len(parents), func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
		choices, m := slices.Clone(parents[n].Choices), matings[n]
		a.Splice(choices, m.mate.Choices, m.from, m.to)
		work := a.Run(choices, anneal.Cooling{From: T[2], To: 1.1, Done: done, Squeeze: float64(n%4) >= T[13]})
		if T[9] > 0 {
			work += a.Graft(choices, parents[n].Choices) + a.Graft(choices, m.mate.Choices)
		}
		children[n] = h.organism(choices)
		return work
	})
	all := slices.Concat(children, parents)
	slices.SortStableFunc(all, func(x, y *population.Organism) int { return compare(x.Score, y.Score) })
	h.pop.Members = all[:0:0]
	var twins []*population.Organism
	for i, m := range all {
		if i > 0 && compare(m.Score, all[i-1].Score) == 0 && (T[10] == 0 || slices.Equal(m.Choices, all[i-1].Choices)) {
			twins = append(twins, m)
		} else {
			h.pop.Members = append(h.pop.Members, m)
		}
	}
	h.pop.Members = append(h.pop.Members, twins...)[:len(parents)]
	h.credit(breeding, work)
}

func compare(x, y problem.Score) int {
	switch {
	case x.Better(y):
		return -1
	case y.Better(x):
		return 1
	}
	return 0
}
