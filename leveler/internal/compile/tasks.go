package compile

import (
	"cmp"
	"container/heap"
	"slices"

	"pmlevel/internal/natural"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// place is a node of one of the schedules.
type place struct{ schedule, node int }

// number makes a task of each node with several choices. Tasks follow the
// links, and otherwise the IDs, so the order of a file's rows does not matter.
func (c *Compiled) number(inputs []Input) []place {
	var movable []place
	for n, in := range inputs {
		for i := range c.nodes[n] {
			nd := &c.nodes[n][i]
			if nd.task, nd.starts = -1, nd.starts[:nd.last+1]; nd.last > 0 {
				nd.task, movable = 0, append(movable, place{n, i})
			}
			if i < len(in.Held) && in.Schedule.Activities[i].Scheduled() && in.Schedule.Activities[i].Status != schedule.Finished {
				c.Activities++
			}
		}
	}
	slices.SortStableFunc(movable, func(x, y place) int {
		s, t := inputs[x.schedule], inputs[y.schedule]
		a, b := &s.Schedule.Activities[s.Nodes[x.node].Activity], &t.Schedule.Activities[t.Nodes[y.node].Activity]
		return cmp.Or(natural.Compare(s.Schedule.Projects[a.Project].ID, t.Schedule.Projects[b.Project].ID),
			natural.Compare(a.ID, b.ID), cmp.Compare(s.Nodes[x.node].Role, t.Nodes[y.node].Role))
	})
	for rank, at := range movable {
		c.nodes[at.schedule][at.node].task = int32(rank)
	}
	waiting, next := make([]int, len(movable)), make([][]int32, len(movable))
	var ready ranks
	for rank, at := range movable {
		for _, in := range c.nodes[at.schedule][at.node].in {
			if from := c.nodes[at.schedule][in.from].task; from >= 0 {
				waiting[rank], next[from] = waiting[rank]+1, append(next[from], int32(rank))
			}
		}
		if waiting[rank] == 0 {
			ready = append(ready, int32(rank))
		}
	}
	order := make([]place, 0, len(movable))
	for len(ready) > 0 {
		rank := heap.Pop(&ready).(int32)
		for _, to := range next[rank] {
			if waiting[to]--; waiting[to] == 0 {
				heap.Push(&ready, to)
			}
		}
		at := movable[rank]
		nd, gate := &c.nodes[at.schedule][at.node], inputs[at.schedule].Nodes[at.node].Gate()
		nd.task, order = int32(len(order)), append(order, at)
		c.Tasks = append(c.Tasks, problem.Task{Choices: nd.last + 1, Follows: gate || inputs[at.schedule].Follows[at.node], Counted: !gate})
	}
	return order
}

type ranks []int32

func (r ranks) Len() int           { return len(r) }
func (r ranks) Less(i, j int) bool { return r[i] < r[j] }
func (r ranks) Swap(i, j int)      { r[i], r[j] = r[j], r[i] }
func (r *ranks) Push(x any)        { *r = append(*r, x.(int32)) }
func (r *ranks) Pop() any {
	last := (*r)[len(*r)-1]
	*r = (*r)[:len(*r)-1]
	return last
}

// addLinks keeps the links that can push, one for each pair of tasks.
func (c *Compiled) addLinks(order []place) {
	for to, at := range order {
		var links []problem.Link
		nd := &c.nodes[at.schedule][at.node]
		for _, in := range nd.in {
			from, link := &c.nodes[at.schedule][in.from], in.link
			if link.From, link.To = from.task, int32(to); link.Lowest(from.last) == 0 {
				continue
			}
			if link.Table != nil {
				link.Table = link.Table[:from.last+1]
			}
			links = append(links, link)
		}
		slices.SortStableFunc(links, func(x, y problem.Link) int { return cmp.Compare(x.From, y.From) })
		for k, link := range links {
			if k > 0 && link.From == links[k-1].From {
				link, c.Links = tighter(link, c.Links[len(c.Links)-1], c.Tasks[link.From].Choices), c.Links[:len(c.Links)-1]
			}
			c.Links = append(c.Links, link)
		}
		nd.in = nil
	}
}

func tighter(x, y problem.Link, choices int32) problem.Link {
	if x.Table == nil && y.Table == nil {
		x.Offset = max(x.Offset, y.Offset)
		return x
	}
	table := make([]int32, choices)
	for c := range choices {
		table[c] = max(x.Lowest(c), y.Lowest(c))
	}
	return problem.Link{From: x.From, To: x.To, Table: table}
}
