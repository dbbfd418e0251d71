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
		f.cost = append(f.cost, make([]float64, t.Choices))
		f.pick = append(f.pick, make([]int32, t.Choices))
		if len(t.Out) > 0 {
			f.kept[i] = tightestLink(p, t)
		}
	}
	return f
}

// tightestLink returns the link that pushes a task's successor through the
// largest share of its choices.
func tightestLink(p *problem.Problem, t *problem.Task) *problem.Link {
	push := func(l int32) float64 {
		link := &p.Links[l]
		return float64(link.Lowest(t.Choices-1)+link.Lowest(t.Choices/2)) / float64(p.Tasks[link.To].Choices)
	}
	return &p.Links[slices.MaxFunc(t.Out, func(a, b int32) int { return cmp.Compare(push(a), push(b)) })]
}

// cheapest takes the prices as prefix sums by resource and day.
func (f *forest) cheapest(before [][]float64) (total float64, choices []int32) {
	for i := range f.Tasks {
		f.price(&f.Tasks[i], before, f.cost[i])
		f.addPredecessors(i)
		f.keepCheapestSoFar(i)
	}
	for i := len(f.Tasks) - 1; i >= 0; i-- {
		highest := f.Tasks[i].Choices - 1
		link := f.kept[i]
		for link != nil && link.Lowest(highest) > f.choices[link.To] {
			highest--
		}
		f.choices[i] = f.pick[i][highest]
		if link == nil {
			total += f.cost[i][highest]
		}
	}
	return total, f.choices
}

// addPredecessors adds to each of a task's choices the cheapest price of the
// tasks that hang on it.
func (f *forest) addPredecessors(task int) {
	cost := f.cost[task]
	for _, l := range f.Tasks[task].In {
		link := &f.Links[l]
		if f.kept[link.From] != link {
			continue
		}
		earlier := f.cost[link.From]
		var highest int32
		for c := range cost {
			for int(highest)+1 < len(earlier) && link.Lowest(highest+1) <= int32(c) {
				highest++
			}
			cost[c] += earlier[highest]
		}
	}
}

func (f *forest) keepCheapestSoFar(task int) {
	cost, pick := f.cost[task], f.pick[task]
	for c := 1; c < len(cost); c++ {
		if cost[c] < cost[c-1] {
			pick[c] = int32(c)
		} else {
			cost[c] = cost[c-1]
			pick[c] = pick[c-1]
		}
	}
}

// price fills cost with the price of a task's own demand at each choice.
func (f *forest) price(t *problem.Task, before [][]float64, cost []float64) {
	clear(cost)
	f.work += float64(len(cost) * (2 + len(f.Shapes[t.FirstShape])))
	if t.Days == nil {
		for _, run := range f.Shapes[t.FirstShape] {
			from := before[run.Resource][t.FirstDay+run.Offset:][:len(cost)]
			to := before[run.Resource][t.FirstDay+run.Offset+run.Length:][:len(cost)]
			for c := range cost {
				cost[c] += float64(run.Amount) * (to[c] - from[c])
			}
		}
		return
	}
	for c, day := range t.Days {
		for _, run := range f.Shapes[t.Shapes[c]] {
			row := before[run.Resource]
			cost[c] += float64(run.Amount) * (row[day+run.Offset+run.Length] - row[day+run.Offset])
		}
	}
}
