package state

import "math"

// piece is a crew that comes (sign 1) or goes (sign -1) on some days.
type piece struct {
	from, to int32
	sign     float64
	crew     *crew
}

// cut appends the pieces of one change: its old and new blocks, less the days on
// which the same crew stays.
func (g *Graph) cut(pieces []piece, c Change) []piece {
	task := &g.Tasks[c.Task]
	from, to := task.Day(c.From), task.Day(c.To)
	old, now := g.blocks.shapes[task.Shape(c.From)].blocks, g.blocks.shapes[task.Shape(c.To)].blocks
	if len(old) == 1 && len(now) == 1 && old[0] == now[0] {
		b := old[0]
		days, crew := min(max(to-from, from-to), b.to-b.from), &g.blocks.crews[b.crew]
		gone, come := from+b.from, to+b.to-days
		if to < from {
			gone, come = from+b.to-days, to+b.from
		}
		pieces = append(pieces, piece{gone, gone + days, -1, crew}, piece{come, come + days, 1, crew})
		return pieces
	}
	for day := int32(math.MinInt32); len(old)+len(now) > 0; {
		x, y := block{math.MaxInt32, math.MaxInt32, -1}, block{math.MaxInt32, math.MaxInt32, -1}
		if len(old) > 0 {
			x = block{max(day, from+old[0].from), from + old[0].to, old[0].crew}
		}
		if len(now) > 0 {
			y = block{max(day, to+now[0].from), to + now[0].to, now[0].crew}
		}
		switch {
		case x.from < y.from:
			day = min(x.to, y.from)
			pieces = append(pieces, piece{x.from, day, -1, &g.blocks.crews[x.crew]})
		case y.from < x.from:
			day = min(y.to, x.from)
			pieces = append(pieces, piece{y.from, day, 1, &g.blocks.crews[y.crew]})
		case x.crew == y.crew:
			day = min(x.to, y.to)
		default:
			day = min(x.to, y.to)
			pieces = append(pieces, piece{x.from, day, -1, &g.blocks.crews[x.crew]}, piece{x.from, day, 1, &g.blocks.crews[y.crew]})
		}
		if x.to == day {
			old = old[1:]
		}
		if y.to == day {
			now = now[1:]
		}
	}
	return pieces
}
