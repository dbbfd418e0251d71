package leveler_test

import (
	"context"
	"math"
	"testing"

	"pmlevel/importers"
	"pmlevel/internal/testenv"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

func level(tb testing.TB, s *schedule.Schedule, o leveler.Options) *leveler.Result {
	tb.Helper()
	result, err := leveler.Level(context.Background(), []*schedule.Schedule{s}, o)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func table(tb testing.TB, name string) *schedule.Schedule {
	return testenv.Must(importers.Read(testenv.Root(tb, "testdata", name), importers.Options{}))
}

var guoWeights = []schedule.Amount{{Name: "R1", Value: 0.637}, {Name: "R2", Value: 0.258}, {Name: "R3", Value: 0.105}}

func TestProvenOptimaAreReachedOnTenSeeds(t *testing.T) {
	for _, c := range []struct {
		table, objective, algorithm string
		before, best                float64
	}{
		{"sears", "composite", "msos", 10598, 9518}, {"sears", "composite", "dsos", 10598, 9518},
		{"sears", "composite", "fcde", 10598, 9518}, {"sears", "composite", "sfl", 10598, 9518},
		{"sears", "squares", "", 20274, 18430}, {"sears", "peak", "", 30, 24}, {"sears", "fluctuation", "", 161, 49},
		{"sears", "increases", "", 75, 20}, {"sears", "deviation", "", 468.23, 349.77}, {"sears", "max-step", "", 13, 7},
		{"sears", "max-deviation", "", 14.89, 12.11}, {"sears", "step-squares", "", 1201, 151}, {"sears", "variance", "", 4283.09, 2439.09},
		{"guo", "intensity", "", 89.4664, 4.5584}, {"guo", "moments", "", 11738.37, 8501.86},
	} {
		t.Run(c.objective+" "+c.algorithm, func(t *testing.T) {
			s, o := table(t, c.table+".csv"), leveler.Options{Algorithm: c.algorithm, Goal: schedule.Goal{Objective: c.objective}}
			if c.table == "guo" {
				o.Goal.Resources = guoWeights
			}
			for o.Seed = 1; o.Seed <= 10; o.Seed++ {
				if got := level(t, s, o).Objective; math.Abs(got.Before-c.before) > 0.006 || math.Abs(got.After-c.best) > min(0.006, c.best/2000) {
					t.Errorf("seed %d: %g to %g, want %g to %g", o.Seed, got.Before, got.After, c.before, c.best)
				}
			}
		})
	}
}

func TestPlainRunsAreNamedPlainAndRefinedOnesRunThePhases(t *testing.T) {
	for algorithm, title := range map[string]string{"msos": "MSOS", "dsos": "DSOS", "fcde": "FCDE", "sfl": "SFL"} {
		o := leveler.Options{Algorithm: algorithm, Goal: schedule.Goal{Objective: "moments", Resources: guoWeights}, Tuning: map[string]float64{algorithm + ".generations": 40}}
		refined, share := level(t, table(t, "guo.csv"), o).Search, 0.0
		for _, phase := range refined.Phases {
			if phase.Name == title {
				share = phase.Work
			}
		}
		o.Plain = true
		plain := level(t, table(t, "guo.csv"), o)
		if refined.Method != title+" + annealing" || share == 0 || plain.Search.Method != title || len(plain.Search.Phases) != 1 || plain.Objective.After > 8700 {
			t.Errorf("refined %+v, plain %+v with %g", refined, plain.Search, plain.Objective.After)
		}
	}
	_, err := leveler.Level(context.Background(), []*schedule.Schedule{table(t, "guo.csv")}, leveler.Options{Plain: true, Tuning: map[string]float64{"msos.population": 1e8}})
	testenv.WantError(t, err, "published population", "512 MB")
}
