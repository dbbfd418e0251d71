package state

import (
	"cmp"
	"encoding/binary"
	"slices"

	"pmlevel/leveler/internal/problem"
)

// blocks restates each shape as disjoint stretches of days with a steady crew,
// so that the geometry of a move is worked out once for all its resources.
type blocks struct {
	shapes []blockShape
	crews  []crew
}

type blockShape struct {
	blocks []block // by offset
	end    int32
}

type block struct{ from, to, crew int32 }

// crew is a demand for several resources at once.
type crew struct {
	terms  []term  // by resource
	mask   uint64  // a bit for each resource, modulo 64
	square float64 // its weighted product with itself
}

type term struct {
	resource, amount int32
	weighted         float64
}

func newBlocks(p *problem.Problem) *blocks {
	b := &blocks{shapes: make([]blockShape, len(p.Shapes))}
	known := map[string]int32{}
	for id, runs := range p.Shapes {
		shape := &b.shapes[id]
		edges := edgesOf(runs)
		for i := 1; i < len(edges); i++ {
			from, to := edges[i-1], edges[i]
			c := crewBetween(p, runs, from, to)
			if len(c.terms) > 0 {
				shape.blocks = append(shape.blocks, block{from: from, to: to, crew: b.intern(c, known)})
				shape.end = to
			}
		}
	}
	return b
}

// edgesOf returns in order the offsets at which some run starts or ends.
func edgesOf(runs []problem.Run) []int32 {
	edges := make([]int32, 0, 2*len(runs))
	for _, run := range runs {
		edges = append(edges, run.Offset, run.Offset+run.Length)
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

// crewBetween returns the demand of the runs that cover a stretch of days.
func crewBetween(p *problem.Problem, runs []problem.Run, from, to int32) crew {
	var c crew
	for _, run := range runs {
		if run.Offset <= from && to <= run.Offset+run.Length {
			weighted := p.Resources[run.Resource].Weight * float64(run.Amount)
			c.terms = append(c.terms, term{resource: run.Resource, amount: run.Amount, weighted: weighted})
		}
	}
	slices.SortFunc(c.terms, func(x, y term) int { return cmp.Compare(x.resource, y.resource) })
	for _, t := range c.terms {
		c.mask |= 1 << (t.resource % 64)
		c.square += t.weighted * float64(t.amount)
	}
	return c
}

// intern returns a crew's index, which equal crews share.
func (b *blocks) intern(c crew, known map[string]int32) int32 {
	key := make([]byte, 0, 64)
	for _, t := range c.terms {
		key = binary.AppendVarint(key, int64(t.resource))
		key = binary.AppendVarint(key, int64(t.amount))
	}
	id, ok := known[string(key)]
	if !ok {
		id = int32(len(b.crews))
		known[string(key)] = id
		b.crews = append(b.crews, c)
	}
	return id
}

// largestSquare returns the weighted square of a shape's busiest day.
func (b *blocks) largestSquare(shape int32) float64 {
	var largest float64
	for _, block := range b.shapes[shape].blocks {
		largest = max(largest, b.crews[block.crew].square)
	}
	return largest
}

// dot returns the weighted product of two crews.
func dot(x, y *crew) float64 {
	var sum float64
	for i, j := 0, 0; i < len(x.terms) && j < len(y.terms); {
		s, t := &x.terms[i], &y.terms[j]
		if s.resource == t.resource {
			sum += s.weighted * float64(t.amount)
		}
		if s.resource <= t.resource {
			i++
		}
		if s.resource >= t.resource {
			j++
		}
	}
	return sum
}
