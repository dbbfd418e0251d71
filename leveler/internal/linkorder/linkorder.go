// Package linkorder sorts the nodes of a network by its links first, and by a
// priority where the links leave a choice.
package linkorder

import "container/heap"

// Sort returns the nodes so that each comes before its successors. Of the nodes
// that wait for none, the lowest by compare is next. The links must form no cycle.
func Sort(successors [][]int, compare func(x, y int) int) []int {
	waiting := make([]int, len(successors))
	for _, next := range successors {
		for _, node := range next {
			waiting[node]++
		}
	}
	ready := &queue{compare: compare}
	for node, count := range waiting {
		if count == 0 {
			heap.Push(ready, node)
		}
	}
	order := make([]int, 0, len(successors))
	for ready.Len() > 0 {
		node := heap.Pop(ready).(int)
		order = append(order, node)
		for _, next := range successors[node] {
			waiting[next]--
			if waiting[next] == 0 {
				heap.Push(ready, next)
			}
		}
	}
	return order
}

// queue is a heap of nodes.
type queue struct {
	nodes   []int
	compare func(x, y int) int
}

func (q *queue) Len() int           { return len(q.nodes) }
func (q *queue) Less(i, j int) bool { return q.compare(q.nodes[i], q.nodes[j]) < 0 }
func (q *queue) Swap(i, j int)      { q.nodes[i], q.nodes[j] = q.nodes[j], q.nodes[i] }
func (q *queue) Push(node any)      { q.nodes = append(q.nodes, node.(int)) }

func (q *queue) Pop() any {
	last := len(q.nodes) - 1
	node := q.nodes[last]
	q.nodes = q.nodes[:last]
	return node
}
