package schedule

import (
	"maps"
	"slices"
)

// ResourceLimit tells VerifyLimit what to count, and how much is allowed.
type ResourceLimit struct {
	// Work returns the assignments of an activity that count, with Work in
	// unit-days. It is given the index of the schedule.
	Work func(schedule int, a *Activity) []Assignment
	// Units returns the limit on a day.
	Units func(Day) float64
}

// Excess is a day on which the demand passes a limit.
type Excess struct {
	Day           Day
	Demand, Limit float64
	Users         []Use // the activities that work on that day
}

// Use is one activity's demand on a day.
type Use struct {
	Schedule, Activity int
	Units              float64
}

// limitTolerance is the demand, in units, that rounding may add to a day.
const limitTolerance = 2e-3

// VerifyLimit returns the days on which the schedules pass a limit, in order.
// Like Verify, it goes by the stored dates and the calendars, and spreads the
// work over the days with no code of the search.
func VerifyLimit(schedules []*Schedule, limit ResourceLimit) []Excess {
	users := map[Day][]Use{}
	for n, s := range schedules {
		for i := range s.Activities {
			for _, w := range limit.Work(n, &s.Activities[i]) {
				for d := w.Start.Day(); d <= max(w.Start, w.Finish-1).Day(); d++ {
					users[d] = addUse(users[d], Use{Schedule: n, Activity: i, Units: workOn(&w, d)})
				}
			}
		}
	}
	var excesses []Excess
	for _, d := range slices.Sorted(maps.Keys(users)) {
		day := Excess{Day: d, Limit: limit.Units(d), Users: users[d]}
		for _, use := range day.Users {
			day.Demand += use.Units
		}
		if day.Demand > day.Limit+limitTolerance {
			excesses = append(excesses, day)
		}
	}
	return excesses
}

// addUse keeps one entry for each activity, whose assignments come one after the other.
func addUse(uses []Use, use Use) []Use {
	if use.Units <= 0 {
		return uses
	}
	if len(uses) > 0 {
		last := &uses[len(uses)-1]
		if last.Schedule == use.Schedule && last.Activity == use.Activity {
			last.Units += use.Units
			return uses
		}
	}
	return append(uses, use)
}

// workOn returns the part of an assignment's work that falls on a day.
func workOn(w *Assignment, d Day) float64 {
	span := float64(w.Calendar.Work(w.Start, w.Finish))
	if span <= 0 {
		if d == w.Start.Day() {
			return w.Work
		}
		return 0
	}
	from := float64(w.Calendar.Work(w.Start, max(w.Start, d.Start()))) / span
	to := float64(w.Calendar.Work(w.Start, min(w.Finish, (d+1).Start()))) / span
	return w.Work * shareBetween(w.Curve, from, to)
}

// shareBetween returns the share of a curve's work that lies between two shares of its time.
func shareBetween(curve []Piece, from, to float64) float64 {
	var allTime, allWork float64
	for _, piece := range curve {
		allTime += piece.Span
		allWork += piece.Work
	}
	if allTime <= 0 || allWork <= 0 {
		return to - from
	}
	var elapsed, work float64
	for _, piece := range curve {
		begin := elapsed / allTime
		elapsed += piece.Span
		end := elapsed / allTime
		if piece.Span > 0 {
			work += piece.Work * max(0, min(to, end)-max(from, begin)) / (end - begin)
		} else if from < to && begin <= to && (from < begin || from == 0) {
			work += piece.Work
		}
	}
	return work / allWork
}
