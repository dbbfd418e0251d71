// Package compile turns schedules into the integer problem, and a solution back
// into starts.
package compile

import (
	"context"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/internal/demand"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// Input is one schedule and what may be done to it. Each LateFinish in the
// schedule is the ceiling for that activity.
type Input struct {
	*cpm.Result
	Held    []bool          // by activity: it stays
	Follows []bool          // by activity: it moves only when pushed
	Wanted  []schedule.Time // by activity: a start that must be among its choices; may be nil
}

// Compiled is a problem with the way back to the schedules.
type Compiled struct {
	*problem.Problem
	nodes [][]node // by schedule and network node
	order []place  // by task
}

// node is a network node while it is compiled.
type node struct {
	starts []schedule.Time // its choices; may be shared with other nodes
	last   int32           // the last choice that leaves its successors room
	in     []arrow
	task   int32 // index in Problem.Tasks, or -1
}

// arrow is an edge from a node with several choices.
type arrow struct {
	from   int
	driver bool
	asks   []schedule.Time // by the predecessor's choice, until link is made
	link   problem.Link
}

// New compiles the schedules on a basis.
func New(ctx context.Context, basis *demand.Basis, inputs []Input, controls schedule.Controls) (*Compiled, error) {
	c := &Compiled{Problem: &problem.Problem{Days: len(basis.Days), Objective: basis.Objective, Parameters: basis.Parameters}}
	for _, in := range inputs {
		b := builder{Input: in, controls: controls, nodes: make([]node, len(in.Nodes)), days: map[*schedule.Calendar][]schedule.Time{}}
		if err := b.build(ctx); err != nil {
			return nil, err
		}
		c.nodes = append(c.nodes, b.nodes)
	}
	order := c.number(inputs)
	c.order = order
	c.addLinks(order)
	if err := c.addDemand(ctx, basis, inputs, order); err != nil {
		return nil, err
	}
	c.Index()
	return c, nil
}

// Movable reports whether an activity has a legal later start.
func (c *Compiled) Movable(n, activity int) bool { return c.nodes[n][activity].task >= 0 }

// Starts returns the start of each activity of a schedule under a solution.
func (c *Compiled) Starts(n int, choices []int32) []schedule.Time {
	starts := make([]schedule.Time, len(c.nodes[n]))
	for i, nd := range c.nodes[n] {
		if starts[i] = nd.starts[0]; nd.task >= 0 {
			starts[i] = nd.starts[choices[nd.task]]
		}
	}
	return starts
}

// Nearest returns for each task the first choice from its wanted start on, or
// its last. The result may break links.
func (c *Compiled) Nearest(inputs []Input) []int32 {
	choices := make([]int32, len(c.Tasks))
	for n, in := range inputs {
		for i, want := range in.Wanted {
			if nd := &c.nodes[n][i]; nd.task >= 0 {
				at, _ := slices.BinarySearch(nd.starts, want)
				choices[nd.task] = min(int32(at), nd.last)
			}
		}
	}
	return choices
}

// Node returns the schedule and the network node that a task stands for.
func (c *Compiled) Node(task int) (n, node int) { return c.order[task].schedule, c.order[task].node }

// StartOf returns the moment at which a task starts under one of its choices.
func (c *Compiled) StartOf(task int, choice int32) schedule.Time {
	return c.nodes[c.order[task].schedule][c.order[task].node].starts[choice]
}
