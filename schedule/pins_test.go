package schedule_test

import (
	"slices"
	"testing"

	"pmlevel/schedule"
)

func TestAPinByIDMatchesNothingElse(t *testing.T) {
	s := &schedule.Schedule{
		Projects: []schedule.Project{{ID: "East"}, {ID: "West"}},
		Activities: []schedule.Activity{
			{ID: "2", WBS: "1", Parent: -1},
			{ID: "3", WBS: "2", Parent: -1},
			{ID: "2", WBS: "7", Parent: -1, Project: 1},
			{ID: "*", WBS: "8", Parent: -1, Project: 1},
		},
	}
	for pattern, want := range map[string][]bool{
		"2":         {true, true, true, false},
		"id:2":      {true, false, true, false},
		"id:West/2": {false, false, true, false},
		"id:*":      {false, false, false, true},
	} {
		pinned, err := schedule.Controls{Pins: []string{pattern}}.Pinned([]*schedule.Schedule{s})
		if err != nil || !slices.Equal(pinned[0], want) {
			t.Errorf("%s pins %v (%v), want %v", pattern, pinned[0], err, want)
		}
	}
}
