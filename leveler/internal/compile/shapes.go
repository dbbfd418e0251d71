package compile

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"pmlevel/internal/demand"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// addDemand gives the problem its rows, the fixed work's demand and each choice's shape.
func (c *Compiled) addDemand(ctx context.Context, basis *demand.Basis, inputs []Input) error {
	p := c.Problem
	scale := scaleFor(basis, inputs)
	rowsOf := addRows(p, basis, scale)
	limitRow := addLimitRows(p, inputs, rowsOf)
	sh := newShaper(p, basis, scale, rowsOf, limitRow)
	views := make([]demand.View, len(inputs))
	for n, in := range inputs {
		s := in.CPM.Schedule
		views[n] = basis.Bind(s)
		for i := range s.Activities {
			var fixed []schedule.Assignment
			if !c.Movable(n, i) {
				fixed = views[n].Needs(&s.Activities[i])
			}
			if reserved := in.Reserved[i]; reserved != nil {
				sh.addHighestToBase(append(slices.Clone(reserved), fixed))
			} else {
				sh.addToBase(fixed)
			}
		}
	}
	if err := c.layOutTasks(ctx, sh, inputs, views); err != nil {
		return err
	}
	if p.HardLimits {
		raiseLimitsToBase(p)
	}
	reduce(p, scale)
	setCaps(p)
	return nil
}

// work is one activity's demand.
type work struct {
	needs     []schedule.Assignment
	oversizes []Oversize
}

// covered reports whether the basis has days for all of needs if their activity starts at start.
func covered(basis *demand.Basis, needs []schedule.Assignment, start schedule.Time) bool {
	for i := range needs {
		_, finish := needs[i].At(start)
		if !basis.Covers(&needs[i], finish) {
			return false
		}
	}
	return true
}

// shaper turns demand into integer runs.
type shaper struct {
	problem  *problem.Problem
	basis    *demand.Basis
	scale    float64
	rowsOf   [][]int          // by resource of the basis
	limitRow []int            // by resource: see addLimitRows
	known    map[string]int32 // each shape's index, by its encoding
	repeats  map[repeat][]int32
	empty    []int32 // all shape 0

	// Scratch space. The amounts, by row and day, are all zero between shapes.
	amounts      [][]int32
	days, shapes []int32
	touched      []int
	runs         []problem.Run
	key          []byte
}

func newShaper(p *problem.Problem, basis *demand.Basis, scale float64, rowsOf [][]int, limitRow []int) *shaper {
	p.Shapes = [][]problem.Run{nil}
	sh := &shaper{
		problem:  p,
		basis:    basis,
		scale:    scale,
		rowsOf:   rowsOf,
		limitRow: limitRow,
		known:    map[string]int32{"": 0},
		repeats:  map[repeat][]int32{},
	}
	for range p.Resources {
		sh.amounts = append(sh.amounts, make([]int32, p.Days+1))
	}
	return sh
}

// asStored is the start that leaves an activity's work at its stored dates.
const asStored schedule.Time = 0

func (sh *shaper) addToBase(needs []schedule.Assignment) {
	for _, run := range sh.shape(work{needs: needs}, asStored, 0) {
		base := sh.problem.Resources[run.Resource].Base
		for day := run.Offset; day < run.Offset+run.Length; day++ {
			base[day] += run.Amount
		}
	}
}

// layOut gives each of a task's choices its day and shape.
func (sh *shaper) layOut(t *problem.Task, w work, starts []schedule.Time) {
	laid := layout{
		work:   w,
		starts: starts,
		days:   slices.Grow(sh.days[:0], len(starts))[:len(starts)],
		shapes: slices.Grow(sh.shapes[:0], len(starts))[:len(starts)],
	}
	sh.days = laid.days
	sh.shapes = laid.shapes
	clear(laid.shapes)
	regular := true
	for c, start := range starts {
		laid.days[c] = int32(sh.basis.Position(start.Day()))
		if len(w.needs) > 0 {
			laid.shapes[c] = sh.shapeOfChoice(&laid, c)
		}
		if laid.days[c] != laid.days[0]+int32(c) || laid.shapes[c] != laid.shapes[0] {
			regular = false
		}
	}
	t.FirstDay = laid.days[0]
	t.FirstShape = laid.shapes[0]
	if !regular {
		t.Days = slices.Clone(laid.days)
		t.Shapes = sh.keepShapes(laid.shapes)
	}
}

