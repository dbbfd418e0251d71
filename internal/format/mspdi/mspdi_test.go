package mspdi_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"pmlevel/importers"
	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

func fixture(t *testing.T, name string) string {
	return string(testenv.Must(os.ReadFile(testenv.Root(t, "testdata", "cases", name))))
}

func project(body string) []byte {
	return []byte(`<Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-01-04T08:00:00</StartDate>` + body + `</Project>`)
}

func TestCalendarRules(t *testing.T) {
	period := `<TimePeriod><FromDate>2027-01-01T00:00:00</FromDate><ToDate>2027-03-31T23:59:00</ToDate></TimePeriod>`
	off := func(fields string) string {
		return `<Exceptions><Exception>` + period + fields + `<DayWorking>0</DayWorking></Exception></Exceptions>`
	}
	for rule, want := range map[string]string{
		off(`<Type>7</Type><Period>28</Period>`):                                                                                                     "Jan 1, Jan 29, Feb 26, Mar 26",
		off(`<Type>6</Type><Period>5</Period><DaysOfWeek>34</DaysOfWeek>`):                                                                           "Jan 1, Feb 1, Feb 5, Mar 8, Mar 12",
		off(`<Type>4</Type><Period>2</Period><MonthDay>15</MonthDay>`):                                                                               "Jan 15, Mar 15",
		off(`<Type>5</Type><MonthItem>1</MonthItem><MonthPosition>4</MonthPosition>`):                                                                "Jan 29, Feb 26, Mar 31",
		off(`<Type>3</Type><Month>1</Month><MonthItem>5</MonthItem><MonthPosition>1</MonthPosition>`):                                                "Feb 9",
		`<WeekDays><WeekDay><DayType>0</DayType><DayWorking>0</DayWorking>` + strings.Replace(period, "03-31", "01-04", 1) + `</WeekDay></WeekDays>`: "Jan 1, Jan 4",
		`<WorkWeeks><WorkWeek>` + strings.Replace(period, "03-31", "01-13", 1) +
			`<WeekDays><WeekDay><DayType>4</DayType><DayWorking>0</DayWorking></WeekDay></WeekDays></WorkWeek></WorkWeeks>`: "Jan 6, Jan 13",
	} {
		s := trip.Read(t, "x.xml", project(`<CalendarUID>2</CalendarUID><Calendars><Calendar><UID>1</UID>`+rule+
			`</Calendar><Calendar><UID>2</UID><BaseCalendarUID>1</BaseCalendarUID></Calendar></Calendars><Tasks/>`))
		var days []string
		for d := schedule.Date(2026, 12, 1, 0, 0).Day(); d < schedule.Date(2027, 6, 1, 0, 0).Day(); d++ {
			if d.Weekday()%6 != 0 && len(s.Projects[0].Calendar.Shifts(d)) == 0 {
				days = append(days, d.Start().UTC().Format("Jan 2"))
			}
		}
		if got := strings.Join(days, ", "); got != want {
			t.Errorf("%s\ngives %s, want %s", rule, got, want)
		}
	}
}

func TestLagFormats(t *testing.T) {
	for lag, want := range map[[2]int]string{{4800, 7}: "2027-01-11T08:00", {43200, 8}: "2027-01-11T08:00", {50, 19}: "2027-01-12T08:00", {-2400, 5}: "2027-01-07T13:00"} {
		s := trip.Read(t, "x.xml", project(fmt.Sprintf(`<Tasks><Task><UID>1</UID><Duration>PT32H0M0S</Duration></Task><Task><UID>2</UID><Duration>PT8H0M0S</Duration>
			<PredecessorLink><PredecessorUID>1</PredecessorUID><LinkLag>%d</LinkLag><LagFormat>%d</LagFormat></PredecessorLink></Task></Tasks>`, lag[0], lag[1])))
		if got := testenv.Must(cpm.Compute(s)).Dates[1].Start.String(); got != want {
			t.Errorf("lag %v starts %s, want %s", lag, got, want)
		}
	}
}

func TestEncodingsGiveTheSameDatesAndComeBack(t *testing.T) {
	clean := strings.ReplaceAll(fixture(t, "delay-survives.xml"), "Roof", "Röof")
	_, want := trip.Level(t, trip.Read(t, "x.xml", []byte(clean)), trip.Quick)
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for name, convert := range map[string]func(string) string{
		"BOM":          func(s string) string { return "\ufeff" + s },
		"UTF-16":       func(s string) string { return testenv.Must(utf16.NewEncoder().String(s)) },
		"Windows-1252": func(s string) string { return testenv.Must(charmap.Windows1252.NewEncoder().String(s)) },
		"one line":     func(s string) string { return regexp.MustCompile(`>\s+<`).ReplaceAllString(s, "><") },
	} {
		s := trip.Read(t, "x.xml", []byte(convert(clean)))
		if _, got := trip.Level(t, s, trip.Quick); string(got) != convert(string(want)) || s.Activities[4].Name != "Röof" {
			t.Errorf("%s: the output differs from the clean file's", name)
		}
	}
}

func TestMovedTaskGetsDelayMarkAndRecordsInOrder(t *testing.T) {
	o := trip.Quick
	o.Goal.Objective = "squares"
	_, data := trip.Level(t, trip.Read(t, "x.xml", []byte(fixture(t, "delay-survives.xml"))), o)
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(data); err != nil {
		t.Fatal(err)
	}
	task := doc.FindElement("//Task[Name='Set posts']")
	var got []string
	for _, path := range []string{"LevelingDelay", "EarlyStart", "EarlyFinish", "TotalSlack", "ExtendedAttribute/Value", "../Task[Name='Survey fence']/LateFinish"} {
		got = append(got, task.FindElement(path).Text())
	}
	for _, record := range doc.FindElements("//Assignment[TaskUID='6']/TimephasedData") {
		got = append(got, record.FindElement("Start").Text()+" "+record.FindElement("Value").Text())
	}
	want := []string{
		"72000", "2027-01-07T08:00:00", "2027-01-14T17:00:00", "4800", "v1 held start=20270112T0800 was=20270107T0800/20270111T1700 delay=72000/0/8",
		"2027-01-07T17:00:00", "2027-01-12T08:00:00 PT8H0M0S", "2027-01-13T08:00:00 PT8H0M0S", "2027-01-14T08:00:00 PT8H0M0S",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if doc.FindElement("Project/ExtendedAttributes").Index() > doc.FindElement("Project/Calendars").Index() ||
		task.FindElement("ExtendedAttribute").Index() < task.FindElement("PredecessorLink").Index() {
		t.Error("an inserted element is out of the schema's order")
	}
}

func TestFaultsAreNamed(t *testing.T) {
	clean := fixture(t, "delay-survives.xml")
	for want, text := range map[string]string{
		"scheduled from its finish": testenv.Replace(t, clean, "<ScheduleFromStart>1", "<ScheduleFromStart>0"),
		"<Duration>: \"3 days\"":    testenv.Replace(t, clean, "<Duration>PT24H0M0S", "<Duration>3 days"),
		"two tasks have the UID 1":  testenv.Replace(t, clean, "<UID>3</UID>", "<UID>1</UID>"),
		"max.horizon-years":         testenv.Replace(t, clean, "<Duration>PT24H0M0S", "<Duration>PT20797920H0M0S"),
	} {
		_, err := importers.Parse("x.xml", []byte(text), importers.Options{})
		testenv.WantError(t, err, "x.xml", want)
	}
}
