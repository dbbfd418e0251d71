package anneal

import "pmlevel/leveler/internal/state"

// Stability makes the annealer mind how many activities differ from a reference solution.
type Stability struct {
	Reference   []int32
	MostChanges int
	Penalty     float64 // what each change costs, in units of the evaluator's Scale

	changed []int32
	slot    []int32 // by task: its place in changed, from 1
}

func (s *Stability) reset(p *state.Plan) {
	s.changed = s.changed[:0]
	s.slot = make([]int32, len(p.Choices))
	for task, choice := range p.Choices {
		s.record(p, int32(task), choice)
	}
}

// record keeps the list of changed tasks in step with a task's new choice.
func (s *Stability) record(p *state.Plan, task, choice int32) {
	if !p.Tasks[task].Counted {
		return
	}
	slot := s.slot[task]
	differs := choice != s.Reference[task]
	if differs && slot == 0 {
		s.changed = append(s.changed, task)
		s.slot[task] = int32(len(s.changed))
	}
	if !differs && slot != 0 {
		last := s.changed[len(s.changed)-1]
		s.changed[slot-1] = last
		s.slot[last] = slot
		s.changed = s.changed[:len(s.changed)-1]
		s.slot[task] = 0
	}
}

// price returns what a planned move adds in penalties, and whether it keeps to MostChanges.
func (s *Stability) price(p *state.Plan) (penalty float64, allowed bool) {
	more := 0
	for _, c := range p.Changes {
		if !p.Tasks[c.Task].Counted {
			continue
		}
		if c.From == s.Reference[c.Task] {
			more++
		}
		if c.To == s.Reference[c.Task] {
			more--
		}
	}
	return s.Penalty * float64(more), more <= 0 || len(s.changed)+more <= s.MostChanges
}

// proposeStable plans a move under Stability. Half the moves go to the few tasks
// that differ; others put one back, alone or to make room for another change.
func (a *Annealer) proposeStable(task int32, random uint64) bool {
	s := a.Stability
	draw := a.random()
	if len(s.changed) == 0 {
		return a.propose(task, random)
	}
	changed := oneOf(s.changed, draw)
	eighth := draw >> 61
	full := len(s.changed) >= s.MostChanges
	switch {
	case eighth < 3 && len(a.partners.near[changed]) > 0:
		return a.propose(changed, random)
	case eighth == 3:
		return a.Shift(changed, s.Reference[changed])
	case eighth == 4, eighth > 5 && full:
		return a.Shift(changed, s.Reference[changed]) && a.jump(task, random>>4)
	}
	return a.propose(task, random)
}