// keepShapes returns a lasting copy of a task's shapes. The tasks without demand share one.
func (sh *shaper) keepShapes(shapes []int32) []int32 {
	if slices.Max(shapes) > 0 {
		return slices.Clone(shapes)
	}
	if len(sh.empty) < len(shapes) {
		sh.empty = make([]int32, 2*len(shapes))
	}
	return sh.empty[:len(shapes)]
}

// layout is one task's choices while they get their days and shapes.
type layout struct {
	work         work
	starts       []schedule.Time
	days, shapes []int32
}

func (sh *shaper) shapeOfChoice(laid *layout, c int) int32 {
	if c == 0 {
		return sh.intern(sh.shape(laid.work, asStored, laid.days[c]))
	}
	if earlier, found := sh.earlierAlike(laid, c); found {
		return laid.shapes[earlier]
	}
	return sh.intern(sh.shape(laid.work, laid.starts[c], laid.days[c]))
}

// shape returns the runs of an activity's work if it starts at start, with
// offsets from firstDay. The result is valid until the next call.
func (sh *shaper) shape(w work, start schedule.Time, firstDay int32) []problem.Run {
	first, last := sh.problem.Days, 0
	sh.touched = sh.touched[:0]
	for i := range w.needs {
		need := &w.needs[i]
		from, to := need.Start, need.Finish
		if start != asStored {
			from, to = need.At(start)
		}
		rows := sh.rowsOf[need.Resource]
		sh.touched = append(sh.touched, rows...)
		sh.basis.Spread(need, from, to, func(day int, units float64) {
			first = min(first, day)
			last = max(last, day)
			for _, r := range rows {
				sh.amounts[r][day] += sh.amountOf(units)
			}
		})
	}
	slices.Sort(sh.touched)
	sh.runs = sh.runs[:0]
	if first > last {
		return sh.runs
	}
	sh.clip(w.oversizes, first, last)
	for _, r := range slices.Compact(sh.touched) {
		amounts := sh.amounts[r][first : last+1]
		sh.runs = appendRuns(sh.runs, int32(r), int32(first)-firstDay, amounts)
		clear(amounts)
	}
	return sh.runs
}

// amountOf rounds down under hard limits, so that crews which exactly fill one still fit.
func (sh *shaper) amountOf(units float64) int32 {
	if sh.problem.HardLimits {
		return int32(units*sh.scale + 1e-4)
	}
	return int32(math.Round(units * sh.scale))
}

// appendRuns appends a run for each stretch of equal amounts other than zero.
func appendRuns(runs []problem.Run, row, offset int32, amounts []int32) []problem.Run {
	for from := 0; from < len(amounts); {
		to := from + 1
		for to < len(amounts) && amounts[to] == amounts[from] {
			to++
		}
		if amounts[from] != 0 {
			runs = append(runs, problem.Run{
				Resource: row,
				Offset:   offset + int32(from),
				Length:   int32(to - from),
				Amount:   amounts[from],
			})
		}
		from = to
	}
	return runs
}

// intern returns the index of a shape, and adds it to the problem if it is new.
func (sh *shaper) intern(runs []problem.Run) int32 {
	sh.key = sh.key[:0]
	for _, run := range runs {
		for _, field := range [...]int32{run.Resource, run.Offset, run.Length, run.Amount} {
			sh.key = binary.AppendVarint(sh.key, int64(field))
		}
	}
	index, known := sh.known[string(sh.key)]
	if !known {
		index = int32(len(sh.problem.Shapes))
		sh.known[string(sh.key)] = index
		sh.problem.Shapes = append(sh.problem.Shapes, slices.Clone(runs))
	}
	return index
}
