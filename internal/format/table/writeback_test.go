package table_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/internal/format"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

const sheetPart = "xl/worksheets/sheet1.xml"

func leveledBook(t *testing.T, f *excelize.File) []byte {
	t.Helper()
	return leveledFile(t, "plan.xlsx", saved(f))
}

func wantInPart(t *testing.T, data []byte, part string, texts ...string) {
	t.Helper()
	content := parts(data)[part]
	for _, text := range texts {
		if !strings.Contains(content, text) {
			t.Errorf("%s lacks %s:\n%.3000s", part, text, content)
		}
	}
}

func wantHeader(t *testing.T, data []byte, want string) {
	t.Helper()
	if got := strings.Join(testenv.Must(open(data).GetRows("Plan"))[0], ","); got != want {
		t.Errorf("the header is %s, want %s", got, want)
	}
}

func TestTextKeepsItsSpellingAndASecondRunReusesTheColumns(t *testing.T) {
	const input = "Poz;Czas;Start;Float;Maurer\r\nA;2;13.01.2027;2;1,5\r\nB;4;13.01.2027;0;1\r\nC;2;13.01.2027;0;3\r\n"
	const want = "Poz;Czas;Start;Float;Maurer;Leveled Start;Leveled Finish;Shift\r\n" +
		"A;2;13.01.2027;2;1,5;15.01.2027;18.01.2027;2\r\n" +
		"B;4;13.01.2027;0;1;13.01.2027;18.01.2027;0\r\n" +
		"C;2;13.01.2027;0;3;13.01.2027;14.01.2027;0\r\n"
	columns := []importers.Column{{Meaning: "id", Header: "poz"}, {Meaning: "duration", Header: "Czas"}}
	options := importers.Options{Table: importers.TableOptions{Columns: columns}}
	for _, text := range []string{input, want} {
		s := testenv.Must(importers.Parse("x.csv", []byte(text), options))
		if _, got := trip.Level(t, s, trip.Quick); string(got) != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestDatesPastTheTablesFinishAreWrittenAndChecked(t *testing.T) {
	for name, data := range map[string][]byte{"plan.csv": []byte(site), "plan.xlsx": saved(workbookOf(t, site))} {
		before := trip.Read(t, name, data)
		after := before.Clone()
		after.Activities[4].MoveTo(schedule.Date(2027, 3, 1, 8, 0), schedule.Date(2027, 3, 5, 17, 0))
		output := testenv.Must(exporters.Encode(name, before, after, exporters.Options{}))
		if got := trip.Read(t, name, output).Activities[4].LastLeveled; got != after.Activities[4].Start {
			t.Errorf("in %s, Slab is leveled to %s, want 1 March", name, got)
		}
		after.Activities[4].MoveTo(schedule.Date(2027, 3, 2, 8, 0), schedule.Date(2027, 3, 8, 17, 0))
		err := format.DocumentOf(before).Check(output, format.Leveling{Before: before, After: after})
		testenv.WantError(t, err, "cell H6", "not the leveled date")
	}
}

func TestRangesGrowToHoldOurColumns(t *testing.T) {
	f := workbookOf(t, site)
	check(t, f.AutoFilter("Plan", "A1:G6", []excelize.AutoFilterOptions{{Column: "C", Expression: "x > 0"}}))
	check(t, f.SetSheetDimension("Plan", "A1:G6"))
	check(t, f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: "Plan!$A$1:$G$8", Scope: "Plan"}))
	check(t, f.SetDefinedName(&excelize.DefinedName{Name: "Mine", RefersTo: "Plan!$A$2:$G$5", Scope: "Plan"}))
	output := leveledBook(t, f)
	wantInPart(t, output, sheetPart, `<dimension ref="A1:J6"`, `<autoFilter ref="A1:J6"`, `<filterColumn colId="2"`)
	wantInPart(t, output, "xl/workbook.xml", "!$A$1:$J$8<", "!$A$1:$J$6<", "!$A$2:$G$5<", `fullCalcOnLoad="1"`)
}

// withExcelTable returns a workbook whose columns A to G are an Excel table.
func withExcelTable(t *testing.T, text string) *excelize.File {
	f := workbookOf(t, text)
	check(t, f.AddTable("Plan", &excelize.Table{Range: "A1:G6", Name: "Tasks"}))
	return f
}

