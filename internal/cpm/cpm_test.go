package cpm_test

import (
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

// january gives a moment in January 2027, whose 4th is a Monday.
func january(day, hour int) schedule.Time { return schedule.Date(2027, 1, day, hour, 0) }

// The activities of pair.
const first, second, long = 0, 1, 2

// pair has a four-day predecessor from Monday 11 January, a two-day successor,
// and a long activity that ends the project on 29 January.
func pair(tool schedule.Tool, kind schedule.LinkType, lag float64) *gen.Builder {
	b := gen.New(tool, "Pair", gen.Week("Five days", 5))
	b.Task("First", 4, nil)
	b.Task("Second", 2, nil)
	b.Task("Long", 20, nil)
	b.Activities[first].Constraints[0] = notBefore(january(11, 8))
	b.Link(first, second, kind, lag)
	return b
}

func notBefore(date schedule.Time) schedule.Constraint {
	return schedule.Constraint{Type: schedule.StartOnOrAfter, Date: date}
}

func compute(s *schedule.Schedule) *cpm.Result { return testenv.Must(cpm.Compute(s)) }

func wantStart(t *testing.T, r *cpm.Result, i int, want schedule.Time) {
	t.Helper()
	if got := r.Dates[i].Start; got != want {
		t.Errorf("%s starts %s, want %s", r.Schedule.Activities[i].Name, got, want)
	}
}

func wantFloat(t *testing.T, r *cpm.Result, i int, days schedule.Minutes) {
	t.Helper()
	if got := r.Dates[i].TotalFloat; got != days*gen.Day {
		t.Errorf("%s has %g days of float, want %d", r.Schedule.Activities[i].Name, float64(got)/float64(gen.Day), days)
	}
}

func TestLinksGiveStartAndFloat(t *testing.T) {
	cases := map[string]struct {
		kind  schedule.LinkType
		lag   float64
		day   int // of the successor's start
		float schedule.Minutes
	}{
		"FS":   {kind: schedule.FinishToStart, day: 15, float: 9},
		"FS+2": {kind: schedule.FinishToStart, lag: 2, day: 19, float: 7},
		"FS-1": {kind: schedule.FinishToStart, lag: -1, day: 14, float: 10},
		"SS+1": {kind: schedule.StartToStart, lag: 1, day: 12, float: 11},
		"FF+1": {kind: schedule.FinishToFinish, lag: 1, day: 14, float: 10},
		"SF":   {kind: schedule.StartToFinish, day: 7, float: 11},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			for _, tool := range []schedule.Tool{schedule.MSProject, schedule.P6} {
				r := compute(pair(tool, c.kind, c.lag).Done())
				wantStart(t, r, second, january(c.day, 8))
				wantFloat(t, r, first, c.float)
			}
		})
	}
}

func TestConstraintsBoundEarlyOrLateDates(t *testing.T) {
	const p6, project = schedule.P6, schedule.MSProject
	cases := map[string]struct {
		tool  schedule.Tool
		kind  schedule.ConstraintType
		date  schedule.Time
		day   int
		float schedule.Minutes
	}{
		"finish on or after":   {tool: p6, kind: schedule.FinishOnOrAfter, date: january(21, 17), day: 20, float: 6},
		"start on":             {tool: p6, kind: schedule.StartOn, date: january(19, 8), day: 19},
		"links win in P6":      {tool: p6, kind: schedule.StartOnOrBefore, date: january(13, 8), day: 15, float: -2},
		"links lose otherwise": {tool: project, kind: schedule.StartOnOrBefore, date: january(13, 8), day: 13},
		"finish on or before":  {tool: p6, kind: schedule.FinishOnOrBefore, date: january(20, 17), day: 15, float: 2},
		"mandatory start":      {tool: p6, kind: schedule.MandatoryStart, date: january(12, 8), day: 12},
		"mandatory finish":     {tool: p6, kind: schedule.MandatoryFinish, date: january(13, 17), day: 12},
		"late in P6":           {tool: p6, kind: schedule.AsLateAsPossible, day: 28},
		"late in Project":      {tool: project, kind: schedule.AsLateAsPossible, day: 28},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			b := pair(c.tool, schedule.FinishToStart, 0)
			b.Activities[second].Constraints[0] = schedule.Constraint{Type: c.kind, Date: c.date}
			r := compute(b.Done())
			wantStart(t, r, second, january(c.day, 8))
			wantFloat(t, r, second, c.float)
		})
	}
}

func TestCycleIsNamed(t *testing.T) {
	b := pair(schedule.MSProject, schedule.FinishToStart, 0)
	b.After(first, second)
	_, err := cpm.Compute(b.Schedule)
	testenv.WantError(t, err, `1 "First" -> 2 "Second" -> 1 "First"`)
}
