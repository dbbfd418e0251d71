package cpm

import (
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/input"
)

// sort fills Order, or returns an error that names a cycle.
func (n *Network) sort() error {
	waiting := make([]int, len(n.Nodes)) // by node: its edges from nodes that are not in Order yet
	for node := range n.Nodes {
		waiting[node] = len(n.Nodes[node].In)
		if waiting[node] == 0 {
			n.Order = append(n.Order, node)
		}
	}
	for next := 0; next < len(n.Order); next++ {
		for _, e := range n.Nodes[n.Order[next]].Out {
			waiting[e.To]--
			if waiting[e.To] == 0 {
				n.Order = append(n.Order, e.To)
			}
		}
	}
	if len(n.Order) == len(n.Nodes) {
		return nil
	}
	return &input.Error{
		Path:    n.Schedule.Path,
		Problem: "the links form a cycle: " + n.describe(n.cycle(waiting)),
		Hint:    "remove one of them",
	}
}

// cycle walks back through the nodes that still wait until it meets itself. It
// returns the cycle in the links' direction, with its first node at both ends.
func (n *Network) cycle(waiting []int) []int {
	var path []int
	place := map[int]int{} // by node: its index in path
	node := slices.IndexFunc(waiting, func(edges int) bool { return edges > 0 })
	for {
		if first, seen := place[node]; seen {
			path = append(path[first:], node)
			slices.Reverse(path)
			return path
		}
		place[node] = len(path)
		path = append(path, node)
		in := n.Nodes[node].In
		stuck := slices.IndexFunc(in, func(e *Edge) bool { return waiting[e.From] > 0 })
		node = in[stuck].From
	}
}

// describe names the nodes of a path, and leaves out the middle of a long one.
func (n *Network) describe(path []int) string {
	const shownAtEachEnd = 10
	var names []string
	for _, node := range path {
		names = append(names, fmt.Sprintf("%s %q", n.activity(node).ID, n.activity(node).Name))
	}
	if len(names) > 2 {
		names = slices.Compact(names) // a summary's gates share its name
	}
	if hidden := len(names) - 2*shownAtEachEnd; hidden > 1 {
		middle := fmt.Sprintf("(%d more)", hidden)
		names = slices.Replace(names, shownAtEachEnd, shownAtEachEnd+hidden, middle)
	}
	return strings.Join(names, " -> ")
}
