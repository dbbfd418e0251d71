package primavera_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"pmlevel/importers"
	"pmlevel/internal/cpm"
	"pmlevel/internal/format"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

const (
	emptyTypes = "%T\tUDFTYPE\r\n%F\tudf_type_id\ttable_name\tudf_type_name\tudf_type_label\tlogical_data_type\r\n"
	liveField  = emptyTypes + "%R\t813\tTASK\tuser_field_813\tpmlevel\tFT_TEXT\r\n"
)

func withTypes(t *testing.T, xer, table string) string {
	return testenv.Replace(t, xer, "%T\tPROJECT\r\n", table+"%T\tPROJECT\r\n")
}

func TestUndoRestoresEveryByte(t *testing.T) {
	clean := shed(t)
	floats := func(total, free string) string {
		text := clean
		for _, id := range []string{"A1000", "A1010", "A1020", "A1030", "A1040", "A1050", "A1060"} {
			text = set(t, text, "TASK", id, "total_float_hr_cnt", total, "free_float_hr_cnt", free)
		}
		return text
	}
	const dawn = "2027-01-04 07:00" // the same moment as 08:00 in working time
	early := set(t, clean, "TASK", "A1030", "early_start_date", dawn, "restart_date", dawn, "target_start_date", dawn)
	early = set(t, early, "TASKRSRC", "\t1004\t", "restart_date", dawn, "target_start_date", dawn)
	dates := regexp.MustCompile(`2027-01-(\d\d) (\d\d):00`)
	for name, text := range map[string]string{
		"long decimals":    floats("40.33333333333333333333", "39.999999999999993"),
		"padded decimals":  floats("40.0000", "24.50"),
		"decimal comma":    set(t, floats("40,333333333", "24,5"), "CURRTYPE", "USD", "decimal_symbol", ","),
		"short dates":      dates.ReplaceAllString(clean, "2027-1-$1 $2.00"),
		"before the shift": early,
		"seconds":          dates.ReplaceAllString(clean, "$0:00"),
		"an unused field":  withTypes(t, clean, liveField),
		"no fields":        withTypes(t, clean, emptyTypes),
		"no values":        testenv.Replace(t, clean, "%E", "%T\tUDFVALUE\r\n%F\tudf_type_id\tfk_id\tproj_id\tudf_text\r\n%E"),
		"old Mac line end": strings.ReplaceAll(clean, "\r\n", "\r"),
	} {
		_, output := leveled(t, text)
		if output == text {
			t.Errorf("%s: nothing was leveled", name)
		}
		restored, _ := trip.Undo(t, "x.xer", []byte(output))
		if diff := cmp.Diff(text, string(restored)); diff != "" {
			t.Errorf("%s (-input +restored):\n%s", name, diff)
		}
	}
}

func TestActivitiesWithoutAProjectAreRefused(t *testing.T) {
	text := set(t, shed(t), "PROJECT", "SHED", "proj_id", "555")
	_, err := importers.Parse("x.xer", []byte(text), importers.Options{})
	testenv.WantError(t, err, "table TASK, line", "none of the 7 activities belongs to a project")
}

// sheetsOf levels a file, and returns the rows of its sheets by project.
func sheetsOf(t *testing.T, s *schedule.Schedule) map[string][][]string {
	t.Helper()
	result, _ := trip.Level(t, s, trip.Quick)
	rows := map[string][][]string{}
	for _, sheet := range testenv.Must(format.DocumentOf(s).Sheets(format.P6Sheet, result.After[0])) {
		book := testenv.Must(excelize.OpenReader(bytes.NewReader(sheet.Data)))
		rows[sheet.Project] = testenv.Must(book.GetRows("TASK"))
	}
	return rows
}

func TestTheSheetCarriesOnlyTheIDAndWhatChanged(t *testing.T) {
	ownGuess := strings.ReplaceAll(liveField, "813", "1")
	for name, c := range map[string]struct{ text, fields string }{
		"no field for marks": {text: shed(t), fields: "task_code cstr_type cstr_date"},
		"a field of ours":    {text: withTypes(t, shed(t), ownGuess), fields: "task_code cstr_type cstr_date"},
		"a field from P6":    {text: withTypes(t, shed(t), liveField), fields: "task_code cstr_type cstr_date user_field_813"},
	} {
		rows := sheetsOf(t, trip.Read(t, "x.xer", []byte(c.text)))[""]
		if got := strings.Join(rows[0], " "); got != c.fields {
			t.Errorf("%s: the fields are %q, want %q", name, got, c.fields)
		}
		if len(rows) < 3 {
			t.Fatalf("%s: the sheet has no activity", name)
		}
		for _, row := range rows[2:] {
			if len(row) != len(rows[0]) || row[1] != "Start On or After" {
				t.Errorf("%s: the row %q does not hold a constraint of ours", name, row)
			}
		}
	}
}

