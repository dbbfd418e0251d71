package exporters_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

// siteRow is an activity, or with no days a milestone. Its predecessors are rows too.
type siteRow struct {
	days, crew   int
	trade        string
	predecessors []int
}

// randomSite returns work with much float, in chains that end in a milestone or in
// nothing, beside a long lead that sets the finish. Without the preset, a
// leveling of it breaks every rule.
func randomSite(seed uint64) []siteRow {
	random := rand.New(rand.NewPCG(seed, 3))
	rows := []siteRow{{days: 70 + random.IntN(30), crew: 1, trade: "Guards"}}
	handover := siteRow{predecessors: []int{0}}
	for range 7 {
		length := 2 + random.IntN(3)
		for step := range length {
			row := siteRow{days: 2 + random.IntN(18), crew: 1 + random.IntN(6)}
			row.trade = []string{"Masons", "Joiners", "Painters", "Fitters", "Guards"}[random.IntN(5)]
			if step > 0 {
				row.predecessors = []int{len(rows) - 1}
			}
			rows = append(rows, row)
		}
		switch random.IntN(4) {
		case 0: // an open end
			continue
		case 1:
			rows = append(rows, siteRow{predecessors: []int{len(rows) - 1}})
		}
		handover.predecessors = append(handover.predecessors, len(rows)-1)
	}
	return append(rows, handover)
}

func siteSchedule(tool schedule.Tool, rows []siteRow) *schedule.Schedule {
	b := gen.New(tool, "Site", gen.Week("Five days", 5, gen.Monday.Day()+17))
	for i, row := range rows {
		var crew []any
		if row.days > 0 {
			crew = []any{row.trade, row.crew}
		}
		b.Task(fmt.Sprint("Work ", i), float64(row.days), nil, crew...)
		for _, from := range row.predecessors {
			b.Link(from, i, schedule.FinishToStart, 0)
		}
	}
	return b.Done()
}

func siteCells(rows []siteRow) [][]string {
	cells := [][]string{{"ID", "Name", "Duration", "Predecessors", "Resources"}}
	for i, row := range rows {
		var links, crew string
		for _, from := range row.predecessors {
			links += fmt.Sprint(";", from+1)
		}
		if links != "" {
			links = links[1:]
		}
		if row.days > 0 {
			crew = fmt.Sprintf("%s[%d00%%]", row.trade, row.crew)
		}
		cells = append(cells, []string{fmt.Sprint(i + 1), fmt.Sprint("Work ", i), fmt.Sprint(row.days), links, crew})
	}
	return cells
}

