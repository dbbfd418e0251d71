package compile

import (
	"cmp"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// askSuccessors hands what each of a node's choices asks on to its successors.
// A successor that cannot give way cuts the choices off instead.
func (l *lister) askSuccessors(i int) {
	nd := &l.nodes[i]
	if nd.last == 0 {
		return
	}
	logic := l.in.CPM
	l.spans = append(l.spans[:0], logic.Dates[i].Span)
	for _, start := range nd.starts[1:] {
		l.spans = append(l.spans, logic.Place(i, start))
	}
	for _, e := range logic.Nodes[i].Out {
		if !logic.Binds(e) {
			continue
		}
		successorStart, pushes := logic.Room(e)
		if successorStart == cpm.Never {
			continue
		}
		asks := l.newAsks(int(nd.last) + 1)
		for c := range asks {
			asks[c] = logic.Asks(e, l.spans[c])
		}
		if pushes && !l.in.isFixed(e.To) && asks[0] <= successorStart {
			edge := incoming{from: i, driving: logic.Dates[e.To].Driver == e, asks: asks}
			l.nodes[e.To].in = append(l.nodes[e.To].in, edge)
			continue
		}
		// A link that is broken already may not be broken further.
		for asks[nd.last] > max(successorStart, asks[0]) {
			nd.last--
		}
		l.spareAsks = append(l.spareAsks, asks)
	}
}

// newAsks reuses a slice that is done with, since a long horizon has millions of asks.
func (l *lister) newAsks(length int) []schedule.Time {
	var spare []schedule.Time
	if last := len(l.spareAsks) - 1; last >= 0 {
		spare = l.spareAsks[last]
		l.spareAsks = l.spareAsks[:last]
	}
	return slices.Grow(spare[:0], length)[:length]
}

// leaveSuccessorsRoom cuts off the choices that would push a successor past its last.
func (l *lister) leaveSuccessorsRoom() {
	for _, i := range slices.Backward(l.in.CPM.Order) {
		to := &l.nodes[i]
		for _, edge := range to.in {
			from := &l.nodes[edge.from]
			for from.last > 0 && edge.link.Lowest(from.last) > to.last {
				from.last--
			}
		}
	}
}

// linkTo returns the lowest of starts for each of asks. A result past the last
// choice means that there is none.
func (l *lister) linkTo(asks, starts []schedule.Time) problem.Link {
	table := l.table[:0]
	lowest := 0
	for _, asked := range asks {
		for lowest < len(starts) && starts[lowest] < asked {
			lowest++
		}
		table = append(table, int32(lowest))
	}
	l.table = table
	if offset, steady := steadyOffset(table, int32(len(starts))); steady {
		return problem.Link{Offset: offset}
	}
	return problem.Link{Table: slices.Clone(table)}
}

// steadyOffset reports whether a link's table is each choice plus one offset,
// kept between 0 and none, which stands for "no choice is late enough".
func steadyOffset(table []int32, none int32) (offset int32, steady bool) {
	sample := slices.Index(table, none)
	if sample < 0 {
		sample = len(table) - 1
	}
	offset = table[sample] - int32(sample)
	if offset > 0 {
		return 0, false
	}
	for c, lowest := range table {
		if lowest != min(max(0, int32(c)+offset), none) {
			return 0, false
		}
	}
	return offset, true
}

// addLinks keeps the links that can push, one for each pair of tasks.
func (c *Compiled) addLinks() {
	p := c.Problem
	for task, at := range c.places {
		links := c.pushingLinks(int32(task))
		slices.SortStableFunc(links, func(x, y problem.Link) int { return cmp.Compare(x.From, y.From) })
		for k, link := range links {
			if k == 0 || link.From != links[k-1].From {
				p.Links = append(p.Links, link)
				continue
			}
			previous := &p.Links[len(p.Links)-1]
			*previous = tighter(link, *previous, p.Tasks[link.From].Choices)
		}
		c.nodeAt(at).in = nil
	}
}

// pushingLinks returns the links that can move a task off its first choice.
func (c *Compiled) pushingLinks(task int32) []problem.Link {
	at := c.places[task]
	var links []problem.Link
	for _, edge := range c.nodeAt(at).in {
		from := &c.nodes[at.schedule][edge.from]
		link := edge.link
		if link.Lowest(from.last) == 0 {
			continue
		}
		link.From = from.task
		link.To = task
		if link.Table != nil {
			link.Table = link.Table[:from.last+1]
		}
		links = append(links, link)
	}
	return links
}

// tighter returns one link that asks as much as both of two between the same tasks.
func tighter(x, y problem.Link, choices int32) problem.Link {
	if x.Table == nil && y.Table == nil {
		x.Offset = max(x.Offset, y.Offset)
		return x
	}
	table := make([]int32, choices)
	for c := range choices {
		table[c] = max(x.Lowest(c), y.Lowest(c))
	}
	return problem.Link{From: x.From, To: x.To, Table: table}
}