func TestAnExcelTableGrows(t *testing.T) {
	const tablePart = "xl/tables/table1.xml"
	output := leveledBook(t, withExcelTable(t, site))
	wantInPart(t, output, tablePart, `<autoFilter ref="A1:J6"`, `count="10"`, `id="10" name="Shift"`)
	if diff := cmp.Diff(parts(output), parts(leveledFile(t, "plan.xlsx", output))); diff != "" {
		t.Errorf("a second run changes the workbook:\n%s", diff)
	}

	farNote := withExcelTable(t, site)
	check(t, farNote.SetCellStr("Plan", "M3", "ring the supplier"))
	wantHeader(t, leveledBook(t, farNote), strings.TrimSpace(siteHeader)+",Leveled Start,Leveled Finish,Shift")

	nearNote := withExcelTable(t, site)
	check(t, nearNote.SetCellStr("Plan", "H3", "ring the supplier"))
	output = leveledBook(t, nearNote)
	wantHeader(t, output, strings.TrimSpace(siteHeader)+",Column H,Leveled Start,Leveled Finish,Shift")
	wantInPart(t, output, tablePart, `ref="A1:K6"`, `name="Column H"`)
}

func TestAUsersShiftColumnStaysTheirs(t *testing.T) {
	text := testenv.Replace(t, site, "Name", "Shift")
	output := leveledBook(t, withExcelTable(t, text))
	wantInPart(t, output, "xl/tables/table1.xml", `name="Shift"`, `name="Leveled Shift"`)

	once := leveledFile(t, "plan.csv", []byte(text))
	if twice := leveledFile(t, "plan.csv", once); string(twice) != string(once) {
		t.Errorf("a second run changes\n%s\ninto\n%s", once, twice)
	}
}

func TestOurColumnsAreVisibleAndTheRestStayHidden(t *testing.T) {
	all := parts(saved(workbookOf(t, site)))
	all[sheetPart] = testenv.Replace(t, all[sheetPart], "</cols>", `<col min="8" max="16384" width="0" hidden="1"/></cols>`)
	f := open(leveledFile(t, "plan.xlsx", zipped(all)))
	for _, column := range []string{"H", "I", "J"} {
		if !testenv.Must(f.GetColVisible("Plan", column)) || testenv.Must(f.GetColWidth("Plan", column)) < 10 {
			t.Errorf("the column %s is hidden or too narrow", column)
		}
	}
	if testenv.Must(f.GetColVisible("Plan", "K")) {
		t.Error("the column K is no longer hidden")
	}
}

func TestAMergedHeaderKeepsItsColumns(t *testing.T) {
	f := workbookOf(t, testenv.Replace(t, site, "Resources", "Resources,Remarks"), "H1:J1")
	if got := testenv.Must(open(leveledBook(t, f)).GetCellValue("Plan", "K1")); got != "Leveled Start" {
		t.Errorf("K1 is %q, want Leveled Start", got)
	}
}

