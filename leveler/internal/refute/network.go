// Package refute proves that no schedule keeps within given limits and latest
// choices. Its reasoning only ever removes choices that no such schedule can
// take, so a contradiction is a proof, and its absence proves nothing.
//
// Followers are treated as free to wait, which only weakens the proofs.
package refute

import (
	"slices"
	"sort"

	"pmlevel/leveler/internal/problem"
)

// Prover holds the choices that are still open to each task. It is not safe for
// concurrent use.
type Prover struct {
	// Work counts the steps taken, each of about a nanosecond.
	Work int64
	// Stop, if set, is asked now and then whether to give up.
	Stop func() bool
	// Culprit is the resource that gave the last contradiction, or -1 if the links did.
	Culprit int

	p *problem.Problem
	// room is, by resource and day, what the tasks may use; nil if there is no limit.
	room            [][]int32
	lowest, highest []int32
	// certain is each task's demand wherever it goes, with offsets from day 0,
	// and free is the room that all those leave.
	certain [][]problem.Run
	free    [][]int32
}

// New returns a prover for a problem's links and demand. It reads no Limit or Base.
func New(p *problem.Problem) *Prover {
	v := &Prover{p: p, certain: make([][]problem.Run, len(p.Tasks))}
	for range p.Resources {
		v.free = append(v.free, make([]int32, p.Days))
	}
	return v
}

// Refutes reports whether it is proven that no schedule keeps each task at or
// under its latest choice and the tasks' demand within room. room is by resource
// and day, and nil for a resource with no limit.
func (v *Prover) Refutes(room [][]int32, latest []int32) bool {
	v.room = room
	v.Culprit = -1
	v.lowest = append(v.lowest[:0], make([]int32, len(latest))...)
	v.highest = append(v.highest[:0], latest...)
	return !v.narrow() || v.overworked()
}

// RefutesByShaving goes on from a call of Refutes that proved nothing. It tries
// each task at its lowest and highest choice, and drops those that fail.
func (v *Prover) RefutesByShaving() bool {
	for changed := true; changed && !v.stopped(); {
		changed = false
		for task := range v.p.Tasks {
			for _, atLowest := range [...]bool{true, false} {
				for !v.stopped() && v.lowest[task] < v.highest[task] && v.shave(task, atLowest) {
					changed = true
					if !v.narrow() {
						return true
					}
				}
			}
		}
		if changed && v.overworked() {
			return true
		}
	}
	return false
}

// shave drops a task's lowest or highest choice if it leads to a contradiction.
func (v *Prover) shave(task int, atLowest bool) bool {
	lowest := slices.Clone(v.lowest)
	highest := slices.Clone(v.highest)
	if atLowest {
		v.highest[task] = v.lowest[task]
		lowest[task]++
	} else {
		v.lowest[task] = v.highest[task]
		highest[task]--
	}
	failed := !v.narrow()
	switch {
	case failed:
	case atLowest:
		lowest[task]--
	default:
		highest[task]++
	}
	v.lowest = lowest
	v.highest = highest
	return failed
}

func (v *Prover) stopped() bool { return v.Stop != nil && v.Stop() }

// narrow applies the links and time-tabling until nothing changes. It reports
// false on a contradiction.
func (v *Prover) narrow() bool {
	for {
		if !v.followLinks() || !v.tabulate() {
			return false
		}
		changed, ok := v.avoidFullDays()
		if !ok || !changed || v.stopped() {
			return ok
		}
	}
}

func (v *Prover) followLinks() bool {
	links := v.p.Links
	v.Work += 8 * int64(len(links)+len(v.lowest))
	for i := range v.p.Tasks {
		for _, index := range v.p.Tasks[i].In {
			v.lowest[i] = max(v.lowest[i], links[index].Lowest(v.lowest[links[index].From]))
		}
		if v.lowest[i] > v.highest[i] {
			return false
		}
	}
	for i := len(v.p.Tasks) - 1; i >= 0; i-- {
		for _, index := range v.p.Tasks[i].Out {
			link := &links[index]
			most := v.highest[link.To]
			if link.Lowest(v.highest[i]) > most {
				v.highest[i] = int32(sort.Search(int(v.highest[i]), func(c int) bool { return link.Lowest(int32(c)) > most })) - 1
			}
		}
	}
	return true
}

// Open returns the lowest and the highest choice that the last call left each
// task, if it proved nothing. Both respect the links.
func (v *Prover) Open() (lowest, highest []int32) {
	v.followLinks() // a call that was stopped may have left them behind
	return v.lowest, v.highest
}
