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
	middle := make([]int32, len(g.Tasks))
	for _, task := range g.Movers {
		first, last := reach(g, task)
		middle[task] = (first + last) / 2
	}
	users := usersOf(g)
	for _, tasks := range users {
		slices.SortStableFunc(tasks, func(x, y int32) int { return cmp.Compare(middle[x], middle[y]) })
	}
	against := func(task, day int32) int { return cmp.Compare(middle[task], day) }
	p := &Partners{near: make([][]int32, len(g.Tasks))}
	for _, task := range g.Movers {
		tasks := users[mainResource(g, task)]
		first, last := reach(g, task)
		margin := max(5, (last-first)/4)
		from, _ := slices.BinarySearchFunc(tasks, first-margin, against)
		to, _ := slices.BinarySearchFunc(tasks, last+margin+1, against)
		p.near[task] = tasks[from:to]
	}
	return p
}

// reach returns a task's earliest start and its latest end.
func reach(g *state.Graph, task int32) (first, last int32) {
	t := &g.Tasks[task]
	return t.Day(0), t.Day(t.Choices-1) + g.Length(task, t.Choices-1)
}

// usersOf lists the movers by resource.
func usersOf(g *state.Graph) [][]int32 {
	users := make([][]int32, len(g.Resources))
	for _, task := range g.Movers {
		for _, run := range g.Shapes[g.Tasks[task].Shape(0)] {
			tasks := users[run.Resource]
			if len(tasks) == 0 || tasks[len(tasks)-1] != task {
				users[run.Resource] = append(tasks, task)
			}
		}
	}
	return users
}

// mainResource returns the resource on which a task's demand weighs most.
func mainResource(g *state.Graph, task int32) (resource int32) {
	most := -1.0
	for _, run := range g.Shapes[g.Tasks[task].Shape(0)] {
		weight := g.Resources[run.Resource].Weight * float64(run.Amount) * float64(run.Amount)
		if weight > most {
			resource = run.Resource
			most = weight
		}
	}
	return resource
}

// pick returns a random partner, which may be the task itself.
func (p *Partners) pick(task int32, random uint64) int32 { return oneOf(p.near[task], random) }
