package primavera_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"pmlevel/importers"
	"pmlevel/internal/demand"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

func shed(tb testing.TB) string {
	return string(testenv.Must(os.ReadFile(testenv.Root(tb, "testdata", "cases", "survive-f9.xer"))))
}

// set changes fields in the first row of a table that contains a text.
func set(t *testing.T, xer, table, containing string, fieldsAndValues ...string) string {
	t.Helper()
	lines := strings.Split(xer, "\r\n")
	var inTable bool
	var names []string
	for n, line := range lines {
		cells := strings.Split(line, "\t")
		switch {
		case cells[0] == "%T":
			inTable = cells[1] == table
		case cells[0] == "%F":
			names = cells
		case inTable && strings.Contains(line, containing):
			for pair := range slices.Chunk(fieldsAndValues, 2) {
				if column := slices.Index(names, pair[0]); column >= 0 {
					cells[column] = pair[1]
				}
			}
			lines[n] = strings.Join(cells, "\t")
			return strings.Join(lines, "\r\n")
		}
	}
	t.Fatalf("no row of %s has %q", table, containing)
	return ""
}

func leveled(t *testing.T, xer string) (*schedule.Schedule, string) {
	t.Helper()
	result, data := trip.Level(t, trip.Read(t, "x.xer", []byte(xer)), trip.Quick)
	return result.After[0], string(data)
}

// withStub adds an activity of a project that was not exported, after the last one.
func withStub(t *testing.T, xer string) string {
	copyRow := func(start string, oldAndNew ...string) {
		row := regexp.MustCompile(`%R\t` + start + `[^\r]*\r\n`).FindString(xer)
		xer = testenv.Replace(t, xer, row, row+strings.NewReplacer(oldAndNew...).Replace(row))
	}
	copyRow("100\t1\t", "%R\t100", "%R\t101", "SHED", "OTHER", "\t7\tY", "\t1\tN")
	copyRow("1007\t", "1007\t100\t200\t1", "1099\t101\t200\t77", "A1060", "X1", "Shed complete", "Elsewhere")
	return testenv.Replace(t, xer, "%R\t2006\t", "%R\t2099\t1099\t1007\t101\t100\tPR_FS\t0\t\t\t\t\r\n%R\t2006\t")
}

func TestUntidyFilesLevelAsTheCleanOneDoes(t *testing.T) {
	clean := shed(t)
	want, _ := leveled(t, clean)
	comma := set(t, clean, "CURRTYPE", "USD", "decimal_symbol", ",")
	comma = set(t, comma, "TASK", "A1030", "remain_drtn_hr_cnt", "16,0")
	for name, text := range map[string]string{
		"UTF-16":                 testenv.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"LF":                     strings.ReplaceAll(clean, "\r\n", "\n"),
		"loose dates":            regexp.MustCompile(`2027-01-(\d\d) (\d\d):00`).ReplaceAllString(clean, "2027-1-$1 $2.00"),
		"exception without day":  testenv.Replace(t, clean, "Exceptions()()", "Exceptions()((0||0()())(0||1(d|)()))"),
		"AM and PM":              strings.NewReplacer("s|08:00", "s|8:00 AM", "f|17:00", "f|5:00 PM").Replace(clean),
		"decimal comma":          comma,
		"trimmed lines":          regexp.MustCompile(`\t+\r\n`).ReplaceAllString(clean, "\r\n"),
		"stub of linked project": withStub(t, clean),
	} {
		got, _ := leveled(t, text)
		for i, a := range want.Activities {
			if b := got.Activities[i]; a.Start != b.Start || a.Constraints != b.Constraints {
				t.Errorf("%s: %s starts %s, want %s", name, a.ID, b.Start, a.Start)
			}
		}
	}
}

func TestDamageNamesTableAndLine(t *testing.T) {
	clean := shed(t)
	for want, text := range map[string]string{
		"table TASK, line 30: the file is cut off":   strings.Split(clean, "Hang doors")[0],
		"table TASK, line 30: the row has 59 fields": testenv.Replace(t, clean, "\tHang doors", ""),
		`table TASK, line 30: restart_date "soon"`:   set(t, clean, "TASK", "A1020", "restart_date", "soon"),
	} {
		_, err := importers.Parse("x.xer", []byte(text), importers.Options{})
		testenv.WantError(t, err, want)
	}
	for want, text := range map[string]string{
		"table CALENDAR, line 13": testenv.Replace(t, clean, "Exceptions()())))", "Exceptions()("),
		"table TASKPRED, line 40": set(t, clean, "TASKPRED", "2004", "pred_task_id", "9999"),
	} {
		after, _ := leveled(t, text)
		if len(after.Warnings) == 0 || !strings.Contains(after.Warnings[0], want) {
			t.Errorf("the warnings are %q, want one at %s", after.Warnings, want)
		}
		if got := after.Activities[5].Start; got != schedule.Date(2027, 1, 11, 8, 0) {
			t.Errorf("with damage at %s, A1050 is not held but starts %s", want, got)
		}
	}
}

