// Package anneal is the local refinement that all population algorithms share:
// simulated annealing, and the grafting of one solution's good parts onto another.
package anneal

import (
	"math"
	"math/bits"
	"slices"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// Temperatures are in units of the meter's Scale.
var Hot, Cold = 1.5, 0.05

var K = [16]float64{3, 3, 1, 5, 4, 7, 27, 5, 2, 0, 4, 0.5}

// mostPushed caps the tasks that one move changes: a longer chain is nearly
// always refused, and costs as much as many short ones.
var mostPushed = 12

// Annealer improves solutions of one problem. It is not safe for concurrent use.
type Annealer struct {
	*state.Plan
	meter            state.Meter // the one in use
	cooler, squeezer state.Meter
	partners         *Partners
	seed             uint64
	// Movers are the tasks that get moves of their own.
	Movers []int32
	// Anchors, if set, price the tasks that are away from their homes.
	Anchors *Anchors

	best    []int32
	unsaved []int32 // the tasks that changed since best was saved
	listed  []bool
	order   []int64 // scratch for justify
	mix     [16]uint8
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
	a.best, a.listed = make([]int32, len(g.Tasks)), make([]bool, len(g.Tasks))
	n := 0
	for kind := range 5 {
		for range int(K[kind]) {
			a.mix[n] = uint8(kind)
			n++
		}
	}
	mostPushed = int(K[5])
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

// Run anneals choices in place, and returns the work done: moves tried and tasks moved.
func (a *Annealer) Run(choices []int32, c Cooling) (work int64) {
	const batch = 256
	if len(a.Movers) == 0 {
		return 0
	}
	copy(a.Choices, choices)
	copy(a.best, choices)
	// Long float comes with long chains, which move only when it is hotter.
	stretch := min(max(1, a.Float/K[6]), K[7])
	hot, cold := Hot*stretch*stretch*stretch, Cold*math.Pow(stretch, K[8])
	a.Most, a.meter = int(float64(mostPushed)*stretch*stretch), a.cooler
	if c.Squeeze && a.squeezer != nil {
		a.Most = max(a.Most, 40)
		a.meter, hot, cold = a.squeezer, state.Q[4], state.Q[4]
	}
	a.meter.Reset(choices)
	if a.Anchors != nil {
		a.Exact = true
		a.Anchors.reset(a.Plan)
	}
	best, scale, next := a.score(), a.meter.Scale(), int(below(a.random(), int32(min(len(a.Movers), 1<<15))))
	due, backward := int64(0), a.random()&1 == 0
	for done := c.Done(0); done < 1; done = c.Done(work) {
		progress := c.From + done*(c.To-c.From)
		a.meter.Sharpen(min(progress, 1), a.Choices)
		if a.meter == a.squeezer && work >= due {
			backward = !backward
			spent := a.justify(backward, &best)*state.StepsPerMove + a.meter.Spent()
			work, due = work+spent, work+spent+int64(K[9]*float64(spent))
		}
		temperature := scale * hot * math.Pow(cold/hot, progress)
		for range batch {
			// Taking the tasks in turn keeps a large problem's memory access local.
			if next++; next >= len(a.Movers) {
				next = 0
			}
			random := a.random()
			allowance, legal := temperature*exponential[random>>54], false
			if a.Anchors == nil {
				legal = a.propose(a.Movers[next], random)
			} else if a.anchored(a.Movers[next], random) {
				price := a.Anchors.price(a.Plan)
				allowance, legal = allowance-scale*price, !math.IsInf(price, 1)
			}
			work += state.StepsPerMove * int64(1+len(a.Changes))
			if !legal || !a.meter.Try(a.Changes, allowance) {
				a.Drop()
				continue
			}
			if !c.Last {
				a.note(&best)
			}
			a.Keep()
		}
		work += a.meter.Spent()
	}
	a.forget()
	work += a.meter.Spent()
	if copy(choices, a.best); c.Last {
		copy(choices, a.Choices)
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
func (a *Annealer) note(best *problem.Score) {
	for _, change := range a.Changes {
		if a.Anchors != nil {
			a.Anchors.note(a.Plan, change)
		}
		if !a.listed[change.Task] {
			a.listed[change.Task], a.unsaved = true, append(a.unsaved, change.Task)
		}
	}
	if score := a.score(); score.Better(*best) {
		*best = score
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
	switch kind := a.mix[random&15]; kind {
	case 0:
		return a.nudge(task, random>>4)
	case 1:
		return a.slide(task, random>>4)
	case 2:
		return a.jump(task, random>>4)
	case 3:
		return a.swap(task, random>>4)
	}
	return a.block(task, random>>4)
}

// Confine lets only the tasks whose demand lies within some days move, and
// only within those days.
func (a *Annealer) Confine(choices []int32, from, to int32) {
	a.Free()
	a.Movers = slices.DeleteFunc(slices.Clone(a.Graph.Movers), func(task int32) bool {
		day := a.Tasks[task].Day(choices[task])
		return day < from || day+a.Length(task, choices[task]) > to
	})
	for i, c := range choices {
		task := int32(i)
		if day, length := a.Tasks[i].Day(c), a.Length(task, c); day < from || day+length > to {
			a.Low[i], a.High[i] = c, c
		} else {
			a.Low[i], a.High[i] = max(0, min(c, a.ChoiceOn(task, from))), min(a.High[i], max(c, a.ChoiceOn(task, to-length+1)-1))
		}
	}
}

// Release undoes Confine.
func (a *Annealer) Release() {
	a.Free()
	a.Movers = a.Graph.Movers
}
