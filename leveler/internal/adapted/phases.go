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
	w.cross(own, partner)
	w.challenge(own, own.cost)
	w.cross(partner, own)
	w.challenge(partner, partner.cost)
}

// commensalism lets an organism take a window from the best of three others.
func (w *worker) commensalism(i int) {
	own := w.turn.members[i]
	w.cross(own, w.bestOf(3, i))
	w.challenge(own, own.cost)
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

const narrowest, widest = 0.125, 0.75

// cross makes the child from a receiver and a window of a donor's schedule, and
// moves a few tasks. The tasks in the window keep the donor's order. Those that
// the donor has before it and after it stay there, in the receiver's order. Both
// orders respect the links, so the child's does too.
func (w *worker) cross(receiver, donor *organism) {
	tasks := len(donor.order)
	width := int(float64(tasks) * (narrowest + (widest-narrowest)*w.random.Float64()))
	from := w.random.IntN(tasks - width + 1)
	to := from + width

	const before, inside, after = 0, 1, 2
	for part, tasks := range [...][]int32{before: donor.order[:from], inside: donor.order[from:to], after: donor.order[to:]} {
		for _, task := range tasks {
			w.part[task] = uint8(part)
		}
	}
	next := [...]int{before: 0, inside: from, after: to}
	for _, task := range receiver.order {
		part := w.part[task]
		w.child.order[next[part]] = task
		next[part]++
	}
	copy(w.child.order[from:to], donor.order[from:to])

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
