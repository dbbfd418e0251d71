package compile

import (
	"cmp"
	"slices"

	"pmlevel/internal/natural"
	"pmlevel/leveler/internal/linkorder"
	"pmlevel/leveler/internal/problem"
)

// addTasks makes a task of each node with several choices. Tasks follow the
// links, and otherwise the IDs, so the order of a file's rows does not matter.
func (c *Compiled) addTasks(inputs []Input) {
	movable := c.movableNodes()
	slices.SortStableFunc(movable, func(x, y place) int { return compareByID(inputs, x, y) })
	rankOf := make(map[place]int, len(movable))
	for rank, at := range movable {
		rankOf[at] = rank
	}
	successors := make([][]int, len(movable))
	for rank, at := range movable {
		for _, edge := range c.nodeAt(at).in {
			if from, moves := rankOf[place{schedule: at.schedule, node: edge.from}]; moves {
				successors[from] = append(successors[from], rank)
			}
		}
	}
	for _, rank := range linkorder.Sort(successors, cmp.Compare[int]) {
		at := movable[rank]
		in := &inputs[at.schedule]
		gate := in.isGate(at.node)
		nd := c.nodeAt(at)
		nd.task = int32(len(c.places))
		c.places = append(c.places, at)
		c.Problem.Tasks = append(c.Problem.Tasks, problem.Task{
			Choices: nd.last + 1,
			Follows: gate || in.Follows[at.node],
			Counted: !gate,
		})
	}
}

// movableNodes drops the choices that were cut off, and returns the nodes that
// still have several.
func (c *Compiled) movableNodes() []place {
	var movable []place
	for n := range c.nodes {
		for i := range c.nodes[n] {
			nd := &c.nodes[n][i]
			nd.task = noTask
			nd.starts = nd.starts[:nd.last+1]
			if nd.last > 0 {
				movable = append(movable, place{schedule: n, node: i})
			}
		}
	}
	return movable
}

func compareByID(inputs []Input, x, y place) int {
	inX, inY := &inputs[x.schedule], &inputs[y.schedule]
	a, b := inX.activity(x.node), inY.activity(y.node)
	return cmp.Or(
		natural.Compare(inX.CPM.Schedule.Projects[a.Project].ID, inY.CPM.Schedule.Projects[b.Project].ID),
		natural.Compare(a.ID, b.ID),
		cmp.Compare(inX.CPM.Nodes[x.node].Role, inY.CPM.Nodes[y.node].Role),
	)
}
