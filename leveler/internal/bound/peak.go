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
	var floors []int32
	for _, reason := range reasons(p, compulsoryLoad(p)) {
		floors = append(floors, reason.Level)
	}
	return floors
}

// Reason is a plain argument for a floor: the work that must fall on some days,
// or one task wherever it goes.
type Reason struct {
	Level    int32 // the floor that it proves
	From, To int32 // the days; equal if it is about a task
	Task     int32
}

// OfTask reports whether the reason is one task, and not some days.
func (r Reason) OfTask() bool { return r.From == r.To && r.Level > 0 }

// reasons returns each resource's strongest reason, and of equals the simplest.
// compulsory is demand that every solution has.
func reasons(p *problem.Problem, compulsory [][]int32) []Reason {
	best := make([]Reason, len(p.Resources))
	for r, load := range compulsory {
		for day, units := range load {
			if units > best[r].Level {
				best[r] = Reason{Level: units, From: int32(day), To: int32(day + 1)}
			}
		}
	}
	for i := range p.Tasks {
		tallest(p, int32(i), best)
	}
	for r, users := range extents(p) {
		if window := densest(p.Resources[r].Base, users); window.Level > best[r].Level {
			best[r] = window
		}
	}
	return best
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

// tallest raises the reasons to the least that a task and the base make together.
func tallest(p *problem.Problem, task int32, best []Reason) {
	t := &p.Tasks[task]
	for k, first := range p.Shapes[t.FirstShape] {
		r := first.Resource
		if k > 0 && p.Shapes[t.FirstShape][k-1].Resource == r {
			continue
		}
		least := int32(math.MaxInt32)
		for c := int32(0); c < t.Choices && least > best[r].Level; c++ {
			var top int32
			for _, run := range p.Shapes[t.Shape(c)] {
				if run.Resource == r {
					top = max(top, run.Amount+slices.Max(p.Resources[r].Base[t.Day(c)+run.Offset:][:run.Length]))
				}
			}
			least = min(least, top)
		}
		if least > best[r].Level {
			best[r] = Reason{Level: least, Task: task}
		}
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

// densest returns the window of days that must hold the highest mean demand.
// Long horizons try only some of the windows' starts.
func densest(base []int32, users []extent) Reason {
	const steps = 400_000
	days := len(base)
	stride := 1 + days*(days+len(users))/steps
	jumps := make([]int64, days+2)
	slopes := make([]int64, days+2)
	var best Reason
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
			if work > int64(best.Level)*width {
				best = Reason{Level: int32((work + width - 1) / width), From: int32(from), To: int32(to)}
			}
		}
	}
	return best
}
