package table_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/setting"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/trip"
)

// site is the clean twin of most tables in these tests.
const (
	siteHeader = "ID,Name,Duration,Predecessors,Start,Finish,Resources\n"
	siteRows   = `1,Dig,5,,2027-01-04,2027-01-08,Labourers[4]
2,Footings,10,1,2027-01-11,2027-01-22,"Masons[3],Labourers[2]"
3,Drains,3,1,2027-01-11,2027-01-13,Labourers[4]
4,Fence,3,1SS+6d,2027-01-12,2027-01-14,Labourers[4]
5,Slab,5,"2,3",2027-01-25,2027-01-29,Masons[12]
`
	site = siteHeader + siteRows
)

func TestAMergedCellAppliesToAllItsRows(t *testing.T) {
	cases := map[string]*excelize.File{
		"link":     workbookOf(t, testenv.Replace(t, site, "Drains,3,1", "Drains,3,"), "D3:D4"),
		"start":    workbookOf(t, testenv.Replace(t, site, "3,1,2027-01-11", "3,1,"), "E3:E4"),
		"duration": workbookOf(t, testenv.Replace(t, site, "Fence,3", "Fence,"), "C4:C5"),
		"crew":     workbookOf(t, testenv.Replace(t, site, "14,Labourers[4]", "14,"), "G4:G5"),
		"heading":  workbookOf(t, testenv.Replace(t, site, "5,Slab", "B,Second stage\n5,Slab"), "B6:G6"),
		"one activity on two rows": workbookOf(t,
			testenv.Replace(t, site, `"Masons[3],Labourers[2]"`, "Masons[3]\n,,,,,,Labourers[2]"),
			"A3:A4", "B3:B4", "C3:C4", "D3:D4", "E3:E4", "F3:F4"),
	}
	for name, f := range cases {
		t.Run(name, func(t *testing.T) { wantTwin(t, site, readBook(t, f)) })
	}
}

func TestARowWithOnlyACrewContinuesTheOneAbove(t *testing.T) {
	wantTwin(t, site, readText(t, testenv.Replace(t, site, `"Masons[3],Labourers[2]"`, "Masons[3]\n,,,,,,Labourers[2]")))
}

func TestAHeaderMayTakeTwoRows(t *testing.T) {
	cases := []struct {
		name, header string
		merged       []string
	}{
		{
			name:   "group over the dates",
			header: "ID,Name,Duration,Predecessors,Planned,,Resources\n,,,,Start,Finish,\n",
			merged: []string{"A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:F1", "G1:G2"},
		},
		{
			name:   "from and to",
			header: "ID,Name,Duration,Predecessors,Dates,,Resources\n,,,,From,To,\n",
			merged: []string{"A1:A2", "B1:B2", "E1:F1"},
		},
		{
			name:   "broken words",
			header: "Activity,Activity,Original,Depends,Start,Finish,Resource\nNo.,Name,Duration,on,Date,Date,Names\n",
		},
		{name: "units below", header: siteHeader + ",,(days),,,,\n"},
		{name: "group titles", header: "Task,,,Logic,Dates,,\n" + siteHeader, merged: []string{"A1:C1", "E1:F1"}},
		{name: "title that is a header", header: "Project,Block A,,,,,\n" + siteHeader},
		{name: "two languages", header: siteHeader + "Nr.,Vorgang,Dauer,Vorgänger,Anfang,Ende,Ressourcen\n"},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			text := c.header + siteRows
			workbook := saved(workbookOf(t, text, c.merged...))
			for name, data := range map[string][]byte{"plan.csv": []byte(text), "plan.xlsx": workbook} {
				wantTwin(t, site, trip.Read(t, name, data))
				if again := trip.Read(t, name, leveledFile(t, name, data)); !again.Marked {
					t.Errorf("a second run does not find our columns in %s", name)
				}
			}
		})
	}
}

func TestGroupsTellColumnsWithOneHeaderApart(t *testing.T) {
	const rows = "1,Dig,2,,2027-01-04,2027-01-05,2027-01-04,2027-01-05,4,,900\n2,Wall,5,1,2027-01-06,2027-01-12,,,2,3,800\n"
	const clean = "ID,Name,Duration,Predecessors,Start,Finish,Actual Start,Actual Finish,Labourers,Masons,Cost\n" + rows
	const top = "ID,Name,Duration,Predecessors,Planned,,Actual,,Crew,,Cost\n,,,,Start,Finish,Start,Finish,Labourers,Masons,\n"
	wantTwin(t, clean, readText(t, top+rows))
	wantTwin(t, clean, readBook(t, workbookOf(t, top+rows,
		"A1:A2", "B1:B2", "C1:C2", "D1:D2", "E1:F1", "G1:H1", "I1:J1", "K1:K2")))
}

