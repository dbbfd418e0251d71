package main

import (
	"encoding/json"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

// stale lists the files with projects that P6 did not schedule as they stand;
// docs/agreement.md gives the evidence.
var stale = []string{
	"four-projects.xml", "harbour-pointe-baseline.xer", "harbour-pointe-update.xer", "johnstown.xer", "roles.xer",
}

// gaining lists the files in which a legal move gains over 1%.
var gaining = []string{
	"contour-segments.xml", "contours.xml", "gantt-sample-en.xml", "gantt-sample-ja.xml", "grouping.xml",
	"two-calendars.xml", "ozbuild-2021.xml", "ozbuild-2024.xml", "harbour-pointe-update.xer", "hotel.xer",
	"johnstown.xer", "ozbuild-2021.xer", "ozbuild-2024.xer", "site.xml", "site.xer",
}

func TestCorpusLevelsAndTheJudgeAcceptsIt(t *testing.T) {
	judge := testenv.Shared(t, "judge")
	testenv.Program(t, "micromamba")
	inputs := testenv.Must(filepath.Glob(filepath.Join(testenv.Shared(t, "corpus"), "*", "*.x*")))
	inputs = append(inputs, testenv.Write(t, "site.xml", gen.MSPDI(gen.Site(schedule.MSProject, 5000))))
	inputs = append(inputs, testenv.Write(t, "site.xer", gen.XER(gen.Site(schedule.P6, 700))))
	pairs := []string{"--json"}
	dates := map[string]map[string]string{}
	for _, input := range inputs {
		name := filepath.Base(input)
		output, report := leveled(t, input, "--preset", "full")
		pairs = append(pairs, input, output)
		if agreed := report.Agreement; agreed.Matching < agreed.Checked && !slices.Contains(stale, name) {
			t.Errorf("%s: %d of %d agree", name, agreed.Matching, agreed.Checked)
		}
		gains := report.Objective.After < 0.99*report.Objective.Before
		if !gains && (slices.Contains(gaining, name) || report.Unchanged == "" || !same(input, output)) {
			t.Errorf("%s: %+v, reason %q", name, report.Objective, report.Unchanged)
		}
		dates[name] = checkOutput(t, input, output)
	}
	for _, name := range []string{"ozbuild-2021", "ozbuild-2024"} {
		if diff := cmp.Diff(dates[name+".xer"], dates[name+".xml"]); diff != "" {
			t.Errorf("%s differs between XER and XML: %s", name, diff)
		}
	}
	out, err := exec.Command(judge, pairs...).Output()
	for line := range strings.Lines(string(out)) {
		var verdict struct {
			In            string
			Faults        []string
			SquaresBefore float64 `json:"squares_before"`
			SquaresAfter  float64 `json:"squares_after"`
			PeakBefore    float64 `json:"peak_before"`
			PeakAfter     float64 `json:"peak_after"`
		}
		if err := json.Unmarshal([]byte(line), &verdict); err != nil {
			t.Fatalf("the judge says %q: %v", line, err)
		}
		if len(verdict.Faults) > 0 {
			t.Errorf("%s: %q", verdict.In, verdict.Faults)
		}
		// Where each resource has one task, only the total can gain, and the judge gives just its peak.
		if verdict.SquaresAfter > verdict.SquaresBefore && verdict.PeakAfter >= verdict.PeakBefore {
			t.Errorf("the result is worse: %+v", verdict)
		}
	}
	if err != nil || strings.Count(string(out), "\n") != len(inputs) {
		t.Errorf("the judge failed: %v", err)
	}
}

// checkOutput recalculates an output, takes each of our constraints off in turn,
// and undoes it. It returns the leveled dates.
func checkOutput(t *testing.T, input, output string) map[string]string {
	given := trip.Read(t, input, read(input))
	written := trip.Read(t, output, read(output))
	was := testenv.Must(cpm.AsStored(given))
	is := testenv.Must(cpm.AsStored(written))
	for i, a := range written.Activities {
		if was.Agrees(i) && !is.Agrees(i) || a.Imposed != 0 && !same(input, output) {
			t.Errorf("%s: %s does not follow from the logic and constraints alone", input, a.ID)
		}
		if a.Hold != nil {
			written.Activities[i].Constraints = cpm.OwnConstraints(&a)
			if testenv.Must(cpm.AsStored(written)).Agrees(i) {
				t.Errorf("%s: the constraint on %s is not needed", input, a.ID)
			}
			written.Activities[i] = a
		}
	}
	restored, undone := trip.Undo(t, output, read(output))
	back := trip.Read(t, input, restored)
	for i, a := range given.Activities {
		b := back.Activities[i]
		if a.Start != b.Start || a.Finish != b.Finish || a.LateFinish != b.LateFinish || a.Delay != b.Delay {
			t.Errorf("%s: undo does not restore %s", input, a.ID)
		}
	}
	if back.Marked || undone.Left != nil || given.Tool == schedule.P6 && string(restored) != string(read(input)) {
		t.Errorf("%s: undo leaves %q, or other bytes", input, undone.Left)
	}
	return trip.Dates(written)
}

func TestScorerAgreesWithEveryValue(t *testing.T) {
	scorer := testenv.Shared(t, "bench", "score.py")
	python := testenv.Program(t, "python3")
	objectives := strings.Fields(`composite squares peak fluctuation increases deviation max-step max-deviation
		step-squares variance intensity moments`)
	for _, objective := range objectives {
		input := testenv.Root(t, "testdata", "sears.csv")
		var weights []string
		if objective == "intensity" || objective == "moments" {
			input = testenv.Root(t, "testdata", "guo.csv")
			weights = []string{"R1=0.637", "R2=0.258", "R3=0.105"}
		}
		args := []string{"--objective", objective}
		for _, weight := range weights {
			args = append(args, "--resource", weight)
		}
		output, report := leveled(t, input, args...)
		var scores map[string]float64
		scoring := exec.Command(python, append([]string{"-B", scorer, input, output}, weights...)...)
		if err := json.Unmarshal(testenv.Must(scoring.Output()), &scores); err != nil {
			t.Fatal(err)
		}
		if math.Abs(scores[objective]-report.Objective.After) > 1e-4 {
			t.Errorf("%s: we print %g, the scorer %g", objective, report.Objective.After, scores[objective])
		}
	}
}

func TestAltunPortfoliosReachTheirPeaks(t *testing.T) {
	for name, want := range map[string][]float64{"altun1.csv": {60, 26, 26, 20, 20, 27}, "altun2.csv": {74, 36, 41}} {
		_, report := leveled(t, testenv.Shared(t, "bench", name), "--objective", "peak")
		got := []float64{report.Objective.After}
		for _, project := range report.Portfolio.Projects {
			got = append(got, project.Separate)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: together and separately %v, want %v", name, got, want)
		}
	}
}
