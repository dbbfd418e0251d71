package priority

import (
	"math"
	"slices"

	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/problem"
)

// Placer runs rules on a compiled problem, and so within the room that it gives.
type Placer struct {
	// Work counts the days that all runs so far have looked at.
	Work float64
	// AtLeast, unless nil, raises by row the limits that the rows have of their own.
	AtLeast []int32

	compiled *compile.Compiled
	problem  *problem.Problem
	inputs   []compile.Input
	orders   map[*Rule][]int
	left     [][]int32 // by row and day: what is left under the limit
	spare    []int32   // by row: how far the rule may pass the limit once float runs out
}

// NewPlacer returns a placer that levels the problem's first so many rows.
func NewPlacer(compiled *compile.Compiled, inputs []compile.Input, rows int) *Placer {
	return &Placer{
		compiled: compiled,
		problem:  compiled.Problem,
		inputs:   inputs,
		orders:   map[*Rule][]int{},
		left:     make([][]int32, rows),
		spare:    make([]int32, rows),
	}
}

// Place books the fixed work, and then each task in the rule's order. limits
// serves the rows that have none of their own.
func (p *Placer) Place(rule *Rule, limits []int32) []int32 {
	p.bookFixedWork(rule, limits)
	p.Work += float64(3*len(p.problem.Resources)*p.problem.Days + 40*len(p.problem.Tasks))
	choices := make([]int32, len(p.problem.Tasks))
	for _, task := range p.orderOf(rule) {
		choices[task] = p.problem.LowestChoice(task, choices)
		if !p.problem.Tasks[task].Follows {
			choices[task] = p.choose(rule, task, choices[task])
		}
		p.book(task, choices[task])
	}
	return choices
}

func (p *Placer) orderOf(rule *Rule) []int {
	if order, known := p.orders[rule]; known {
		return order
	}
	candidates := make([]candidate, len(p.problem.Tasks))
	for task := range candidates {
		n, node := p.compiled.Node(task)
		candidates[task] = newCandidate(p.inputs[n].CPM, node, p.problem.Tasks[task].Follows)
	}
	successors := make([][]int, len(candidates))
	for _, link := range p.problem.Links {
		successors[link.From] = append(successors[link.From], int(link.To))
	}
	p.orders[rule] = rule.order(candidates, successors)
	return p.orders[rule]
}

func (p *Placer) bookFixedWork(rule *Rule, limits []int32) {
	for r := range p.left {
		row := &p.problem.Resources[r]
		if row.Limit != nil {
			p.left[r] = append(p.left[r][:0], row.Limit...)
			for day := 0; p.AtLeast != nil && day < len(row.Limit); day++ {
				p.left[r][day] = max(row.Limit[day], p.AtLeast[r])
			}
		} else {
			p.left[r] = slices.Repeat(limits[r:r+1], p.problem.Days)
		}
		p.spare[r] = int32(rule.leveling.OverAllocate * float64(slices.Max(p.left[r])))
		for day, amount := range row.Base {
			p.left[r][day] -= amount
		}
	}
}

func (p *Placer) book(task int, choice int32) {
	t := &p.problem.Tasks[task]
	for _, run := range p.problem.Shapes[t.Shape(choice)] {
		if int(run.Resource) >= len(p.left) {
			continue
		}
		days := p.left[run.Resource][t.Day(choice)+run.Offset:][:run.Length]
		for day := range days {
			days[day] -= run.Amount
		}
	}
}

// choose returns the first choice from lowest on that fits, or else the rule's fallback.
func (p *Placer) choose(rule *Rule, task int, lowest int32) int32 {
	last := p.lastChoice(rule, task, lowest)
	allowances := [][]int32{nil}
	if rule.leveling.OverAllocate > 0 {
		allowances = append(allowances, p.spare)
	}
	best := lowest
	least := int64(math.MaxInt64)
	for _, allowance := range allowances {
		for choice := lowest; choice <= last; choice++ {
			enough := int64(1)
			if rule.fallback == leastOverload {
				enough = least
			}
			overload := p.overload(task, choice, allowance, enough)
			if overload == 0 {
				return choice
			}
			if overload < least {
				best = choice
				least = overload
			}
		}
	}
	switch rule.fallback {
	case lateStart:
		return last
	case leastOverload:
		return best
	}
	return lowest
}

// lastChoice leaves a task the float that the file's leveling options keep.
func (p *Placer) lastChoice(rule *Rule, task int, lowest int32) int32 {
	last := p.problem.Tasks[task].Choices - 1
	if rule.leveling.KeepFloat <= 0 {
		return last
	}
	n, node := p.compiled.Node(task)
	calendar := p.inputs[n].CPM.Schedule.Activities[node].OwnCalendar
	latest := p.compiled.StartOf(task, last)
	for last > lowest && calendar.Work(p.compiled.StartOf(task, last), latest) < rule.leveling.KeepFloat {
		last--
	}
	return last
}

// overload returns the demand above the limits on the days of a choice, or at
// least enough. allowance, which may be nil, raises each row's limit.
func (p *Placer) overload(task int, choice int32, allowance []int32, enough int64) int64 {
	var overload int64
	t := &p.problem.Tasks[task]
	for _, run := range p.problem.Shapes[t.Shape(choice)] {
		if overload >= enough {
			break
		}
		if int(run.Resource) >= len(p.left) {
			continue
		}
		if allowance != nil {
			run.Amount -= allowance[run.Resource]
		}
		for _, left := range p.left[run.Resource][t.Day(choice)+run.Offset:][:run.Length] {
			overload += int64(max(0, run.Amount-left))
		}
		p.Work += float64(run.Length + 6)
	}
	return overload
}
