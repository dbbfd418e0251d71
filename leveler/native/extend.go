package native

import (
	"context"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/internal/demand"
	"pmlevel/leveler"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

// Extending emulates leveling that may push the finish, as both tools do by
// default. It levels to the limits in the options' goal and the credible ones
// in the files. Only the activities' dates are set in the result.
func Extending(ctx context.Context, schedules []*schedule.Schedule, o leveler.Options) (*Run, error) {
	start, err := prepare.New(schedules, o.Goal, o.Controls, o.Relevel)
	if err != nil {
		return nil, err
	}
	rule, basis := rulesFor(start)[0], start.Basis
	run := &Run{Rule: rule.name}
	for _, res := range basis.Resources {
		if res.Limit != nil {
			run.Limits = append(run.Limits, Limit{Resource: res.Name, Units: slices.Max(res.Limit)})
		}
	}
	var all []candidate
	var successors [][]int
	var owner []int
	book := &booking{Basis: basis, load: make([][]float64, len(basis.Resources))}
	dates := make([][]cpm.Span, len(start.Inputs))
	for n, in := range start.Inputs {
		base := len(all)
		run.Schedules, dates[n] = append(run.Schedules, in.Schedule.Clone()), make([]cpm.Span, len(in.Nodes))
		for i, node := range in.Nodes {
			fixed := i < len(in.Held) && (in.Held[i] || node.Role != cpm.Work)
			all, owner, successors = append(all, candidate{in.Result, i, fixed || node.Gate() || in.Follows[i]}), append(owner, n), append(successors, nil)
			for _, e := range node.Out {
				successors[base+i] = append(successors[base+i], base+e.To)
			}
			if fixed {
				book.add(basis.Bind(in.Schedule).Needs(&in.Schedule.Activities[i]), 0)
			}
		}
	}
	for _, k := range rule.order(all, successors) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		n, i := owner[k], all[k].node
		in, earliest := start.Inputs[n], all[k].Dates[i].Start
		if dates[n][i] = in.Dates[i].Span; !in.Nodes[i].Gate() && (in.Nodes[i].Role != cpm.Work || in.Held[i] && !all[k].activity().Milestone()) {
			continue
		}
		for _, e := range in.Nodes[i].In {
			if in.Binds(e) && !e.Passive && dates[n][e.From] != in.Dates[e.From].Span {
				earliest = max(earliest, in.Asks(e, dates[n][e.From]))
			}
		}
		if dates[n][i] = in.Place(i, earliest); in.Nodes[i].Gate() {
			continue
		}
		a := &run.Schedules[n].Activities[i]
		if needs := basis.Bind(in.Schedule).Needs(a); !in.Held[i] {
			dates[n][i] = in.Place(i, book.firstFit(a, needs, dates[n][i].Start))
			book.add(needs, dates[n][i].Start)
		}
		if dates[n][i] != in.Dates[i].Span {
			a.MoveTo(dates[n][i].Start, dates[n][i].Finish)
		}
	}
	return run, nil
}

// booking is the demand that is placed, by resource and by date from the
// basis's first day on, with no end.
type booking struct {
	*demand.Basis
	load [][]float64
}

// each yields the demand of needs by day, if their activity starts at start; a
// zero start leaves them where they are.
func (b *booking) each(needs []schedule.Assignment, start schedule.Time, yield func(r int, d schedule.Day, booked *float64, units float64)) {
	for i := range needs {
		need := &needs[i]
		from, to := need.Start, need.Finish
		if start != 0 {
			from, to = need.At(start)
		}
		demand.Daily(need, from, to, func(d schedule.Day, units float64) {
			row, at := &b.load[need.Resource], max(0, int(d-b.Days[0]))
			for len(*row) <= at {
				*row = append(*row, 0)
			}
			yield(need.Resource, d, &(*row)[at], units)
		})
	}
}

func (b *booking) add(needs []schedule.Assignment, start schedule.Time) {
	b.each(needs, start, func(_ int, _ schedule.Day, booked *float64, units float64) { *booked += units })
}

// firstFit returns the first start from earliest on at which no day is over its
// limit because of other work.
func (b *booking) firstFit(a *schedule.Activity, needs []schedule.Assignment, earliest schedule.Time) schedule.Time {
	for {
		clash := schedule.Day(0)
		b.each(needs, earliest, func(r int, d schedule.Day, booked *float64, units float64) {
			if limit := b.Resources[r].Limit; limit != nil && *booked > 1e-9 && *booked+units > limit[b.Position(d)]+1e-6 {
				clash = max(clash, d)
			}
		})
		if clash == 0 {
			return earliest
		}
		// A steady crew clashes on that day from every start up to it.
		if slices.ContainsFunc(needs, func(need schedule.Assignment) bool { return need.Curve != nil || need.Offset > 0 }) {
			clash = earliest.Day()
		}
		earliest = a.Calendar.StartAfter((max(clash, earliest.Day()) + 1).Start(), 0)
	}
}
