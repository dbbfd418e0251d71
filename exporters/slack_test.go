package exporters_test

import (
	"flag"
	"os"
	"strconv"
	"testing"

	"github.com/beevik/etree"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

var seeds = flag.Int("seeds", 30, "how many random schedules each test of the tools' rules tries")

// writtenSlack reads the total slack of each unfinished task, in days, without our reader.
func writtenSlack(t *testing.T, file []byte) map[string]float64 {
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(file); err != nil {
		t.Fatal(err)
	}
	slack := map[string]float64{}
	for _, task := range doc.FindElements("//Task[Summary='0'][Active='1']") {
		if task.SelectElement("ActualFinish") == nil {
			tenths := testenv.Must(strconv.ParseFloat(task.SelectElement("TotalSlack").Text(), 64))
			slack[task.SelectElement("Name").Text()] = tenths / 10 / float64(gen.Day)
		}
	}
	return slack
}

// levelKeepingSlack levels a file, and checks the slack in the output against the controls.
func levelKeepingSlack(t *testing.T, input []byte, controls schedule.Controls) *leveler.Result {
	t.Helper()
	o := trip.Quick
	o.Controls = controls
	result, output := trip.Level(t, trip.Read(t, "project.xml", input), o)
	if result.Warnings != nil {
		t.Errorf("warnings: %q", result.Warnings)
	}
	after := writtenSlack(t, output)
	for name, had := range writtenSlack(t, input) {
		keep := min(had, max(controls.KeepFloatDays, controls.KeepFloatShare*had))
		if controls.Rules == schedule.Careful {
			keep = min(had, had/2, 5)
		}
		if after[name] < keep-1e-9 {
			t.Errorf("%s had %g days of slack and must keep %g, but the file gives it %g", name, had, keep, after[name])
		}
	}
	return result
}

func TestWrittenSlackKeepsItsFloat(t *testing.T) {
	controls := []schedule.Controls{
		{}, {Rules: schedule.Careful}, {KeepFloatDays: 2}, {KeepFloatShare: 0.5}, {KeepFloatDays: 1, MaxMoves: new(5)},
	}
	for seed := range 2 * *seeds {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			input := gen.MSPDI(gen.Random(uint64(seed), schedule.MSProject, 30))
			levelKeepingSlack(t, input, controls[seed%len(controls)])
		})
	}
}

func TestKeepingTheWrittenSlackCostsLittleGain(t *testing.T) {
	controls := schedule.Controls{KeepFloatDays: 2}
	delayed := levelKeepingSlack(t, testenv.Must(os.ReadFile(testenv.Root(t, "samples", "building.xml"))), controls)

	// P6's constraints take no float from predecessors, so it shows what could be gained.
	o := trip.Quick
	o.Controls = controls
	constrained, _ := trip.Level(t, trip.Read(t, "p6.xer", gen.XER(gen.Building(schedule.P6))), o)
	gain := func(r *leveler.Result) float64 { return r.Objective.Before - r.Objective.After }
	if gain(delayed) < 0.95*gain(constrained) {
		t.Errorf("the gain is %g in MS Project, and %g in P6", gain(delayed), gain(constrained))
	}
}
