package state

import "math"

// The signs of a piece.
const (
	leaves  = -1
	arrives = 1
)

// piece is a crew that arrives or leaves on some days.
type piece struct {
	from, to int32
	sign     float64
	crew     *crew
}

// piecesOf returns, in the space of reuse, what the changes do to the demand:
// each task's old and new blocks, less the days on which the same crew stays.
func (g *Graph) piecesOf(reuse []piece, changes []Change) []piece {
	pieces := reuse[:0]
	for _, c := range changes {
		task := &g.Tasks[c.Task]
		oldDay, newDay := task.Day(c.From), task.Day(c.To)
		oldBlocks := g.blocks.shapes[task.Shape(c.From)].blocks
		newBlocks := g.blocks.shapes[task.Shape(c.To)].blocks
		if len(oldBlocks) != 1 || len(newBlocks) != 1 || oldBlocks[0] != newBlocks[0] {
			pieces = g.appendDifference(pieces, oldBlocks, oldDay, newBlocks, newDay)
			continue
		}
		// Most tasks are one steady block, of which only the two ends change.
		b := oldBlocks[0]
		crew := &g.blocks.crews[b.crew]
		left, entered, days := shiftedEnds(oldDay+b.from, newDay+b.from, b.to-b.from)
		pieces = append(pieces,
			piece{from: left, to: left + days, sign: leaves, crew: crew},
			piece{from: entered, to: entered + days, sign: arrives, crew: crew})
	}
	return pieces
}

// shiftedEnds returns the first day that a stretch leaves and the first that it
// enters when its start moves, and how many days there are of each.
func shiftedEnds(oldStart, newStart, length int32) (left, entered, days int32) {
	if newStart < oldStart {
		days = min(oldStart-newStart, length)
		return oldStart + length - days, newStart, days
	}
	days = min(newStart-oldStart, length)
	return oldStart, newStart + length - days, days
}

// appendDifference walks along the old and the new blocks together.
func (g *Graph) appendDifference(pieces []piece, oldBlocks []block, oldDay int32, newBlocks []block, newDay int32) []piece {
	crews := g.blocks.crews
	day := int32(math.MinInt32) // all before it is dealt with
	for len(oldBlocks)+len(newBlocks) > 0 {
		was := firstFrom(oldBlocks, oldDay, day)
		is := firstFrom(newBlocks, newDay, day)
		switch {
		case was.from < is.from:
			day = min(was.to, is.from)
			pieces = append(pieces, piece{from: was.from, to: day, sign: leaves, crew: &crews[was.crew]})
		case is.from < was.from:
			day = min(is.to, was.from)
			pieces = append(pieces, piece{from: is.from, to: day, sign: arrives, crew: &crews[is.crew]})
		case was.crew == is.crew:
			day = min(was.to, is.to)
		default:
			day = min(was.to, is.to)
			pieces = append(pieces,
				piece{from: was.from, to: day, sign: leaves, crew: &crews[was.crew]},
				piece{from: was.from, to: day, sign: arrives, crew: &crews[is.crew]})
		}
		if was.to == day {
			oldBlocks = oldBlocks[1:]
		}
		if is.to == day {
			newBlocks = newBlocks[1:]
		}
	}
	return pieces
}

// firstFrom returns the first of a task's blocks in days of the problem, less
// its days before a day. Without any, it returns one that never comes.
func firstFrom(blocks []block, start, day int32) block {
	if len(blocks) == 0 {
		return block{from: math.MaxInt32, to: math.MaxInt32}
	}
	b := blocks[0]
	return block{from: max(day, start+b.from), to: start + b.to, crew: b.crew}
}
