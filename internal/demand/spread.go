package demand

import (
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// View is one schedule as a basis sees it.
type View struct {
	*Basis
	dayLength float64
	rows      []int // by the schedule's resource; -1 if it is not leveled
}

// Bind returns the view of a version of the schedules, which may come from
// another file. It is not safe for concurrent use with one that New did not see.
func (b *Basis) Bind(s *schedule.Schedule) View {
	view := View{Basis: b, dayLength: float64(s.DayLength)}
	if len(s.Resources) == 0 {
		return view
	}
	// Clones share their resources, so the first one identifies the file.
	if view.rows = b.bindings[&s.Resources[0]]; view.rows != nil {
		return view
	}
	own := map[*schedule.Resource]int{}
	for r := range b.Resources {
		for _, m := range b.Resources[r].members {
			if len(m.of.Resources) > 0 && &m.of.Resources[0] == &s.Resources[0] {
				own[m.Resource] = r + 1
			}
		}
	}
	for i := range s.Resources {
		if view.rows = append(view.rows, own[&s.Resources[i]]-1); len(own) == 0 {
			view.rows[i] = b.match(&s.Resources[i], b.Resources)
		}
	}
	b.bindings[&s.Resources[0]] = view.rows
	return view
}

func demands(a *schedule.Activity, w *schedule.Assignment) bool {
	return w.Resource >= 0 && w.Work > 0 && w.Start != 0 && a.Status != schedule.Finished && a.Kind != schedule.Inactive
}

// Needs returns an activity's leveled work. Each Resource is an index in the
// basis, and each Work is in unit-days.
func (v View) Needs(a *schedule.Activity) []schedule.Assignment {
	var needs []schedule.Assignment
	if v.crewCode != "" {
		r, leveled := v.crews[v.key(v.crewOf(a))]
		if span := a.Calendar.Work(a.RemainingStart(), a.Finish); leveled && span > 0 {
			needs = append(needs, schedule.Assignment{
				Resource: r, Calendar: a.Calendar, Work: float64(span) / float64(a.DayLength), Start: a.RemainingStart(), Finish: a.Finish, Span: span,
			})
		}
		return needs
	}
	for _, w := range a.Assignments {
		if demands(a, &w) && v.rows[w.Resource] >= 0 {
			w.Resource, w.Work = v.rows[w.Resource], w.Work/v.dayLength
			needs = append(needs, w)
		}
	}
	return needs
}

// Spread tells add a need's demand on each day that it works, if it runs from
// one moment to another. day is an index in Days.
func (b *Basis) Spread(need *schedule.Assignment, from, to schedule.Time, add func(day int, units float64)) {
	Daily(need, from, to, func(d schedule.Day, units float64) { add(b.Position(d), units) })
}

// Daily is Spread by date, for work that may lie outside a basis.
func Daily(need *schedule.Assignment, from, to schedule.Time, add func(d schedule.Day, units float64)) {
	span := need.Calendar.Work(from, to)
	if span <= 0 {
		add(from.Day(), need.Work)
		return
	}
	var worked schedule.Minutes
	var before float64
	for d := from.Day(); worked < span; d++ {
		today := need.Calendar.Work(max(from, d.Start()), min(to, (d+1).Start()))
		if worked += today; today == 0 {
			continue
		}
		units := need.Work * float64(today) / float64(span)
		if need.Curve != nil {
			done := need.Work * shareDone(need.Curve, float64(worked)/float64(span))
			units, before = done-before, done
		}
		add(d, units)
	}
}

// shareDone returns the share of a curve's work that is done after a share of its time.
func shareDone(curve []schedule.Piece, time float64) float64 {
	var span, work, done float64
	for _, piece := range curve {
		span, work = span+piece.Span, work+piece.Work
	}
	if span <= 0 || work <= 0 || time >= 1 {
		return time
	}
	left := time * span
	for _, piece := range curve {
		if left < piece.Span {
			return (done + piece.Work*left/piece.Span) / work
		}
		left, done = left-piece.Span, done+piece.Work
	}
	return 1
}

// Load is demand in units, by resource and day.
type Load [][]float64

// Load returns the demand of the schedules at their stored dates.
func (b *Basis) Load(schedules ...*schedule.Schedule) Load {
	return b.LoadOf(schedules, func(int, *schedule.Activity) bool { return true })
}

// LoadOf returns the demand of those activities that keep accepts; it is given
// the schedule's index.
func (b *Basis) LoadOf(schedules []*schedule.Schedule, keep func(int, *schedule.Activity) bool) Load {
	load := make(Load, len(b.Resources))
	for r := range load {
		load[r] = make([]float64, len(b.Days))
	}
	for n, s := range schedules {
		view := b.Bind(s)
		for i := range s.Activities {
			if !keep(n, &s.Activities[i]) {
				continue
			}
			for _, need := range view.Needs(&s.Activities[i]) {
				b.Spread(&need, need.Start, need.Finish, func(day int, units float64) { load[need.Resource][day] += units })
			}
		}
	}
	return load
}

// Total returns the daily demand for all leveled labour.
func (b *Basis) Total(load Load) []float64 {
	total := make([]float64, len(b.Days))
	for r, y := range load {
		for day := 0; b.Resources[r].Labour && day < len(y); day++ {
			total[day] += y[day]
		}
	}
	return total
}

// Value returns the objective.
func (b *Basis) Value(load Load) float64 {
	value := b.TotalWeight * measure.Squares(b.Total(load))
	for r, res := range b.Resources {
		value += res.Weight * measure.Of(b.Objective, b.Parameters, load[r], res.Limit)
	}
	return value
}

// Overload returns the unit-days above the credible limits.
func (b *Basis) Overload(load Load) float64 {
	var sum float64
	for r, res := range b.Resources {
		sum += measure.Overload(load[r], res.Limit)
	}
	return sum
}

// slack is the rounding error allowed when two loads are compared, in units.
const slack = 2e-3

// Worse reports whether load ranks after other. Under smooth, a higher peak is
// worse whatever else is gained, and overload ranks before the value.
func (b *Basis) Worse(load, other Load) bool {
	if b.Objective == measure.Smooth {
		higher := measure.Peak(b.Total(load)) > measure.Peak(b.Total(other))+slack
		for r := range load {
			higher = higher || measure.Peak(load[r]) > measure.Peak(other[r])+slack
		}
		if more := b.Overload(load) - b.Overload(other); higher || more > slack || more < -slack {
			return higher || more > 0
		}
	}
	return b.Value(load) > b.Value(other)*(1+1e-9)+1e-9
}
