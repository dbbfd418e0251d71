package search

import (
	"slices"

	"pmlevel/leveler/internal/anneal"
	"pmlevel/leveler/internal/population"
)

// settled is the point of the cooling schedule from which tasks no longer travel
// far. Confining them to windows before it costs more than the cores gain.
const settled = 0.7

// coolLarge cools a problem that is too large for a population: two solutions
// as wholes until they have settled, and then the better one by windows.
func (h *hybrid) coolLarge(share float64) []int32 {
	const whole = 0.75
	var two [2]*population.Organism
	h.out.phase(annealing).Work += h.spend(whole*share, len(two), func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
		choices := slices.Clone(h.graph.Start)
		work := a.Run(choices, anneal.Cooling{To: settled, Done: done, Last: true})
		two[n] = h.organism(choices)
		return work
	})
	if two[1].Score.Better(two[0].Score) {
		two[0] = two[1]
	}
	return h.coolByWindows(two[0].Choices, (1-whole)*share)
}

// coolByWindows ends a cooling. Each round cuts the days into windows and anneals
// them side by side; tasks in different windows share no day, so the results add up.
func (h *hybrid) coolByWindows(choices []int32, share float64) []int32 {
	// Counted work must be split the same way on every machine.
	g, windows := h.graph, 4
	if h.timed() {
		windows = min(len(h.annealers), 8)
	}
	// Between rounds the solution is counted afresh, on one core.
	rounds := min(max(int(share*h.work/float64(g.RecountSteps())/400), 8), 100)
	after, step := max(0, h.left-share), (1.1-settled)/float64(rounds)
	parts, score := make([][]int32, windows), g.Recount(choices)
	for round := 0; round < rounds && !h.over(); round++ {
		count, part := windows, (h.left-after)/float64(rounds-round)
		if round%8 == 0 { // for the tasks and moves that are longer than a window
			count, part = 1, part/3
		}
		cuts := h.cuts(choices, count)
		cooling := anneal.Cooling{From: settled + step*float64(round), To: settled + step*float64(round+1), Last: true}
		h.out.phase(annealing).Work += h.spend(part, count, func(a *anneal.Annealer, n int, done func(int64) float64) int64 {
			parts[n] = append(parts[n][:0], choices...)
			a.Confine(choices, cuts[n], cuts[n+1])
			defer a.Release()
			cooling := cooling
			cooling.Done = done
			return a.Run(parts[n], cooling)
		})
		merged := slices.Clone(choices)
		for _, part := range parts[:count] {
			for i, c := range part {
				if c != choices[i] {
					merged[i] = c
				}
			}
		}
		// A link with a lag can join two windows, and mending it can pass a cap.
		g.Repair(merged)
		next := g.Recount(merged)
		if next.Excess > score.Excess {
			merged = slices.Clone(parts[round%count])
			g.Repair(merged)
			next = g.Recount(merged)
		}
		choices, score = merged, next
	}
	return choices
}

// cuts returns the bounds of windows that hold about equally many tasks, at
// places that change from round to round.
func (h *hybrid) cuts(choices []int32, windows int) []int32 {
	g := h.graph
	starts := make([]int, g.Days+1)
	for _, task := range g.Movers {
		starts[g.Tasks[task].Day(choices[task])]++
	}
	cuts, seen, shift := []int32{-1}, 0, 0.9*h.pop.Rand.Float64()-0.45
	for day, count := range starts {
		for seen += count; len(cuts) < windows && float64(seen) >= (float64(len(cuts))+shift)*float64(len(g.Movers))/float64(windows); {
			cuts = append(cuts, int32(day))
		}
	}
	return append(cuts, int32(g.Days)+1)
}
