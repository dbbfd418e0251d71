package native_test

import (
	"context"
	"testing"

	"pmlevel/importers"
	"pmlevel/internal/demand"
	"pmlevel/internal/measure"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/leveler"
	"pmlevel/leveler/native"
	"pmlevel/schedule"
)

func read(path string) []*schedule.Schedule {
	return []*schedule.Schedule{testenv.Must(importers.Read(path, importers.Options{}))}
}

// matching counts the activities of a project that start together in two versions.
func matching(a, b *schedule.Schedule, project string) (same, all int) {
	for i, x := range a.Activities {
		if x.Scheduled() && (project == "" || a.Projects[x.Project].ID == project) {
			if all++; x.Start == b.Activities[i].Start {
				same++
			}
		}
	}
	return same, all
}

func TestEmulationComesCloseToProject2007OnSears(t *testing.T) {
	sears, goal := read(testenv.Root(t, "testdata", "sears.csv")), schedule.Goal{Objective: "composite"}
	run := testenv.Must(native.WithinFloat(context.Background(), sears, leveler.Options{Goal: goal}))
	basis := testenv.Must(demand.New(goal, sears))
	same, _ := matching(run.Schedules[0], read(testenv.Root(t, "testdata", "sears-ms-project-2007.csv"))[0], "")
	if value := basis.Value(basis.Load(run.Schedules...)); value != 9630 || same != 30 || run.Limits[0] != (native.Limit{Resource: "Workers", Units: 19, Chosen: true}) {
		t.Errorf("value %g with %d starts the same, limits %v", value, same, run.Limits)
	}
}

func TestEmulationGivesTheDatesThatP6Gave(t *testing.T) {
	given := read(testenv.Shared(t, "corpus", "xer", "ozbuild-2024.xer"))
	for i := range given[0].Activities {
		if a := &given[0].Activities[i]; given[0].Projects[a.Project].ID != "OZB-16" {
			a.Kind = schedule.Inactive
		}
	}
	run := testenv.Must(native.Extending(context.Background(), given, leveler.Options{Relevel: true}))
	if same, all := matching(given[0], run.Schedules[0], "OZB-16"); same != 14 || all != 14 {
		t.Errorf("%d of %d starts are P6's", same, all)
	}
}

func TestWithinFloatIsLegalAndExtendingKeepsTheLimits(t *testing.T) {
	for _, tool := range []schedule.Tool{schedule.MSProject, schedule.P6} {
		given := []*schedule.Schedule{gen.Building(tool)}
		o := leveler.Options{Goal: schedule.Goal{Limits: []schedule.Amount{{Name: "Masons", Value: 6}}}}
		within := testenv.Must(native.WithinFloat(context.Background(), given, o))
		if err := schedule.Verify(testenv.Must(leveler.Check(context.Background(), given, o)).Before, within.Schedules, schedule.Controls{}); err != nil {
			t.Error(err)
		}
		extended := testenv.Must(native.Extending(context.Background(), given, o)).Schedules
		o.Goal.Resources = o.Goal.Limits
		basis := testenv.Must(demand.New(o.Goal, given, extended...))
		if last := len(given[0].Activities) - 1; measure.Peak(basis.Load(extended...)[0]) > 6.001 || extended[0].Activities[last].Finish <= given[0].Activities[last].Finish {
			t.Errorf("peak %g, finish %s", measure.Peak(basis.Load(extended...)[0]), extended[0].Activities[last].Finish)
		}
	}
}
