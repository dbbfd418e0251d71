package leveler_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// levelAndCancel cancels a long run as soon as when accepts its progress.
func levelAndCancel(s *schedule.Schedule, o leveler.Options, when func(leveler.Progress) bool) (*leveler.Result, error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	o.OnProgress = func(p leveler.Progress) {
		if when(p) {
			cancel()
		}
	}
	return leveler.Level(ctx, []*schedule.Schedule{s}, o)
}

func TestACancelledRunKeepsItsBestOnlyIfAsked(t *testing.T) {
	s := gen.Building(schedule.P6)
	inSearch := func(p leveler.Progress) bool { return p.Phase == "searching" && p.Done > 0.11 }
	o := leveler.Options{Effort: "thorough"}
	if _, err := levelAndCancel(s, o, inSearch); !errors.Is(err, context.Canceled) {
		t.Errorf("without KeepBest the error is %v", err)
	}
	o.KeepBest = true
	result := testenv.Must(levelAndCancel(s, o, inSearch))
	if result.Search.Reason != leveler.StopCancelled {
		t.Errorf("the reason is %q", result.Search.Reason)
	}
	if err := schedule.Verify(result.Before, result.After, o.Controls); err != nil {
		t.Errorf("the best so far is not legal: %v", err)
	}
	if result.Objective.After >= result.Objective.Before {
		t.Errorf("the gain so far was lost: %+v", result.Objective)
	}
}

func TestARunCancelledInAnyPhaseGivesALegalResult(t *testing.T) {
	s := gen.Building(schedule.MSProject)
	for _, phase := range []string{"preparing", "bounding", "searching", "choosing moves", "tidying"} {
		o := leveler.Options{Effort: "quick", KeepBest: true, Controls: schedule.Controls{MaxMoves: new(10)}}
		result := testenv.Must(levelAndCancel(s, o, func(p leveler.Progress) bool { return p.Phase == phase }))
		if result.Search.Reason != leveler.StopCancelled {
			t.Errorf("%s: the reason is %q", phase, result.Search.Reason)
		}
		if err := schedule.Verify(result.Before, result.After, o.Controls); err != nil {
			t.Errorf("%s: %v", phase, err)
		}
	}
}

func TestProgressNamesItsPhasesAndNeverFalls(t *testing.T) {
	var phases []string
	var shares []float64
	o := trip.Quick
	o.OnProgress = func(p leveler.Progress) {
		phases = append(phases, p.Phase)
		shares = append(shares, p.Done)
	}
	level(t, gen.Building(schedule.P6), o)
	phases = slices.Compact(phases)
	if phases[0] != "preparing" || !slices.Contains(phases, "searching") || !slices.Contains(phases, "checking") {
		t.Errorf("the phases are %q", phases)
	}
	if !slices.IsSorted(shares) || shares[0] != 0 || shares[len(shares)-1] != 1 {
		t.Errorf("the shares do not rise from 0 to 1: %v", shares)
	}
}

func TestRunsShareAScheduleAndAgreeOnAnyCores(t *testing.T) {
	s := gen.Building(schedule.P6)
	results := make([]*leveler.Result, 3)
	errs := make([]error, len(results))
	var group sync.WaitGroup
	for cores := range results {
		o := trip.Quick
		o.Cores = cores
		group.Go(func() { results[cores], errs[cores] = leveler.Level(context.Background(), []*schedule.Schedule{s}, o) })
	}
	group.Wait()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
	for cores, result := range results {
		if diff := cmp.Diff(trip.Dates(results[0].After[0]), trip.Dates(result.After[0])); diff != "" {
			t.Errorf("%d cores give other dates than all: %s", cores, diff)
		}
	}
}

func TestAnnealRunsNoPopulation(t *testing.T) {
	o := leveler.Options{Algorithm: "anneal", Goal: schedule.Goal{Objective: "squares"}}
	result := level(t, table(t, "sears.csv"), o)
	if result.Search.Method != "annealing" || len(result.Search.Phases) != 1 {
		t.Errorf("the search was %+v", result.Search)
	}
	if result.Objective.After != 18430 {
		t.Errorf("the value is %g, and the optimum 18430", result.Objective.After)
	}
}

func TestNumbersOutOfRangeAreRefused(t *testing.T) {
	for want, o := range map[string]leveler.Options{
		"lambda is 1e+300":         {Goal: schedule.Goal{Parameters: &schedule.Parameters{Lambda: 1e300}}},
		"alpha is not a number":    {Goal: schedule.Goal{Parameters: &schedule.Parameters{Alpha: math.NaN()}}},
		`"Crane" is 1e+200`:        {Goal: schedule.Goal{Resources: []schedule.Amount{{Name: "Crane", Value: 1e200}}}},
		"longest shift is 1e+300":  {Controls: schedule.Controls{MaxShiftDays: new(1e300)}},
		"cores cannot be negative": {Cores: -1},
		`did you mean "anneal"`:    {Algorithm: "aneal"},
		"the refinement alone":     {Algorithm: "anneal", Plain: true},
	} {
		testenv.WantError(t, o.Validate(), want)
	}
}
