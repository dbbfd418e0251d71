package cell

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pmlevel/internal/format/table/language"
)

func notationIn(name string) Notation {
	for _, words := range language.Lexicons() {
		if words.Own().Name == name {
			return Notation{Words: words}
		}
	}
	panic("no language " + name)
}

var english = notationIn("English")

func TestNumbersFollowTheDecimalMark(t *testing.T) {
	cases := []struct {
		text         string
		point, comma float64
	}{
		{text: "1,200", point: 1200, comma: 1.2},
		{text: "1.200", point: 1.2, comma: 1200},
		{text: "2,5", point: 2.5, comma: 2.5},
		{text: "1,234.5", point: 1234.5, comma: 1234.5},
		{text: "1.234,5", point: 1234.5, comma: 1234.5},
		{text: "1\u00a0200", point: 1200, comma: 1200},
		{text: "1’200", point: 1200, comma: 1200},
		{text: "５", point: 5, comma: 5},
		{text: "1.200%", point: 12, comma: 12},
		{text: "1,200 %", point: 12, comma: 12},
		{text: "12.500%", point: 0.125, comma: 125},
	}
	for _, c := range cases {
		for mark, want := range map[DecimalMark]float64{DecimalPoint: c.point, DecimalComma: c.comma} {
			n := english
			n.Decimal = mark
			if got, err := n.Share(c.text); err != nil || got != want {
				t.Errorf("%q under mark %d is %v (%v), want %v", c.text, mark, got, err, want)
			}
		}
	}
}

func TestLengths(t *testing.T) {
	cases := map[string]map[string]Length{
		"English": {
			"4":               {Days: 4},
			"1,5":             {Days: 1.5},
			"2 wks":           {Weeks: 2},
			"56d 5h":          {Days: 56, Hours: 5},
			"5 days?":         {Days: 5},
			"7ed":             {Days: 7, Elapsed: true},
			"3 calendar days": {Days: 3, Elapsed: true},
			"-1 day":          {Days: -1},
			"+50%":            {Percent: 50},
			"1,234.5 h":       {Hours: 1234.5},
			"5 Tage":          {Days: 5},
		},
		"German":     {"1 Tag?": {Days: 1}, "8 Std.": {Hours: 8}, "2 Wochen": {Weeks: 2}, "3 fTage": {Days: 3, Elapsed: true}},
		"French":     {"5 jours": {Days: 5}, "2 sm": {Weeks: 2}, "3 jours écoulés": {Days: 3, Elapsed: true}},
		"Spanish":    {"1 día?": {Days: 1}, "2 sem.": {Weeks: 2}, "1 mes": {Months: 1}},
		"Portuguese": {"2,5 dias": {Days: 2.5}, "3 diasd": {Days: 3, Elapsed: true}},
		"Italian":    {"5 g": {Days: 5}, "4 ore": {Hours: 4}},
		"Dutch":      {"5 dagen": {Days: 5}, "4 uur": {Hours: 4}},
	}
	for name, lengths := range cases {
		for text, want := range lengths {
			if got, err := notationIn(name).Length(text, Days); err != nil || got != want {
				t.Errorf("%q in %s is %+v (%v), want %+v", text, name, got, err, want)
			}
		}
	}
}

func TestUnclearLengthsAreRefused(t *testing.T) {
	cases := map[string][]string{
		"English": {"four", "3 furlongs", "1,500", "3d x", "NaN", "2-3", "2d-3d", "2 - 3 days", "3 t", "2 3"},
		"Italian": {"2 m"},
	}
	for name, texts := range cases {
		for _, text := range texts {
			if got, err := notationIn(name).Length(text, Days); err == nil {
				t.Errorf("%q in %s is %+v, want an error", text, name, got)
			}
		}
	}
}

var knownIDs = []string{"12", "5", "14", "A1010", "B-2", "OFF"}

func findKnown(id string) int { return slices.Index(knownIDs, id) }

