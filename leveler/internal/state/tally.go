package state

import (
	"slices"

	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/objective"
	"pmlevel/leveler/internal/problem"
)

// Tally is the meter for any objective. It makes a move, rescores only the days
// that changed, and takes the move back from a trail if it is not wanted.
type Tally struct {
	*Graph
	labour
	objective objective.Objective
	guide     objective.Guided // nil if the energy is the value
	smooth    bool
	rows      []tallyRow
	excess    int64
	scale     float64
	sharpness int
	rowSteps  int64 // the work of valuing a row

	// The move that is being tried.
	trail        []step
	saved        []savedRow
	excessBefore int64
}

type tallyRow struct {
	objective.Row
	weight        float64
	value, energy float64 // weighted
	cap           int32
	touched       bool
}

type step struct {
	row int32
	objective.Segment
}

type savedRow struct {
	row int32
	was tallyRow
}

// NewTally returns a meter whose Score equals Problem.Recount.
func NewTally(g *Graph) *Tally {
	t := &Tally{Graph: g, objective: objective.New(g.Problem, g.Amount), smooth: g.Objective == measure.Smooth}
	t.rows = make([]tallyRow, len(g.Resources))
	if t.guide, _ = t.objective.(objective.Guided); t.guide != nil {
		t.guide.Sharpen(0)
	}
	if t.scale, t.rowSteps = t.measureBump(), 24; g.Objective == "max-step" || g.Objective == "max-deviation" {
		t.rowSteps += int64(g.Days)
	}
	return t
}

// measureBump prices a typical task's demand moved from one day to another of a
// flat row.
func (t *Tally) measureBump() float64 {
	var weight, count float64
	for _, i := range t.Movers {
		for _, run := range t.Shapes[t.Tasks[i].Shape(0)] {
			weight, count = weight+t.Resources[run.Resource].Weight, count+1
		}
	}
	if t.smooth || t.Objective == "squares" || count == 0 {
		return t.Bump * t.Unit * t.Unit
	}
	a, days := int32(max(1, t.Amount)), max(t.Days, 5)
	flat := slices.Repeat([]int32{3 * a}, days)
	row := tallyRow{weight: weight / float64(len(t.Movers))}
	t.fill(&row, flat, flat)
	before := row.energy
	for _, s := range []objective.Segment{{From: 1, To: 2, Amount: a}, {From: 3, To: 4, Amount: -a}} {
		row.Part += t.objective.Change(&row.Row, s)
		row.Add(s)
	}
	if t.Objective == "peak" {
		return row.weight * t.Unit * t.Amount / float64(days)
	}
	return max(t.energy(&row)-before, 1e-9) / 2
}

func (t *Tally) fill(row *tallyRow, load, limit []int32) {
	row.Row = objective.Row{Y: append(row.Y[:0], load...), Limit: limit}
	clear(row.Y)
	for _, amount := range load {
		row.Settled, row.Top = row.Settled+int64(amount), max(row.Top, amount)
	}
	for day, amount := range load {
		s := objective.Segment{From: int32(day), To: int32(day + 1), Amount: amount}
		row.Part += t.objective.Change(&row.Row, s)
		row.Add(s)
	}
	row.value, row.energy = row.weight*t.objective.Value(&row.Row), t.energy(row)
}

func (t *Tally) energy(row *tallyRow) float64 {
	switch {
	case t.guide != nil:
		return row.weight * t.guide.Energy(&row.Row)
	case t.smooth:
		return row.weight*t.objective.Value(&row.Row) + float64(row.Over)*overloadCost*t.scale/t.Amount
	}
	return row.weight * t.objective.Value(&row.Row)
}

// Reset counts a solution afresh. It forgets the sharpness, or the work that the
// next Sharpen counts would depend on the run before.
func (t *Tally) Reset(choices []int32) {
	t.excess, t.sharpness, t.steps = 0, -1, t.steps+4*t.RecountSteps()
	for r, load := range t.Load(choices) {
		row, res := &t.rows[r], &t.Resources[r]
		row.weight, row.cap = res.Weight, res.Cap
		if t.smooth || t.Objective == "overload" {
			t.fill(row, load, res.Limit)
		} else {
			t.fill(row, load, nil)
		}
		for day := 0; t.smooth && day < len(load); day++ {
			t.excess += int64(max(0, load[day]-row.cap))
		}
	}
}

