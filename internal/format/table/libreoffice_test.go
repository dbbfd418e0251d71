package table_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"pmlevel/internal/testenv"
)

// office is LibreOffice with a profile and a folder of its own.
type office struct {
	t               *testing.T
	program, folder string
}

func newOffice(t *testing.T) office {
	return office{t: t, program: testenv.Program(t, "soffice", "libreoffice"), folder: t.TempDir()}
}

func fileURL(path string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(path), "/") }

func (o office) run(arguments ...string) {
	o.t.Helper()
	// A macro that does not compile would wait for a click.
	ctx, cancel := context.WithTimeout(o.t.Context(), 3*time.Minute)
	defer cancel()
	common := []string{"-env:UserInstallation=" + fileURL(o.folder), "--headless", "--norestore"}
	if log, err := exec.CommandContext(ctx, o.program, append(common, arguments...)...).CombinedOutput(); err != nil {
		o.t.Fatalf("LibreOffice fails: %v: %s", err, log)
	}
}

// resave opens a workbook and saves it again.
func (o office) resave(data []byte) []byte {
	o.run("--convert-to", "xlsx", "--outdir", o.folder, testenv.Write(o.t, "plan.xlsx", data))
	return testenv.Must(os.ReadFile(filepath.Join(o.folder, "plan.xlsx")))
}

// sortMacro sorts as a header's button does: the Excel table if there is one,
// or else the filter's range, by the column Name. It saves the sheet as CSV.
const sortMacro = `
Sub SortByName(source, target)
	Dim hidden(0) As New com.sun.star.beans.PropertyValue
	hidden(0).Name = "Hidden" : hidden(0).Value = True
	book = StarDesktop.loadComponentFromURL(source, "_blank", 0, hidden())
	If book.DatabaseRanges.Count > 0 Then
		cells = book.DatabaseRanges.getByIndex(0).ReferredCells
	Else
		cells = book.getPropertyValue("UnnamedDatabaseRanges").getByTable(0).ReferredCells
	End If
	Dim keys(0) As New com.sun.star.table.TableSortField
	Do While cells.getCellByPosition(keys(0).Field, 0).String <> "Name"
		keys(0).Field = keys(0).Field + 1
	Loop
	keys(0).IsAscending = True
	Dim order(1) As New com.sun.star.beans.PropertyValue
	order(0).Name = "SortFields" : order(0).Value = keys()
	order(1).Name = "ContainsHeader" : order(1).Value = True
	cells.sort(order())
	Dim asText(0) As New com.sun.star.beans.PropertyValue
	asText(0).Name = "FilterName" : asText(0).Value = "Text - txt - csv (StarCalc)"
	book.storeToURL(target, asText())
	book.close(True)
End Sub`

// sortByName returns what each workbook shows after that sort. LibreOffice must
// have run before, to make the profile that takes the macro.
func (o office) sortByName(workbooks ...[]byte) [][][]string {
	source := sortMacro + "\nSub Main\nOn Error GoTo Done\n" // the missing file then fails the test
	var targets []string
	for i, data := range workbooks {
		target := filepath.Join(o.folder, fmt.Sprint(i, ".csv"))
		targets = append(targets, target)
		source += fmt.Sprintf("SortByName(%q, %q)\n", fileURL(testenv.Write(o.t, "plan.xlsx", data)), fileURL(target))
	}
	source += "Done:\nStarDesktop.terminate()\nEnd Sub"
	module := `<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" ` +
		`script:language="StarBasic">` + html.EscapeString(source) + `</script:module>`
	check(o.t, os.WriteFile(filepath.Join(o.folder, "user", "basic", "Standard", "Module1.xba"), []byte(module), 0o644))
	o.run("macro:///Standard.Module1.Main")
	var sheets [][][]string
	for _, target := range targets {
		text := string(testenv.Must(os.ReadFile(target)))
		sheets = append(sheets, testenv.Must(csv.NewReader(strings.NewReader(text)).ReadAll()))
	}
	return sheets
}

