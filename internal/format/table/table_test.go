package table_test

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/internal/format/table/newbook"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

func check(tb testing.TB, errs ...error) {
	tb.Helper()
	for _, err := range errs {
		if err != nil {
			tb.Fatal(err)
		}
	}
}

func open(data []byte) *excelize.File {
	return testenv.Must(excelize.OpenReader(bytes.NewReader(data)))
}

func TestFaultsNameTheirCauseAndCell(t *testing.T) {
	head := "ID,Name,Duration,Predecessors,Start,Resources\n1,A,2,,2027-01-04,R[1]\n"
	unsaved := open(book(ownLayout(rows(plan(t)))))
	check(t, unsaved.SetCellValue("Plan", "C4", nil), unsaved.SetCellFormula("Plan", "C4", "C3+1"))
	locked := new(bytes.Buffer)
	check(t, open(book(ownLayout(rows(plan(t))))).Write(locked, excelize.Options{Password: "x"}))
	for data, words := range map[string][]string{
		head + "1,B,2,,,\n":                                        {"line 3, cell A3", "duplicate", "cell A2"},
		head + "2,B,2,7FS+1d,,\n":                                  {"cell D3", `"7"`},
		head + "2,B,2,1,,\"R1,R2...\"":                             {"cell F3", "cut"},
		head + "2,B,two,1,,\n":                                     {"cell C3", `"two"`},
		head + "2,B,2,1,2,,R[1]\n":                                 {"line 3", "more cells"},
		head + "2,\"B,2,1,,\n3,C,1,,,":                             {"line 3", "quote"},
		head + "2,B,1,,,R[1]\n":                                    {"no links and no float", "Predecessors"},
		head + "2,B,9999 years,1,,\n":                              {"cell C3", "max.horizon-years"},
		"ID,Duration,Predecessors,Summary\n1,2,,Yes\n2,2,1,No\n":   {"line 2", "Outline Level"},
		"Poz,Co,Czas,Po\n1,A,2,\n":                                 {`"Czas"`, "columns:\n  - {meaning: id"},
		strings.Replace(head, "2027-01-04", "04/01/2027", 1):       {"cell E2", "day first or month first"},
		testenv.Must(unsaved.WriteToBuffer()).String():             {`sheet "Plan", cell C4`, "no stored value"},
		locked.String():                                            {"password"},
		"\xd0\xcf\x11\xe0W\x00o\x00r\x00k\x00b\x00o\x00o\x00k\x00": {".xls", "Save As"},
	} {
		_, err := importers.Parse("plan", []byte(data), importers.Options{})
		testenv.WantError(t, err, append(words, "plan: ")...)
	}
}

