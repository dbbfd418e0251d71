package native

import (
	"math"
	"slices"

	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
)

// placer runs a rule within the float.
type placer struct {
	*compile.Compiled
	*prepare.Start
	room [][]int32 // by resource and day: what is left under the limit
	work float64
}

func newPlacer(c *compile.Compiled, start *prepare.Start) *placer {
	return &placer{Compiled: c, Start: start, room: make([][]int32, len(start.Basis.Resources))}
}

// place books the fixed work, and then each task in the rule's order. limits
// serves the resources that have no credible one.
func (p *placer) place(rule *rule, limits []int32) []int32 {
	if rule.sequence == nil {
		all, successors := make([]candidate, len(p.Tasks)), make([][]int, len(p.Tasks))
		for task := range all {
			n, node := p.Node(task)
			all[task] = candidate{p.Inputs[n].Result, node, p.Tasks[task].Follows}
		}
		for _, l := range p.Links {
			successors[l.From] = append(successors[l.From], int(l.To))
		}
		rule.sequence = rule.order(all, successors)
	}
	spare := make([]int32, len(p.room))
	for r := range p.room {
		res := &p.Resources[r]
		if p.room[r] = append(p.room[r][:0], res.Limit...); res.Limit == nil {
			p.room[r] = slices.Repeat(limits[r:r+1], p.Days)
		}
		spare[r] = int32(rule.leveling.OverAllocate * float64(slices.Max(p.room[r])))
		for day, y := range res.Base {
			p.room[r][day] -= y
		}
	}
	p.work += float64(3*len(p.Resources)*p.Days + 40*len(p.Tasks))
	choices := make([]int32, len(p.Tasks))
	for _, task := range rule.sequence {
		t := &p.Tasks[task]
		if choices[task] = p.Floor(task, choices); !t.Follows {
			choices[task] = p.choose(rule, task, choices[task], spare)
		}
		for _, run := range p.Shapes[t.Shape(choices[task])] {
			for day := int32(0); int(run.Resource) < len(p.room) && day < run.Length; day++ {
				p.room[run.Resource][t.Day(choices[task])+run.Offset+day] -= run.Amount
			}
		}
	}
	return choices
}

func (p *placer) choose(rule *rule, task int, floor int32, spare []int32) int32 {
	last := p.Tasks[task].Choices - 1
	if n, node := p.Node(task); rule.leveling.KeepFloat > 0 {
		latest, calendar := p.StartOf(task, last), p.Before[n].Activities[node].OwnCalendar
		for last > floor && calendar.Work(p.StartOf(task, last), latest) < rule.leveling.KeepFloat {
			last--
		}
	}
	best, least := floor, int64(math.MaxInt64)
	for _, allowed := range [][]int32{nil, spare}[:1+min(1, int(math.Ceil(rule.leveling.OverAllocate)))] {
		for c := floor; c <= last; c++ {
			enough := int64(1)
			if rule.fallback == leastOverload {
				enough = least
			}
			if over := p.overload(task, c, allowed, enough); over == 0 {
				return c
			} else if over < least {
				best, least = c, over
			}
		}
	}
	return [...]int32{lateStart: last, leastOverload: best, logicDate: floor}[rule.fallback]
}

// overload returns the demand above the limits on the days of a choice, or at
// least enough.
func (p *placer) overload(task int, c int32, allowed []int32, enough int64) int64 {
	var over int64
	t := &p.Tasks[task]
	for _, run := range p.Shapes[t.Shape(c)] {
		if int(run.Resource) >= len(p.room) || over >= enough {
			continue // the tools know no total labour
		}
		if allowed != nil {
			run.Amount -= allowed[run.Resource]
		}
		for _, room := range p.room[run.Resource][t.Day(c)+run.Offset:][:run.Length] {
			over += int64(max(0, run.Amount-room))
		}
		p.work += float64(run.Length + 6)
	}
	return over
}
