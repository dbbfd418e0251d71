package demand_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"pmlevel/internal/demand"
	"pmlevel/internal/setting"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

// hours returns a calendar that works so many hours from 08:00 on Monday, Tuesday and so on.
func hours(perDay ...int) *schedule.Calendar {
	return schedule.NewCalendar(fmt.Sprint(perDay), func(d schedule.Day) []schedule.Shift {
		weekday := int(d.Weekday()-time.Monday+7) % 7
		if weekday >= len(perDay) {
			return nil
		}
		return []schedule.Shift{{From: 8 * 60, To: (8 + perDay[weekday]) * 60}}
	})
}

// site has four masons on one activity of so many hours, and a week of work without a crew.
func site(work, masons *schedule.Calendar, length float64) *schedule.Schedule {
	b := gen.New(schedule.P6, "site", work)
	b.Task("Walls", length/8, nil, "Masons", 4)
	b.Task("Open", 5, gen.Week("office", 5))
	b.Resources[0].Calendar = masons
	b.Resources[0].Limits = []schedule.Limit{{Units: 4}}
	b.Resources[0].Credible = true
	return b.Done()
}

func wantDaily(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestAUnitIsOnePersonForAWorkingDay(t *testing.T) {
	long := hours(10, 10, 10, 10, 5)
	office := hours(8, 8, 8, 8, 8)
	for name, c := range map[string]struct {
		schedule                     *schedule.Schedule
		demand, fileLimit, userLimit []float64
	}{
		"ten-hour days and a half Friday": {
			schedule:  site(long, long, 45),
			demand:    []float64{4, 4, 4, 4, 2},
			fileLimit: []float64{4, 4, 4, 4, 2},
			userLimit: []float64{4, 4, 4, 4, 2},
		},
		"no calendar of its own": {
			schedule:  site(long, nil, 45),
			demand:    []float64{4, 4, 4, 4, 2},
			fileLimit: []float64{4, 4, 4, 4, 2},
			userLimit: []float64{4, 4, 4, 4, 2},
		},
		"a day off": {
			schedule:  site(office, hours(8, 8, 8, 8), 32),
			demand:    []float64{4, 4, 4, 4, 0},
			fileLimit: []float64{4, 4, 4, 4, 0},
			userLimit: []float64{4, 4, 4, 4, 0},
		},
		"a day off that the work runs through": {
			schedule:  site(office, hours(8, 8, 0, 8, 8), 40),
			demand:    []float64{4, 4, 4, 4, 4},
			fileLimit: []float64{4, 4, 0, 4, 4},
			userLimit: []float64{4, 4, 4, 4, 4},
		},
		"longer days than its own": {
			schedule:  site(long, office, 45),
			demand:    []float64{4, 4, 4, 4, 2},
			fileLimit: []float64{3.2, 3.2, 3.2, 3.2, 2},
			userLimit: []float64{4, 4, 4, 4, 2},
		},
		"there round the clock": {
			schedule:  site(office, schedule.Continuous, 40),
			demand:    []float64{4, 4, 4, 4, 4},
			fileLimit: []float64{4, 4, 4, 4, 4},
			userLimit: []float64{4, 4, 4, 4, 4},
		},
	} {
		t.Run(name, func(t *testing.T) {
			schedules := []*schedule.Schedule{c.schedule}
			basis := testenv.Must(demand.New(schedule.Goal{}, schedules))
			wantDaily(t, "demand", basis.Before[0], c.demand)
			wantDaily(t, "the file's limit", basis.Resources[0].Limit, c.fileLimit)
			goal := schedule.Goal{Limits: []schedule.Amount{{Name: "masons", Value: 4}}}
			basis = testenv.Must(demand.New(goal, schedules))
			wantDaily(t, "the user's limit", basis.Resources[0].Limit, c.userLimit)
		})
	}
}

func TestEachShiftHasItsOwnLimit(t *testing.T) {
	office := hours(8, 8, 8, 8, 8)
	s := site(office, office, 40)
	thursday := gen.Monday + 3*schedule.MinutesPerDay
	s.Resources[0].ShiftLimits = []schedule.ShiftLimit{
		{From: 10 * 60, Limits: []schedule.Limit{{Units: 4}, {From: thursday, Units: 8}}},
		{From: 22 * 60, Limits: []schedule.Limit{{Units: 12}}},
	}
	basis := testenv.Must(demand.New(schedule.Goal{}, []*schedule.Schedule{s}))
	// Two hours of the night shift, and six of the day's.
	wantDaily(t, "the limit", basis.Resources[0].Limit, []float64{6, 6, 6, 9, 9})
}

func TestACrewIsOneUnitOnALongDay(t *testing.T) {
	s := site(hours(10, 10, 10, 10, 10), nil, 50)
	s.Activities[0].WBS = "Walls"
	basis := testenv.Must(demand.New(schedule.Goal{CrewCode: "WBS"}, []*schedule.Schedule{s}))
	wantDaily(t, "demand", basis.Before[0], []float64{1, 1, 1, 1, 1})
}

func TestAnUnknownResourceGetsTheRealOnes(t *testing.T) {
	schedules := []*schedule.Schedule{gen.Building(schedule.P6)}
	for typed, isClose := range map[string]bool{"Masns": true, "Divers": false} {
		_, err := demand.New(schedule.Goal{Limits: []schedule.Amount{{Name: typed, Value: 1}}}, schedules)
		testenv.WantError(t, err, typed, "Masons", "Carpenters")
		if suggests := strings.Contains(err.Error(), "did you mean"); suggests != isClose {
			t.Errorf("%q: a name is suggested: %v, want %v", err, suggests, isClose)
		}
		if strings.Contains(err.Error(), "--") || setting.AdviceOf(err).Key != "limit" {
			t.Errorf("%q must carry its setting, and name no flag", err)
		}
	}
}

func TestOtherFilesCanBeCountedAtOnce(t *testing.T) {
	basis := testenv.Must(demand.New(schedule.Goal{}, []*schedule.Schedule{gen.Building(schedule.P6)}))
	var group sync.WaitGroup
	for range 4 {
		other := gen.Building(schedule.P6)
		group.Go(func() {
			if !cmp.Equal(basis.Load(other), basis.Before) {
				t.Error("a copy of the file has another load")
			}
		})
	}
	group.Wait()
}

func TestAWeeklyDayOffThatNoStartAvoidsHasTheUsualLimit(t *testing.T) {
	s := site(hours(8, 8, 8, 8, 8), hours(8, 8, 8, 8), 80)
	basis := testenv.Must(demand.New(schedule.Goal{}, []*schedule.Schedule{s}))
	wantDaily(t, "the limit", basis.Resources[0].Limit, []float64{4, 4, 4, 4, 4, 4, 4, 4, 4, 4})
}
