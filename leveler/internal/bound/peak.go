package bound

import (
	"math"
	"slices"

	"pmlevel/leveler/internal/problem"
)

// Peaks returns for each resource a peak, in integer units, that no solution
// gets under: the largest compulsory demand, the largest demand that one task
// adds wherever it goes, and the densest work that must fall in a window.
func Peaks(p *problem.Problem) []int32 {
	floors := make([]int32, len(p.Resources))
	for r, load := range compulsoryLoad(p) {
		if len(load) > 0 {
			floors[r] = slices.Max(load)
		}
	}
	for i := range p.Tasks {
		tallest(p, &p.Tasks[i], floors)
	}
	for r, users := range extents(p) {
		floors[r] = max(floors[r], densest(p.Resources[r].Base, users))
	}
	return floors
}

// compulsoryLoad returns the demand that is there whatever the choices: the
// base, and the days that a regular task covers both at its first and its last.
func compulsoryLoad(p *problem.Problem) [][]int32 {
	load := make([][]int32, len(p.Resources))
	for r := range load {
		load[r] = slices.Clone(p.Resources[r].Base)
	}
	for i := range p.Tasks {
		t := &p.Tasks[i]
		if t.Days != nil {
			continue
		}
		for _, run := range p.Shapes[t.FirstShape] {
			latestStart := t.FirstDay + t.Choices - 1 + run.Offset
			earliestEnd := t.FirstDay + run.Offset + run.Length
			for day := latestStart; day < earliestEnd; day++ {
				load[run.Resource][day] += run.Amount
			}
		}
	}
	return load
}

// tallest raises floors to the least that a task and the base make together.
func tallest(p *problem.Problem, t *problem.Task, floors []int32) {
	for k, first := range p.Shapes[t.FirstShape] {
		r := first.Resource
		if k > 0 && p.Shapes[t.FirstShape][k-1].Resource == r {
			continue
		}
		least := int32(math.MaxInt32)
		for c := int32(0); c < t.Choices && least > floors[r]; c++ {
			var top int32
			for _, run := range p.Shapes[t.Shape(c)] {
				if run.Resource == r {
					top = max(top, run.Amount+slices.Max(p.Resources[r].Base[t.Day(c)+run.Offset:][:run.Length]))
				}
			}
			least = min(least, top)
		}
		floors[r] = max(floors[r], least)
	}
}

// extent is a task's work for one resource: it lies between two days whatever
// the choice. A steady run has a length and an amount, so its share of a window
// that cuts it is known too.
type extent struct {
	from, to, length, amount int32
	work                     int64
}

func extents(p *problem.Problem) [][]extent {
	all := make([][]extent, len(p.Resources))
	for i := range p.Tasks {
		t := &p.Tasks[i]
		for k, run := range p.Shapes[t.FirstShape] {
			if t.Days == nil {
				from := t.FirstDay + run.Offset
				all[run.Resource] = append(all[run.Resource], extent{
					from:   from,
					to:     from + t.Choices - 1 + run.Length,
					length: run.Length,
					amount: run.Amount,
					work:   int64(run.Length) * int64(run.Amount),
				})
			} else if k == 0 || p.Shapes[t.FirstShape][k-1].Resource != run.Resource {
				all[run.Resource] = append(all[run.Resource], extentOf(p, t, run.Resource))
			}
		}
	}
	return all
}

func extentOf(p *problem.Problem, t *problem.Task, r int32) extent {
	e := extent{from: int32(p.Days), work: math.MaxInt64}
	for c := range t.Choices {
		var work int64
		for _, run := range p.Shapes[t.Shape(c)] {
			if run.Resource == r {
				from := t.Day(c) + run.Offset
				e.from = min(e.from, from)
				e.to = max(e.to, from+run.Length)
				work += int64(run.Length) * int64(run.Amount)
			}
		}
		e.work = min(e.work, work)
	}
	return e
}

// densest returns the highest mean demand that some window of days must hold.
// Long horizons try only some of the windows' starts.
func densest(base []int32, users []extent) int32 {
	const steps = 400_000
	days := len(base)
	stride := 1 + days*(days+len(users))/steps
	jumps := make([]int64, days+2)
	slopes := make([]int64, days+2)
	var best int64
	for from := 0; from < days; from += stride {
		clear(jumps)
		clear(slopes)
		for _, e := range users {
			if e.amount == 0 {
				if int(e.from) >= from {
					jumps[e.to] += e.work
				}
				continue
			}
			// The run's share grows once the window's end passes its latest start, until
			// it is what its earliest place leaves after the window's start.
			inside := min(e.length, e.from+e.length-int32(from))
			if inside > 0 {
				grows := max(e.to-e.length, int32(from))
				slopes[grows] += int64(e.amount)
				slopes[min(grows+inside, int32(days)+1)] -= int64(e.amount)
			}
		}
		var work, slope int64
		for to := from + 1; to <= days; to++ {
			slope += slopes[to-1]
			work += slope + jumps[to] + int64(base[to-1])
			width := int64(to - from)
			if work > best*width {
				best = (work + width - 1) / width
			}
		}
	}
	return int32(best)
}
