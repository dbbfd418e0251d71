package refute

import "pmlevel/leveler/internal/problem"

// tabulate books the demand that each task has on certain days wherever it
// goes. It reports false if that alone passes a limit.
func (v *Prover) tabulate() bool {
	for r, room := range v.room {
		copy(v.free[r], room)
		v.Work += int64(len(room)) / 4
	}
	for i := range v.p.Tasks {
		v.certain[i] = v.certainDemand(i, v.certain[i][:0])
		for _, run := range v.certain[i] {
			days := v.free[run.Resource][run.Offset:][:run.Length]
			for day := range days {
				days[day] -= run.Amount
				if days[day] < 0 {
					v.Culprit = int(run.Resource)
					return false
				}
			}
			v.Work += int64(run.Length)
		}
	}
	return true
}

// certainDemand appends the runs that all of a task's open choices share. They
// do not overlap within a resource.
func (v *Prover) certainDemand(task int, certain []problem.Run) []problem.Run {
	t := &v.p.Tasks[task]
	lowest, highest := v.lowest[task], v.highest[task]
	for _, run := range v.p.Shapes[t.Shape(lowest)] {
		v.Work += 4
		if v.room[run.Resource] == nil {
			continue
		}
		run.Offset += t.Day(lowest)
		if t.Days == nil {
			run.Offset += highest - lowest
			run.Length -= highest - lowest
		} else {
			// The highest choice shares the least, so it comes first.
			for choice := highest; choice > lowest && run.Length > 0; choice-- {
				run = v.shared(run, t, choice)
			}
		}
		if run.Length > 0 {
			certain = append(certain, run)
		}
	}
	return certain
}

// shared returns the largest part of a run that one run of a choice covers too.
func (v *Prover) shared(run problem.Run, t *problem.Task, choice int32) problem.Run {
	best := problem.Run{Resource: run.Resource}
	for _, other := range v.p.Shapes[t.Shape(choice)] {
		v.Work += 4
		from := max(run.Offset, t.Day(choice)+other.Offset)
		to := min(run.Offset+run.Length, t.Day(choice)+other.Offset+other.Length)
		amount := min(run.Amount, other.Amount)
		if other.Resource == run.Resource && int64(to-from)*int64(amount) > int64(best.Length)*int64(best.Amount) {
			best = problem.Run{Resource: run.Resource, Offset: from, Length: to - from, Amount: amount}
		}
	}
	return best
}

// avoidFullDays drops each task's lowest and highest choices until it fits
// beside the certain demand of the others.
func (v *Prover) avoidFullDays() (changed, ok bool) {
	for i := range v.p.Tasks {
		lowest, highest := v.lowest[i], v.highest[i]
		if lowest == highest {
			continue
		}
		t := &v.p.Tasks[i]
		v.release(v.certain[i], 1)
		for v.lowest[i] <= highest && !v.fits(t, v.lowest[i]) {
			v.lowest[i]++
		}
		for v.highest[i] > v.lowest[i] && !v.fits(t, v.highest[i]) {
			v.highest[i]--
		}
		v.release(v.certain[i], -1)
		if v.lowest[i] > highest {
			return true, false
		}
		changed = changed || v.lowest[i] != lowest || v.highest[i] != highest
	}
	return changed, true
}

// release gives a task's certain demand back to the free room, or with a sign
// of -1 takes it again.
func (v *Prover) release(certain []problem.Run, sign int32) {
	for _, run := range certain {
		days := v.free[run.Resource][run.Offset:][:run.Length]
		for day := range days {
			days[day] += sign * run.Amount
		}
	}
}

func (v *Prover) fits(t *problem.Task, choice int32) bool {
	for _, run := range v.p.Shapes[t.Shape(choice)] {
		if v.room[run.Resource] == nil {
			continue
		}
		v.Work += 4 + int64(run.Length)
		for _, free := range v.free[run.Resource][t.Day(choice)+run.Offset:][:run.Length] {
			if free < run.Amount {
				v.Culprit = int(run.Resource)
				return false
			}
		}
	}
	return true
}
