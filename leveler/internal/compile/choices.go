package compile

import (
	"context"
	"math"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// forcedPerDay caps the starts that links may add to an activity's choices.
// Past it, a pushed activity waits for its next choice.
const forcedPerDay = 4

// builder lists the choices of one schedule's nodes.
type builder struct {
	Input
	controls schedule.Controls
	nodes    []node
	days     map[*schedule.Calendar][]schedule.Time
	first    schedule.Time
	finish   []schedule.Time // by project
	spans    []cpm.Span      // scratch
}

func (b *builder) build(ctx context.Context) error {
	b.first, b.finish = cpm.Never, make([]schedule.Time, len(b.Finish))
	for i := range b.Schedule.Activities {
		if a := &b.Schedule.Activities[i]; a.Scheduled() && a.Start != 0 {
			b.first, b.finish[a.Project] = min(b.first, a.Start), max(b.finish[a.Project], min(a.Finish, b.Finish[a.Project]))
		}
	}
	for step, i := range b.Order {
		if step%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		nd := &b.nodes[i]
		nd.starts = b.choices(i)
		for k := range nd.in {
			nd.in[k].link, nd.in[k].asks = linkTo(nd.in[k].asks, nd.starts), nil
		}
		b.pass(i)
	}
	for _, i := range slices.Backward(b.Order) {
		for _, in := range b.nodes[i].in {
			from := &b.nodes[in.from]
			for from.last > 0 && in.link.Lowest(from.last) > b.nodes[i].last {
				from.last--
			}
		}
	}
	return nil
}

func (b *builder) fixed(i int) bool {
	return !b.Nodes[i].Gate() && (b.Nodes[i].Role != cpm.Work || b.Held[i])
}

// choices returns a node's present start, the starts of its later working days,
// and the starts that its links can force.
func (b *builder) choices(i int) []schedule.Time {
	present := b.Dates[i].Start
	if b.fixed(i) {
		return []schedule.Time{present}
	}
	gate, a := b.Nodes[i].Gate(), &b.Schedule.Activities[b.Nodes[i].Activity]
	var starts, extra []schedule.Time
	most := math.MaxInt
	if !gate && !b.Follows[i] {
		starts = b.dayStarts(a.Calendar)
		from, _ := slices.BinarySearch(starts, present)
		starts = b.allowed(i, starts[from:])
		most = forcedPerDay * (len(starts) + 2)
	}
	if len(starts) == 0 || starts[0] != present {
		extra = append(extra, present)
	}
	if !gate && b.Wanted != nil && b.Wanted[i] > present && !b.Follows[i] {
		extra = append(extra, b.Place(i, b.Wanted[i]).Start)
	}
	in := b.nodes[i].in
	for _, driving := range []bool{true, false} {
		for k := range in {
			if in[k].driver == driving && len(extra) < most {
				extra = b.forced(i, in[k].asks, starts, extra)
			}
		}
	}
	if len(extra) > 0 {
		starts = slices.Concat(starts, extra)
		slices.Sort(starts)
		if starts = slices.Compact(starts); !gate {
			starts = b.allowed(i, starts)
		}
	}
	if !gate && mixed(a) {
		starts = slices.DeleteFunc(slices.Clone(starts), func(t schedule.Time) bool { return t != present && !keepsShape(a, t) })
	}
	return starts
}

// forced appends the starts that one link asks for and that are not in starts.
func (b *builder) forced(i int, asks, starts, extra []schedule.Time) []schedule.Time {
	a := &b.Schedule.Activities[b.Nodes[i].Activity]
	exact := b.Nodes[i].Gate() || a.Kind == schedule.FinishMilestone
	for _, t := range asks {
		for len(starts) > 0 && starts[0] < t {
			starts = starts[1:]
		}
		switch {
		case t <= b.Dates[i].Start:
		case exact:
			extra = append(extra, t)
		case len(starts) == 0 || starts[0] != t && a.Calendar.Work(t, starts[0]) > 0:
			extra = append(extra, a.Calendar.StartAfter(t, 0))
		}
	}
	return extra
}

// dayStarts returns the first working minute of each of a calendar's days.
func (b *builder) dayStarts(c *schedule.Calendar) []schedule.Time {
	if b.days[c] == nil {
		for d := b.first.Day() - 1; d <= slices.Max(b.finish).Day(); d++ {
			if shifts := c.Shifts(d); len(shifts) > 0 {
				b.days[c] = append(b.days[c], d.Start()+schedule.Time(shifts[0].From))
			}
		}
	}
	return b.days[c]
}

// allowed cuts off the starts that pass an activity's ceiling or the controls.
func (b *builder) allowed(i int, starts []schedule.Time) []schedule.Time {
	a, present := &b.Schedule.Activities[i], b.Dates[i].Span
	days := func(n float64) schedule.Minutes { return schedule.Minutes(math.Round(n * float64(a.DayLength))) }
	float := a.OwnCalendar.Work(present.Finish, a.LateFinish)
	keep := min(float, max(days(b.controls.KeepFloatDays), schedule.Minutes(math.Ceil(b.controls.KeepFloatShare*float64(float)))))
	end, _ := slices.BinarySearchFunc(starts, true, func(t schedule.Time, _ bool) int {
		finish := b.Place(i, t).Finish
		switch {
		case t == present.Start:
			return -1
		case float < 0, finish > b.finish[a.Project], finish > a.LateFinish && a.Calendar.Work(a.LateFinish, finish) > 0,
			keep > 0 && a.OwnCalendar.Work(finish, a.LateFinish) < keep,
			b.controls.MaxShiftDays != nil && a.OwnCalendar.Work(present.Start, t) > days(*b.controls.MaxShiftDays):
			return 1
		}
		return -1
	})
	return starts[:end]
}

func mixed(a *schedule.Activity) bool {
	return slices.ContainsFunc(a.Assignments, func(w schedule.Assignment) bool { return w.Calendar != a.Calendar })
}

// keepsShape reports whether an activity whose crews work different days is as
// long at another start, and still holds all their work.
func keepsShape(a *schedule.Activity, start schedule.Time) bool {
	span := cpm.Place(a, start)
	for i := range a.Assignments {
		w := &a.Assignments[i]
		if _, to := w.At(start); w.Calendar.Work(span.Finish, to) > max(0, w.Calendar.Work(a.Finish, w.Finish)) {
			return false
		}
	}
	return a.Calendar.Work(span.Start, span.Finish) == a.Calendar.Work(a.Start, a.Finish)
}

// pass hands what each of a node's choices asks on to its successors. A
// successor that cannot give way cuts the choices off instead.
func (b *builder) pass(i int) {
	nd := &b.nodes[i]
	if nd.last = int32(len(nd.starts) - 1); nd.last == 0 {
		return
	}
	b.spans = append(b.spans[:0], b.Dates[i].Span)
	for _, t := range nd.starts[1:] {
		b.spans = append(b.spans, b.Place(i, t))
	}
	for _, e := range b.Nodes[i].Out {
		if !b.Binds(e) {
			continue
		}
		asks := make([]schedule.Time, nd.last+1)
		for c := range asks {
			asks[c] = b.Asks(e, b.spans[c])
		}
		room := b.Dates[e.To].Start
		if !b.Nodes[e.To].Gate() && (b.Nodes[e.To].Role == cpm.Stored || !b.Agrees(e.To)) {
			if room = b.Schedule.Activities[e.To].RemainingStart(); room == 0 {
				continue // a stub without dates
			} else if b.Nodes[e.To].Role == cpm.Work {
				room = min(room, b.Dates[e.To].Start)
			}
		}
		if !e.Passive && !b.fixed(e.To) && asks[0] <= room {
			b.nodes[e.To].in = append(b.nodes[e.To].in, arrow{from: i, driver: b.Dates[e.To].Driver == e, asks: asks})
			continue
		}
		for asks[nd.last] > max(room, asks[0]) {
			nd.last--
		}
	}
}

// linkTo returns the lowest of starts for each of asks. A result past the last
// choice means that there is none.
func linkTo(asks, starts []schedule.Time) problem.Link {
	table, at := make([]int32, len(asks)), 0
	for c, t := range asks {
		for at < len(starts) && starts[at] < t {
			at++
		}
		table[c] = int32(at)
	}
	offset := table[len(table)-1] - int32(len(table)-1)
	if beyond := slices.Index(table, int32(len(starts))); beyond >= 0 {
		offset = table[beyond] - int32(beyond)
	}
	for c, lowest := range table {
		if offset > 0 || lowest != min(max(0, int32(c)+offset), int32(len(starts))) {
			return problem.Link{Table: table}
		}
	}
	return problem.Link{Offset: offset}
}