// clash returns a project in which Fence gains by waiting for Walls.
func clash(name, crew string) *gen.Builder {
	b := gen.New(schedule.P6, name, gen.Week("office", 5))
	b.After(b.Task("Roof", 8, nil), b.Task("Walls", 2, nil, crew, 6))
	b.Task("Fence", 2, nil, crew, 6)
	return b
}

func TestEachProjectGetsItsOwnSheet(t *testing.T) {
	b := clash("NORTH", "Masons")
	b.Projects = append(b.Projects, b.Projects[0])
	b.Projects[1].ID = "SOUTH"
	b.After(b.Task("Roof", 8, nil), b.Task("Walls", 2, nil, "Joiners", 6))
	b.Task("Fence", 2, nil, "Joiners", 6)
	s := trip.Read(t, "x.xer", gen.XER(b.Done()))
	s.Projects = b.Projects
	for i := 3; i < 6; i++ {
		s.Activities[i].Project = 1
	}
	after := s.Clone()
	for _, fence := range []int{2, 5} {
		after.Activities[fence].Constraints[0] = schedule.Constraint{Type: schedule.StartOnOrAfter, Date: gen.Monday}
	}
	var got []string
	for _, sheet := range testenv.Must(format.DocumentOf(s).Sheets(format.P6Sheet, after)) {
		book := testenv.Must(excelize.OpenReader(bytes.NewReader(sheet.Data)))
		for _, row := range testenv.Must(book.GetRows("TASK"))[2:] {
			got = append(got, sheet.Project+" "+row[0])
		}
	}
	if diff := cmp.Diff([]string{"NORTH A1020", "SOUTH A1050"}, got); diff != "" {
		t.Errorf("the sheets' rows (-want +got):\n%s", diff)
	}
}

func TestALevelOfEffortKeepsItsCrewWhenItGrows(t *testing.T) {
	b := clash("SITE", "Masons")
	const walls, fence = 1, 2
	guard := b.Task("Guard", 2, nil, "Guards", 1)
	b.Activities[guard].Kind = schedule.LevelOfEffort
	b.Link(walls, guard, schedule.StartToStart, 0)
	b.Link(fence, guard, schedule.FinishToFinish, 0)
	text := set(t, string(gen.XER(b.Done())), "TASK", "Guard", "duration_type", "DT_FixedDrtn")
	s := trip.Read(t, "x.xer", []byte(text))

	starts := make([]schedule.Time, len(s.Activities))
	starts[fence] = gen.Monday + 2*schedule.MinutesPerDay
	after := testenv.Must(cpm.Compute(s)).Hold(starts).Schedule
	output := testenv.Must(format.DocumentOf(s).Write(after))
	if hours := trip.Read(t, "x.xer", output).Activities[guard].Assignments[0].Work / 60; hours != 32 {
		t.Errorf("one guard for four days has %g hours", hours)
	}
	restored, _ := trip.Undo(t, "x.xer", output)
	if diff := cmp.Diff(text, string(restored)); diff != "" {
		t.Errorf("undo (-input +restored):\n%s", diff)
	}

	// The first release added no units, so undo must take none off.
	after.Activities[guard].Assignments[0].Work = s.Activities[guard].Assignments[0].Work
	restored, _ = trip.Undo(t, "x.xer", testenv.Must(format.DocumentOf(s).Write(after)))
	if diff := cmp.Diff(text, string(restored)); diff != "" {
		t.Errorf("undo of a stretch without units (-input +restored):\n%s", diff)
	}
}

func TestP6XMLHasLimitsByShift(t *testing.T) {
	rate := func(shift, units string) string {
		return "<ResourceRate><EffectiveDate>2027-01-01T00:00:00</EffectiveDate><MaxUnitsPerTime>" + units +
			"</MaxUnitsPerTime><ResourceObjectId>5</ResourceObjectId><ShiftPeriodObjectId>" + shift +
			"</ShiftPeriodObjectId></ResourceRate>"
	}
	s := trip.Read(t, "x.xml", []byte(`<APIBusinessObjects><Shift><ObjectId>7</ObjectId>
		<ShiftPeriod><ObjectId>72</ObjectId><StartHour>18</StartHour></ShiftPeriod>
		<ShiftPeriod><ObjectId>71</ObjectId><StartHour>6</StartHour></ShiftPeriod></Shift>
		<Resource><Id>Crane</Id><ObjectId>5</ObjectId></Resource>`+rate("72", "0")+rate("71", "1")+
		`<Project><Id>P</Id></Project></APIBusinessObjects>`))
	crane := &s.Resources[0]
	byDay, byNight := crane.LimitAt(gen.Monday), crane.LimitAt(gen.Monday-4*60)
	if byDay != 1 || byNight != 0 || !crane.Credible {
		t.Errorf("%g by day and %g by night, credible %v; want 1, 0 and true", byDay, byNight, crane.Credible)
	}
}
