package native

import (
	"cmp"
	"container/heap"
	"slices"
	"strings"

	"pmlevel/internal/cpm"
	"pmlevel/internal/natural"
	"pmlevel/schedule"
)

// fallback is what a rule does with an activity that fits nowhere in its float.
type fallback uint8

const (
	lateStart fallback = iota
	leastOverload
	logicDate
)

// rule is a priority rule: of the activities whose predecessors are placed, the
// first in its order goes to the first start that fits.
type rule struct {
	name     string
	keys     []string // P6's field names; a leading "-" means descending
	fallback fallback
	leveling schedule.LevelingOptions
	sequence []int // the tasks in the order of placing, once known
}

// standardOrder fits two small files that MS Project 16 leveled.
func standardOrder() *rule {
	return &rule{name: "MS Project's standard order within slack", keys: []string{"total_float_hr_cnt", "early_start_date", "priority_type"}, fallback: lateStart}
}

// lateStartOrder comes nearest to what MS Project 2007 did with the Sears case.
func lateStartOrder() *rule {
	return &rule{name: "MS Project within slack, by late start and least overload", keys: []string{"late_start_date"}, fallback: leastOverload}
}

func p6Rule(s *schedule.Schedule) *rule {
	options := s.Projects[0].Leveling
	crews := make([]int, len(s.Projects))
	for i := range s.Activities {
		if s.Activities[i].Status == schedule.NotStarted {
			crews[s.Activities[i].Project] += len(s.Activities[i].Assignments)
		}
	}
	if main := s.Projects[slices.Index(crews, slices.Max(crews))].Leveling; main.Priorities != nil {
		options = main
	}
	if options.Priorities == nil {
		options.Priorities = []string{"priority_type"}
	}
	name := "P6's priorities within float (" + strings.Join(options.Priorities, ", ") + ", then activity ID)"
	return &rule{name: name, keys: options.Priorities, fallback: logicDate, leveling: options}
}

// candidate is a node of one of the schedules.
type candidate struct {
	*cpm.Result
	node  int
	first bool // it has no move of its own, so it need not wait for its turn
}

func (c candidate) activity() *schedule.Activity {
	return &c.Schedule.Activities[c.Nodes[c.node].Activity]
}

func (c candidate) key(field string) int64 {
	a, d := c.activity(), &c.Dates[c.node]
	switch field {
	case "priority_type":
		return int64(-a.Priority)
	case "total_float_hr_cnt":
		return int64(d.TotalFloat)
	case "free_float_hr_cnt":
		return int64(d.FreeFloat)
	case "early_start_date", "restart_date", "target_start_date":
		return int64(d.Start)
	case "early_end_date", "reend_date", "target_end_date":
		return int64(d.Finish)
	case "late_start_date":
		return int64(d.Late.Start)
	case "late_end_date":
		return int64(d.Late.Finish)
	case "remain_drtn_hr_cnt", "target_drtn_hr_cnt":
		return int64(a.Duration)
	}
	return 0
}

// queue is a heap of the candidates that are ready.
type queue struct {
	*rule
	all   []candidate
	ready []int
}

func (q *queue) Len() int      { return len(q.ready) }
func (q *queue) Swap(i, j int) { q.ready[i], q.ready[j] = q.ready[j], q.ready[i] }
func (q *queue) Push(x any)    { q.ready = append(q.ready, x.(int)) }
func (q *queue) Pop() any {
	last := q.ready[len(q.ready)-1]
	q.ready = q.ready[:len(q.ready)-1]
	return last
}

func (q *queue) Less(i, j int) bool {
	x, y := q.all[q.ready[i]], q.all[q.ready[j]]
	if x.first || y.first {
		return x.first && !y.first
	}
	for _, key := range q.keys {
		field, descending := strings.CutPrefix(key, "-")
		if order := cmp.Compare(x.key(field), y.key(field)); order != 0 {
			return order < 0 != descending
		}
	}
	return cmp.Or(natural.Compare(x.activity().ID, y.activity().ID), cmp.Compare(q.ready[i], q.ready[j])) < 0
}

// order returns the candidates' indexes in the order in which the rule places them.
func (r *rule) order(all []candidate, successors [][]int) []int {
	q, waiting := &queue{rule: r, all: all}, make([]int, len(all))
	for _, next := range successors {
		for _, i := range next {
			waiting[i]++
		}
	}
	for i := range all {
		if waiting[i] == 0 {
			heap.Push(q, i)
		}
	}
	var order []int
	for q.Len() > 0 {
		order = append(order, heap.Pop(q).(int))
		for _, i := range successors[order[len(order)-1]] {
			if waiting[i]--; waiting[i] == 0 {
				heap.Push(q, i)
			}
		}
	}
	return order
}
