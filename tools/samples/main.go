// Command samples writes the files in samples/. Run it from the project's root.
package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"pmlevel/importers"
	"pmlevel/internal/fatal"
	"pmlevel/internal/format/table/newbook"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

func main() {
	for name, data := range map[string][]byte{
		"sears.xml":     gen.MSPDI(sears()),
		"building.xml":  gen.MSPDI(gen.Building(schedule.MSProject)),
		"building.xer":  gen.XER(gen.Building(schedule.P6)),
		"template.xlsx": workbook(template()),
		"fit-out.xlsx":  workbook(fitOut()),
	} {
		fatal.Check(os.WriteFile(filepath.Join("samples", name), data, 0o644))
	}
}

// sears puts the day-number table on a five-day week.
func sears() *schedule.Schedule {
	numbered, err := importers.Read(filepath.Join("testdata", "sears.csv"), importers.Options{})
	fatal.Check(err)
	b := gen.New(schedule.MSProject, "Sears", gen.Week("Standard", 5))
	for _, a := range numbered.Activities {
		var crew []any
		for _, w := range a.Assignments {
			crew = append(crew, "Workers", int(w.Work/float64(w.Span)))
		}
		b.Task(a.Name, float64(a.Duration/numbered.DayLength), nil, crew...)
	}
	for _, l := range numbered.Links {
		b.After(l.To, l.From)
	}
	return b.Done()
}

func workbook(sheets []newbook.Sheet) []byte {
	data, err := newbook.Make(sheets...)
	fatal.Check(err)
	return data
}

func day(month time.Month, n int) time.Time { return time.Date(2027, month, n, 0, 0, 0, 0, time.UTC) }

func template() []newbook.Sheet {
	return []newbook.Sheet{
		{Name: "Schedule", Rows: [][]any{
			{"ID", "Name", "Duration", "Predecessors", "Start", "Resources"},
			{1, "Replace these rows with yours", 5, "", day(time.March, 1), "Carpenters[4]"},
			{2, "It can start at once", 3, "", "", "Carpenters[3],Labourers[1]"},
			{3, "It starts two days after 1 ends", "1 wk", "1FS+2d", "", "Labourers[2]"},
			{4, "A milestone", 0, "2,3", "", ""},
		}},
		{Name: "Calendar", Rows: calendar(day(time.March, 26), day(time.March, 29))},
		{Name: "Help", Rows: [][]any{
			{"Column", "What goes in it"},
			{"ID", "Any number or text, once each"},
			{"Duration", "Working days, or 4 days, 2 wks, 12 hrs; 0 for a milestone"},
			{"Predecessors", "IDs split by commas, such as 3, 4SS+2d, 5FF-1d"},
			{"Start", "The earliest start; only the first activity needs one"},
			{"Resources", "Each trade with its crew size in brackets"},
		}},
	}
}

func calendar(holidays ...time.Time) [][]any {
	rows := [][]any{{"Day", "Working", "Holidays"}}
	for n := range 7 {
		working := "Yes"
		if n >= 5 {
			working = "No"
		}
		row := []any{time.Weekday((n + 1) % 7).String(), working}
		if n < len(holidays) {
			row = append(row, holidays[n])
		}
		rows = append(rows, row)
	}
	return rows
}

// fitOut is an invented office fit-out with one column a trade.
func fitOut() []newbook.Sheet {
	holidays := []time.Time{day(time.March, 26), day(time.March, 29), day(time.May, 3)}
	var off []schedule.Day
	for _, t := range holidays {
		off = append(off, schedule.Date(t.Year(), t.Month(), t.Day(), 0, 0).Day())
	}
	b := gen.New(schedule.Table, "Fit-out", gen.Week("Five days", 5, off...))
	b.Projects[0].Start = schedule.Date(2027, time.March, 1, 8, 0)
	setUp := b.Task("Protect and set out", 2, nil, "Labourers", 3)
	var last []int
	for n, zone := range []string{"Open office", "Meeting rooms", "Reception", "Kitchen"} {
		size := []float64{4, 2, 1, 1}[n]
		strip := b.After(b.Task(zone+": strip out", 1+size, nil, "Labourers", 4), setUp)
		walls := b.After(b.Task(zone+": partitions", 2+2*size, nil, "Carpenters", 4, "Labourers", 1), strip)
		wires := b.After(b.Task(zone+": cabling", 1+2*size, nil, "Electricians", 3), walls)
		ceiling := b.After(b.Task(zone+": ceilings", 2+size, nil, "Carpenters", 3), wires)
		lights := b.After(b.Task(zone+": lights and sockets", 1+size, nil, "Electricians", 3), ceiling)
		last = append(last, lights, b.After(b.Task(zone+": decoration", 2+2*size, nil, "Painters", 3), ceiling))
	}
	b.After(b.Task("Clean and hand over", 2, nil, "Labourers", 3), last...)
	s := b.Done()
	rows := [][]any{{
		"ID", "Activity", "Duration", "Predecessors", "Start", "Finish", "Labourers", "Carpenters", "Electricians", "Painters",
	}}
	for i, a := range s.Activities {
		var predecessors []string
		for _, l := range s.Links {
			if l.To == i {
				predecessors = append(predecessors, strconv.Itoa(l.From+1))
			}
		}
		start := a.Start.Day().Start().UTC()
		finish := a.Finish.Day().Start().UTC()
		row := []any{i + 1, a.Name, int(a.Duration / gen.Day), strings.Join(predecessors, ", "), start, finish, "", "", "", ""}
		for _, w := range a.Assignments {
			row[6+w.Resource] = w.Work / float64(w.Span)
		}
		rows = append(rows, row)
	}
	return []newbook.Sheet{{Name: "Schedule", Rows: rows}, {Name: "Calendar", Rows: calendar(holidays...)}}
}
