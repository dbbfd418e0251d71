package anneal

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pmlevel/internal/objective"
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
	p := problemtest.Of(problemtest.Schedule(seed, 30), goal, controls)
	g := state.NewGraph(p)
	a := New(g, NewPartners(g))
	a.Seed(seed)
	a.Exact = true
	a.evaluator = a.forCooling
	a.evaluator.Reset(a.Choices)
	a.locateAll()
	return a
}

// checkMove makes a move again and again under every objective. Each must leave
// a legal solution whose running score equals a recount.
func checkMove(t *testing.T, move func(a *Annealer, task int32, random uint64) bool) {
	for n, objective := range objective.Names() {
		made := 0
		for seed := uint64(4 * n); seed < uint64(4*n+4); seed++ {
			a := annealer(seed, objective)
			factor := a.Recount(a.Choices).Value / a.evaluator.Score().Value
			for step := 0; step < 600 && len(a.Movers) > 0; step++ {
				legal := move(a, a.Movers[step%len(a.Movers)], a.random())
				if !legal || !a.evaluator.Try(a.Changes, a.evaluator.Scale()*exponential[a.random()>>54]) {
					a.Drop()
					continue
				}
				a.Keep()
				made++
				if problem := disagreement(a, factor); problem != "" {
					t.Fatalf("%s, seed %d: %s", objective, seed, problem)
				}
			}
		}
		if made < 20 {
			t.Errorf("%s: only %d moves were made", objective, made)
		}
	}
}

// disagreement says what is wrong with the annealer's solution or its running
// score, whose value times factor is the objective's.
func disagreement(a *Annealer, factor float64) string {
	running := a.evaluator.Score()
	recount := a.Recount(a.Choices)
	switch {
	case !a.Legal(a.Choices):
		return "the solution is not legal"
	case running.Excess != 0 || recount.Excess != 0:
		return fmt.Sprintf("a hard rule is broken: running %d, recount %d", running.Excess, recount.Excess)
	case running.Overload != recount.Overload:
		return fmt.Sprintf("the running overload is %d, and the recount %d", running.Overload, recount.Overload)
	case math.Abs(running.Value*factor-recount.Value) > 1e-9*(1+recount.Value):
		return fmt.Sprintf("the running value is %g, and the recount %g", running.Value*factor, recount.Value)
	}
	return ""
}

func TestNudgeEqualsRecount(t *testing.T) { checkMove(t, (*Annealer).nudge) }
func TestSlideEqualsRecount(t *testing.T) { checkMove(t, (*Annealer).slide) }
func TestJumpEqualsRecount(t *testing.T)  { checkMove(t, (*Annealer).jump) }
func TestSwapEqualsRecount(t *testing.T)  { checkMove(t, (*Annealer).swap) }
func TestBlockEqualsRecount(t *testing.T) { checkMove(t, (*Annealer).block) }

func counted(work int64) func(int64) float64 {
	return func(done int64) float64 { return float64(done) / float64(work) }
}

func TestTheSearchWithCapsNeverReturnWorse(t *testing.T) {
	for _, objective := range []string{"peak", "overload"} {
		var gain float64
		for seed := range uint64(12) {
			a := annealer(seed, objective)
			choices := slices.Clone(a.Start)
			a.Run(choices, Cooling{Done: counted(2e6), WithCaps: true})
			before, after := a.Recount(a.Start), a.Recount(choices)
			gain += before.Value - after.Value
			if !a.Legal(choices) || before.Better(after) {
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
		a.Run(slices.Clone(a.Start), Cooling{Done: counted(1e5), WithCaps: true})
		for _, task := range a.focus {
			focused++
			limited := func(run problem.Run) bool { return a.Resources[run.Resource].Limit != nil }
			if !slices.ContainsFunc(a.Shapes[a.Tasks[task].Shape(0)], limited) {
				t.Errorf("seed %d: task %d uses nothing that has a limit", seed, task)
			}
		}
		a.Run(slices.Clone(a.Start), Cooling{Done: counted(1e5)})
		if len(a.focus) > 0 {
			t.Errorf("seed %d: a cooling kept the focus of a search with caps", seed)
		}
	}
	if focused == 0 {
		t.Error("no task was ever in focus")
	}
}

func TestPenaltiesEqualRecount(t *testing.T) {
	for seed := range uint64(12) {
		a := annealer(seed, "overload")
		a.Run(slices.Clone(a.Start), Cooling{Done: counted(1e6), WithCaps: true})
		got := a.forCaps.Score().Value * a.Unit
		want := a.Recount(a.Choices).Value
		if math.Abs(got-want) > 1e-9*(1+want) {
			t.Errorf("seed %d: running %g, recount %g", seed, got, want)
		}
	}
}

// Which annealer gets which job depends on the cores, so its past must not matter.
func TestARunDoesNotDependOnTheOneBefore(t *testing.T) {
	for _, objective := range objective.Names() {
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

func TestRelinkTakesOnlyWhatIsBetter(t *testing.T) {
	var unleveled, guide, relinked float64
	for seed := range uint64(12) {
		a := annealer(seed, "squares")
		good, poor := slices.Clone(a.Start), slices.Clone(a.Start)
		a.Run(good, Cooling{To: 1, Done: counted(5e6)})
		was := a.Recount(good)
		a.Relink(good, poor)
		if was.Better(a.Recount(good)) {
			t.Errorf("seed %d: a poor guide made it worse", seed)
		}
		a.Relink(poor, good)
		unleveled += a.Recount(a.Start).Value
		guide += was.Value
		relinked += a.Recount(poor).Value
	}
	if unleveled-relinked < 0.9*(unleveled-guide) {
		t.Errorf("relinking took %g to %g, under 90%% of the way to its guide's %g", unleveled, relinked, guide)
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
