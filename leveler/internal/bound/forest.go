package bound

import (
	"cmp"
	"slices"

	"pmlevel/leveler/internal/problem"
)

// forest finds the cheapest choices under daily prices. It keeps for each task
// the link to its tightest successor and drops the others: that leaves a
// relaxation which one pass solves, and which is tighter than none at all.
type forest struct {
	*problem.Problem
	kept []*problem.Link // by task; nil if it has no successor
	// cost holds by task and choice the cheapest price of the task and all that
	// hangs on it, if it takes that choice or an earlier one; pick is that choice.
	cost    [][]float64
	pick    [][]int32
	choices []int32
	work    float64
}

func newForest(p *problem.Problem) *forest {
	f := &forest{Problem: p, kept: make([]*problem.Link, len(p.Tasks)), choices: make([]int32, len(p.Tasks))}
	for i := range p.Tasks {
		t := &p.Tasks[i]
		f.cost, f.pick = append(f.cost, make([]float64, t.Choices)), append(f.pick, make([]int32, t.Choices))
		if len(t.Out) > 0 {
			// The tightest link is the one that leaves its successor least room.
			room := func(l int32) float64 {
				return -float64(p.Links[l].Lowest(t.Choices-1)+p.Links[l].Lowest(t.Choices/2)) / float64(p.Tasks[p.Links[l].To].Choices)
			}
			f.kept[i] = &p.Links[slices.MinFunc(t.Out, func(a, b int32) int { return cmp.Compare(room(a), room(b)) })]
		}
	}
	return f
}

// cheapest takes the prices as prefix sums by resource and day.
func (f *forest) cheapest(before [][]float64) (total float64, choices []int32) {
	for i := range f.Tasks {
		t, cost := &f.Tasks[i], f.cost[i]
		f.price(t, before, cost)
		for _, l := range t.In {
			link := &f.Links[l]
			if f.kept[link.From] != link {
				continue
			}
			earlier, highest := f.cost[link.From], int32(0)
			for c := range cost {
				for int(highest)+1 < len(earlier) && link.Lowest(highest+1) <= int32(c) {
					highest++
				}
				cost[c] += earlier[highest]
			}
		}
		for c := 1; c < len(cost); c++ {
			if f.pick[i][c] = int32(c); cost[c] >= cost[c-1] {
				cost[c], f.pick[i][c] = cost[c-1], f.pick[i][c-1]
			}
		}
	}
	for i := len(f.Tasks) - 1; i >= 0; i-- {
		highest, link := f.Tasks[i].Choices-1, f.kept[i]
		for link != nil && link.Lowest(highest) > f.choices[link.To] {
			highest--
		}
		if f.choices[i] = f.pick[i][highest]; link == nil {
			total += f.cost[i][highest]
		}
	}
	return total, f.choices
}

func (f *forest) price(t *problem.Task, before [][]float64, cost []float64) {
	clear(cost)
	f.work += float64(len(cost) * (2 + len(f.Shapes[t.FirstShape])))
	for _, run := range f.Shapes[t.FirstShape] {
		if t.Days != nil {
			break
		}
		from := before[run.Resource][t.FirstDay+run.Offset:][:len(cost)]
		to := before[run.Resource][t.FirstDay+run.Offset+run.Length:][:len(cost)]
		for c := range cost {
			cost[c] += float64(run.Amount) * (to[c] - from[c])
		}
	}
	for c, day := range t.Days {
		for _, run := range f.Shapes[t.Shapes[c]] {
			row := before[run.Resource]
			cost[c] += float64(run.Amount) * (row[day+run.Offset+run.Length] - row[day+run.Offset])
		}
	}
}
