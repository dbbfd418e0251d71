package mspdi_test

import (
	"bytes"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"pmlevel/importers"
	"pmlevel/internal/cpm"
	"pmlevel/internal/format"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

func TestOneUnitIsALimitOnlyWithDates(t *testing.T) {
	dates := func(from, to string) string {
		return "<AvailableFrom>" + from + "T00:00:00</AvailableFrom><AvailableTo>" + to + "T23:59:00</AvailableTo>"
	}
	period := func(from, to string) string {
		return "<AvailabilityPeriods><AvailabilityPeriod>" + dates(from, to) +
			"<AvailableUnits>1</AvailableUnits></AvailabilityPeriod></AvailabilityPeriods>"
	}
	for availability, want := range map[string]bool{
		"":                                 false,
		period("1984-01-01", "2049-12-31"): false,
		period("1984-01-01", "2149-12-31"): false,
		period("1984-01-01", "2027-01-08"): true,
		period("2027-01-04", "2149-12-31"): true,
		dates("2027-01-04", "2027-01-08"):  true,
	} {
		body := "<Tasks/><Resources><Resource><UID>1</UID><MaxUnits>1</MaxUnits>" + availability + "</Resource></Resources>"
		crane := trip.Read(t, "x.xml", project(body)).Resources[0]
		if crane.Credible != want || crane.LimitAt(gen.Monday) != 1 {
			t.Errorf("%s: credible %v with %g units, want %v with 1", availability, crane.Credible, crane.LimitAt(gen.Monday), want)
		}
	}
}

func TestASummaryKeepsItsCrewWhenItGrows(t *testing.T) {
	const summary, kerbs = 0, 2
	text := fixture(t, "rules/stretched-span.xml")
	s := trip.Read(t, "x.xml", []byte(text))
	starts := make([]schedule.Time, len(s.Activities))
	starts[kerbs] = gen.Monday + 2*schedule.MinutesPerDay
	after := testenv.Must(cpm.Compute(s)).Hold(starts).Schedule
	output := testenv.Must(format.DocumentOf(s).Write(after))
	if hours := trip.Read(t, "x.xml", output).Activities[summary].Assignments[0].Work / 60; hours != 96 {
		t.Errorf("three marshals for four days have %g hours", hours)
	}
	restored, _ := trip.Undo(t, "x.xml", output)
	got := trip.Read(t, "x.xml", restored).Activities[summary].Assignments[0]
	if got.Work != s.Activities[summary].Assignments[0].Work {
		t.Errorf("undo leaves %g hours", got.Work/60)
	}
}

func TestUndoTakesNoWorkFromASummaryThatTheFirstReleaseStretched(t *testing.T) {
	const summary, kerbs = 0, 2
	s := trip.Read(t, "x.xml", []byte(fixture(t, "rules/stretched-span.xml")))
	starts := make([]schedule.Time, len(s.Activities))
	starts[kerbs] = gen.Monday + 2*schedule.MinutesPerDay
	after := testenv.Must(cpm.Compute(s)).Hold(starts).Schedule
	after.Activities[summary].Assignments[0].Work = 48 * 60 // that release added none
	restored, _ := trip.Undo(t, "x.xml", testenv.Must(format.DocumentOf(s).Write(after)))
	if hours := trip.Read(t, "x.xml", restored).Activities[summary].Assignments[0].Work / 60; hours != 48 {
		t.Errorf("undo leaves %g of the 48 hours", hours)
	}
}

func TestAnEmptyUndatedSummaryIsNoDisagreement(t *testing.T) {
	heading := "<Task><UID>99</UID><ID>99</ID><Name>Later</Name><OutlineLevel>1</OutlineLevel><Summary>1</Summary></Task>"
	text := testenv.Replace(t, fixture(t, "rules/overtime.xml"), "</Tasks>", heading+"</Tasks>")
	result, _ := trip.Level(t, trip.Read(t, "x.xml", []byte(text)), trip.Quick)
	if result.Agreement.Checked != 3 || result.Agreement.Matching != 3 {
		t.Errorf("the agreement is %+v, want 3 of 3", result.Agreement)
	}
}

// FuzzWholeFile takes any file that can be read through leveling, writing and undo.
func FuzzWholeFile(f *testing.F) {
	for _, name := range []string{"delay-survives.xml", "recurring-holiday.xml", "rules/stretched-span.xml", "rules/hire-period.xml"} {
		f.Add(compact(testenv.Must(os.ReadFile(testenv.Root(f, "testdata", "cases", name)))))
	}
	f.Add(compact(gen.MSPDI(gen.Random(1, schedule.MSProject, 4))))
	f.Fuzz(func(t *testing.T, data []byte) {
		// A short horizon keeps each try fast.
		s, err := importers.Parse("x.xml", data, importers.Options{Limits: importers.Limits{HorizonYears: 2}})
		if err != nil || s.Tool != schedule.MSProject {
			return
		}
		document := format.DocumentOf(s)
		unchanged, err := document.Write(s)
		if err != nil {
			return // its links form a loop
		}
		if !s.Marked && bytes.HasPrefix(data, []byte("<")) && !bytes.Equal(unchanged, data) {
			t.Fatalf("writing an unchanged schedule changed the file:\n%s", cmp.Diff(string(data), string(unchanged)))
		}
		result, err := leveler.Level(t.Context(), []*schedule.Schedule{s}, trip.Quick)
		if err != nil {
			return
		}
		output, err := document.Write(result.After[0])
		if err != nil {
			return // no text field is free, or a field that only the writer reads is malformed
		}
		written := trip.Read(t, "x.xml", output)
		if len(written.Activities) != len(s.Activities) {
			t.Fatalf("%d activities read back as %d", len(s.Activities), len(written.Activities))
		}
		restored, _, err := format.DocumentOf(written).Undo()
		if err == nil && trip.Read(t, "x.xml", restored).Marked {
			t.Fatal("undo left marks")
		}
	})
}

// compact drops the indentation, on which a fuzzer would waste its changes.
func compact(data []byte) []byte {
	var lines [][]byte
	for line := range bytes.Lines(data) {
		lines = append(lines, bytes.TrimSpace(line))
	}
	return bytes.Join(lines, nil)
}