func TestInLibreOffice(t *testing.T) {
	o := newOffice(t)
	input := o.resave(dressed(t))
	t.Run("a workbook that it saved keeps everything", func(t *testing.T) { checkEverythingIsKept(t, input) })
	t.Run("a sort keeps the dates with their rows", func(t *testing.T) {
		o.t = t
		checkSorts(t, o)
	})
}

func checkSorts(t *testing.T, o office) {
	const nameColumn = 1
	filtered := workbookOf(t, site)
	check(t, filtered.AutoFilter("Plan", "A1:G6", nil))
	table := leveledBook(t, withExcelTable(t, site))
	// A table that has not grown shows that the check can fail.
	notGrown := parts(table)
	notGrown["xl/tables/table1.xml"] = parts(saved(withExcelTable(t, site)))["xl/tables/table1.xml"]

	want := testenv.Must(open(table).GetRows("Plan"))
	slices.SortFunc(want[1:], func(a, b []string) int { return strings.Compare(a[nameColumn], b[nameColumn]) })
	sorted := o.sortByName(table, leveledBook(t, filtered), zipped(notGrown))
	if diff := cmp.Diff(want, sorted[0]); diff != "" {
		t.Errorf("the sorted Excel table (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(want, sorted[1]); diff != "" {
		t.Errorf("the sorted filter (-want +got):\n%s", diff)
	}
	if cmp.Equal(want, sorted[2]) {
		t.Error("a table that stops short of our columns sorts them too, so the test proves nothing")
	}
}

// dressed returns a workbook with all that a planner adds to one.
func dressed(t *testing.T) []byte {
	f := open(book(ownLayout(rows(plan(t))), asSheet("Notes", "Note\nkeep me")))
	bold := testenv.Must(f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Size: 16}}))
	series := []excelize.ChartSeries{{Name: "Plan!$C$2", Values: "Plan!$C$3:$C$46"}}
	check(t,
		f.InsertRows("Plan", 1, 1),
		f.SetCellStr("Plan", "A1", "Block A"),
		f.MergeCell("Plan", "A1", "F1"),
		f.SetCellStyle("Plan", "A1", "A1", bold),
		f.SetCellStr("Plan", "B48", "Total"),
		f.SetCellFormula("Plan", "C48", "SUM(C3:C46)"),
		f.SetCellFormula("Notes", "B2", "Plan!C48*2"),
		f.SetCellValue("Plan", "C4", nil),
		f.SetCellFormula("Plan", "C4", "5+5"),
		f.AddChart("Plan", "M3", &excelize.Chart{Type: excelize.Col, Series: series}),
	)
	return saved(f)
}

func checkEverythingIsKept(t *testing.T, input []byte) {
	wantTwin(t, asText(ownLayout(rows(plan(t))), ','), readBook(t, open(input)))
	output := leveledFile(t, "x.xlsx", input)
	written := parts(output)
	if written["xl/charts/chart1.xml"] == "" {
		t.Error("the chart is gone")
	}
	for name, content := range parts(input) {
		mayChange := name == sheetPart || name == "xl/workbook.xml" || name == "xl/styles.xml"
		if written[name] != content && !mayChange {
			t.Errorf("%s has changed", name)
		}
	}
	was := open(input)
	is := open(output)
	for row, cells := range testenv.Must(was.GetRows("Plan")) {
		for column := range cells {
			cell := testenv.Must(excelize.CoordinatesToCellName(column+1, row+1))
			if diff := cmp.Diff(describeCell(was, cell), describeCell(is, cell)); diff != "" {
				t.Errorf("%s has changed:\n%s", cell, diff)
			}
		}
	}
	if merged := testenv.Must(is.GetMergeCells("Plan")); len(merged) != 1 {
		t.Errorf("%d ranges are merged, want the title", len(merged))
	}
}

func describeCell(f *excelize.File, cell string) []any {
	return []any{
		testenv.Must(f.GetCellValue("Plan", cell)),
		testenv.Must(f.GetCellFormula("Plan", cell)),
		testenv.Must(f.GetStyle(testenv.Must(f.GetCellStyle("Plan", cell)))),
	}
}
