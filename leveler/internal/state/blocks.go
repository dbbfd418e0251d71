package state

import (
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
	terms []term // by resource
	mask  uint64 // a bit for each resource, modulo 64
	self  float64
}

type term struct {
	resource, amount int32
	weighted         float64
}

func newBlocks(p *problem.Problem) *blocks {
	b := &blocks{shapes: make([]blockShape, len(p.Shapes))}
	known := map[string]int32{}
	var cuts []int32
	var key []byte
	for id, runs := range p.Shapes {
		cuts = cuts[:0]
		for _, run := range runs {
			cuts = append(cuts, run.Offset, run.Offset+run.Length)
		}
		slices.Sort(cuts)
		cuts = slices.Compact(cuts)
		for i := 1; i < len(cuts); i++ {
			var c crew
			for _, run := range runs {
				if run.Offset <= cuts[i-1] && cuts[i] <= run.Offset+run.Length {
					c.terms = append(c.terms, term{run.Resource, run.Amount, p.Resources[run.Resource].Weight * float64(run.Amount)})
				}
			}
			slices.SortFunc(c.terms, func(x, y term) int { return int(x.resource - y.resource) })
			key = key[:0]
			for _, t := range c.terms {
				key = binary.AppendVarint(binary.AppendVarint(key, int64(t.resource)), int64(t.amount))
				c.mask, c.self = c.mask|1<<(t.resource%64), c.self+t.weighted*float64(t.amount)
			}
			if len(c.terms) == 0 {
				continue
			}
			if _, ok := known[string(key)]; !ok {
				known[string(key)], b.crews = int32(len(b.crews)), append(b.crews, c)
			}
			b.shapes[id] = blockShape{append(b.shapes[id].blocks, block{cuts[i-1], cuts[i], known[string(key)]}), cuts[i]}
		}
	}
	return b
}

// strongest returns the weighted square of a shape's busiest day.
func (b *blocks) strongest(shape int32) float64 {
	var most float64
	for _, block := range b.shapes[shape].blocks {
		most = max(most, b.crews[block.crew].self)
	}
	return most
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
