package anneal

import (
	"math"
	"slices"
	"testing"

	"pmlevel/internal/measure"
	"pmlevel/internal/testenv/gen"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/problem/problemtest"
	"pmlevel/leveler/internal/state"
	"pmlevel/schedule"
)

func annealer(seed uint64, objective string) *Annealer {
	var controls schedule.Controls
	if seed%4 == 3 { // gives followers that have demand
		controls.Until = gen.Monday + 5*schedule.MinutesPerDay
	}
	goal := problemtest.Goal(objective)
	if seed%2 == 0 {
		goal.Parameters = nil
	}
	g := state.NewGraph(problemtest.Of(problemtest.Schedule(seed, 30), goal, controls))
	a := New(g, NewPartners(g))
	a.Seed(seed)
	a.Exact, a.meter = true, a.cooler
	a.meter.Reset(a.Choices)
	a.locateAll()
	return a
}

// checkMove makes a move again and again under every objective. Each must leave
// a legal solution whose running score equals a recount.
func checkMove(t *testing.T, move func(a *Annealer, task int32, random uint64) bool) {
	for n, objective := range measure.Names() {
		made := 0
		for seed := uint64(4 * n); seed < uint64(4*n+4); seed++ {
			a := annealer(seed, objective)
			factor := a.Recount(a.Choices).Value / a.meter.Score().Value
			for step := 0; step < 600 && len(a.Movers) > 0; step++ {
				if !move(a, a.Movers[step%len(a.Movers)], a.random()) || !a.meter.Try(a.Changes, a.meter.Scale()*exponential[a.random()>>54]) {
					a.Drop()
					continue
				}
				a.Keep()
				made++
				got, want := a.meter.Score(), a.Recount(a.Choices)
				if !a.Legal(a.Choices) || got.Excess != 0 || want.Excess != 0 || got.Overload != want.Overload || math.Abs(got.Value*factor-want.Value) > 1e-9*(1+want.Value) {
					t.Fatalf("%s, seed %d: legal %v, running %+v, recount %+v", objective, seed, a.Legal(a.Choices), got, want)
				}
			}
		}
		if made < 20 {
			t.Errorf("%s: only %d moves were made", objective, made)
		}
	}
}

func TestNudgeEqualsRecount(t *testing.T) { checkMove(t, (*Annealer).nudge) }
func TestSlideEqualsRecount(t *testing.T) { checkMove(t, (*Annealer).slide) }
func TestJumpEqualsRecount(t *testing.T)  { checkMove(t, (*Annealer).jump) }
func TestSwapEqualsRecount(t *testing.T)  { checkMove(t, (*Annealer).swap) }
func TestBlockEqualsRecount(t *testing.T) { checkMove(t, (*Annealer).block) }

func counted(work int64) func(int64) float64 {
	return func(done int64) float64 { return float64(done) / float64(work) }
}

func TestSqueezeAndJustifyNeverReturnWorse(t *testing.T) {
	for _, objective := range []string{"peak", "overload"} {
		var gain float64
		for seed := range uint64(12) {
			a := annealer(seed, objective)
			choices := slices.Clone(a.Start)
			a.Run(choices, Cooling{Done: counted(2e6), Squeeze: true})
			before, after := a.Recount(a.Start), a.Recount(choices)
			if gain += before.Value - after.Value; !a.Legal(choices) || before.Better(after) {
				t.Errorf("%s, seed %d: %v became %v", objective, seed, before, after)
			}
		}
		if gain < 12 {
			t.Errorf("%s gained only %g", objective, gain)
		}
	}
}

func TestFocusHoldsTheUsersOfADayThatIsOver(t *testing.T) {
	var focused int
	for seed := range uint64(12) {
		a := annealer(seed, "overload")
		a.Run(slices.Clone(a.Start), Cooling{Done: counted(1e5), Squeeze: true})
		for _, task := range a.focus {
			if focused++; !slices.ContainsFunc(a.Shapes[a.Tasks[task].Shape(0)], func(run problem.Run) bool { return a.Resources[run.Resource].Limit != nil }) {
				t.Errorf("seed %d: task %d uses nothing that has a limit", seed, task)
			}
		}
		if a.Run(slices.Clone(a.Start), Cooling{Done: counted(1e5)}); len(a.focus) > 0 {
			t.Errorf("seed %d: a cooling kept the squeeze's focus", seed)
		}
	}
	if focused == 0 {
		t.Error("no task was ever in focus")
	}
}

func TestSqueezeEqualsRecount(t *testing.T) {
	for seed := range uint64(12) {
		a := annealer(seed, "overload")
		a.Run(slices.Clone(a.Start), Cooling{Done: counted(1e6), Squeeze: true})
		if got, want := a.squeezer.Score().Value*a.Unit, a.Recount(a.Choices).Value; math.Abs(got-want) > 1e-9*(1+want) {
			t.Errorf("seed %d: running %g, recount %g", seed, got, want)
		}
	}
}

// Which annealer gets which job depends on the cores, so its past must not matter.
func TestARunDoesNotDependOnTheOneBefore(t *testing.T) {
	for _, objective := range measure.Names() {
		after := func(earlier float64) (int64, []int32) {
			a := annealer(2, objective)
			a.Run(slices.Clone(a.Start), Cooling{From: earlier, To: earlier, Done: counted(1e4)})
			a.Seed(1)
			choices := slices.Clone(a.Start)
			return a.Run(choices, Cooling{To: 1, Done: counted(1e6)}), choices
		}
		work, choices := after(0)
		if otherWork, others := after(1); work != otherWork || !slices.Equal(choices, others) {
			t.Errorf("%s: %d steps to %v, or %d to %v", objective, work, choices, otherWork, others)
		}
	}
}

func TestGraftTakesOnlyWhatIsBetter(t *testing.T) {
	var host, donor, grafted problem.Score
	for seed := range uint64(12) {
		a := annealer(seed, "squares")
		good, poor := slices.Clone(a.Start), slices.Clone(a.Start)
		a.Run(good, Cooling{To: 1, Done: counted(5e6)})
		was := a.Recount(good)
		if a.Graft(good, poor); was.Better(a.Recount(good)) {
			t.Errorf("seed %d: a poor donor made it worse", seed)
		}
		a.Graft(poor, good)
		host.Value, donor.Value, grafted.Value = host.Value+a.Recount(a.Start).Value, donor.Value+was.Value, grafted.Value+a.Recount(poor).Value
	}
	if host.Value-grafted.Value < 0.9*(host.Value-donor.Value) {
		t.Errorf("host %g, donor %g, grafted %g", host.Value, donor.Value, grafted.Value)
	}
}

func TestTheLoopDoesNotAllocate(t *testing.T) {
	for _, objective := range []string{"smooth", "composite"} {
		a := annealer(2, objective)
		allocations := func(work int64) float64 {
			return testing.AllocsPerRun(3, func() { a.Run(slices.Clone(a.Start), Cooling{To: 1, Done: counted(work)}) })
		}
		if long, short := allocations(2e7), allocations(1e5); long > short+1 {
			t.Errorf("%s: %g allocations in a long run, %g in a short one", objective, long, short)
		}
	}
}
