package adapted

import (
	"math"
	"slices"

	"pmlevel/leveler/internal/serial"
)

// mutualism lets an organism and the better of two others each take a window
// from the other.
func (w *worker) mutualism(i int) {
	own := w.turn.members[i]
	partner := w.bestOf(2, i)
	w.learn(own, partner)
	w.learn(partner, own)
}

// commensalism lets an organism take a window from the best of three others.
func (w *worker) commensalism(i int) {
	w.learn(w.turn.members[i], w.bestOf(3, i))
}

// learn replaces a receiver by its child with a donor, if that is no worse. A
// child that is merely a copy of the donor is dropped, since copies would soon
// fill the population. How near it may come falls as the search goes on.
func (w *worker) learn(receiver, donor *organism) {
	const nearest = 3 // choices, in the mean over the tasks
	w.cross(receiver, donor)
	if !w.develop(receiver.cost) {
		return
	}
	least := nearest * float64(len(donor.choices)) * (1 - w.done)
	if w.child.cost < donor.cost || float64(distance(w.child, donor)) >= least {
		w.replace(receiver)
	}
}

// parasitism sets a changed copy of an organism against a random host. Under
// MSOS it meets the nearer of its parent and that host, which keeps the
// population varied.
func (w *worker) parasitism(i int) {
	parent := w.turn.members[i]
	host := w.bestOf(1, i)
	w.copyOf(parent)
	w.move(1 + w.random.IntN(w.Style.ParasiteMoves))
	if w.Caps != nil && w.random.IntN(2) == 0 {
		w.Caps.Trade(w.child.caps, w.random)
	}
	if w.Method == DSOS {
		w.challenge(host, host.cost)
		return
	}
	if !w.develop(max(parent.cost, host.cost)) {
		return
	}
	rival := parent
	if distance(w.child, host) < distance(w.child, parent) {
		rival = host
	}
	if w.child.cost <= rival.cost {
		w.replace(rival)
	}
}

const hot, cold = 0.6, 0.15

// cool makes one step of annealing. The temperatures are in days of lateness.
func (w *worker) cool(m *organism) {
	temperature := hot * math.Pow(cold/hot, w.done) * float64(w.Style.WorstWeight)
	w.copyOf(m)
	w.move(1 + w.random.IntN(w.Style.ParasiteMoves))
	if w.Caps != nil && w.random.IntN(8) == 0 {
		w.Caps.Trade(w.child.caps, w.random)
	}
	w.challenge(m, m.cost+int64(temperature*w.random.ExpFloat64()))
}

// bestOf returns the best of so many random members other than member i.
func (w *worker) bestOf(count, i int) *organism {
	members := w.turn.members
	var best *organism
	for range count {
		other := members[(i+1+w.random.IntN(len(members)-1))%len(members)]
		if best == nil || other.cost < best.cost {
			best = other
		}
	}
	return best
}

func distance(x, y *organism) int64 {
	var sum int64
	for i, choice := range x.choices {
		gap := choice - y.choices[i]
		sum += int64(max(gap, -gap))
	}
	return sum
}

func (w *worker) copyOf(m *organism) {
	copy(w.child.order, m.order)
	w.child.caps = append(w.child.caps[:0], m.caps...)
}

// A window's width and its overhang are shares of all tasks. A window may be
// drawn so far past either end, and is then pushed back in; without that the
// first and the last tasks would hardly ever be inside one.
const (
	narrowest, widest = 0.125, 0.75
	overhang          = 0.15
)

// cross makes the child from a receiver and a donor, and moves a few tasks. The
// tasks in a window of the receiver's schedule take the order that they have in
// the donor's. Both orders respect the links, so the child's does too.
func (w *worker) cross(receiver, donor *organism) {
	tasks := len(receiver.order)
	width := int(float64(tasks) * (narrowest + (widest-narrowest)*w.random.Float64()))
	margin := int(overhang * float64(tasks))
	from := w.random.IntN(tasks-width+1+2*margin) - margin
	from = min(max(from, 0), tasks-width)

	copy(w.child.order, receiver.order)
	clear(w.inside)
	for _, task := range receiver.order[from : from+width] {
		w.inside[task] = 1
	}
	// Every task is written and only those inside are kept, which needs no branch.
	kept := 0
	for _, task := range donor.order {
		w.forward[kept] = task
		kept += int(w.inside[task])
	}
	copy(w.child.order[from:], w.forward[:width])

	caps := receiver.caps
	if caps != nil && w.random.IntN(2) == 0 {
		caps = donor.caps
	}
	w.child.caps = append(w.child.caps[:0], caps...)
	w.Work += 3 * int64(tasks)
	w.move(1 + w.random.IntN(w.Style.Moves))
}

// move puts so many random tasks anywhere between their neighbours in the links.
func (w *worker) move(count int) {
	order := w.child.order
	for place, task := range order {
		w.place[task] = int32(place)
	}
	for range count {
		from := w.random.Int32N(int32(len(order)))
		task := order[from]
		first, last := w.Leeway(serial.Backward, task, w.place)
		to := first + w.random.Int32N(last-first+1)
		order = slices.Insert(slices.Delete(order, int(from), int(from)+1), int(to), task)
		for place := min(from, to); place <= max(from, to); place++ {
			w.place[order[place]] = place
		}
	}
	w.Work += int64(len(order) + 40*count)
}