func TestAVisibleSheetBeatsAHiddenOne(t *testing.T) {
	// The old sheet has one more known column, so it would win on its headers.
	old := strings.Replace(testenv.Replace(t, site, "Masons[12]", "Masons[2]"), "Resources", "Resources,Status", 1)
	oldLinks := "Predecessor,Successor,Type\n1,5,FS"
	for _, veryHidden := range []bool{false, true} {
		f := open(book(asSheet("Old", old), asSheet("Plan", site), asSheet("Old links", oldLinks)))
		f.SetActiveSheet(1)
		check(t, f.SetSheetVisible("Old", false, veryHidden), f.SetSheetVisible("Old links", false, veryHidden))
		s := readBook(t, f)
		wantTwin(t, site, s)
		wantNote(t, s.Assumed, `"Old links"`, "not used")
	}
}

func TestAHiddenScheduleBesideAnUnreadableOneIsAskedAbout(t *testing.T) {
	f := open(book(asSheet("Plan", "ID,Name,How long\n1,Dig,2"), asSheet("Old", site)))
	check(t, f.SetSheetVisible("Old", false))
	wantQuestion(t, refusal(string(saved(f))), "sheet", "Plan", "Old")
}

func TestTwoVisibleSchedulesAreADoubt(t *testing.T) {
	s := trip.Read(t, "plan.xlsx", book(asSheet("Rev A", site), asSheet("Rev B", site)))
	wantNote(t, s.Doubts, `"Rev A"`, `"Rev B"`)
	questions := s.Source.(setting.Asker).Questions()
	if len(questions) != 1 || !slices.Equal(questions[0].Advice.Choices, []string{"Rev A", "Rev B"}) {
		t.Errorf("the questions are %+v, want one with both sheets", questions)
	}
}

func TestHiddenRowsCountAndAHiddenTwinColumnDoesNot(t *testing.T) {
	f := workbookOf(t, site)
	check(t, f.InsertCols("Plan", "C", 1), f.SetSheetCol("Plan", "C1", &[]any{"Duration", 1, 1, 1, 1, 1}))
	check(t, f.SetColVisible("Plan", "C", false), f.SetRowVisible("Plan", 4, false))
	s := readBook(t, f)
	wantTwin(t, site, s)
	wantNote(t, s.Assumed, "hidden rows", "row 4")
	wantNote(t, s.Assumed, "not used", `"Duration" (C)`)
}

func TestNumberFormatsAreReadAsTheyShow(t *testing.T) {
	f := workbookOf(t, "ID,WBS,Name,Duration,Predecessors,% Complete,Concrete,Masons\n"+
		"1,1.1,Dig,2,,0.01,20,3\n2,1.2,Wall,1,1,0,30,2")
	setFormat := func(first, last, format string) {
		check(t, f.SetCellStyle("Plan", first, last, testenv.Must(f.NewStyle(&excelize.Style{CustomNumFmt: &format}))))
	}
	setFormat("B2", "B2", "0.00")
	setFormat("D2", "D3", `0" wks"`)
	setFormat("F2", "F3", "0%")
	setFormat("G2", "G3", `0" m³"`)
	s := readBook(t, f)
	wantTwin(t, "ID,Name,Duration,Predecessors,% Complete,Masons\n1,Dig,10,,1%,3\n2,Wall,5,1,0,2\n", s)
	if s.Activities[0].WBS != "1.10" {
		t.Errorf("the WBS is %q, want 1.10", s.Activities[0].WBS)
	}
}

func TestAnIndentByStyleMakesASummary(t *testing.T) {
	f := workbookOf(t, siteHeader+"9,Block A,20,,2027-01-04,2027-01-29,\n"+siteRows)
	indented := testenv.Must(f.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1}}))
	check(t, f.SetCellStyle("Plan", "B3", "B7", indented))
	wantTwin(t, site, readBook(t, f))
}