func TestLinks(t *testing.T) {
	cases := map[string]string{
		"12":              "12 FS 0",
		"12FS+2 days":     "12 FS 2",
		"5SS-1 day;14":    "5 SS -1, 14 FS 0",
		"A1010: SS 2":     "A1010 SS 2",
		"12, 5 ff":        "12 FS 0, 5 FF 0",
		"12FS+2,5 days":   "12 FS 2.5",
		"12FS+2,5":        "12 FS 2, 5 FS 0",
		"B-2,OFF":         "B-2 FS 0, OFF FS 0",
		"FS5":             "5 FS 0",
		"12 5":            "12 FS 0, 5 FS 0",
		"12 and 5 & 14":   "12 FS 0, 5 FS 0, 14 FS 0",
		"12+3d":           "12 FS 3",
		"12-SS;5-FF=P-2D": "12 SS 0, 5 FF -2",
		"12-FS>P3D":       "12 FS 3",
		"12EA+1 Tag;5AA":  "12 FS 1, 5 SS 0",
		"12DD-2 jours":    "12 SS -2",
		"A1010: FC 2":     "A1010 FS 2",
		"12TT+1 dia;5IT":  "12 FF 1, 5 SF 0",
		"12GB;5GE;14BE":   "12 SS 0, 5 FF 0, 14 FS 0",
	}
	for text, want := range cases {
		links, err := english.Links(text, findKnown)
		var got []string
		for _, l := range links {
			got = append(got, fmt.Sprint(knownIDs[l.Other], " ", l.Type, " ", l.Lag.Days))
		}
		if err != nil || strings.Join(got, ", ") != want {
			t.Errorf("%q is %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestOneCodeMayDifferByLanguage(t *testing.T) {
	for name, want := range map[string]string{"Spanish": "SS", "Portuguese": "FF"} {
		links, err := notationIn(name).Links("12CC", findKnown)
		if err != nil || links[0].Type.String() != want {
			t.Errorf("CC in %s is %+v (%v), want %s", name, links, err, want)
		}
	}
}

func TestWaysToTypeFourLabourers(t *testing.T) {
	for _, text := range []string{
		"Labourers[4]", "Labourers[400%]", "Labourers [4 men]", "Labourers[4 workers]", "Labourers[4 pers.]",
		"Labourers[4 no.]", "Labourers[x4]", "Labourers[4x]", "Labourers[4 labourers]", "Labourers[4 men/day]",
		"Labourers[4/day]", "Labourers[4 Mann]", "Labourers[4-man gang]",
		"Labourers (4)", "Labourers(4 men)", "Labourers (x4)", "Labourers (400%)",
		"Labourers x4", "Labourers X 4", "Labourers ×4", "Labourers*4", "Labourers 4x", "Labourers x 4 men",
		"Labourers: 4", "Labourers = 4 men", "Labourers 4 men", "Labourers - 4 no.", "Labourers 4",
		"4 Labourers", "4 x Labourers", "4x Labourers", "4xLabourers", "4 × Labourers", "4 no. Labourers",
		"4no Labourers", "4 nr Labourers", "(4) Labourers", "4.0 Labourers", "4,0 Labourers", "4\u00a0Labourers",
	} {
		needs, err := english.Needs(text)
		if err != nil || len(needs) != 1 || needs[0].Name != "Labourers" || needs[0].Amount != 4 || needs[0].Form >= WorkHours {
			t.Errorf("%q is %+v (%v), want four labourers", text, needs, err)
		}
	}
}

func TestListsOfNeeds(t *testing.T) {
	cases := map[string]string{
		"Crane[50%], Fitter":                "Crane 0.5, Fitter 0",
		"R1[1,5],Gang[1,200%]":              "R1 1.5, Gang 12",
		"Joiners (3), 2 x Mate":             "Joiners 3, Mate 2",
		"4 Labourers + 2 Masons + Crane":    "Labourers 4, Masons 2, Crane 0",
		"4 Labourers and 2 Masons":          "Labourers 4, Masons 2",
		"Labourers x4 / Masons x2,5":        "Labourers 4, Masons 2.5",
		"4 Labourers,2 Masons":              "Labourers 4, Masons 2",
		"Health & Safety[2]":                "Health & Safety 2",
		"2 M&E fitters":                     "M&E fitters 2",
		"2nd fix joiners; 50t crane":        "2nd fix joiners 0, 50t crane 0",
		"50 t crane; 360 excavator":         "50 t crane 0, 360 excavator 0",
		"Crane (50 t); Gang (2nd fix)":      "Crane (50 t) 0, Gang (2nd fix) 0",
		"01 Masons; Trade01; 360 digger[2]": "01 Masons 0, Trade01 0, 360 digger 2",
		"Concrete[20 m3]; 5 m3 Sand":        "Concrete 20, Sand 5",
	}
	for text, want := range cases {
		needs, err := english.Needs(text)
		var got []string
		for _, need := range needs {
			got = append(got, fmt.Sprint(need.Name, " ", need.Amount))
		}
		if err != nil || strings.Join(got, ", ") != want {
			t.Errorf("%q is %q (%v), want %q", text, got, err, want)
		}
	}
}

func FuzzLengthsLinksAndNeeds(f *testing.F) {
	for _, seed := range []string{"56d 5h", "12FS+2,5 days;A1010: SS 2", "Crane[50%],R[1.5 #3]", "4 no. Men + 2x Y"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if length, _ := english.Length(text, Days); math.IsNaN(length.Days + length.Hours) {
			t.Errorf("%q is a length that is no number", text)
		}
		links, _ := english.Links(text, findKnown)
		if slices.ContainsFunc(links, func(l Link) bool { return l.Other < 0 }) {
			t.Errorf("%q links to no activity: %+v", text, links)
		}
		needs, _ := english.Needs(text)
		if slices.ContainsFunc(needs, func(n Need) bool { return n.Amount < 0 || math.IsNaN(n.Amount) }) {
			t.Errorf("%q needs an amount below nothing: %+v", text, needs)
		}
	})
}
