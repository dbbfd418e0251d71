package compile

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"pmlevel/internal/demand"
	"pmlevel/internal/measure"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// shaper turns demand into integer runs.
type shaper struct {
	*problem.Problem
	basis   *demand.Basis
	scale   float64
	total   int       // the row of total labour, or -1
	rows    [][]int32 // scratch, all zero between shapes
	known   map[string]int32
	key     []byte
	runs    []problem.Run
	repeats map[repeat][]int32
}

// repeat asks on which days a calendar works as it did so many days earlier.
type repeat struct {
	calendar *schedule.Calendar
	period   int
}

func (c *Compiled) addDemand(ctx context.Context, basis *demand.Basis, inputs []Input, order []place) error {
	sh := newShaper(c.Problem, basis, inputs)
	for n, in := range inputs {
		view := basis.Bind(in.Schedule)
		for i := range in.Schedule.Activities {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if needs := view.Needs(&in.Schedule.Activities[i]); c.nodes[n][i].task < 0 && len(needs) > 0 {
				for _, run := range sh.shape(needs, 0, 0) {
					for day := run.Offset; day < run.Offset+run.Length; day++ {
						c.Resources[run.Resource].Base[day] += run.Amount
					}
				}
			}
		}
	}
	for task, at := range order {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		var needs []schedule.Assignment
		if in := inputs[at.schedule]; !in.Nodes[at.node].Gate() {
			needs = basis.Bind(in.Schedule).Needs(&in.Schedule.Activities[at.node])
		}
		sh.lay(&c.Tasks[task], needs, c.nodes[at.schedule][at.node].starts)
	}
	sh.reduce()
	return nil
}

func newShaper(p *problem.Problem, basis *demand.Basis, inputs []Input) *shaper {
	sh := &shaper{Problem: p, basis: basis, total: -1, known: map[string]int32{"": 0}, repeats: map[repeat][]int32{}}
	p.Shapes = [][]problem.Run{nil}
	// The finest unit at which all work on one day still fits an int32. 48000
	// makes whole numbers of minutes and of percent.
	var worst float64
	for _, in := range inputs {
		for i := range in.Schedule.Activities {
			for _, need := range basis.Bind(in.Schedule).Needs(&in.Schedule.Activities[i]) {
				worst += need.Work * min(1, schedule.MinutesPerDay*float64(1+len(need.Curve))/float64(max(1, need.Span)))
			}
		}
	}
	for sh.scale = 48000; sh.scale*worst > math.MaxInt32/2; {
		sh.scale /= map[bool]float64{true: 10, false: 2}[sh.scale > 480]
	}
	var labour []int
	for r, res := range basis.Resources {
		row := problem.Resource{Name: res.Name, Weight: res.Weight}
		for _, limit := range res.Limit {
			row.Limit = append(row.Limit, int32(min(math.Round(limit*sh.scale), math.MaxInt32/2)))
		}
		if p.Resources = append(p.Resources, row); res.Labour {
			labour = append(labour, r)
		}
	}
	if basis.TotalWeight > 0 && len(labour) == 1 {
		p.Resources[labour[0]].Weight += basis.TotalWeight
	} else if basis.TotalWeight > 0 {
		sh.total, p.Resources = len(p.Resources), append(p.Resources, problem.Resource{Name: "total labour", Weight: basis.TotalWeight})
	}
	for r := range p.Resources {
		p.Resources[r].Base, sh.rows = make([]int32, p.Days), append(sh.rows, make([]int32, p.Days+1))
	}
	return sh
}

// shape returns the runs of needs if their activity starts at start, counted
// from day. A zero start leaves them at their stored dates.
func (sh *shaper) shape(needs []schedule.Assignment, start schedule.Time, day int) []problem.Run {
	first, last := sh.Days, 0
	touched := make([]int, 0, 8)
	for i := range needs {
		need := &needs[i]
		from, to, rows := need.Start, need.Finish, []int{need.Resource, sh.total}
		if start != 0 {
			from, to = need.At(start)
		}
		if sh.total < 0 || !sh.basis.Resources[need.Resource].Labour {
			rows = rows[:1]
		}
		touched = append(touched, rows...)
		sh.basis.Spread(need, from, to, func(day int, units float64) {
			first, last = min(first, day), max(last, day)
			for _, r := range rows {
				sh.rows[r][day] += int32(math.Round(units * sh.scale))
			}
		})
	}
	slices.Sort(touched)
	sh.runs = sh.runs[:0]
	for _, r := range slices.Compact(touched) {
		row := sh.rows[r]
		for from := first; from <= last; {
			to := from + 1
			for to <= last && row[to] == row[from] {
				to++
			}
			if row[from] != 0 {
				sh.runs = append(sh.runs, problem.Run{Resource: int32(r), Offset: int32(from - day), Length: int32(to - from), Amount: row[from]})
			}
			from = to
		}
		clear(row[first : last+1])
	}
	return sh.runs
}

