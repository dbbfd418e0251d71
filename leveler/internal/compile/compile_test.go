package compile_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pmlevel/internal/testenv"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/problem/problemtest"
	"pmlevel/schedule"
)

// Any solution of the integer problem, not only a good one, must be a legal
// schedule with the demand that the problem gives it.
func TestEverySolutionIsALegalScheduleOfTheSameValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(600) {
		s := problemtest.Schedule(seed, 30)
		if s.Tool == schedule.MSProject && slices.ContainsFunc(s.Activities, func(a schedule.Activity) bool { return a.Has(schedule.AsLateAsPossible) }) {
			continue // a delay can pull such a task's late dates in, which Level finds out afterwards
		}
		start := testenv.Must(prepare.New([]*schedule.Schedule{s}, problemtest.Goal("composite"), schedule.Controls{}, false))
		c := testenv.Must(compile.New(context.Background(), start.Basis, start.Inputs, schedule.Controls{}))
		choices, in := problemtest.Anywhere(c.Problem, random), start.Inputs[0]
		after := in.Hold(c.Starts(0, choices)[:len(in.Held)]).Schedule
		if err := schedule.Verify(start.Before, []*schedule.Schedule{after}, schedule.Controls{}); err != nil || !c.Legal(choices) {
			t.Errorf("seed %d: %v", seed, err)
		}
		if got, want := c.Recount(choices).Value, start.Basis.Value(start.Basis.Load(after)); math.Abs(got-want) > 1e-6*want {
			t.Errorf("seed %d: the problem says %g, the schedule %g", seed, got, want)
		}
	}
}
