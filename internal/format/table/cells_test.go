package table

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

var knownIDs = []string{"12", "5", "14", "A1010", "B-2", "OFF"}

func findKnown(id string) int { return slices.Index(knownIDs, id) }

func TestLengths(t *testing.T) {
	for text, want := range map[string]length{
		"4": {days: 4}, "4 days": {days: 4}, "1,5": {days: 1.5}, "2 wks": {weeks: 2}, "56d 5h": {days: 56, hours: 5}, "5 days?": {days: 5},
		"180 hrs": {hours: 180}, "7ed": {days: 7, elapsed: true}, "-1 day": {days: -1}, "+50%": {percent: 50}, "1,234.5 h": {hours: 1234.5},
	} {
		if got, err := parseLength(text, "d"); err != nil || got != want {
			t.Errorf("%q gives %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"four", "3 furlongs", "1,500", "3d x", "NaN"} {
		if got, err := parseLength(text, "d"); err == nil {
			t.Errorf("%q gives %+v, want an error", text, got)
		}
	}
}

func TestLinks(t *testing.T) {
	for text, want := range map[string]string{
		"12": "12 FS 0", "12FS+2 days": "12 FS 2", "5SS-1 day;14": "5 SS -1 14 FS 0", "A1010: SS 2": "A1010 SS 2", "12, 5 ff": "12 FS 0 5 FF 0",
		"12FS+2,5 days": "12 FS 2.5", "12FS+2,5": "12 FS 2 5 FS 0", "B-2,OFF": "B-2 FS 0 OFF FS 0", "FS5": "5 FS 0", "12 5": "12 FS 0 5 FS 0", "12+3d": "12 FS 3",
	} {
		links, err := parseLinks(text, findKnown)
		got := ""
		for _, l := range links {
			got += fmt.Sprint(" ", knownIDs[l.other], " ", l.kind, " ", l.lag.days)
		}
		if err != nil || got != " "+want {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}

func TestNeeds(t *testing.T) {
	for text, want := range map[string][]need{
		"Crane[50%], Fitter":             {{name: "Crane", units: 0.5}, {name: "Fitter", units: 1}},
		"Secretary;Programmers[1.50 #3]": {{name: "Secretary", units: 1}, {name: "Programmers", units: 1.5, limit: 3}},
		"R1[1,5],Gang[1,200%]":           {{name: "R1", units: 1.5}, {name: "Gang", units: 12}},
		"Joiners (3), 2 x Mate":          {{name: "Joiners", units: 3}, {name: "Mate", units: 2}},
		"Concrete[20 m3]":                {{name: "Concrete", units: 20, material: true}},
	} {
		if got, err := parseNeeds(text, 1); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %+v, %v", text, got, err)
		}
	}
}

func TestDates(t *testing.T) {
	for text, want := range map[string]string{
		"2027-01-04": "2027-01-04T00:00", "Thu 6/14/12": "2012-06-14T00:00", "Mon 1/2/12": "2012-01-02T00:00", "19/10/2010 8:00": "2010-10-19T08:00",
		"01-Jan-27 A": "2027-01-01T00:00", "01-Jan-27*": "2027-01-01T00:00", "2026 January 02 12:00 AM": "2026-01-02T00:00", "4.1.2027": "2027-01-04T00:00",
		"March 3, 2027 5:00 PM": "2027-03-03T17:00", "46391.5": "2027-01-04T12:00", "2027-01-04T08:00:00": "2027-01-04T08:00", "NA": "",
	} {
		if got, err := (dateReader{}).parse(text); err != nil || got.at.String() != want {
			t.Errorf("%q gives %s, %v", text, got.at, err)
		}
	}
	for _, text := range []string{"03/04/2027", "31/02/2027", "soon", "2027-13-01"} {
		if got, err := (dateReader{}).parse(text); err == nil {
			t.Errorf("%q gives %s, want an error", text, got.at)
		}
	}
}

func FuzzLengthsLinksAndNeeds(f *testing.F) {
	for _, seed := range []string{"56d 5h", "12FS+2,5 days;A1010: SS 2", "Crane[50%],R[1.5 #3]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		l, _ := parseLength(text, "d")
		links, _ := parseLinks(text, findKnown)
		needs, _ := parseNeeds(text, 1)
		if math.IsNaN(l.days+l.hours) || slices.ContainsFunc(links, func(l link) bool { return l.other < 0 }) ||
			slices.ContainsFunc(needs, func(n need) bool { return !(n.units >= 0) }) {
			t.Errorf("%q gives %+v, %+v and %+v", text, l, links, needs)
		}
	})
}

// FuzzDates checks that a date written as it was typed reads back the same.
func FuzzDates(f *testing.F) {
	for _, seed := range []string{"Thu 6/14/12", "01-Jan-27 A", "2026 January 02 12:00 AM", "46391.5", "001 JAn00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r := dateReader{order: "mdy"}
		if d, err := r.parse(text); err == nil && d.layout != "" {
			if again, err := r.parse(d.at.UTC().Format(r.writable(d.layout))); err != nil || again.at.Day() != d.at.Day() && d.at.UTC().Year() > 1969 && d.at.UTC().Year() < 2069 {
				t.Errorf("%q is %s, but its layout %q reads back as %s, %v", text, d.at, d.layout, again.at, err)
			}
		}
	})
}