// bareWorkbook has only the parts that a small program writes: no styles, a
// namespace prefix, and rows and cells without numbers.
func bareWorkbook() map[string]string {
	const (
		main      = `xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		relations = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
		office    = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		content   = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	)
	rows := ""
	for line := range strings.Lines(startsOnly + "1,Dig,5,,2027-01-04,R\n2,Wall,5,1,2027-01-11,\n3,Fence,2,,2027-01-04,R\n") {
		rows += "<x:row>"
		for text := range strings.SplitSeq(strings.TrimSpace(line), ",") {
			rows += `<x:c t="inlineStr"><x:is><x:t>` + text + "</x:t></x:is></x:c>"
		}
		rows += "</x:row>"
	}
	return map[string]string{
		"[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + content + `sheet.main+xml"/>` +
			`<Override PartName="/` + sheetPart + `" ContentType="` + content + `worksheet+xml"/></Types>`,
		"_rels/.rels": relations +
			`<Relationship Id="a" Type="` + office + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/_rels/workbook.xml.rels": relations +
			`<Relationship Id="a" Type="` + office + `/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
		"xl/workbook.xml": `<x:workbook ` + main + ` xmlns:r="` + office + `">` +
			`<x:sheets><x:sheet name="Plan" sheetId="1" r:id="a"/></x:sheets></x:workbook>`,
		sheetPart: `<x:worksheet ` + main + `><x:sheetData>` + rows + `</x:sheetData></x:worksheet>`,
	}
}

func TestAWorkbookWithoutStylesGetsThem(t *testing.T) {
	output := leveledFile(t, "plan.xlsx", zipped(bareWorkbook()))
	if got := testenv.Must(open(output).GetCellValue("Plan", "G3")); got != "2027-01-11" {
		t.Errorf("G3 shows %q, want 2027-01-11", got)
	}
	wantInPart(t, output, "[Content_Types].xml", "/xl/styles.xml")
	wantInPart(t, output, "xl/_rels/workbook.xml.rels", `Target="styles.xml"`)
	wantInPart(t, output, "xl/workbook.xml", `</x:sheets><x:calcPr fullCalcOnLoad="1"/>`)
}

func TestAFormulaInOurColumnTakesTheCalculationChainWithIt(t *testing.T) {
	all := parts(leveledFile(t, "plan.xlsx", zipped(bareWorkbook())))
	all[sheetPart] = regexp.MustCompile(`<x:c r="I2"[^>]*>`).ReplaceAllString(all[sheetPart], "$0<x:f>G2-E2</x:f>")
	all["xl/calcChain.xml"] = `<calcChain><c r="I2" i="1"/></calcChain>`
	all["xl/_rels/workbook.xml.rels"] = testenv.Replace(t, all["xl/_rels/workbook.xml.rels"], "</Relationships>",
		`<Relationship Id="c" Type="x/calcChain" Target="calcChain.xml"/></Relationships>`)
	for name, content := range parts(leveledFile(t, "plan.xlsx", zipped(all))) {
		if strings.Contains(name+content, "calcChain") {
			t.Errorf("%s still has the chain", name)
		}
	}
}

func TestAFullLastColumnLeavesNoRoom(t *testing.T) {
	f := workbookOf(t, site)
	check(t, f.SetCellStr("Plan", "XFD2", "x"))
	s := readBook(t, f)
	_, err := exporters.Encode("out.xlsx", s, s, exporters.Options{})
	testenv.WantError(t, err, "cell XFD2", "last column", "no room")
}

func TestP6ExportGetsItsConstraints(t *testing.T) {
	result, output := trip.Level(t, trip.Read(t, "x.xlsx", p6Export(rows(plan(t)))), trip.Quick)
	cells := testenv.Must(open(output).GetRows("TASK"))
	typeColumn := slices.Index(cells[0], "cstr_type")
	dateColumn := slices.Index(cells[0], "cstr_date")
	if dateColumn < 0 {
		t.Fatal("no activity has got a constraint")
	}
	for i, a := range result.After[0].Activities {
		want := []string{"", ""}
		if a.Imposed != 0 {
			want = []string{"Start On or After", a.Start.UTC().Format(p6Time)}
		}
		if got := []string{cells[i+2][typeColumn], cells[i+2][dateColumn]}; !slices.Equal(got, want) {
			t.Errorf("%s has %q, want %q", a.ID, got, want)
		}
	}
	again := testenv.Must(open(leveledFile(t, "x.xlsx", output)).GetRows("TASK"))
	if diff := cmp.Diff(cells, again); diff != "" {
		t.Errorf("a second run changes the sheet:\n%s", diff)
	}
}

func TestMacrosSurvive(t *testing.T) {
	f := workbookOf(t, site)
	macro := "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1stands in for a VBA project"
	path := filepath.Join(t.TempDir(), "x.xlsm")
	check(t, f.AddVBAProject([]byte(macro)), f.SaveAs(path))
	_, output := trip.Level(t, testenv.Must(importers.Read(path, importers.Options{})), trip.Quick)
	wantInPart(t, output, "xl/vbaProject.bin", macro)
	wantInPart(t, output, "[Content_Types].xml", "macroEnabled")
}

func TestNamesThatLookLikeFormulasStayText(t *testing.T) {
	s := gen.Building(schedule.MSProject)
	s.Activities[1].Name = "=SUM(A1)"
	s.Activities[2].Name = "@x"
	s.Resources[0].Name = "+1"
	s = trip.Read(t, "b.xml", gen.MSPDI(s))
	export := func(name string) []byte { return testenv.Must(exporters.Encode(name, s, s, exporters.Options{})) }

	f := open(export("o.xlsx"))
	if testenv.Must(f.GetCellFormula("Schedule", "C3")) != "" || testenv.Must(f.GetCellValue("Schedule", "C3")) != "=SUM(A1)" {
		t.Error("the workbook does not hold the name as text")
	}
	text := string(export("o.csv"))
	if !strings.Contains(text, ",'=SUM(A1),") || !strings.Contains(text, ",'@x,") || strings.Contains(text, `"+1[`) {
		t.Error("the CSV has a cell that a spreadsheet would run")
	}
	for _, name := range []string{"o.xlsx", "o.csv"} {
		back := trip.Read(t, name, export(name))
		if back.Activities[1].Name != "=SUM(A1)" || len(back.Links) != len(s.Links) {
			t.Errorf("%s reads back with the name %q and %d links", name, back.Activities[1].Name, len(back.Links))
		}
	}
}
