package shortest_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"pmlevel/internal/testenv"
	"pmlevel/leveler/internal/population"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/serial"
	"pmlevel/leveler/internal/serial/serialtest"
	"pmlevel/leveler/internal/shortest"
)

func options(algorithm string) shortest.Options {
	return shortest.Options{Algorithm: testenv.Must(population.Get(algorithm, nil)), Seed: 1, Effort: 1}
}

func run(p *problem.Problem, finish serial.Finish, o shortest.Options) shortest.Outcome {
	return testenv.Must(shortest.Run(context.Background(), p, finish, o))
}

func TestFinishEqualsBruteForceAndTheFloorNeverPassesIt(t *testing.T) {
	proven, impossible := 0, 0
	for seed := range uint64(400) {
		p, finish := serialtest.Random(seed, 6)
		want, possible := serialtest.Shortest(p, finish)
		out := run(p, finish, options("msos"))
		switch {
		case !p.Legal(out.Choices):
			t.Errorf("seed %d: the choices %v break a link", seed, out.Choices)
		case (out.Overload == 0) != possible || serialtest.Within(p, out.Choices) != possible:
			t.Errorf("seed %d: overload %d, but by brute force possible is %v", seed, out.Overload, possible)
		case !possible && len(out.Blocked) == 0:
			t.Errorf("seed %d: the limits are not met, and no task is named", seed)
		case !possible:
			impossible++
		case out.Finish != want || out.Floor > want || out.Impossible:
			t.Errorf("seed %d: finish %d, floor %d, impossible %v; want %d", seed, out.Finish, out.Floor, out.Impossible, want)
		case out.Proven:
			proven++
		}
	}
	if proven < 300 || impossible == 0 {
		t.Errorf("%d are proven and %d impossible; want at least 300, and some", proven, impossible)
	}
}

func TestEveryMethodMeetsTheLimitsUnderItsOwnName(t *testing.T) {
	p, finish := serialtest.Random(2, 40)
	for _, c := range []struct {
		algorithm     string
		plain, anneal bool
		method, phase string
	}{
		{algorithm: "msos", method: "adapted MSOS", phase: "parasitism"},
		{algorithm: "dsos", method: "adapted DSOS", phase: "mutualism"},
		{algorithm: "fcde", method: "FCDE + annealing", phase: "FCDE"},
		{algorithm: "sfl", method: "SFL + annealing", phase: "annealing"},
		{algorithm: "msos", anneal: true, method: "annealing", phase: "annealing"},
		{algorithm: "msos", plain: true, method: "MSOS", phase: "MSOS"},
		{algorithm: "dsos", plain: true, method: "DSOS", phase: "DSOS"},
		{algorithm: "fcde", plain: true, method: "FCDE", phase: "FCDE"},
		{algorithm: "sfl", plain: true, method: "SFL", phase: "SFL"},
	} {
		o := options(c.algorithm)
		o.Plain = c.plain
		o.Anneal = c.anneal
		o.Effort = 0.2
		out := run(p, finish, o)
		if !p.Legal(out.Choices) || !serialtest.Within(p, out.Choices) {
			t.Errorf("%s: the schedule breaks a link or a limit", c.method)
		}
		worked := slices.ContainsFunc(out.Phases, func(p shortest.Phase) bool { return p.Name == c.phase && p.Work > 0 })
		if out.Method != c.method || !worked {
			t.Errorf("%s: the method is %q, with the phases %v; want work in %s", c.method, out.Method, out.Phases, c.phase)
		}
	}
}

func TestCoresDecideOnlyTheSpeed(t *testing.T) {
	for seed := range uint64(4) {
		p, finish := serialtest.Random(seed, 50)
		o := options("msos")
		o.Effort = 0.1
		all := run(p, finish, o)
		o.Cores = 1
		one := run(p, finish, o)
		if !slices.Equal(all.Choices, one.Choices) || !slices.Equal(all.Phases, one.Phases) {
			t.Errorf("seed %d: one core gives %v, and all give %v", seed, one.Phases, all.Phases)
		}
	}
}

func TestOutcomeIsNoLaterThanASeed(t *testing.T) {
	p, finish := serialtest.Random(2, 40)
	o := options("msos")
	o.Effort = 0.2
	good := run(p, finish, o)
	o.Deadline = time.Now()
	if hasty := run(p, finish, o); hasty.Finish <= good.Finish || hasty.Stopped != shortest.TimeSpent {
		t.Fatalf("with no time the finish is %d (%v); want later than %d", hasty.Finish, hasty.Stopped, good.Finish)
	}
	o.Seeds = [][]int32{p.Start, good.Choices}
	if out := run(p, finish, o); out.Finish != good.Finish || out.Overload != 0 {
		t.Errorf("finish %d with overload %d; the seed has %d", out.Finish, out.Overload, good.Finish)
	}
}

