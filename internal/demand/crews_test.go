package demand_test

import (
	"strings"
	"testing"

	"pmlevel/internal/demand"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

func TestInMSProjectTheTasksOfASummaryShareItsCrew(t *testing.T) {
	b := gen.New(schedule.MSProject, "Site", gen.Week("Five days", 5))
	b.Section("Walls")
	b.Task("North", 2, nil)
	b.Task("South", 1, nil)
	basis := testenv.Must(demand.New(schedule.Goal{CrewCode: "WBS"}, []*schedule.Schedule{b.Done()}))
	if len(basis.Resources) != 1 || !strings.HasSuffix(basis.Resources[0].Name, "Walls") {
		t.Fatalf("the crews are %v, want that of the walls", basis.Resources)
	}
	wantDaily(t, "demand", basis.Before[0], []float64{2, 1})
}

func TestAnEmptyCrewCodeIsNotSuggestedForItself(t *testing.T) {
	s := site(hours(8, 8, 8, 8, 8), nil, 40)
	_, err := demand.New(schedule.Goal{CrewCode: "WBS"}, []*schedule.Schedule{s})
	testenv.WantError(t, err, "names no activity code")
	if strings.Contains(err.Error(), `mean "WBS"`) {
		t.Errorf("%q suggests what was typed", err)
	}
}
