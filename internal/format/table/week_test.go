package table_test

import (
	"strings"
	"testing"
	"time"

	"pmlevel/importers"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

const startsOnly = "ID,Name,Duration,Predecessors,Start,Resources\n"

func TestTheWeekComesFromLinksAndStarts(t *testing.T) {
	cases := map[string]string{
		"Mon Tue Wed Thu Fri,":         "1,A,4,,2027-01-05,R\n2,B,4,1,2027-01-11,R\n3,C,2,2,2027-01-15,R\n",
		"Sun Mon Tue Wed Thu,":         "1,A,3,,2027-01-05,R\n2,B,6,1,2027-01-10,R\n3,C,2,2,2027-01-18,R\n",
		"Mon Tue Wed Thu Fri Sat,":     "1,A,5,,2027-01-05,R\n2,B,7,1,2027-01-11,R\n3,C,2,2,2027-01-19,R\n4,D,2,,2027-01-08,R\n",
		"Mon Tue Wed Thu Fri Sat Sun,": "1,A,7,,2027-01-05,R\n2,B,8,1,2027-01-12,R\n3,C,2,2,2027-01-20,R\n",
	}
	for days, rows := range cases {
		t.Run(days, func(t *testing.T) { wantNote(t, readText(t, startsOnly+rows).Assumed, "working days are "+days) })
	}
}

func TestOneSaturdayDeliveryStaysAndMakesNoSixDayWeek(t *testing.T) {
	s := readText(t, startsOnly+"1,Dig,5,,2027-01-04,R\n2,Wall,5,1,2027-01-11,R\n3,Roof,5,2,2027-01-18,R\n"+
		"4,Delivery,1,,2027-01-16,R\n5,Unpack,1,4,2027-01-18,R\n")
	wantNote(t, s.Assumed, "working days are Mon Tue Wed Thu Fri,")
	result, _ := trip.Level(t, s, trip.Quick)
	for _, a := range result.After[0].Activities {
		onSaturday := a.Start.Day().Weekday() == time.Saturday
		if onSaturday != (a.Name == "Delivery") {
			t.Errorf("%s starts at %s", a.Name, a.Start)
		}
	}
}

func TestTwoWeeksWithDifferentFloatAreAskedAbout(t *testing.T) {
	// Fence has until the second week's work ends, with or without a Saturday between.
	const table = startsOnly + "1,Fence,2,,2027-01-08,R\n2,Dig,2,,2027-01-11,R\n3,Wall,2,2,2027-01-13,R\n"
	err := refusal(table)
	testenv.WantError(t, err, "cell E2", "working week")
	wantQuestion(t, err, "work-days", "mon-fri", "mon-sat")

	options := importers.Options{Table: importers.TableOptions{WorkDays: []time.Weekday{1, 2, 3, 4, 5, 6}}}
	s := testenv.Must(importers.Parse("plan.csv", []byte(table), options))
	if got, want := s.Activities[0].Finish, schedule.Date(2027, 1, 9, 17, 0); got != want {
		t.Errorf("with the answer, Fence finishes at %s, want %s", got, want)
	}
}

func TestTwoWeeksWithTheSameFloatAreNot(t *testing.T) {
	s := readText(t, startsOnly+"1,Dig,3,,2027-01-04,R\n2,Dry,7,1,2027-01-07,\n3,Fence,3,,2027-01-04,R\n")
	wantNote(t, s.Assumed, "working days are Mon Tue Wed Thu Fri,")
	if s.Doubts != nil {
		t.Errorf("it has doubts: %q", s.Doubts)
	}
}

func TestAHolidayIsFoundFromTheSpans(t *testing.T) {
	s := readText(t, `ID,Duration,Predecessors,Start,Finish,Crew
1,6,,2027-01-04,2027-01-09,2
2,3,1,2027-01-11,2027-01-14,2
3,2,1,2027-01-11,2027-01-13,2
4,1,2,2027-01-15,2027-01-15,2
`)
	wantNote(t, s.Assumed, "Fri Sat,")
	wantNote(t, s.Assumed, "2027-01-12 are holidays")
	if s.Warnings != nil {
		t.Errorf("it has warnings: %q", s.Warnings)
	}
}

func TestAnotherSheetGivesTheCalendar(t *testing.T) {
	plan := asSheet("Plan", "Nr.,Vorgang,Dauer,Vorgänger,Anfang\n1,Dig,3,,2027-01-04\n2,Wall,1,1,")
	calendar := asSheet("Kalender", "Tag,Arbeit,Feiertage\nMontag,Ja,2027-01-05\nDienstag,Ja\nMittwoch,Nein\nSamstag,Ja")
	s := trip.Read(t, "plan.xlsx", book(plan, calendar))
	if got, want := s.Activities[1].Start, schedule.Date(2027, 1, 12, 8, 0); got != want {
		t.Errorf("Wall starts at %s, want %s", got, want)
	}
}

// Leveled dates are no longer driven by their links, so they say less of the week.
func TestAnOutputIsReadOnTheWeekOfItsInput(t *testing.T) {
	input := startsOnly + "1,A,3,,2027-01-05,R\n2,B,6,1,2027-01-10,\n3,C,2,2,2027-01-18,\n4,D,2,,2027-01-05,R\n"
	options := importers.Options{Table: importers.TableOptions{Leveled: true}}
	s := testenv.Must(importers.Parse("plan.csv", leveledFile(t, "plan.csv", []byte(input)), options))
	wantNote(t, s.Assumed, "working days are Sun Mon Tue Wed Thu,")
	if s.Activities[3].Start.Day() <= s.Activities[0].Start.Day() {
		t.Errorf("D has not its leveled start: %s", strings.Join(s.Assumed, "; "))
	}
}
