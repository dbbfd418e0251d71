package mspdi_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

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
	const head = `<Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-01-04T08:00:00</StartDate>`
	return []byte(head + body + `</Project>`)
}

// until returns a period from New Year 2027 to a month and day.
func until(day string) string {
	return `<TimePeriod><FromDate>2027-01-01T00:00:00</FromDate><ToDate>2027-` + day + `T23:59:00</ToDate></TimePeriod>`
}

// weekdaysOff lists the days from Monday to Friday that a derived calendar loses by a rule of its base.
func weekdaysOff(t *testing.T, rule string) string {
	s := trip.Read(t, "x.xml", project(`<CalendarUID>2</CalendarUID><Calendars>
		<Calendar><UID>1</UID>`+rule+`</Calendar>
		<Calendar><UID>2</UID><BaseCalendarUID>1</BaseCalendarUID></Calendar></Calendars><Tasks/>`))
	var days []string
	for d := schedule.Date(2026, 12, 1, 0, 0).Day(); d < schedule.Date(2027, 6, 1, 0, 0).Day(); d++ {
		weekend := d.Weekday() == time.Saturday || d.Weekday() == time.Sunday
		if !weekend && len(s.Projects[0].Calendar.Shifts(d)) == 0 {
			days = append(days, d.Start().UTC().Format("Jan 2"))
		}
	}
	return strings.Join(days, ", ")
}

func TestCalendarRules(t *testing.T) {
	const off = `<DayWorking>0</DayWorking>`
	holiday := func(fields string) string {
		return `<Exceptions><Exception>` + until("03-31") + fields + off + `</Exception></Exceptions>`
	}
	cases := map[string]struct{ rule, want string }{
		"every 28 days": {
			rule: holiday(`<Type>7</Type><Period>28</Period>`),
			want: "Jan 1, Jan 29, Feb 26, Mar 26",
		},
		"Monday and Friday of every fifth week": {
			rule: holiday(`<Type>6</Type><Period>5</Period><DaysOfWeek>34</DaysOfWeek>`),
			want: "Jan 1, Feb 1, Feb 5, Mar 8, Mar 12",
		},
		"the 15th of every other month": {
			rule: holiday(`<Type>4</Type><Period>2</Period><MonthDay>15</MonthDay>`),
			want: "Jan 15, Mar 15",
		},
		"the last weekday of each month": {
			rule: holiday(`<Type>5</Type><MonthItem>1</MonthItem><MonthPosition>4</MonthPosition>`),
			want: "Jan 29, Feb 26, Mar 31",
		},
		"the second Tuesday of February": {
			rule: holiday(`<Type>3</Type><Month>1</Month><MonthItem>5</MonthItem><MonthPosition>1</MonthPosition>`),
			want: "Feb 9",
		},
		"an exception in the old form": {
			rule: `<WeekDays><WeekDay><DayType>0</DayType>` + off + until("01-04") + `</WeekDay></WeekDays>`,
			want: "Jan 1, Jan 4",
		},
		"a work week without Wednesdays": {
			rule: `<WorkWeeks><WorkWeek>` + until("01-13") +
				`<WeekDays><WeekDay><DayType>4</DayType>` + off + `</WeekDay></WeekDays></WorkWeek></WorkWeeks>`,
			want: "Jan 6, Jan 13",
		},
	}
	for name, c := range cases {
		if got := weekdaysOff(t, c.rule); got != c.want {
			t.Errorf("%s gives %s, want %s", name, got, c.want)
		}
	}
}

func TestLagFormats(t *testing.T) {
	const tasks = `<Tasks><Task><UID>1</UID><Duration>PT32H0M0S</Duration></Task>
		<Task><UID>2</UID><Duration>PT8H0M0S</Duration><PredecessorLink><PredecessorUID>1</PredecessorUID>
		<LinkLag>%d</LinkLag><LagFormat>%d</LagFormat></PredecessorLink></Task></Tasks>`
	cases := map[string]struct {
		lag, format int
		start       string
	}{
		"a day":              {lag: 4800, format: 7, start: "2027-01-11T08:00"},
		"three elapsed days": {lag: 43200, format: 8, start: "2027-01-11T08:00"},
		"50%":                {lag: 50, format: 19, start: "2027-01-12T08:00"},
		"four hours' lead":   {lag: -2400, format: 5, start: "2027-01-07T13:00"},
	}
	for name, c := range cases {
		s := trip.Read(t, "x.xml", project(fmt.Sprintf(tasks, c.lag, c.format)))
		if got := testenv.Must(cpm.Compute(s)).Dates[1].Start.String(); got != c.start {
			t.Errorf("after %s it starts %s, want %s", name, got, c.start)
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
		if got := s.Activities[4].Name; got != "Röof" {
			t.Errorf("%s: the name reads %q", name, got)
		}
		if _, got := trip.Level(t, s, trip.Quick); string(got) != convert(string(want)) {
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
	fields := map[string]string{
		"LevelingDelay":           "72000",
		"EarlyStart":              "2027-01-07T08:00:00",
		"EarlyFinish":             "2027-01-14T17:00:00",
		"TotalSlack":              "4800",
		"ExtendedAttribute/Value": "v1 held start=20270112T0800 was=20270107T0800/20270111T1700 delay=72000/0/8",
		"../Task[Name='Survey fence']/LateFinish": "2027-01-07T17:00:00",
	}
	for path, want := range fields {
		if got := task.FindElement(path).Text(); got != want {
			t.Errorf("%s is %s, want %s", path, got, want)
		}
	}
	var records []string
	for _, record := range doc.FindElements("//Assignment[TaskUID='6']/TimephasedData") {
		records = append(records, record.FindElement("Start").Text()+" "+record.FindElement("Value").Text())
	}
	want := []string{"2027-01-12T08:00:00 PT8H0M0S", "2027-01-13T08:00:00 PT8H0M0S", "2027-01-14T08:00:00 PT8H0M0S"}
	if diff := cmp.Diff(want, records); diff != "" {
		t.Errorf("the timephased records differ: %s", diff)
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
