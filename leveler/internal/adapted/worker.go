package adapted

import (
	"cmp"
	"math"
	"math/rand/v2"

	"pmlevel/leveler/internal/serial"
)

// unscored is the cost of an organism that has yet to be decoded under its caps.
const unscored = math.MaxInt64

// organism is a schedule in which no task can start earlier.
type organism struct {
	choices []int32
	// order lists the tasks from the last to end to the first.
	order   []int32
	caps    []int32
	cost    int64
	madeBy  Phase
	adopted bool // it came from outside, and has not been decoded yet
}

func byCost(x, y *organism) int { return cmp.Compare(x.cost, y.cost) }

// turn is the part of a step that one group of organisms takes on its own.
type turn struct {
	members []*organism
	seed    uint64
	work    [Phases]int64
	passes  int
}

// conditions are the same for all turns of a step.
type conditions struct {
	latest  []int32
	done    float64
	quota   int64
	stopped func() bool
}

// worker plays turns on one core.
type worker struct {
	*serial.Decoder
	Options
	conditions
	turn   *turn
	source *rand.PCG
	random *rand.Rand
	// met says that a member has met the goal, which ends the turn.
	met bool

	// child is the candidate under way. Its order is set first, and then decoded.
	child                *organism
	late, forward, place []int32 // scratch
	inside               []uint8
}

func newWorker(model *serial.Model, o Options) *worker {
	tasks := len(model.Tasks)
	source := rand.NewPCG(0, 0)
	return &worker{
		Decoder: model.NewDecoder(),
		Options: o,
		source:  source,
		random:  rand.New(source),
		child:   &organism{choices: make([]int32, tasks), order: make([]int32, tasks)},
		late:    make([]int32, tasks),
		forward: make([]int32, tasks),
		place:   make([]int32, tasks),
		inside:  make([]uint8, tasks),
	}
}

func (w *worker) play(t *turn, shared conditions) {
	w.turn = t
	w.conditions = shared
	w.met = false
	w.Work = 0
	w.source.Seed(t.seed, 3)
	for _, m := range t.members {
		if m.cost == unscored && !w.stopped() {
			w.spend(Founding, func() { w.found(m) })
		}
	}
	for i := 0; w.Work < w.quota && !w.met && !w.stopped(); i = (i + 1) % len(t.members) {
		if w.Method == Annealing {
			w.spend(Cooling, func() { w.cool(t.members[i]) })
			continue
		}
		w.spend(Mutualism, func() { w.mutualism(i) })
		w.spend(Commensalism, func() { w.commensalism(i) })
		w.spend(Parasitism, func() { w.parasitism(i) })
	}
}

func (w *worker) spend(phase Phase, step func()) {
	before := w.Work
	w.child.madeBy = phase
	step()
	w.turn.work[phase] += w.Work - before
}

// noise is the most that is added to a latest start, in horizons. Nearly random
// orders make worse founders than the rule does, and far better descendants.
const noise = 3

// found decodes an organism for the first time under its caps. One with no
// schedule yet takes the tasks by their latest starts, with noise.
func (w *worker) found(m *organism) {
	if m.caps == nil && w.Caps != nil {
		m.caps = w.Caps.First(w.random)
	}
	w.child.caps = append(w.child.caps[:0], m.caps...)
	w.Raise(m.caps)
	keys := w.place
	if m.choices == nil {
		spread := 1 + int32(noise*w.random.Float64()*float64(w.horizon()))
		for i, latest := range w.latest {
			keys[i] = w.Day(int32(i), latest) + w.random.Int32N(spread)
		}
	} else {
		for i, choice := range m.choices {
			keys[i] = w.Day(int32(i), choice)
		}
	}
	m.choices = make([]int32, len(keys))
	m.order = make([]int32, len(keys))
	m.madeBy = Founding
	m.adopted = false
	w.OrderBy(keys, w.forward)
	late, _ := w.pass(serial.Forward, w.forward, m.choices, serial.Never)
	m.cost = w.Style.cost(late)
	w.Reorder(serial.Backward, m.choices, w.forward, m.order)
	w.met = w.met || m.cost == 0

	copy(w.child.order, m.order)
	w.challenge(m, m.cost)
}

// horizon returns the number of days over which the latest starts are spread.
func (w *worker) horizon() int32 {
	var first, last int32 = math.MaxInt32, 0
	for i, latest := range w.latest {
		first = min(first, w.Day(int32(i), latest))
		last = max(last, w.Day(int32(i), latest))
	}
	return max(1, last-first)
}

func (w *worker) pass(direction serial.Direction, order, choices []int32, tolerance int32) (serial.Lateness, bool) {
	w.turn.passes++
	return w.Pass(direction, order, w.latest, choices, tolerance)
}

// develop decodes the child: backward in its order, and then forward. It gives
// up, and reports false, as soon as the child is sure to cost more than most.
func (w *worker) develop(most int64) bool {
	child := w.child
	w.Raise(child.caps)
	tolerance := int32(min(most/w.Style.WorstWeight, serial.Never))
	w.pass(serial.Backward, child.order, w.late, serial.Never)
	w.Reorder(serial.Forward, w.late, child.order, w.forward)
	late, ok := w.pass(serial.Forward, w.forward, child.choices, tolerance)
	child.cost = w.Style.cost(late)
	return ok && child.cost <= most
}

// challenge lets the child take a rival's place if it costs no more than most.
func (w *worker) challenge(rival *organism, most int64) {
	if w.develop(most) {
		w.replace(rival)
	}
}

func (w *worker) replace(rival *organism) {
	if rival.cost == 0 {
		return // it has yet to be recorded
	}
	w.Reorder(serial.Backward, w.child.choices, w.forward, w.child.order)
	phase := w.child.madeBy
	*rival, *w.child = *w.child, *rival
	w.child.madeBy = phase
	w.met = w.met || rival.cost == 0
}
