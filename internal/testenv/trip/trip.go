// Package trip takes a file's content through reading, leveling and writing, for tests.
package trip

import (
	"context"
	"fmt"
	"testing"

	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/internal/testenv/gen"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// Quick is a short run with the default seed.
var Quick = leveler.Options{Seed: 1, Effort: "quick"}

// Format is a file format that generated schedules can be written in.
type Format struct {
	Name  string // of a file
	Tool  schedule.Tool
	Write func(*schedule.Schedule) []byte
}

// Formats lists MS Project XML, XER and P6 XML.
var Formats = []Format{
	{Name: "project.xml", Tool: schedule.MSProject, Write: gen.MSPDI},
	{Name: "p6.xer", Tool: schedule.P6, Write: gen.XER},
	{Name: "p6.xml", Tool: schedule.P6, Write: gen.P6XML},
}

// Read parses content that must be sound.
func Read(tb testing.TB, name string, data []byte) *schedule.Schedule {
	tb.Helper()
	s, err := importers.Parse(name, data, importers.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// Level returns the result for one schedule, and the file written back.
func Level(tb testing.TB, s *schedule.Schedule, o leveler.Options) (*leveler.Result, []byte) {
	tb.Helper()
	result, err := leveler.Level(context.Background(), []*schedule.Schedule{s}, o)
	if err != nil {
		tb.Fatal(err)
	}
	data, err := exporters.Encode(s.Path, result.Before[0], result.After[0], exporters.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return result, data
}

// Undo returns content without our leveling.
func Undo(tb testing.TB, name string, data []byte) ([]byte, exporters.Undone) {
	tb.Helper()
	restored, undone, err := exporters.Undo(Read(tb, name, data), exporters.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return restored, undone
}

// Dates returns the start and finish of each task and milestone by project and name.
func Dates(s *schedule.Schedule) map[string]string {
	dates := map[string]string{}
	for i := range s.Activities {
		if a := &s.Activities[i]; a.Scheduled() {
			key := a.Name
			if len(s.Projects) > 1 {
				key = s.Projects[a.Project].ID + " " + a.ID
			}
			dates[key] = fmt.Sprint(a.Start, " ", a.Finish)
		}
	}
	return dates
}