func TestSearchStopsAtAFinishThatIsEnough(t *testing.T) {
	p, finish := serialtest.Random(2, 40)
	o := options("msos")
	o.Enough = int32(p.Days)
	if out := run(p, finish, o); out.Stopped != shortest.LimitsMet || out.Passes > 1 {
		t.Errorf("stopped by %q after %v passes; want the first pass to do", out.Stopped, out.Passes)
	}
}

func TestCancellingHandsBackTheBestSoFar(t *testing.T) {
	p, finish := serialtest.Random(2, 40)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	o := options("msos")
	var last float64
	o.Progress = func(done float64) {
		last = done
		if done > 0.05 {
			cancel()
		}
	}
	out, err := shortest.Run(ctx, p, finish, o)
	if !errors.Is(err, context.Canceled) || out.Stopped != shortest.Cancelled || last > 0.2 {
		t.Errorf("error %v, stopped by %q at %.2f; want a prompt cancellation", err, out.Stopped, last)
	}
	if !p.Legal(out.Choices) || !serialtest.Within(p, out.Choices) {
		t.Error("the schedule breaks a link or a limit")
	}
}

// oneCrew returns unlinked tasks of these durations that share one worker. Each
// is a project of its own.
func oneCrew(days int32, durations ...int32) (*problem.Problem, serial.Finish) {
	p := &problem.Problem{Days: int(days), Unit: 1, Shapes: [][]problem.Run{nil}}
	p.Resources = []problem.Resource{{Base: make([]int32, days), Limit: slices.Repeat([]int32{1}, p.Days)}}
	var finish serial.Finish
	for i, duration := range durations {
		p.Tasks = append(p.Tasks, problem.Task{Choices: days - duration + 1, FirstShape: int32(len(p.Shapes))})
		p.Shapes = append(p.Shapes, []problem.Run{{Length: duration, Amount: 1}})
		finish.Ends = append(finish.Ends, serial.End{Task: int32(i), Project: int32(i), First: duration, Step: 1})
	}
	p.Index()
	return p, finish
}

func TestProjectsThatAreNotLastAreBroughtForward(t *testing.T) {
	p, finish := oneCrew(20, 2, 3)
	finish.Fixed = 20
	o := options("msos")
	o.Seeds = [][]int32{{10, 15}}
	if got := finish.ByProject(run(p, finish, o).Choices); slices.Max(got) != 5 {
		t.Errorf("the projects finish on %v; want both by 5", got)
	}
}

func TestFloorNamesTheResourceWhoseWorkGivesIt(t *testing.T) {
	p, finish := oneCrew(30, 2, 3, 4, 5)
	if out := run(p, finish, options("msos")); out.Floor != 14 || out.FloorResource != 0 || out.Stopped != shortest.BoundMet {
		t.Errorf("floor %d by resource %d, stopped by %q; want 14 by resource 0", out.Floor, out.FloorResource, out.Stopped)
	}
}

func TestTaskWithNoRoomBesideTheBaseRunsAloneAndIsNamed(t *testing.T) {
	p, finish := oneCrew(20, 2, 3)
	p.Resources[0].Base = slices.Repeat([]int32{1}, p.Days)
	p.Resources[0].Limit = slices.Repeat([]int32{3}, p.Days)
	p.Shapes[2][0].Amount = 3
	out := run(p, finish, options("msos"))
	if out.Finish != 5 || out.Overload != 3 || !slices.Equal(out.Blocked, []int32{1}) || out.Proven {
		t.Errorf("got %+v; want finish 5, overload 3 and task 1 blocked", out)
	}
}

func TestFollowerWithDemandKeepsItsPlace(t *testing.T) {
	p, finish := oneCrew(20, 2, 3, 1)
	p.Tasks[2].Follows = true
	out := run(p, finish, options("msos"))
	if out.Choices[2] != 0 || out.Finish != 6 || out.Overload != 0 {
		t.Errorf("got %+v; want the follower first, and finish 6", out)
	}
}

func TestNoTasksFinishWithTheFixedWork(t *testing.T) {
	p, finish := oneCrew(5)
	finish.Fixed = 4
	if out := run(p, finish, options("msos")); out.Finish != 4 || !out.Proven {
		t.Errorf("got %+v; want 4, proven", out)
	}
}
