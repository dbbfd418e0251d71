// Package state holds a solution while a search changes it: the choices with
// the links that push them, and running totals that price a move by its change.
package state

import (
	"slices"

	"pmlevel/leveler/internal/bound"
	"pmlevel/leveler/internal/problem"
)

// Graph is what all searches of one problem share. It is read-only.
type Graph struct {
	*problem.Problem
	// Movers lists the tasks that have demand and a move of their own.
	Movers []int32
	// Amount is a typical task's daily demand for one resource, and Bump the
	// weighted square of a typical task's daily demand; both in integer units.
	Amount, Bump float64
	// Float is a typical mover's number of choices.
	Float float64
	// Floors holds for each resource a peak that no solution gets under.
	Floors []int32

	nodes  []graphNode
	arcs   []arc
	tables [][]int32
	exact  bool // some follower has demand, so followers must always sit at their floors
	blocks *blocks
}

type graphNode struct{ out, in, end, last int32 } // arcs[out:in] leave it, arcs[in:end] enter

// arc is a link seen from one end. A positive offset is an index in tables,
// counted from 1, which maps this end's choice to the bound on the other's.
type arc struct{ task, offset int32 }

// NewGraph prepares a problem for searching.
func NewGraph(p *problem.Problem) *Graph {
	g := &Graph{Problem: p, nodes: make([]graphNode, len(p.Tasks)), blocks: newBlocks(p)}
	if g.Floors = make([]int32, len(p.Resources)); p.Objective == "peak" {
		g.Floors = bound.Peaks(p)
	}
	implied := impliedLinks(p)
	var runs float64
	for i := range p.Tasks {
		t, n := &p.Tasks[i], &g.nodes[i]
		n.out, n.last = int32(len(g.arcs)), t.Choices-1
		for _, l := range t.Out {
			if link := &p.Links[l]; !implied[l] {
				g.addArc(link.To, link.Offset, link.Table)
			}
		}
		n.in = int32(len(g.arcs))
		for _, l := range t.In {
			if link := &p.Links[l]; !implied[l] {
				g.addArc(link.From, link.Offset, inverse(link.Table, t.Choices))
			}
		}
		n.end = int32(len(g.arcs))
		shape := p.Shapes[t.Shape(0)]
		if g.exact = g.exact || t.Follows && len(shape) > 0; !t.Follows && len(shape) > 0 {
			g.Movers = append(g.Movers, int32(i))
			g.Bump, g.Float = g.Bump+g.blocks.strongest(t.Shape(0)), g.Float+float64(t.Day(t.Choices-1)-t.Day(0)+1)
			for _, run := range shape {
				g.Amount, runs = g.Amount+float64(run.Amount), runs+1
			}
		}
	}
	if runs == 0 {
		g.Amount, g.Bump = 1, 1
		return g
	}
	g.Amount, g.Bump, g.Float = g.Amount/runs, g.Bump/float64(len(g.Movers)), g.Float/float64(len(g.Movers))
	return g
}

func (g *Graph) addArc(task, offset int32, table []int32) {
	if table != nil {
		g.tables = append(g.tables, table)
		offset = int32(len(g.tables))
	}
	g.arcs = append(g.arcs, arc{task, offset})
}

// inverse returns for each choice of a link's successor the highest choice of
// its predecessor.
func inverse(table []int32, choices int32) []int32 {
	if table == nil {
		return nil
	}
	highest := make([]int32, choices)
	for c, from := int32(0), 0; c < choices; c++ {
		for from+1 < len(table) && table[from+1] <= c {
			from++
		}
		highest[c] = int32(from)
	}
	return highest
}

// impliedLinks marks the plain links that two others in a row make redundant.
func impliedLinks(p *problem.Problem) []bool {
	const mostLinks = 200 // looking through a busier task costs more than it saves
	implied, direct := make([]bool, len(p.Links)), slices.Repeat([]int32{-1}, len(p.Tasks))
	for i := range p.Tasks {
		for _, l := range p.Tasks[i].Out {
			direct[p.Links[l].To] = l
		}
		for _, l := range p.Tasks[i].Out {
			first := &p.Links[l]
			onward := p.Tasks[first.To].Out
			for _, m := range onward[:min(len(onward), mostLinks)] {
				second := &p.Links[m]
				d := direct[second.To]
				if d >= 0 && p.Links[d].From == first.From && first.Table == nil && second.Table == nil && p.Links[d].Table == nil {
					implied[d] = implied[d] || first.Offset+second.Offset >= p.Links[d].Offset
				}
			}
		}
	}
	return implied
}

// lowest returns the lowest choice that an outgoing arc leaves its far end; it may be negative.
func (g *Graph) lowest(a arc, c int32) int32 {
	if a.offset > 0 {
		return g.tables[a.offset-1][c]
	}
	return c + a.offset
}

// highest returns the highest choice that an incoming arc leaves its far end.
func (g *Graph) highest(a arc, c int32) int32 {
	if a.offset > 0 {
		return g.tables[a.offset-1][c]
	}
	return c - a.offset
}

// Length returns the number of days from a task's start to the end of its demand.
func (g *Graph) Length(task, choice int32) int32 {
	return g.blocks.shapes[g.Tasks[task].Shape(choice)].end
}

// ChoiceOn returns a task's first choice that starts on or after a day. It may
// lie outside the task's choices.
func (g *Graph) ChoiceOn(task, day int32) int32 {
	t := &g.Tasks[task]
	if t.Days == nil {
		return day - t.FirstDay
	}
	if day < t.Days[0] {
		return -1
	}
	c, _ := slices.BinarySearch(t.Days, day)
	return int32(c)
}
