package refute

import "slices"

// mostSuspects is the number of tasks that a short shaving tries. Twice as many did no better.
const mostSuspects = 12

// RefutesByShaving goes on from a call of Refutes that proved nothing. It tries
// each task at its lowest and highest choices, and drops those that fail.
func (v *Prover) RefutesByShaving() bool {
	for !v.stopped() {
		if v.RefutesByShavingSuspects() {
			return true
		}
		changed, ok := v.shaveFirst(len(v.suspects))
		if !ok {
			return true
		}
		if !changed {
			break
		}
	}
	return v.overworked()
}

// RefutesByShavingSuspects is a short RefutesByShaving. It tries only the tasks
// that gave way lately, in this call or earlier ones: limits that are much alike
// tend to fail in the same place.
func (v *Prover) RefutesByShavingSuspects() bool {
	for !v.stopped() {
		changed, ok := v.shaveFirst(min(len(v.suspects), mostSuspects))
		if !ok || !changed {
			return !ok
		}
	}
	return false
}

// shaveFirst shaves so many of the suspects, and moves up those that give way.
// ok is false on a contradiction.
func (v *Prover) shaveFirst(count int) (changed, ok bool) {
	for place := 0; place < count && !v.stopped(); place++ {
		task := v.suspects[place]
		open := v.highest[task] - v.lowest[task]
		if !v.shave(task, lowEnd) || !v.shave(task, highEnd) {
			v.moveUp(place, 0)
			return true, false
		}
		if v.highest[task]-v.lowest[task] < open {
			v.moveUp(place, place/2)
			changed = true
		}
	}
	return changed, true
}

func (v *Prover) moveUp(from, to int) {
	task := v.suspects[from]
	copy(v.suspects[to+1:], v.suspects[to:from])
	v.suspects[to] = task
}

// end is one side of a task's open choices.
type end uint8

const (
	lowEnd end = iota
	highEnd
)

// shave drops choices from one end for as long as they fail, more at a time
// while that goes well. It reports false on a contradiction.
func (v *Prover) shave(task int32, side end) bool {
	for count := int32(1); v.lowest[task] < v.highest[task]; {
		lowest := v.lowest[task]
		highest := v.highest[task]
		count = min(count, highest-lowest)
		tried := window{task: task, lowest: lowest, highest: lowest + count - 1}
		rest := window{task: task, lowest: lowest + count, highest: highest}
		if side == highEnd {
			tried = window{task: task, lowest: highest - count + 1, highest: highest}
			rest = window{task: task, lowest: lowest, highest: highest - count}
		}
		if !v.fails(tried) {
			if count == 1 {
				return true
			}
			count = 1
			continue
		}
		if !v.confine(task, rest.lowest, rest.highest) || !v.narrow() {
			return false
		}
		if v.stopped() {
			return true
		}
		count *= 2
	}
	return true
}

// fails reports whether keeping a task in a window leads to a contradiction. It
// leaves the open choices as they were.
func (v *Prover) fails(w window) bool {
	v.probing = true
	failed := !v.confine(w.task, w.lowest, w.highest) || !v.narrow()
	v.probing = false

	v.unlinked.clear()
	for _, was := range slices.Backward(v.trail) {
		v.lowest[was.task] = was.lowest
		v.highest[was.task] = was.highest
		v.unbooked.add(was.task)
	}
	v.trail = v.trail[:0]
	for !v.unbooked.empty() {
		v.book(v.unbooked.take())
	}
	v.unchecked.clear()
	v.filled = noDays
	return failed
}
