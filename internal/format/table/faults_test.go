package table_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pmlevel/importers"
	"pmlevel/internal/setting"
	"pmlevel/internal/testenv"
)

func refusal(data string) error {
	_, err := importers.Parse("plan", []byte(data), importers.Options{})
	return err
}

func TestFaultsNameTheirCauseAndCell(t *testing.T) {
	const top = "ID,Name,Duration,Predecessors,Start,Resources\n1,A,2,,2027-01-04,R[1]\n"
	unsaved := workbookOf(t, top+"2,B,,1,,")
	check(t, unsaved.SetCellFormula("Plan", "C3", "C2+1"))
	var locked bytes.Buffer
	check(t, workbookOf(t, top).Write(&locked, excelize.Options{Password: "x"}))
	ods := zipped(map[string]string{"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>"})
	cutOff := parts(saved(workbookOf(t, top)))
	cutOff["xl/worksheets/sheet1.xml"], _, _ = strings.Cut(cutOff["xl/worksheets/sheet1.xml"], "</sheetData>")

	cases := []struct {
		name, data string
		words      []string
	}{
		{name: "duplicate ID", data: top + "1,B,2,,,\n", words: []string{"line 3, cell A3", "duplicate", "cell A2"}},
		{name: "unknown link", data: top + "2,B,2,7FS+1d,,\n", words: []string{"cell D3", `"7"`}},
		{name: "cut list", data: top + "2,B,2,1,,\"R1,R2...\"", words: []string{"cell F3", "cut"}},
		{name: "word for a number", data: top + "2,B,two,1,,\n", words: []string{"cell C3", `"two"`}},
		{name: "long row", data: top + "2,B,2,1,2,,R[1]\n", words: []string{"line 3", "more cells"}},
		{name: "open quote", data: top + "2,\"B,2,1,,\n3,C,1,,,", words: []string{"line 3", "quote"}},
		{name: "no links", data: top + "2,B,1,,,R[1]\n", words: []string{"no links and no float", "Predecessors"}},
		{name: "too long", data: top + "2,B,9999 years,1,,\n", words: []string{"cell C3", "max.horizon-years"}},
		{name: "unclear comma", data: "ID\tDays\tAfter\n1\t1,500\t\n2\t1\t1\n", words: []string{"cell B2", "thousands"}},
		{
			name:  "linked summary",
			data:  "ID,Duration,Predecessors,Summary\n1,2,,Yes\n2,2,1,No\n",
			words: []string{"line 2", "Outline Level"},
		},
		{
			name:  "ID merged over two plans",
			data:  string(saved(workbookOf(t, top+",,3,,2027-01-05\n2,B,1,1", "A2:A3"))),
			words: []string{"cell C3", "merged"},
		},
		{name: "formula", data: string(saved(unsaved)), words: []string{`sheet "Plan", cell C3`, "no stored value"}},
		{name: "password", data: locked.String(), words: []string{"password"}},
		{name: "xls", data: "\xd0\xcf\x11\xe0W\x00o\x00r\x00k\x00b\x00o\x00o\x00k\x00", words: []string{".xls", "Save As"}},
		{name: "ods", data: string(ods), words: []string{".ods", "Save As"}},
		{name: "cut-off sheet", data: string(zipped(cutOff)), words: []string{"sheet1.xml", "cut off"}},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { testenv.WantError(t, refusal(c.data), append(c.words, "plan: ")...) })
	}
}

// wantQuestion fails unless an error asks for a setting, as data and as a flag.
func wantQuestion(t *testing.T, err error, key setting.Key, choices ...string) {
	t.Helper()
	advice := setting.AdviceOf(err)
	if advice == nil || advice.Key != key {
		t.Fatalf("the error %q has the advice %+v, want one on %s", err, advice, key)
	}
	if !slices.Equal(advice.Choices, choices) {
		t.Errorf("the choices are %q, want %q", advice.Choices, choices)
	}
	if strings.Contains(err.Error(), key.Flag()) {
		t.Errorf("the library's error names a flag: %q", err)
	}
	if !strings.Contains(setting.WithFlags(err), key.Flag()) {
		t.Errorf("the command's message names no flag: %q", setting.WithFlags(err))
	}
}

func TestDateOrderIsAskedFor(t *testing.T) {
	err := refusal("ID,Duration,Predecessors,Start\n1,2,,04/01/2027\n2,2,1,06/01/2027\n")
	testenv.WantError(t, err, "cell D2")
	wantQuestion(t, err, "date-order", "dmy", "mdy")
}

func TestUnknownHeadersAreOfferedForTheMissingMeanings(t *testing.T) {
	err := refusal("ID,Name,Czas,Po\n1,A,2,\n")
	testenv.WantError(t, err, `"Czas"`, "columns:\n  - {meaning: duration")
	question := setting.AdviceOf(err).Columns
	if !slices.Equal(question.Headers, []string{"ID", "Name", "Czas", "Po"}) {
		t.Errorf("the headers are %q", question.Headers)
	}
	if !slices.Equal(question.Missing, []string{"duration", "predecessors", "start", "resources"}) {
		t.Errorf("the missing meanings are %q", question.Missing)
	}
}
