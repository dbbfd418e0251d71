package anneal

import (
	"cmp"
	"slices"

	"pmlevel/leveler/internal/state"
)

// Partners knows for each task the users of its main resource whose float lies
// near its own. It is read-only.
type Partners struct {
	near [][]int32 // by task: a stretch of that resource's users
}

// NewPartners indexes a problem.
func NewPartners(g *state.Graph) *Partners {
	p := &Partners{near: make([][]int32, len(g.Tasks))}
	users, main := make([][]int32, len(g.Resources)), make([]int32, len(g.Tasks))
	first, middle, last := make([]int32, len(g.Tasks)), make([]int32, len(g.Tasks)), make([]int32, len(g.Tasks))
	for _, task := range g.Movers {
		t, most := &g.Tasks[task], -1.0
		first[task], last[task] = t.Day(0), t.Day(t.Choices-1)+g.Length(task, t.Choices-1)
		middle[task] = (first[task] + last[task]) / 2
		for _, run := range g.Shapes[t.Shape(0)] {
			if n := len(users[run.Resource]); n == 0 || users[run.Resource][n-1] != task {
				users[run.Resource] = append(users[run.Resource], task)
			}
			if weight := g.Resources[run.Resource].Weight * float64(run.Amount) * float64(run.Amount); weight > most {
				main[task], most = run.Resource, weight
			}
		}
	}
	for _, list := range users {
		slices.SortStableFunc(list, func(x, y int32) int { return cmp.Compare(middle[x], middle[y]) })
	}
	for _, task := range g.Movers {
		list, margin := users[main[task]], max(5, (last[task]-first[task])/4)
		from, _ := slices.BinarySearchFunc(list, first[task]-margin, func(x, day int32) int { return cmp.Compare(middle[x], day) })
		to, _ := slices.BinarySearchFunc(list, last[task]+margin+1, func(x, day int32) int { return cmp.Compare(middle[x], day) })
		p.near[task] = list[from:to]
	}
	return p
}

// pick returns a random partner, which may be the task itself.
func (p *Partners) pick(task int32, random uint64) int32 {
	near := p.near[task]
	return near[(random&0xffffffff)*uint64(len(near))>>32]
}
