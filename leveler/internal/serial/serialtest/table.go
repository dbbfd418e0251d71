package serialtest

import (
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"strings"

	"pmlevel/internal/testenv"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/serial"
)

// The columns of a benchmark table.
const durationColumn, predecessorsColumn, resourcesColumn = 3, 4, 6

// Table reads a day-number table of the benchmark, whose IDs count from 1 and
// follow the links, as a problem over so many days. limits reads "R1=4,R2=7".
// Finishes are in days.
func Table(path, limits string, days int) (*problem.Problem, serial.Finish) {
	p := &problem.Problem{Days: days, Unit: 1, Shapes: [][]problem.Run{nil}}
	for pair := range strings.SplitSeq(limits, ",") {
		name, units, _ := strings.Cut(pair, "=")
		limit := slices.Repeat([]int32{number(units)}, days)
		p.Resources = append(p.Resources, problem.Resource{Name: name, Weight: 1, Base: make([]int32, days), Limit: limit})
	}
	text := string(testenv.Must(os.ReadFile(path)))
	var durations []int32
	for to, row := range testenv.Must(csv.NewReader(strings.NewReader(text)).ReadAll())[1:] {
		durations = append(durations, number(row[durationColumn]))
		t := problem.Task{FirstShape: int32(len(p.Shapes))}
		p.Shapes = append(p.Shapes, shapeOf(p, row[resourcesColumn], durations[to]))
		for _, id := range list(row[predecessorsColumn]) {
			from := number(id) - 1
			t.FirstDay = max(t.FirstDay, p.Tasks[from].FirstDay+durations[from])
			p.Links = append(p.Links, problem.Link{From: from, To: int32(to)})
		}
		t.Choices = int32(days) - durations[to] - t.FirstDay + 1
		p.Tasks = append(p.Tasks, t)
	}
	for i := len(p.Links) - 1; i >= 0; i-- {
		link := &p.Links[i]
		from := &p.Tasks[link.From]
		link.Offset = from.FirstDay + durations[link.From] - p.Tasks[link.To].FirstDay
		from.Choices = min(from.Choices, p.Tasks[link.To].Choices-link.Offset)
	}
	p.Index()
	p.Activities = len(p.Tasks)

	var finish serial.Finish
	for i, t := range p.Tasks {
		if len(t.Out) == 0 {
			finish.Ends = append(finish.Ends, serial.End{Task: int32(i), First: t.FirstDay + durations[i], Step: 1})
		}
	}
	return p, finish
}

func shapeOf(p *problem.Problem, cell string, duration int32) []problem.Run {
	var shape []problem.Run
	for _, entry := range list(cell) {
		name, units, _ := strings.Cut(strings.TrimSuffix(entry, "]"), "[")
		r := slices.IndexFunc(p.Resources, func(r problem.Resource) bool { return r.Name == name })
		if r >= 0 && duration > 0 {
			shape = append(shape, problem.Run{Resource: int32(r), Length: duration, Amount: number(units)})
		}
	}
	return shape
}

func list(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return r == ',' })
}

func number(text string) int32 { return int32(testenv.Must(strconv.Atoi(text))) }
