package exact

import (
	"context"
	"math"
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