func TestTextKeepsItsSpellingAndASecondRunReusesTheColumns(t *testing.T) {
	input := "Pos;Dauer;Start;Float;Maurer\r\nA;2;13.01.2027;2;1,5\r\nB;4;13.01.2027;0;1\r\nC;2;13.01.2027;0;3\r\n"
	want := "Pos;Dauer;Start;Float;Maurer;Leveled Start;Leveled Finish;Shift\r\nA;2;13.01.2027;2;1,5;15.01.2027;18.01.2027;2\r\n" +
		"B;4;13.01.2027;0;1;13.01.2027;18.01.2027;0\r\nC;2;13.01.2027;0;3;13.01.2027;14.01.2027;0\r\n"
	options := importers.Options{Table: importers.TableOptions{Columns: []importers.Column{{Meaning: "id", Header: "pos"}, {Meaning: "duration", Header: "Dauer"}}}}
	for _, text := range []string{input, want} {
		if _, got := trip.Level(t, testenv.Must(importers.Parse("x.csv", []byte(text), options)), trip.Quick); string(got) != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestCalendarIsFittedToTheDates(t *testing.T) {
	s := trip.Read(t, "x.csv", []byte(`ID,Duration,Predecessors,Start,Finish,Crew
1,6,,2027-01-04,2027-01-09,2
2,3,1,2027-01-11,2027-01-14,2
3,2,1,2027-01-11,2027-01-13,2
4,1,2,2027-01-15,2027-01-15,2
`))
	if said := strings.Join(s.Assumed, "\n"); !strings.Contains(said, "Fri Sat") || !strings.Contains(said, "2027-01-12 are holidays") || s.Warnings != nil {
		t.Errorf("assumed %q, warnings %q", said, s.Warnings)
	}
}

func TestProgressAndMarksHoldActivities(t *testing.T) {
	s := trip.Read(t, "x.csv", []byte(`Activity ID,Activity Name,Original Duration,Start,Finish,Predecessors,% Complete
A1,Done,2,04-Jan-27 A,05-Jan-27 A,,
A2,Half,4,06-Jan-27,11-Jan-27,A1,50%
A3,Tied,1,12-Jan-27*,12-Jan-27,A2,
`))
	if a := s.Activities; a[0].Status != schedule.Finished || a[1].Resume != schedule.Date(2027, 1, 8, 8, 0) || a[2].Pinned == "" {
		t.Errorf("status %d, resume %s, pinned %q", a[0].Status, a[1].Resume, a[2].Pinned)
	}
}

func TestP6ExportGetsItsConstraints(t *testing.T) {
	result, output := trip.Level(t, trip.Read(t, "x.xlsx", p6Export(rows(plan(t)))), trip.Quick)
	_, again := trip.Level(t, trip.Read(t, "x.xlsx", output), trip.Quick)
	cells, held := testenv.Must(open(output).GetRows("TASK")), 0
	for i, a := range result.After[0].Activities {
		want := []string{"", ""}
		if a.Imposed != 0 {
			want, held = []string{"Start On or After", a.Start.UTC().Format("02/01/2006 15:04")}, held+1
		}
		if got := []string{cells[i+2][7], cells[i+2][slices.Index(cells[0], "cstr_date")]}; !slices.Equal(got, want) {
			t.Errorf("%s has %q, want %q", a.ID, got, want)
		}
	}
	if diff := cmp.Diff(cells, testenv.Must(open(again).GetRows("TASK"))); held == 0 || diff != "" {
		t.Errorf("%d constraints; a second run changes %s", held, diff)
	}
}

func TestNamesThatLookLikeFormulasStayText(t *testing.T) {
	s := gen.Building(schedule.MSProject)
	s.Activities[1].Name, s.Activities[2].Name, s.Resources[0].Name = "=SUM(A1)", "@x", "+1"
	result, _ := trip.Level(t, trip.Read(t, "b.xml", gen.MSPDI(s)), trip.Quick)
	export := func(name string) []byte {
		return testenv.Must(exporters.Encode(name, result.Before[0], result.After[0], exporters.Options{}))
	}
	f := open(export("o.xlsx"))
	if testenv.Must(f.GetCellFormula("Schedule", "C3")) != "" || testenv.Must(f.GetCellValue("Schedule", "C3")) != "=SUM(A1)" {
		t.Error("the workbook does not hold the name as text")
	}
	if text := string(export("o.csv")); !strings.Contains(text, ",'=SUM(A1),") || !strings.Contains(text, ",'@x,") || strings.Contains(text, `"+1[`) {
		t.Error("the CSV has a cell that a spreadsheet would run")
	}
	for _, name := range []string{"o.xlsx", "o.csv"} {
		if back := trip.Read(t, name, export(name)); back.Activities[1].Name != "=SUM(A1)" || len(back.Links) != len(s.Links) {
			t.Errorf("%s does not read back", name)
		}
	}
}

// dressed returns a workbook with all that a planner adds to one.
func dressed(t *testing.T) []byte {
	f := open(book(ownLayout(rows(plan(t))), newbook.Sheet{Name: "Notes", Rows: [][]any{{"Note"}, {"keep me"}}}))
	bold := testenv.Must(f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Size: 16}}))
	check(t, f.InsertRows("Plan", 1, 1), f.SetCellStr("Plan", "A1", "Block A"), f.MergeCell("Plan", "A1", "F1"), f.SetCellStyle("Plan", "A1", "A1", bold),
		f.SetCellStr("Plan", "B48", "Total"), f.SetCellFormula("Plan", "C48", "SUM(C3:C46)"), f.SetCellFormula("Notes", "B2", "Plan!C48*2"),
		f.SetCellValue("Plan", "C4", nil), f.SetCellFormula("Plan", "C4", "5+5"),
		f.AddChart("Plan", "M3", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Name: "Plan!$C$2", Values: "Plan!$C$3:$C$46"}}}))
	return testenv.Must(f.WriteToBuffer()).Bytes()
}