// Scale returns the energy of a typical one-day bump.
func (t *Tally) Scale() float64 { return t.scale }

// Sharpen narrows a guided objective in steps.
func (t *Tally) Sharpen(progress float64, choices []int32) {
	const steps = 24
	if sharpness := int(progress * steps); t.guide != nil && sharpness != t.sharpness {
		t.guide.Sharpen(float64(sharpness) / steps)
		t.Reset(choices)
		t.sharpness = sharpness
	}
}

// Score returns the rank and value of the solution as last committed.
func (t *Tally) Score() problem.Score {
	score := problem.Score{Excess: t.excess}
	for r := range t.rows {
		row := &t.rows[r]
		if score.Value += row.value; t.smooth {
			score.Overload += row.Over
		}
	}
	return score
}

// Try makes the changes if they cost at most allowance.
func (t *Tally) Try(changes []Change, allowance float64) bool {
	t.Apply(changes)
	var rise float64
	for i := range t.saved {
		row := &t.rows[t.saved[i].row]
		row.energy = t.energy(row)
		rise += row.energy - t.saved[i].was.energy
	}
	if rise > allowance || t.excess > t.excessBefore {
		t.Undo()
		return false
	}
	t.forget()
	return true
}

// Apply makes the changes, until Undo or Commit.
func (t *Tally) Apply(changes []Change) {
	t.excessBefore = t.excess
	for _, c := range changes {
		task := &t.Tasks[c.Task]
		from, to, old, shape := task.Day(c.From), task.Day(c.To), task.Shape(c.From), task.Shape(c.To)
		for _, run := range t.Shapes[old] {
			gone, come := from+run.Offset, to+run.Offset
			if old != shape {
				t.add(run.Resource, gone, gone+run.Length, -run.Amount)
				continue
			}
			// The days that a run covers before and after do not change.
			days := min(max(to-from, from-to), run.Length)
			if to > from {
				come += run.Length - days
			} else {
				gone += run.Length - days
			}
			t.add(run.Resource, gone, gone+days, -run.Amount)
			t.add(run.Resource, come, come+days, run.Amount)
		}
		for i := 0; old != shape && i < len(t.Shapes[shape]); i++ {
			run := t.Shapes[shape][i]
			t.add(run.Resource, to+run.Offset, to+run.Offset+run.Length, run.Amount)
		}
	}
}

func (t *Tally) add(r, from, to, amount int32) {
	row, s := &t.rows[r], objective.Segment{From: from, To: to, Amount: amount}
	if from == to {
		return
	}
	if !row.touched {
		t.saved = append(t.saved, savedRow{r, *row})
		row.touched, t.steps = true, t.steps+t.rowSteps
	}
	for day := from; t.smooth && day < to; day++ {
		t.excess += int64(max(0, row.Y[day]+amount-row.cap) - max(0, row.Y[day]-row.cap))
	}
	row.Part += t.objective.Change(&row.Row, s)
	row.Add(s)
	t.steps += 32 + 3*int64(to-from)
	t.trail = append(t.trail, step{r, s})
}

// Change returns what the applied changes add to the score.
func (t *Tally) Change() problem.Score {
	change := problem.Score{Excess: t.excess - t.excessBefore}
	for i := range t.saved {
		was, row := &t.saved[i].was, &t.rows[t.saved[i].row]
		if change.Value += row.weight*t.objective.Value(&row.Row) - was.value; t.smooth {
			change.Overload += row.Over - was.Over
		}
	}
	return change
}

// Undo takes the applied changes back.
func (t *Tally) Undo() {
	for _, s := range t.trail {
		y := t.rows[s.row].Y[s.From:s.To]
		for i := range y {
			y[i] -= s.Amount
		}
	}
	for i := range t.saved {
		t.rows[t.saved[i].row] = t.saved[i].was
	}
	t.excess, t.trail, t.saved = t.excessBefore, t.trail[:0], t.saved[:0]
}

// Commit leaves the applied changes made.
func (t *Tally) Commit() {
	for i := range t.saved {
		row := &t.rows[t.saved[i].row]
		row.energy = t.energy(row)
	}
	t.forget()
}

func (t *Tally) forget() {
	for i := range t.saved {
		row := &t.rows[t.saved[i].row]
		row.touched, row.value = false, row.weight*t.objective.Value(&row.Row)
	}
	t.trail, t.saved = t.trail[:0], t.saved[:0]
}
