package demand

import (
	"fmt"

	"pmlevel/schedule"
)

// Spread tells add a need's demand on each day that it works, if it runs from
// one moment to another. day is an index in Days.
//
// The basis must cover the work. To heap it on the last day instead would give a
// false peak that nobody notices, so Spread panics.
func (b *Basis) Spread(need *schedule.Assignment, from, to schedule.Time, add func(day int, units float64)) {
	if !b.Covers(need, to) {
		panic(fmt.Sprintf("demand: work until %s lies past the horizon, %s", to, b.horizon.finish))
	}
	Daily(need, from, to, func(d schedule.Day, units float64) { add(b.Position(d), units) })
}

// Daily is Spread by date, for work that may lie outside a basis.
func Daily(need *schedule.Assignment, from, to schedule.Time, add func(d schedule.Day, units float64)) {
	span := need.Calendar.Work(from, to)
	if span <= 0 {
		add(from.Day(), need.Work)
		return
	}
	var timePassed schedule.Minutes
	var workDone float64
	for d := from.Day(); timePassed < span; d++ {
		today := need.Calendar.Work(max(from, d.Start()), min(to, (d+1).Start()))
		if today == 0 {
			continue
		}
		timePassed += today
		if need.Curve == nil {
			add(d, need.Work*float64(today)/float64(span))
			continue
		}
		doneByTonight := need.Work * shareDone(need.Curve, float64(timePassed)/float64(span))
		add(d, doneByTonight-workDone)
		workDone = doneByTonight
	}
}

// shareDone returns the share of a curve's work that is done after a share of its time.
func shareDone(curve []schedule.Piece, timeShare float64) float64 {
	var span, work float64
	for _, piece := range curve {
		span += piece.Span
		work += piece.Work
	}
	if span <= 0 || work <= 0 || timeShare >= 1 {
		return timeShare
	}
	timeLeft := timeShare * span
	var done float64
	for _, piece := range curve {
		if timeLeft < piece.Span {
			return (done + piece.Work*timeLeft/piece.Span) / work
		}
		timeLeft -= piece.Span
		done += piece.Work
	}
	return 1
}