// siteFiles returns a site in every format that is written back, by file name.
func siteFiles(t *testing.T, rows []siteRow) map[string][]byte {
	files := map[string][]byte{}
	for _, format := range trip.Formats {
		files[format.Name] = format.Write(siteSchedule(format.Tool, rows))
	}
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(siteCells(rows)); err != nil {
		t.Fatal(err)
	}
	files["table.csv"] = text.Bytes()
	book := excelize.NewFile()
	for i, row := range siteCells(rows) {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	files["table.xlsx"] = testenv.Must(book.WriteToBuffer()).Bytes()
	return files
}

// leveledDates returns a written file's schedule as its tool would compute it. A
// table has the new dates in a column of their own.
func leveledDates(t *testing.T, name string, data []byte) *cpm.Result {
	s := trip.Read(t, name, data)
	for i := range s.Activities {
		if a := &s.Activities[i]; a.LastLeveled != 0 {
			a.NotBefore = a.LastLeveled
		}
	}
	return testenv.Must(cpm.Compute(s))
}

// brokenRules holds a written file against each rule of the preset, by counts of
// its own. It returns an example for each rule that is broken.
func brokenRules(before, after *cpm.Result) map[string]string {
	broken := map[string]string{}
	s := before.Schedule
	for i := range s.Activities {
		a := &s.Activities[i]
		if !a.Scheduled() {
			continue
		}
		was, is := before.Dates[i], after.Dates[i]
		days := func(m schedule.Minutes) float64 { return float64(m) / float64(a.DayLength) }
		shift := days(a.OwnCalendar.Work(was.Start, is.Start))
		had, has := days(was.TotalFloat), days(is.TotalFloat)
		example := fmt.Sprintf("%s moved by %g days, and keeps %g of %g days of float", a.Name, shift, has, had)
		hasSuccessor := slices.ContainsFunc(s.Links, func(l schedule.Link) bool { return l.From == i })
		for rule, isBroken := range map[string]bool{
			"float":     has < min(had/2, 5),
			"critical":  had >= 1 && has < 1,
			"milestone": a.Milestone() && was.Start != is.Start,
			"open end":  !hasSuccessor && shift > 0 && waits(after, i),
			"shift":     shift > 44,
		} {
			if isBroken {
				broken[rule] = example
			}
		}
	}
	for r, resource := range s.Resources {
		was, is := absences(before, r), absences(after, r)
		if len(is) > len(was) || len(is) > 0 && slices.Max(is) > slices.Max(was) {
			broken["absence"] = fmt.Sprintf("%s were absent for %v days, and now for %v", resource.Name, was, is)
		}
	}
	return broken
}

// waits reports whether an activity starts later than its finish-to-start links ask.
func waits(r *cpm.Result, i int) bool {
	for _, l := range r.Schedule.Links {
		if l.To == i && r.Schedule.Activities[i].Calendar.Work(r.Dates[l.From].Finish, r.Dates[i].Start) == 0 {
			return false
		}
	}
	return true
}

// absences returns the lengths of a resource's runs of more than ten idle working days.
func absences(r *cpm.Result, resource int) []int {
	busy := map[schedule.Day]bool{}
	for i, a := range r.Schedule.Activities {
		if slices.ContainsFunc(a.Assignments, func(w schedule.Assignment) bool { return w.Resource == resource }) {
			for d := r.Dates[i].Start.Day(); d <= (r.Dates[i].Finish - 1).Day(); d++ {
				busy[d] = true
			}
		}
	}
	days := slices.Sorted(maps.Keys(busy))
	var lengths []int
	for k := 1; k < len(days); k++ {
		idle := r.Schedule.Projects[0].Calendar.WorkingDays((days[k-1] + 1).Start(), days[k].Start())
		if idle > 10 {
			lengths = append(lengths, idle)
		}
	}
	return lengths
}

func TestCarefulKeepsEachRuleInTheWrittenFile(t *testing.T) {
	const sites = 12
	careful := trip.Quick
	careful.Controls.Rules = schedule.Careful
	brokenByFull := map[string]map[string]string{}
	gains := map[string]int{}
	for seed := range uint64(sites) {
		for name, input := range siteFiles(t, randomSite(seed)) {
			before := leveledDates(t, name, input)
			result, output := trip.Level(t, trip.Read(t, name, input), careful)
			for rule, example := range brokenRules(before, leveledDates(t, name, output)) {
				t.Errorf("%s, site %d breaks the rule %q: %s", name, seed, rule, example)
			}
			if result.Warnings != nil || result.GaveWay != nil {
				t.Errorf("%s, site %d: warnings %q, gave way %+v", name, seed, result.Warnings, result.GaveWay)
			}
			if result.Objective.After < 0.97*result.Objective.Before {
				gains[name]++
			}
			if brokenByFull[name] == nil {
				brokenByFull[name] = map[string]string{}
			}
			if len(brokenByFull[name]) < 6 {
				_, output = trip.Level(t, trip.Read(t, name, input), trip.Quick)
				maps.Copy(brokenByFull[name], brokenRules(before, leveledDates(t, name, output)))
			}
		}
	}
	for name, broken := range brokenByFull {
		if len(broken) < 6 {
			t.Errorf("%s: full breaks only %q, so the other checks show nothing", name, slices.Sorted(maps.Keys(broken)))
		}
		if gains[name] < sites*3/4 {
			t.Errorf("%s: careful gains on only %d of %d sites", name, gains[name], sites)
		}
	}
}
