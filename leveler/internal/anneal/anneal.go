// Package anneal is the local refinement that all population algorithms share:
// simulated annealing, and the grafting of one solution's good parts onto another.
package anneal

import (
	"math"
	"math/bits"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

const (
	// Temperatures are in units of the meter's Scale.
	hottest, coldest, squeezing = 1.5, 0.05, 0.05
	// Float beyond usualFloat days comes with long chains, which move only as a
	// whole and when it is hotter. The settings stretch with it, up to mostStretch.
	usualFloat, mostStretch = 27, 5
)

// mostPushed holds caps on the tasks that one move changes. Each move of a cooling
// draws one: a long chain is nearly always refused, and costs as much as many short ones.
var mostPushed = [...]float64{2, 3, 4, 8}

// Annealer improves solutions of one problem. It is not safe for concurrent use.
type Annealer struct {
	*state.Plan
	meter    state.Meter // the one in use
	cooler   state.Meter
	squeezer *state.Squeeze // nil unless the objective is peak or overload
	partners *Partners
	seed     uint64
	// Movers are the tasks that get moves of their own.
	Movers []int32
	// Anchors, if set, price the tasks that are away from their homes.
	Anchors *Anchors

	next      int // in Movers
	focus     []int32
	most      [len(mostPushed)]int
	places    []place
	bestScore problem.Score
	best      []int32
	unsaved   []int32 // the tasks that changed since best was saved
	listed    []bool
	order     []int64 // scratch for justify
}

// Cooling is one run's schedule. The temperature falls geometrically from Hot
// to Cold as progress goes from 0 to 1; a run may cover only a part of that.
type Cooling struct {
	From, To float64
	// Done is given the work so far, and returns the share of the run that is
	// over. From 1 on the run stops.
	Done func(work int64) float64
	// Last asks for the solution that the run ends on, not the best that it met.
	Last bool
	// Squeeze asks for the search made for peak and overload instead of a
	// cooling, if the objective is one of them.
	Squeeze bool
}

// New returns an annealer. Those of one problem can share partners.
func New(g *state.Graph, partners *Partners) *Annealer {
	a := &Annealer{Plan: state.NewPlan(g), cooler: state.NewMeter(g), squeezer: state.NewSqueeze(g), partners: partners, Movers: g.Movers}
	a.places = make([]place, len(g.Tasks))
	a.best, a.listed = make([]int32, len(g.Tasks)), make([]bool, len(g.Tasks))
	return a
}

// Seed starts the stream of random numbers afresh.
func (a *Annealer) Seed(seed uint64) { a.seed = seed }

// random is the wyrand generator, which the compiler can inline.
func (a *Annealer) random() uint64 {
	a.seed += 0xa0761d6478bd642f
	high, low := bits.Mul64(a.seed, a.seed^0xe7037ed1a0b428db)
	return high ^ low
}

// below maps 16 random bits to 0 up to n.
func below(random uint64, n int32) int32 { return int32((random & 0xffff) * uint64(n) >> 16) }

// exponential holds evenly spaced quantiles of the rise that a unit
// temperature allows.
var exponential = func() (table [1024]float64) {
	for i := range table {
		table[i] = -math.Log((float64(i) + 0.5) / float64(len(table)))
	}
	return table
}()

// Run anneals choices in place, and returns the work done, in steps.
func (a *Annealer) Run(choices []int32, c Cooling) (work int64) {
	if len(a.Movers) == 0 {
		return 0
	}
	stretch := min(max(1, a.Float/usualFloat), mostStretch)
	hot, cold := hottest*stretch*stretch*stretch, coldest*stretch*stretch
	squeeze := c.Squeeze && a.squeezer != nil
	if a.meter, a.focus = a.cooler, a.focus[:0]; squeeze {
		a.meter, hot, cold = a.squeezer, squeezing, squeezing
	}
	for i, most := range mostPushed {
		if squeeze || a.Anchors != nil { // their moves need the long chains
			most = mostPushed[len(mostPushed)-1]
		}
		a.most[i] = int(most * stretch * stretch)
	}
	a.Most = a.most[len(a.most)-1]
	copy(a.Choices, choices)
	copy(a.best, choices)
	a.locateAll()
	if a.meter.Reset(choices); a.Anchors != nil {
		a.Exact = true
		a.Anchors.reset(a.Plan)
	}
	a.bestScore, a.next = a.score(), int(a.random()%uint64(len(a.Movers)))
	backward := a.random()&1 == 0
	for done := c.Done(0); done < 1; done = c.Done(work) {
		progress := c.From + done*(c.To-c.From)
		if a.meter.Sharpen(min(progress, 1), a.Choices); squeeze {
			backward = !backward
			work += a.justify(backward) + a.refocus()
		}
		work += a.batch(hot*math.Pow(cold/hot, progress), !c.Last) + a.meter.Spent()
	}
	a.forget()
	if copy(choices, a.best); c.Last {
		copy(choices, a.Choices)
	}
	return work + a.meter.Spent()
}

// batch tries some moves at one temperature. keepBest notes the best solution met.
func (a *Annealer) batch(temperature float64, keepBest bool) (work int64) {
	scale := a.meter.Scale()
	for range state.Batch {
		task, random := a.pick(), a.random()
		a.Most = a.most[random>>52&3]
		allowance, legal := temperature*exponential[random>>54], false
		if a.Anchors == nil {
			legal = a.propose(task, random)
		} else if a.anchored(task, random) {
			price := a.Anchors.price(a.Plan)
			allowance, legal = allowance-price, !math.IsInf(price, 1)
		}
		work += state.StepsPerMove * int64(1+len(a.Changes))
		if !legal || !a.meter.Try(a.Changes, scale*allowance) {
			a.Drop()
			continue
		}
		if keepBest {
			a.note()
		}
		a.Keep()
	}
	return work
}

func (a *Annealer) score() problem.Score {
	score := a.meter.Score()
	if a.Anchors != nil {
		score.Value += a.meter.Scale() * a.Anchors.Toll * float64(len(a.Anchors.away))
	}
	return score
}

// note saves the solution if the move just made gave the best so far. Only the
// tasks that changed since the last save are copied.
func (a *Annealer) note() {
	for _, change := range a.Changes {
		if a.Anchors != nil {
			a.Anchors.note(a.Plan, change)
		}
		if !a.listed[change.Task] {
			a.listed[change.Task], a.unsaved = true, append(a.unsaved, change.Task)
		}
	}
	if score := a.score(); score.Better(a.bestScore) {
		a.bestScore = score
		for _, task := range a.unsaved {
			a.best[task] = a.Choices[task]
		}
		a.forget()
	}
}

func (a *Annealer) forget() {
	for _, task := range a.unsaved {
		a.listed[task] = false
	}
	a.unsaved = a.unsaved[:0]
}

// propose plans a random move of a task, and reports whether it is legal. The
// lowest four random bits choose its kind.
func (a *Annealer) propose(task int32, random uint64) bool {
	switch kind := random & 15; {
	case kind < 3:
		return a.nudge(task, random>>4)
	case kind < 6:
		return a.slide(task, random>>4)
	case kind < 7:
		return a.jump(task, random>>4)
	case kind < 12:
		return a.swap(task, random>>4)
	}
	return a.block(task, random>>4)
}
