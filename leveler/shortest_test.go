package leveler_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/leveler"
	"pmlevel/leveler/native"
	"pmlevel/schedule"
)

// tinyCase is a small network on three calendars, with a limit on each of two
// trades. The first trade is shorter for some days.
type tinyCase struct {
	schedule *schedule.Schedule
	goal     schedule.Goal
}

var tinyTrades = []string{"Masons", "Joiners"}

const tinyLimit = 4

func newTinyCase(seed uint64) tinyCase {
	random := rand.New(rand.NewPCG(seed, 7))
	monday := gen.Monday.Day()
	calendars := []*schedule.Calendar{gen.Week("Five", 5, monday+9), gen.Week("Six", 6), gen.Week("Four", 4)}
	tool := []schedule.Tool{schedule.MSProject, schedule.P6}[seed%2]
	b := gen.New(tool, "Tiny", calendars[0])
	for i := range 6 {
		days := float64(1 + random.IntN(3))
		crew := []any{tinyTrades[0], 1 + random.IntN(tinyLimit), tinyTrades[1], 1 + random.IntN(tinyLimit-1)}
		b.Task(fmt.Sprint("Task ", i), days, calendars[random.IntN(len(calendars))], crew...)
		if i > 0 && random.IntN(3) > 0 {
			b.Link(random.IntN(i), i, schedule.LinkType(random.IntN(4)), float64(random.IntN(4)-1))
		}
	}
	first := monday + schedule.Day(random.IntN(8))
	short := schedule.PeriodLimit{Name: tinyTrades[0], Units: float64(random.IntN(3)), First: first, Last: first + 2}
	goal := schedule.Goal{PeriodLimits: []schedule.PeriodLimit{short}}
	for _, trade := range tinyTrades {
		goal.Limits = append(goal.Limits, schedule.Amount{Name: trade, Value: tinyLimit})
	}
	return tinyCase{schedule: b.Done(), goal: goal}
}

// bruteForce tries every start day of every activity.
type bruteForce struct {
	logic *cpm.Result
	short schedule.PeriodLimit
	spans []cpm.Span
	used  map[schedule.Day]*[2]float64
	best  schedule.Time
}

func (c tinyCase) earliestFinish(atMost schedule.Time) schedule.Time {
	f := &bruteForce{
		logic: testenv.Must(cpm.Compute(c.schedule)),
		short: c.goal.PeriodLimits[0],
		spans: make([]cpm.Span, len(c.schedule.Activities)),
		used:  map[schedule.Day]*[2]float64{},
		best:  atMost + 1,
	}
	f.place(0, 0)
	return f.best
}

// place relies on every link running from a lower index to a higher one.
func (f *bruteForce) place(i int, finish schedule.Time) {
	if i == len(f.spans) {
		f.best = finish
		return
	}
	earliest := f.logic.Dates[i].Start
	for _, e := range f.logic.Nodes[i].In {
		earliest = max(earliest, f.logic.Asks(e, f.spans[e.From]))
	}
	for span := f.logic.Place(i, earliest); max(finish, span.Finish) < f.best; {
		f.spans[i] = span
		if f.book(i, 1) {
			f.place(i+1, max(finish, span.Finish))
		}
		f.book(i, -1)
		span = f.logic.Place(i, (span.Start.Day() + 1).Start())
	}
}

// book adds an activity's crews, or takes them away, and reports whether they fit.
func (f *bruteForce) book(i int, sign float64) bool {
	a := &f.logic.Schedule.Activities[i]
	fits := true
	for d := f.spans[i].Start.Day(); d <= f.spans[i].Finish.Day(); d++ {
		if len(a.Calendar.Shifts(d)) == 0 {
			continue
		}
		if f.used[d] == nil {
			f.used[d] = &[2]float64{}
		}
		for trade, w := range a.Assignments {
			f.used[d][trade] += sign * w.Work / float64(w.Span)
			limit := float64(tinyLimit)
			if trade == 0 && f.short.First <= d && d <= f.short.Last {
				limit = f.short.Units
			}
			fits = fits && f.used[d][trade] <= limit
		}
	}
	return fits
}

func TestTheFinishOfTinyNetworksIsThatOfBruteForce(t *testing.T) {
	ctx := context.Background()
	extended, beatsRule := 0, 0
	for seed := range uint64(*cases) {
		c := newTinyCase(seed)
		given := []*schedule.Schedule{c.schedule}
		o := untilLimitsAreMet(c.goal)
		finish := testenv.Must(leveler.Level(ctx, given, o)).Finish
		want := c.earliestFinish(finish.After)
		if finish.After != want || !finish.LimitsKept {
			t.Errorf("seed %d: the finish is %s, limits kept: %v; brute force gives %s",
				seed, finish.After, finish.LimitsKept, want)
		}
		if finish.Floor == 0 || finish.Floor > want {
			t.Errorf("seed %d: the floor is %q, and the earliest finish %s", seed, finish.Floor, want)
		}
		byRule := finishOf(testenv.Must(native.Extending(ctx, given, o)).Schedules...)
		if finish.After > byRule {
			t.Errorf("seed %d: the finish %s is later than the emulation's, %s", seed, finish.After, byRule)
		}
		if finish.After > finish.Before {
			extended++
		}
		if finish.After < byRule {
			beatsRule++
		}
	}
	t.Logf("of %d cases, %d need a later finish and %d beat the rule", *cases, extended, beatsRule)
	if 2*extended < *cases || beatsRule == 0 {
		t.Error("the cases are too easy to show anything")
	}
}
