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
		{table: "sears", objective: "composite", algorithm: "msos", before: 10598, best: 9518},
		{table: "sears", objective: "composite", algorithm: "dsos", before: 10598, best: 9518},
		{table: "sears", objective: "composite", algorithm: "fcde", before: 10598, best: 9518},
		{table: "sears", objective: "composite", algorithm: "sfl", before: 10598, best: 9518},
		{table: "sears", objective: "squares", before: 20274, best: 18430},
		{table: "sears", objective: "peak", before: 30, best: 24},
		{table: "sears", objective: "fluctuation", before: 161, best: 49},
		{table: "sears", objective: "increases", before: 75, best: 20},
		{table: "sears", objective: "deviation", before: 468.23, best: 349.77},
		{table: "sears", objective: "max-step", before: 13, best: 7},
		{table: "sears", objective: "max-deviation", before: 14.89, best: 12.11},
		{table: "sears", objective: "step-squares", before: 1201, best: 151},
		{table: "sears", objective: "variance", before: 4283.09, best: 2439.09},
		{table: "guo", objective: "intensity", before: 89.4664, best: 4.5584},
		{table: "guo", objective: "moments", before: 11738.37, best: 8501.86},
	} {
		t.Run(c.objective+" "+c.algorithm, func(t *testing.T) {
			s := table(t, c.table+".csv")
			o := leveler.Options{Algorithm: c.algorithm, Goal: schedule.Goal{Objective: c.objective}}
			if c.table == "guo" {
				o.Goal.Resources = guoWeights
			}
			for o.Seed = 1; o.Seed <= 10; o.Seed++ {
				got := level(t, s, o).Objective
				if math.Abs(got.Before-c.before) > 0.006 || math.Abs(got.After-c.best) > min(0.006, c.best/2000) {
					t.Errorf("seed %d: %g to %g, want %g to %g", o.Seed, got.Before, got.After, c.before, c.best)
				}
			}
		})
	}
}

func TestPlainRunsAreNamedPlainAndRefinedOnesRunThePhases(t *testing.T) {
	for algorithm, title := range map[string]string{"msos": "MSOS", "dsos": "DSOS", "fcde": "FCDE", "sfl": "SFL"} {
		o := leveler.Options{
			Algorithm: algorithm,
			Goal:      schedule.Goal{Objective: "moments", Resources: guoWeights},
			Tuning:    map[string]float64{algorithm + ".generations": 40},
		}
		refined := level(t, table(t, "guo.csv"), o).Search
		var share float64
		for _, phase := range refined.Phases {
			if phase.Name == title {
				share = phase.Work
			}
		}
		o.Plain = true
		plain := level(t, table(t, "guo.csv"), o)
		if refined.Method != title+" + annealing" || share == 0 {
			t.Errorf("%s refined is misnamed, or never ran its own phases: %+v", title, refined)
		}
		if plain.Search.Method != title || len(plain.Search.Phases) != 1 {
			t.Errorf("%s plain is misnamed, or ran other phases: %+v", title, plain.Search)
		}
		if plain.Objective.After > 8700 {
			t.Errorf("%s plain reaches only %g, and the optimum is 8502", title, plain.Objective.After)
		}
	}
	huge := leveler.Options{Plain: true, Tuning: map[string]float64{"msos.population": 1e8}}
	_, err := leveler.Level(context.Background(), []*schedule.Schedule{table(t, "guo.csv")}, huge)
	testenv.WantError(t, err, "published population", "512 MB")
}
