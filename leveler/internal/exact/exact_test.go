package exact

import (
	"context"
	"fmt"
	"math"
	"os"
	"runtime"
	"testing"
	"time"

	"pmlevel/internal/objective"
	"pmlevel/internal/testenv"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/problem/problemtest"
	"pmlevel/schedule"
)

// The solver starts from the unleveled schedule here, so no search helps it.
func TestModelEqualsBruteForce(t *testing.T) {
	for _, name := range []string{"highs", "cbc"} {
		for _, objective := range objective.Names() {
			t.Run(name+" "+objective, func(t *testing.T) {
				solver := testenv.Must(Find(testenv.Program(t, name)))
				round := 0
				t.Parallel()
				problemtest.Tiny(objective, 6, func(_ *schedule.Schedule, p *problem.Problem) {
					if Fits(p, MostToSolve) != nil {
						if p.Objective.Model != nil {
							t.Fatal("a tiny problem was refused")
						}
						return
					}
					round++
					moves := []int{99, 99, 2}[round%3]
					answer, err := solver.Solve(context.Background(), New(p, p.Start, &moves), time.Now().Add(time.Minute))
					if err != nil {
						t.Fatal(err)
					}
					got, want := p.Recount(answer.Choices), problemtest.Best(p, moves)
					margin := 1e-5 * (1 + want.Value)
					if got.Overload != want.Overload || math.Abs(got.Value-want.Value) > margin {
						t.Errorf("round %d: the solver found %+v, brute force %+v", round, got, want)
					}
					if !answer.Optimal || math.Abs(answer.Bound-want.Value) > margin {
						t.Errorf("round %d: optimal %v with bound %g, brute force %g", round, answer.Optimal, answer.Bound, want.Value)
					}
				})
			})
		}
	}
}

// Each stand-in lets the real solver finish, and then behaves like one that overruns.
func TestASolverThatOverrunsStillGivesItsBest(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in solvers are shell scripts")
	}
	for _, c := range []struct{ how, solver, then string }{
		{how: "hangs before its answer", solver: "highs", then: "rm answer.sol; sleep 600"},
		{how: "hangs after its answer", solver: "cbc", then: "trap '' INT; sleep 600"},
		{how: "answers when interrupted", solver: "cbc", then: "mv answer.sol kept; trap 'mv kept answer.sol; exit' INT; sleep 600"},
	} {
		t.Run(c.how, func(t *testing.T) {
			script := fmt.Sprintf("#!/bin/sh\n%q \"$@\"\n%s\n", testenv.Program(t, c.solver), c.then)
			t.Parallel()
			path := testenv.Write(t, c.solver, []byte(script))
			if err := os.Chmod(path, 0o755); err != nil {
				t.Fatal(err)
			}
			problemtest.Tiny("peak", 1, func(_ *schedule.Schedule, p *problem.Problem) {
				best := problemtest.Best(p, 99).Value
				if best >= p.Recount(p.Start).Value {
					t.Fatal("the problem has nothing to gain")
				}
				deadline := time.Now().Add(4 * time.Second)
				answer, err := testenv.Must(Find(path)).Solve(context.Background(), New(p, p.Start, nil), deadline)
				if err != nil {
					t.Fatal(err)
				}
				if got := p.Recount(answer.Choices).Value; got != best {
					t.Errorf("the answer has the value %g, and the solver had found %g", got, best)
				}
			})
		})
	}
}