func (sh *shaper) intern(runs []problem.Run) int32 {
	sh.key = sh.key[:0]
	for _, run := range runs {
		for _, field := range [...]int32{run.Resource, run.Offset, run.Length, run.Amount} {
			sh.key = binary.AppendVarint(sh.key, int64(field))
		}
	}
	id, ok := sh.known[string(sh.key)]
	if !ok {
		id = int32(len(sh.Shapes))
		sh.known[string(sh.key)], sh.Shapes = id, append(sh.Shapes, slices.Clone(runs))
	}
	return id
}

// lay gives each of a task's choices its day and shape. Where the calendars
// repeat themselves from day to day or week to week, so does the shape.
func (sh *shaper) lay(t *problem.Task, needs []schedule.Assignment, starts []schedule.Time) {
	days, shapes := make([]int32, len(starts)), make([]int32, len(starts))
	regular := true
	for c, start := range starts {
		days[c] = int32(sh.basis.Position(start.Day()))
		switch like := sh.earlierLike(needs, starts, days, shapes, c); {
		case len(needs) == 0:
		case like >= 0:
			shapes[c] = shapes[like]
		case c == 0:
			shapes[c] = sh.intern(sh.shape(needs, 0, int(days[c])))
		default:
			shapes[c] = sh.intern(sh.shape(needs, start, int(days[c])))
		}
		regular = regular && days[c] == days[0]+int32(c) && shapes[c] == shapes[0]
	}
	if t.FirstDay, t.FirstShape = days[0], shapes[0]; !regular {
		t.Days, t.Shapes = days, shapes
	}
}

// earlierLike returns an earlier choice that is sure to have the shape of choice c, or -1.
func (sh *shaper) earlierLike(needs []schedule.Assignment, starts []schedule.Time, days, shapes []int32, c int) int {
	const lookBack = 7 * (forcedPerDay + 1)
	for like := c - 1; like >= max(1, c-lookBack) && len(needs) > 0; like-- {
		gap, period := starts[c]-starts[like], days[c]-days[like]
		if gap%schedule.MinutesPerDay != 0 || period != 1 && gap != 7*schedule.MinutesPerDay || sh.basis.Days[days[like]] != starts[like].Day() {
			continue
		}
		end := days[c] + 1
		for _, run := range sh.Shapes[shapes[like]] {
			end = max(end, days[c]+run.Offset+run.Length)
		}
		if int(end) <= sh.Days && period > 0 && sh.basis.Days[days[c]] == starts[c].Day() && !slices.ContainsFunc(needs, func(need schedule.Assignment) bool {
			changes := sh.changes(repeat{need.Calendar, int(period)})
			return changes[end] != changes[days[c]] || need.Span == 0
		}) {
			return like
		}
	}
	return -1
}

// changes counts, before each day, the days that do not repeat.
func (sh *shaper) changes(key repeat) []int32 {
	counts := sh.repeats[key]
	if counts == nil {
		counts = make([]int32, sh.Days+1)
		for i, d := range sh.basis.Days {
			if counts[i+1] = counts[i]; i < key.period || !slices.Equal(key.calendar.Shifts(d), key.calendar.Shifts(sh.basis.Days[i-key.period])) {
				counts[i+1]++
			}
		}
		sh.repeats[key] = counts
	}
	return counts
}

// reduce divides all amounts by their greatest common divisor, and sets the caps.
func (sh *shaper) reduce() {
	each := func(visit func(*int32)) {
		for _, shape := range sh.Shapes {
			for i := range shape {
				visit(&shape[i].Amount)
			}
		}
		for _, res := range sh.Resources {
			for day := range res.Base {
				if visit(&res.Base[day]); res.Limit != nil {
					visit(&res.Limit[day])
				}
			}
		}
	}
	var divisor int32
	each(func(amount *int32) {
		for rest := *amount; rest != 0 && divisor != 1; {
			divisor, rest = rest, divisor%rest
		}
	})
	divisor = max(divisor, 1)
	each(func(amount *int32) { *amount /= divisor })
	sh.Unit = float64(divisor) / sh.scale
	if sh.Objective == measure.Smooth && sh.Days > 0 {
		for r, load := range sh.Load(make([]int32, len(sh.Tasks))) {
			sh.Resources[r].Cap = slices.Max(load)
		}
	}
}
