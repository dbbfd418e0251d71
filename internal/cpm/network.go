// Package cpm computes a schedule's dates and float as its own tool does, and
// turns wanted starts into the delays or constraints that the tool respects.
package cpm

import (
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// Role says how a node gets its dates.
type Role uint8

// The roles. A summary is not a node itself: its links run through gates, which
// are moments without duration.
const (
	Idle      Role = iota // takes no part in the logic
	Work                  // an activity that is computed from its links
	Stored                // an activity that keeps the dates in the file
	Passage               // a finished activity that hands its predecessors' dates on
	EntryGate             // the moment before which nothing under a summary starts
	ExitGate              // the last finish under a summary
	FirstGate             // the first start under a summary
)

// Node is an activity or a gate. The first nodes are the activities, in order.
type Node struct {
	Activity int
	Role     Role
	In, Out  []*Edge
}

// Gate reports whether the node is a moment that only relays links.
func (n *Node) Gate() bool { return n.Role >= Passage }

// Edge is a link between nodes, with any lag that has passed taken off.
type Edge struct {
	schedule.Link
	// Passive says that the tool does not schedule by it. Leveling still must
	// not break it.
	Passive bool
	// Anchor, if set, replaces the predecessor's date.
	Anchor schedule.Time
}

// Span is a node's start and finish.
type Span struct{ Start, Finish schedule.Time }

// Network is a schedule's logic.
type Network struct {
	Schedule *schedule.Schedule
	Nodes    []Node
	Order    []int // every node, predecessors first

	tool     tool
	children [][]int // by activity: the rows directly under a summary
}

// NewNetwork returns the logic of s, or an error that names a cycle of links.
func NewNetwork(s *schedule.Schedule) (*Network, error) {
	n := &Network{Schedule: s, tool: toolOf(s), Nodes: make([]Node, len(s.Activities))}
	n.children = make([][]int, len(s.Activities))
	for i := range s.Activities {
		a := &s.Activities[i]
		n.Nodes[i] = Node{Activity: i}
		if a.Scheduled() {
			n.Nodes[i].Role = n.tool.role(a, &s.Projects[a.Project])
		}
		if a.Parent >= 0 && a.Kind != schedule.Inactive {
			n.children[a.Parent] = append(n.children[a.Parent], i)
		}
	}
	g := gates{Network: n, made: map[gateKey]int{}}
	g.openConstrained()
	for _, link := range s.Links {
		g.connect(link)
	}
	return n, n.sort()
}

// activity returns the activity that a node is, or is a gate of.
func (n *Network) activity(node int) *schedule.Activity {
	return &n.Schedule.Activities[n.Nodes[node].Activity]
}

func (n *Network) project(node int) *schedule.Project {
	return &n.Schedule.Projects[n.activity(node).Project]
}

func (n *Network) add(e Edge) {
	n.Nodes[e.From].Out = append(n.Nodes[e.From].Out, &e)
	n.Nodes[e.To].In = append(n.Nodes[e.To].In, &e)
}

func (n *Network) sort() error {
	waiting := make([]int, len(n.Nodes))
	for i := range n.Nodes {
		if waiting[i] = len(n.Nodes[i].In); waiting[i] == 0 {
			n.Order = append(n.Order, i)
		}
	}
	for next := 0; next < len(n.Order); next++ {
		for _, e := range n.Nodes[n.Order[next]].Out {
			if waiting[e.To]--; waiting[e.To] == 0 {
				n.Order = append(n.Order, e.To)
			}
		}
	}
	if len(n.Order) == len(n.Nodes) {
		return nil
	}
	return &input.Error{Path: n.Schedule.Path, Problem: "the links form a cycle: " + n.cycle(waiting), Hint: "remove one of them"}
}

// cycle walks back through the nodes that still wait until it meets itself.
func (n *Network) cycle(waiting []int) string {
	var path []int
	seen := map[int]int{}
	node := slices.IndexFunc(waiting, func(w int) bool { return w > 0 })
	for seen[node] == 0 {
		path = append(path, node)
		seen[node] = len(path)
		in := n.Nodes[node].In
		node = in[slices.IndexFunc(in, func(e *Edge) bool { return waiting[e.From] > 0 })].From
	}
	var names []string
	for _, node := range slices.Backward(append(path[seen[node]-1:], node)) {
		names = append(names, fmt.Sprintf("%s %q", n.activity(node).ID, n.activity(node).Name))
	}
	if len(names) > 2 {
		names = slices.Compact(names)
	}
	if len(names) > 21 {
		names = slices.Concat(names[:10], []string{fmt.Sprintf("(%d more)", len(names)-20)}, names[len(names)-10:])
	}
	return strings.Join(names, " -> ")
}
