package primavera_test

import (
	"os"
	"strings"
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

func audit(t *testing.T, name, file string) (*schedule.Schedule, cpm.Audit) {
	t.Helper()
	s := trip.Read(t, name, []byte(file))
	return s, testenv.Must(cpm.AsStored(s)).Audit()
}

// The cases in testdata are XER. The rules must hold when P6 XML carries the same schedule.
func TestRulesOfFinishedWorkHoldInP6XML(t *testing.T) {
	names := []string{
		"p6-lag-into-finished", "p6-future-actual-earlier-logic", "p6-future-actual-later-logic", "alap-must-finish",
	}
	for _, name := range names {
		xer := testenv.Must(os.ReadFile(testenv.Root(t, "testdata", "cases", "rules", name+".xer")))
		_, found := audit(t, "x.xml", string(gen.P6XML(trip.Read(t, "x.xer", xer))))
		if found.Early.Checked == 0 || found.Early.Differing() > 0 {
			t.Errorf("%s: %d of %d agree", name, found.Early.Matching, found.Early.Checked)
		}
	}
}

func TestNonDrivingAssignmentInP6XML(t *testing.T) {
	b := gen.New(schedule.P6, "Inspect", gen.Week("Five days", 5))
	b.After(b.Task("Backfill", 1, nil), b.Task("Lay pipe", 2, nil, "Inspector", 1, "Pipe layers", 3))
	file := testenv.Replace(t, string(gen.P6XML(b.Done())), "<ActivityObjectId>2</ActivityObjectId>",
		"<ActivityObjectId>2</ActivityObjectId><DrivingActivityDatesFlag>0</DrivingActivityDatesFlag>")
	file = testenv.Replace(t, file, "<RemainingFinishDate>2027-01-05T17", "<RemainingFinishDate>2027-01-08T17")
	file = strings.ReplaceAll(file, "Task Dependent", "Resource Dependent")
	if _, found := audit(t, "x.xml", file); found.Early.Differing() > 0 {
		t.Error("the inspector, who stays on, sets the activity's dates")
	}
	driving := strings.ReplaceAll(file, "Flag>0<", "Flag>1<")
	if _, found := audit(t, "x.xml", driving); found.Early.Differing() == 0 {
		t.Error("a driving inspector does not set the activity's dates")
	}
}

func TestHolidaysAreInheritedInP6XML(t *testing.T) {
	holiday := gen.Monday.Day() + 2
	b := gen.New(schedule.P6, "Inherit", gen.Week("Company", 5, holiday))
	b.Task("Gullies", 1, gen.Week("Site", 6))
	const name = "<Name>Site</Name>"
	file := testenv.Replace(t, string(gen.P6XML(b.Done())), name, "<BaseCalendarObjectId>1</BaseCalendarObjectId>"+name)
	site := trip.Read(t, "x.xml", []byte(file)).Activities[0].Calendar
	if len(site.Shifts(holiday)) > 0 {
		t.Error("the site works on the company's holiday")
	}
	if saturday := gen.Monday.Day() + 5; len(site.Shifts(saturday)) == 0 {
		t.Error("the site lost its own Saturday")
	}
}

func TestMissingOptionsAreInferredFromTheDates(t *testing.T) {
	b := gen.New(schedule.P6, "Cure", gen.Week("Five days", 5))
	b.Link(b.Task("Pour", 4, nil), b.Task("Strike", 1, nil), schedule.FinishToStart, 9)
	b.Links[0].Calendar = schedule.Continuous
	s, found := audit(t, "x.xml", string(gen.P6XML(b.Done())))
	if found.Early.Differing() > 0 {
		t.Errorf("%d of %d agree", found.Early.Matching, found.Early.Checked)
	}
	if assumed := strings.Join(s.Assumed, "\n"); !strings.Contains(assumed, "24-hour calendar") {
		t.Errorf("the reader says that it assumed %q", assumed)
	}
}

func TestOurLevelingOutdatesNoLinkDate(t *testing.T) {
	b := gen.New(schedule.P6, "Links", gen.Week("Five days", 5))
	fence := b.Task("Fence", 1, nil, "Labourers", 2)
	b.After(b.Task("Gate", 1, nil), fence)
	b.After(b.Task("Cure", 5, nil), b.Task("Dig", 1, nil, "Labourers", 2))
	file := testenv.Replace(t, string(gen.XER(b.Done())), "\tlag_hr_cnt\r\n", "\tlag_hr_cnt\taref\r\n")
	file = strings.ReplaceAll(file, "\tPR_FS\t0\r\n", "\tPR_FS\t0\t2027-01-04 17:00\r\n")
	if _, found := audit(t, "x.xer", file); found.Links != (cpm.Count{Checked: 2, Matching: 2}) {
		t.Fatalf("links in the input: %+v", found.Links)
	}
	_, output := leveled(t, file)
	if _, found := audit(t, "x.xer", output); found.Links != (cpm.Count{Checked: 1, Matching: 1}) {
		t.Errorf("links in the output: %+v, want only that of Dig, which stays", found.Links)
	}
}

// The first release made our constraint the secondary.
func TestConstraintPairInTheOldOrderStaysAndUndoes(t *testing.T) {
	input := set(t, shed(t), "TASK", "A1030", "cstr_type", "CS_MEOB", "cstr_date", "2027-01-14 17:00")
	_, output := leveled(t, input)
	old := set(t, output, "TASK", "A1030", "cstr_type", "CS_MEOB", "cstr_date", "2027-01-14 17:00",
		"cstr_type2", "CS_MSOA", "cstr_date2", "2027-01-11 08:00")
	old = testenv.Replace(t, old, "hold=1// demoted=1", "hold=2//")
	if _, again := leveled(t, old); again != old {
		t.Error("leveling again changes the file")
	}
	if restored, _ := trip.Undo(t, "x.xer", []byte(old)); string(restored) != input {
		t.Error("undo does not give the input back")
	}
}
