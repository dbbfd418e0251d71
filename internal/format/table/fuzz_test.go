package table_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pmlevel/importers"
	"pmlevel/internal/format"
	"pmlevel/internal/testenv"
)

// readAndWriteBack takes a file as far as it goes. Any step may refuse it, with
// a message that names the file, and none may panic.
func readAndWriteBack(t *testing.T, data []byte) {
	options := importers.Options{Limits: importers.Limits{UnzippedMB: 8, Activities: 500, HorizonYears: 5}}
	s, err := importers.Parse("plan", data, options)
	if err != nil {
		testenv.WantError(t, err, "plan: ")
		return
	}
	document := format.DocumentOf(s)
	if output, err := document.Write(s); err == nil {
		_ = document.Check(output, format.Leveling{Before: s, After: s})
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range slices.Concat(slices.Collect(maps.Values(translatedExports)), []string{
		site,
		"ID,Name,Duration,Predecessors,Planned,,Resources\n,,(days),,Start,Finish,\n" + siteRows,
		withCrews("Trade,Crew,Lag,Masons", "4 Labourers + 1 Mason,4,1,2", "Sand[5 m3],3,,", "Gang 2,12 men,,"),
		"ID,Name,Begin date,Duration,Completion,Predecessors,Resources,Assignments\n" +
			"0,A,1/14/27,5,1,,C,0:400.00\n1,B,,5,0,0-SS=P2D,,\n",
		"task_code\ttask_name\tstart_date\tend_date\tfree_float_hr_cnt\nActivity ID\tName\tStart\tFinish\tFree Float(h)\n" +
			"A1\tDig\t04-Jan-27 A\t05-Jan-27*\t8\n",
	}) {
		f.Add([]byte(seed))
	}
	f.Fuzz(readAndWriteBack)
}

// FuzzWorkbook changes the parts before they are zipped, since the zip's
// checksums would stop nearly every change to the file itself.
func FuzzWorkbook(f *testing.F) {
	const (
		betweenParts = "\x00"
		afterName    = "\x01"
	)
	rich := workbookOf(f, testenv.Replace(f, site, "Drains,3,1", "Drains,3,"), "D3:D4")
	check(f, rich.AddTable("Plan", &excelize.Table{Range: "A1:G6"}), rich.SetColVisible("Plan", "H:K", false))
	check(f, rich.SetCellFormula("Plan", "I9", "C2+1"), rich.SetCellStr("Plan", "B2", "Dig"))
	check(f, rich.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: "Plan!$A$1:$G$6", Scope: "Plan"}))
	for _, seed := range []map[string]string{bareWorkbook(), parts(saved(rich)), parts(p6Export(rows(plan(f))[:3]))} {
		var packed []string
		for _, name := range slices.Sorted(maps.Keys(seed)) {
			if !strings.Contains(name, "theme") && !strings.HasPrefix(name, "docProps") {
				packed = append(packed, name+afterName+withoutNamespaces(seed[name]))
			}
		}
		f.Add(strings.Join(packed, betweenParts))
	}
	f.Fuzz(func(t *testing.T, packed string) {
		all := map[string]string{}
		for part := range strings.SplitSeq(packed, betweenParts) {
			if name, content, _ := strings.Cut(part, afterName); len(name) < 100 && !strings.HasSuffix(name, "/") {
				all[name] = content
			}
		}
		readAndWriteBack(t, zipped(all))
	})
}

// withoutNamespaces spares the fuzzer the long declarations that no reader looks at.
func withoutNamespaces(xml string) string { return namespaces.ReplaceAllString(xml, "") }

var namespaces = regexp.MustCompile(` (xmlns:?\w*|mc:Ignorable)="[^"]*"`)

// FuzzWorkbookBytes changes the zip file itself.
func FuzzWorkbookBytes(f *testing.F) {
	f.Add(zipped(bareWorkbook()))
	f.Fuzz(readAndWriteBack)
}