// throughLibreOffice opens a workbook there and saves it in a format.
func throughLibreOffice(t *testing.T, data []byte, format string) []byte {
	program, path, out := testenv.Program(t, "soffice", "libreoffice"), testenv.Write(t, "plan.xlsx", data), t.TempDir()
	if log, err := exec.Command(program, "-env:UserInstallation=file://"+filepath.ToSlash(out), "--headless", "--convert-to", format, "--outdir", out, path).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, log)
	}
	return testenv.Must(os.ReadFile(filepath.Join(out, "plan."+format)))
}

func parts(data []byte) map[string]string {
	all := map[string]string{}
	for _, part := range testenv.Must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		all[part.Name] = string(testenv.Must(io.ReadAll(testenv.Must(part.Open()))))
	}
	return all
}

func TestWorkbookSavedByLibreOfficeKeepsEverything(t *testing.T) {
	input := throughLibreOffice(t, dressed(t), "xlsx")
	if diff := cmp.Diff(leveledDays(t, "x.xml", gen.MSPDI(plan(t))), leveledDays(t, "x.xlsx", input)); diff != "" {
		t.Error(diff)
	}
	_, output := trip.Level(t, trip.Read(t, "x.xlsx", input), trip.Quick)
	was, is, written, charts := open(input), open(output), parts(output), 0
	for name, content := range parts(input) {
		if strings.Contains(name, "chart") || strings.Contains(name, "drawing") {
			if charts++; written[name] != content {
				t.Errorf("%s changed", name)
			}
		}
	}
	for _, name := range was.GetSheetList() {
		for r, cells := range testenv.Must(was.GetRows(name)) {
			for c := range cells {
				cell := testenv.Must(excelize.CoordinatesToCellName(c+1, r+1))
				describe := func(f *excelize.File) []any {
					return []any{testenv.Must(f.GetCellValue(name, cell)), testenv.Must(f.GetCellFormula(name, cell)), testenv.Must(f.GetStyle(testenv.Must(f.GetCellStyle(name, cell))))}
				}
				if diff := cmp.Diff(describe(was), describe(is)); diff != "" {
					t.Errorf("%s!%s: %s", name, cell, diff)
				}
			}
		}
	}
	shown := string(throughLibreOffice(t, output, "csv"))
	if charts < 2 || len(testenv.Must(is.GetMergeCells("Plan"))) != 1 || !strings.Contains(shown, "Joiners[2],2027-01-") || testenv.Must(is.GetCellFormula("Plan", "C4")) != "5+5" {
		t.Errorf("%d chart parts; LibreOffice shows\n%.600s", charts, shown)
	}
}

func TestTradesAreToldFromOtherNumbersAndMergedHeadersAreKept(t *testing.T) {
	f := open(book(newbook.Sheet{Name: "Plan", Rows: [][]any{
		{"ID", "Days", "After", "Finishers", "Floor layers", "Floor", "Unit cost", "Remarks"}, {1, 2, "", 3, 1, 2, 90}, {2, 1, 1, 2, 1, 2, 90},
	}}))
	check(t, f.MergeCell("Plan", "H1", "J1"))
	s := trip.Read(t, "x.xlsx", testenv.Must(f.WriteToBuffer()).Bytes())
	_, output := trip.Level(t, s, trip.Quick)
	if len(s.Resources) != 2 || s.Resources[1].Name != "Floor layers" || testenv.Must(open(output).GetCellValue("Plan", "K1")) != "Leveled Start" {
		t.Errorf("resources %v, header %q", s.Resources, testenv.Must(open(output).GetRows("Plan"))[0])
	}
}

func TestMacrosSurvive(t *testing.T) {
	f := open(book(ownLayout(rows(plan(t)))))
	macro := append([]byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "stands in for a VBA project"...)
	path := filepath.Join(t.TempDir(), "x.xlsm")
	check(t, f.AddVBAProject(macro), f.SaveAs(path))
	_, output := trip.Level(t, testenv.Must(importers.Read(path, importers.Options{})), trip.Quick)
	if written := parts(output); written["xl/vbaProject.bin"] != string(macro) || !strings.Contains(written["[Content_Types].xml"], "macroEnabled") {
		t.Error("the macros are gone, or the workbook no longer says that it has them")
	}
}
