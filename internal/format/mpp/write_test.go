package mpp_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/internal/cpm"
	"pmlevel/internal/format"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/mppfile"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// copyOf returns the scheduling copy, unleveled.
func copyOf(t *testing.T, s *schedule.Schedule) []byte {
	t.Helper()
	return testenv.Must(exporters.Encode("copy.xml", s, s, exporters.Options{}))
}

// level returns the leveled schedule, its copy and its sheet of delays.
func level(t *testing.T, s *schedule.Schedule) (after *schedule.Schedule, copied, sheet []byte) {
	t.Helper()
	result := testenv.Must(leveler.Level(t.Context(), []*schedule.Schedule{s}, trip.Quick))
	after = result.After[0]
	copied, err := exporters.Encode("leveled.xml", result.Before[0], after, exporters.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return after, copied, testenv.Must(format.DocumentOf(s).Sheets(format.ProjectSheet, after))[0].Data
}

// merged returns the schedule recalculated with the sheet's delays, as Project's merge should leave it.
func merged(t *testing.T, s *schedule.Schedule, sheet []byte) *schedule.Schedule {
	t.Helper()
	var project struct {
		Tasks []struct{ UID, ID, IsNull string } `xml:"Tasks>Task"`
	}
	if err := xml.Unmarshal(copyOf(t, s), &project); err != nil {
		t.Fatal(err)
	}
	rowOf := map[string]string{}
	for _, task := range project.Tasks {
		rowOf[task.UID] = task.ID
	}
	changed := s.Clone()
	for _, line := range testenv.Must(csv.NewReader(bytes.NewReader(sheet)).ReadAll())[1:] {
		i := slices.IndexFunc(changed.Activities, func(a schedule.Activity) bool { return a.ID == rowOf[line[0]] })
		changed.Activities[i].Delay = schedule.Minutes(testenv.Must(strconv.Atoi(strings.TrimSuffix(line[1], " em"))))
	}
	return testenv.Must(cpm.Compute(s)).Reschedule(changed).Schedule
}

func TestTheCopyAndTheSheetHoldTheLeveling(t *testing.T) {
	f := mppfile.Site()
	f.Tasks.Records[walls][25] = int16(1000)
	s := open(t, f)
	_, copied, sheet := level(t, s)
	leveled := trip.Read(t, "leveled.xml", copied)
	want(t, "Fence follows Walls", trip.Dates(leveled)["Fence"], "2027-01-06T08:00 2027-01-07T17:00")
	want(t, "the copy has our marks", leveled.Marked, true)
	want(t, "the sheet", string(sheet), "Unique ID,Leveling Delay\r\n12,2880 em\r\n")
	want(t, "the dates after a merge", trip.Dates(merged(t, s, sheet)), trip.Dates(leveled))
	restored, _ := trip.Undo(t, "leveled.xml", copied)
	want(t, "the dates after undo", trip.Dates(trip.Read(t, "restored.xml", restored)), trip.Dates(s))
}

func TestTheSheetClearsADelayThatMustGo(t *testing.T) {
	f := mppfile.Site()
	f.Tasks.Records[fence][20] = int32(28800)
	s := open(t, f)
	cleared := s.Clone()
	cleared.Activities[fence].Delay = 0
	sheets := testenv.Must(format.DocumentOf(s).Sheets(format.ProjectSheet, cleared))
	want(t, "the sheet", string(sheets[0].Data), "Unique ID,Leveling Delay\r\n12,0 em\r\n")
}

func TestNoMppIsEverWritten(t *testing.T) {
	for _, name := range []string{"site.mpp", "site.mpt", "site.bak"} {
		s := trip.Read(t, name, mppfile.Site().Bytes())
		want(t, "the output's ending for "+name, exporters.Extension(s), ".xml")
		_, err := exporters.Encode("other.mpp", s, s, exporters.Options{})
		testenv.WantError(t, err, "cannot write other.mpp")
	}
}

func TestRealFilesLevelAndTheJudgeAcceptsTheCopies(t *testing.T) {
	judge := testenv.Shared(t, "judge")
	testenv.Program(t, "micromamba")
	var pairs []string
	moved := 0
	for _, path := range corpus(t) {
		s := testenv.Must(importers.Read(path, importers.Options{}))
		after, copied, sheet := level(t, s)
		want(t, stem(path)+" after a merge of the sheet", trip.Dates(merged(t, s, sheet)), trip.Dates(after))
		if bytes.Count(sheet, []byte("\n")) > 1 {
			moved++
		}
		pairs = append(pairs,
			testenv.Write(t, stem(path)+".xml", copyOf(t, s)), testenv.Write(t, stem(path)+".leveled.xml", copied))
	}
	if moved < 8 {
		t.Errorf("only %d files were changed, which tests too little", moved)
	}
	out, err := exec.Command(judge, pairs...).CombinedOutput()
	if err != nil {
		t.Errorf("the judge: %v\n%s", err, out)
	}
}
