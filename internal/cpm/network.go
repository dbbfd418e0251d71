// Package cpm computes a schedule's dates and float as its own tool does,
// compares them with the stored ones, and turns wanted starts into the delays or
// constraints that the tool respects.
package cpm

import "pmlevel/schedule"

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

	root *root // set by AsStored if the stored dates are not the computed ones
}

// Gate reports whether the node is a moment that only relays links.
func (n *Node) Gate() bool { return n.Role >= Passage }

// Edge is a link between nodes, with any lag that has passed taken off.
type Edge struct {
	schedule.Link
	// Passive says that the tool does not schedule by it. Leveling still must
	// not break it.
	Passive bool
	// Uncertain says that some versions of the tool schedule by it and others do
	// not. Leveling must not rely on it to push its successor.
	Uncertain bool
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
	anyLate  bool    // some activity is as late as possible
}

// NewNetwork returns the logic of s, or an error that names a cycle of links.
func NewNetwork(s *schedule.Schedule) (*Network, error) {
	n := &Network{
		Schedule: s,
		Nodes:    make([]Node, len(s.Activities)),
		tool:     toolOf(s),
		children: make([][]int, len(s.Activities)),
	}
	for i := range s.Activities {
		a := &s.Activities[i]
		n.Nodes[i] = Node{Activity: i}
		if a.Scheduled() {
			n.Nodes[i].Role = n.tool.role(a, &s.Projects[a.Project])
		}
		if a.Parent >= 0 && a.Kind != schedule.Inactive {
			n.children[a.Parent] = append(n.children[a.Parent], i)
		}
		if a.Has(schedule.AsLateAsPossible) {
			n.anyLate = true
		}
	}
	n.link()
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
