package anneal

import (
	"math"

	"pmlevel/leveler/internal/state"
)

// Anchors make the annealer mind how many tasks are away from a home choice.
type Anchors struct {
	Home []int32
	Most int     // how many may be away
	Toll float64 // what each one costs, in units of the meter's Scale

	away []int32
	slot []int32 // by task: its place in away, from 1
}

func (k *Anchors) reset(p *state.Plan) {
	k.away, k.slot = k.away[:0], make([]int32, len(p.Choices))
	for task, c := range p.Choices {
		k.note(p, state.Change{Task: int32(task), From: k.Home[task], To: c})
	}
}

func (k *Anchors) note(p *state.Plan, c state.Change) {
	switch at, away := k.slot[c.Task], c.To != k.Home[c.Task]; {
	case !p.Tasks[c.Task].Counted:
	case away && at == 0:
		k.away = append(k.away, c.Task)
		k.slot[c.Task] = int32(len(k.away))
	case !away && at != 0:
		last := k.away[len(k.away)-1]
		k.away[at-1], k.slot[last] = last, at
		k.away, k.slot[c.Task] = k.away[:len(k.away)-1], 0
	}
}

// price returns what a planned move adds in tolls.
func (k *Anchors) price(p *state.Plan) float64 {
	more := 0
	for _, c := range p.Changes {
		if was, is := c.From != k.Home[c.Task], c.To != k.Home[c.Task]; p.Tasks[c.Task].Counted && was != is {
			if more--; is {
				more += 2
			}
		}
	}
	if more > 0 && len(k.away)+more > k.Most {
		return math.Inf(1)
	}
	return k.Toll * float64(more)
}

// anchored plans a move when there are anchors. Half the moves go to the few
// tasks that are away; others send one home, alone or to make room for another.
func (a *Annealer) anchored(task int32, random uint64) bool {
	k, dice := a.Anchors, a.random()
	if len(k.away) == 0 {
		return a.propose(task, random)
	}
	other := k.away[(dice&0xffffffff)*uint64(len(k.away))>>32]
	switch roll := dice >> 61; {
	case roll < 3 && len(a.partners.near[other]) > 0:
		return a.propose(other, random)
	case roll == 3:
		return a.Shift(other, k.Home[other])
	case roll == 4 || roll > 5 && len(k.away) >= k.Most:
		return a.Shift(other, k.Home[other]) && a.jump(task, random>>4)
	}
	return a.propose(task, random)
}