func TestUsersConstraintsKeepTheirForceAndComeBack(t *testing.T) {
	ours := schedule.Constraint{Type: schedule.StartOnOrAfter, Date: schedule.Date(2027, 1, 11, 8, 0)}
	deadline := schedule.Constraint{Type: schedule.FinishOnOrBefore, Date: schedule.Date(2027, 1, 14, 17, 0)}
	fixed := schedule.Constraint{Type: schedule.StartOn, Date: gen.Monday}
	for code, c := range map[string]struct {
		date string
		want [2]schedule.Constraint
	}{
		"CS_MEOA": {date: "2027-01-05 17:00", want: [2]schedule.Constraint{ours}},
		"CS_MEOB": {date: "2027-01-14 17:00", want: [2]schedule.Constraint{ours, deadline}},
		"CS_MSO":  {date: "2027-01-04 08:00", want: [2]schedule.Constraint{fixed}},
	} {
		input := set(t, shed(t), "TASK", "A1030", "cstr_type", code, "cstr_date", c.date)
		_, output := leveled(t, input)
		if got := trip.Read(t, "x.xer", []byte(output)).Activities[3].Constraints; got != c.want {
			t.Errorf("%s: constraints %v, want %v", code, got, c.want)
		}
		if restored, _ := trip.Undo(t, "x.xer", []byte(output)); string(restored) != input {
			t.Errorf("%s: undo does not give the input back", code)
		}
	}
}

func TestUndoLeavesAConstraintThatSomebodyChanged(t *testing.T) {
	_, output := leveled(t, shed(t))
	edited := set(t, output, "TASK", "A1030", "cstr_date", "2027-01-12 08:00")
	restored, undone := trip.Undo(t, "x.xer", []byte(edited))
	s := trip.Read(t, "x.xer", restored)
	if got := s.Activities[3].Constraints[0].Date; got != schedule.Date(2027, 1, 12, 8, 0) {
		t.Errorf("the changed constraint is now %q", got)
	}
	if s.Marked {
		t.Error("marks are left")
	}
	if len(undone.Left) == 0 || !strings.Contains(undone.Left[0], "A1030") {
		t.Errorf("undo lists %q, want A1030", undone.Left)
	}
}

func TestDemandFollowsLagsCurvesRolesAndLimits(t *testing.T) {
	text := set(t, shed(t), "TASKRSRC", "3001", "rsrc_id", "", "role_id", "7", "remain_crv", "160:8;40:32")
	text = set(t, text, "TASKRSRC", "3004", "restart_date", "", "reend_date", "", "relag_drtn_hr_cnt", "8")
	const (
		tasks      = "%T\tTASK\r\n"
		laterLimit = "%R\t401\t300\t9\t0\t2027-01-06 00:00\t\t\t\t\t\r\n"
		roles      = "%T\tROLES\r\n%F\trole_id\trole_name\r\n%R\t7\tFramer\r\n"
	)
	text = testenv.Replace(t, text, tasks, laterLimit+roles+tasks)
	basis := testenv.Must(demand.New(schedule.Goal{}, []*schedule.Schedule{trip.Read(t, "x.xer", []byte(text))}))
	wantDays := func(what string, got []float64, want ...float64) {
		near := cmp.Comparer(func(a, b float64) bool { return max(a-b, b-a) < 1e-9 })
		if !cmp.Equal(want, got[:len(want)], near) {
			t.Errorf("%s is %v, want %v", what, got[:len(want)], want)
		}
	}
	wantDays("the demand after a lag", basis.Before[0], 0, 6, 3)
	wantDays("the limit", basis.Resources[0].Limit, 6, 6, 9)
	wantDays("the role's demand on a curve", basis.Before[1], 20, 1.25, 1.25)
	if got := basis.Resources[1].Name; got != "Framer" {
		t.Errorf("the role is named %q", got)
	}
}

func FuzzXER(f *testing.F) {
	f.Add(shed(f))
	f.Add(string(gen.XER(gen.Random(1, schedule.P6, 4))))
	f.Fuzz(func(t *testing.T, text string) {
		s, err := importers.Parse("x.xer", []byte("ERMHDR"+strings.TrimPrefix(text, "ERMHDR")), importers.Options{})
		if err != nil {
			return
		}
		out, err := s.Source.(interface {
			Write(*schedule.Schedule) ([]byte, error)
		}).Write(s)
		if err != nil || !strings.HasSuffix(string(out), strings.TrimPrefix(text, "ERMHDR")) {
			t.Errorf("writing an unchanged schedule changed the file (%v)", err)
		}
	})
}
