package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/trip"
)

const rejectedMove = "Bin and cycle store"

// answer types a word into the Accept column of one move.
func answer(t *testing.T, workbook, name, word string) {
	t.Helper()
	book := testenv.Must(excelize.OpenFile(workbook))
	defer book.Close()
	accept := -1
	for n, row := range testenv.Must(book.GetRows("Moves")) {
		accept = max(accept, slices.Index(row, "Accept"))
		if slices.Contains(row, name) {
			cell := testenv.Must(excelize.CoordinatesToCellName(accept+1, n+1))
			testenv.Must(0, book.SetCellStr("Moves", cell, word))
			testenv.Must(0, book.Save())
			return
		}
	}
	t.Fatalf("%q is not among the moves", name)
}

// reviewed levels a sample, rejects one move in the Excel report, and returns
// the leveled and the reviewed file.
func reviewed(t *testing.T, sample string) (leveled, output string) {
	t.Helper()
	dir := t.TempDir()
	leveled = filepath.Join(dir, "leveled"+filepath.Ext(sample))
	output = filepath.Join(dir, "reviewed"+filepath.Ext(sample))
	workbook := filepath.Join(dir, "report.xlsx")
	pmlevel(t, sample, "-o", leveled, "--report", workbook, "--preset", "full", "--effort", "quick")

	answer(t, workbook, rejectedMove, "perhaps")
	log, err := exec.Command("pmlevel", "undo", leveled, "--review", workbook, "-o", output).CombinedOutput()
	if codeOf(err) != exitFailed || !strings.Contains(string(log), `"perhaps" is neither Yes nor No`) {
		t.Errorf("a doubtful answer is not refused: %s", log)
	}
	answer(t, workbook, rejectedMove, " no")
	pmlevel(t, "undo", leveled, "--review", workbook, "-o", output)
	return leveled, output
}

func TestRejectingOneMoveInExcelChangesLittleElse(t *testing.T) {
	pairs := []string{}
	for _, name := range []string{"building.xml", "building.xer"} {
		sample := testenv.Root(t, "samples", name)
		leveled, output := reviewed(t, sample)
		original := trip.Dates(trip.Read(t, sample, read(sample)))
		before := trip.Dates(trip.Read(t, leveled, read(leveled)))
		after := trip.Dates(trip.Read(t, output, read(output)))
		if after[rejectedMove] != original[rejectedMove] {
			t.Errorf("%s: the activity is at %s, want its original %s", name, after[rejectedMove], original[rejectedMove])
		}
		var changed []string
		for activity, dates := range after {
			if dates != before[activity] {
				changed = append(changed, activity)
			}
		}
		if len(changed) > 3 {
			t.Errorf("%s: %q have changed, want at most three", name, changed)
		}
		pairs = append(pairs, sample, output)
	}
	t.Run("the judge accepts the results", func(t *testing.T) {
		judge := testenv.Shared(t, "judge")
		testenv.Program(t, "micromamba")
		if log, err := exec.Command(judge, pairs...).CombinedOutput(); err != nil {
			t.Errorf("%v\n%s", err, log)
		}
	})
}
