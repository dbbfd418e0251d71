package leveler_test

import (
	"slices"
	"strings"
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// negativeSlack counts the tasks that would have negative slack with no deadline.
func negativeSlack(s *schedule.Schedule) int {
	s = s.Clone()
	for i := range s.Activities {
		s.Activities[i].Deadline = 0
	}
	logic := testenv.Must(cpm.Compute(s))
	count := 0
	for i := range s.Activities {
		if logic.HasFloat(i) && logic.Dates[i].TotalFloat < 0 {
			count++
		}
	}
	return count
}

func warnsOfSlack(result *leveler.Result) bool {
	return slices.ContainsFunc(result.Warnings, func(w string) bool { return strings.Contains(w, "negative slack") })
}

func TestSmoothingUnderAnExtensionTurnsNoSlackNegative(t *testing.T) {
	tenDays := trip.Quick
	tenDays.Controls.Extend = &schedule.Extension{Days: 10}
	for seed := range uint64(40) {
		s := trip.Read(t, "site.xml", gen.MSPDI(gen.Random(seed, schedule.MSProject, 12)))
		result, output := trip.Level(t, s, tenDays)
		if negativeSlack(trip.Read(t, "site.xml", output)) > negativeSlack(s) {
			t.Errorf("seed %d: smoothing alone turns slack negative; warned: %v", seed, warnsOfSlack(result))
		}
	}
}

func TestNegativeSlackThatTheLimitsCauseIsNamed(t *testing.T) {
	warned := 0
	for seed := range uint64(40) {
		s := trip.Read(t, "site.xml", gen.MSPDI(gen.Random(seed, schedule.MSProject, 12)))
		if negativeSlack(s) > 0 {
			continue
		}
		result, output := trip.Level(t, s, untilLimitsAreMet(limitOf(s.Resources[0].Name, 2)))
		negative := negativeSlack(trip.Read(t, "site.xml", output)) > 0
		if negative != warnsOfSlack(result) {
			t.Errorf("seed %d: slack turns negative: %v, with the warnings %q", seed, negative, result.Warnings)
		}
		if negative {
			warned++
		}
	}
	t.Logf("%d results have negative slack", warned)
}
