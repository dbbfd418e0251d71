package cell

import (
	"errors"
	"testing"

	"pmlevel/schedule"
)

func TestDates(t *testing.T) {
	cases := map[string]string{
		"2027-01-04":                          "2027-01-04T00:00",
		"20270104":                            "2027-01-04T00:00",
		"Thu 6/14/12":                         "2012-06-14T00:00",
		"Mon 1/2/12":                          "2012-01-02T00:00",
		"19/10/2010 8:00":                     "2010-10-19T08:00",
		"01-Jan-27 A":                         "2027-01-01T00:00",
		"01-Jan-27*":                          "2027-01-01T00:00",
		"2026 January 02 12:00 AM":            "2026-01-02T00:00",
		"4.1.2027":                            "2027-01-04T00:00",
		"March 3rd, 2027 5:00 PM":             "2027-03-03T17:00",
		"46391.5":                             "2027-01-04T12:00",
		"2027-01-04T08:00:00":                 "2027-01-04T08:00",
		"NA":                                  "",
		"Mo 04.01.27":                         "2027-01-04T00:00",
		"4. März 2027 08:00 Uhr":              "2027-03-04T08:00",
		"mar 02/03/27":                        "2027-03-02T00:00",
		"mar 2 mar '27":                       "2027-03-02T00:00",
		"1er févr. 2027 8h00":                 "2027-02-01T08:00",
		"4 de enero de 2027 5:00 p. m.":       "2027-01-04T17:00",
		"segunda-feira, 4 de janeiro de 2027": "2027-01-04T00:00",
		"gio 7 gen 2027":                      "2027-01-07T00:00",
		"wo 3 mrt 2027":                       "2027-03-03T00:00",
	}
	for text, want := range cases {
		if got, err := english.Date(text); err != nil || got.At.String() != want {
			t.Errorf("%q is %s (%v), want %s", text, got.At, err, want)
		}
	}
}

func TestWhatIsNoDateIsRefused(t *testing.T) {
	for _, text := range []string{"31/02/2027", "soon", "2027-13-01", "Fri 2027-01-04", "4 Jan"} {
		if got, err := english.Date(text); err == nil {
			t.Errorf("%q is %s, want an error", text, got.At)
		}
	}
	if _, err := english.Date("03/04/2027"); !errors.Is(err, ErrDateOrder) {
		t.Errorf("03/04/2027 gives %v, want the question of its order", err)
	}
}

func TestNewDatesAreSpelledLikeTheOld(t *testing.T) {
	wednesday := schedule.Date(2027, 3, 17, 8, 0)
	cases := []struct{ language, typed, want, excel string }{
		{language: "English", typed: "Thu 6/14/12", want: "Wed 3/17/27", excel: "ddd m/dd/yy"},
		{language: "English", typed: "01-Jan-27 A", want: "17-Mar-27", excel: "dd-mmm-yy"},
		{language: "German", typed: "Mo 04.01.27", want: "Mi 17.03.27", excel: "ddd dd.mm.yy"},
		{language: "French", typed: "Lun 04/01/27 09:00", want: "Mer 17/03/27 08:00", excel: "ddd dd/mm/yy hh:mm"},
		{language: "Spanish", typed: "4 de enero de 2027", want: "17 de marzo de 2027", excel: `d "de" mmmm "de" yyyy`},
		{language: "Dutch", typed: "di 5-1-27", want: "wo 17-3-27", excel: "ddd d-m-yy"},
	}
	for _, c := range cases {
		date, err := notationIn(c.language).Date(c.typed)
		if got := date.Layout.Format(wednesday); err != nil || got != c.want {
			t.Errorf("beside %q comes %q (%v), want %q", c.typed, got, err, c.want)
		}
		if got := date.Layout.Excel(); got != c.excel {
			t.Errorf("%q has the number format %q, want %q", c.typed, got, c.excel)
		}
	}
}

// FuzzDates checks that a date written as it was typed reads back the same.
func FuzzDates(f *testing.F) {
	for _, seed := range []string{"Thu 6/14/12", "01-Jan-27 A", "2026 January 02 12:00 AM", "46391.5", "001 JAn00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		n := english
		n.DateOrder = MonthFirst
		date, err := n.Date(text)
		year := date.At.UTC().Year()
		if err != nil || !date.Layout.IsSet() || year < 1970 || year > 2068 {
			return
		}
		written := n.Writable(date.Layout).Format(date.At)
		if again, err := n.Date(written); err != nil || again.At.Day() != date.At.Day() {
			t.Errorf("%q is %s, but is written as %q, which is %s (%v)", text, date.At, written, again.At, err)
		}
	})
}
