package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"pmlevel/internal/fatal"
)

// entry is one row of an index of tables, by the names of its columns.
type entry struct {
	cells  map[string]string
	folder string
}

func (e entry) name() string { return e.cells["table"] }

func (e entry) number(column string) float64 {
	return fatal.Must(strconv.ParseFloat(e.cells[column], 64))
}

func (e entry) task(objective string) task {
	t := task{name: e.name(), path: filepath.Join(e.folder, e.name()+".csv"), objective: objective}
	if objective == "finish" {
		t.limits = e.cells["limits"]
	}
	return t
}

// index returns the rows of an index whose tables' names start with a prefix.
func (b *bench) index(file string, prefixes ...string) []entry {
	path := filepath.Join(b.tables, file)
	lines := strings.Split(strings.TrimSpace(string(fatal.Must(os.ReadFile(path)))), "\n")
	columns := strings.Fields(lines[0])
	var entries []entry
	for _, line := range lines[1:] {
		e := entry{cells: map[string]string{}, folder: filepath.Dir(path)}
		for i, cell := range strings.Fields(line) {
			e.cells[columns[i]] = cell
		}
		starts := func(prefix string) bool { return strings.HasPrefix(e.name(), prefix) }
		if starts(b.only) && slices.ContainsFunc(prefixes, starts) {
			entries = append(entries, e)
		}
	}
	return entries
}

// public returns the 16 tables that are leveled within their float.
func (b *bench) public() []entry { return b.index("best.tsv", "j", "RG", "mp") }

// limited returns the tables of some families that have hard limits.
func (b *bench) limited(families ...string) []entry {
	return b.index(filepath.Join("limits", "limits.tsv"), families...)
}

func header(columns ...string) {
	fmt.Printf("| %s |\n| --- |%s\n", strings.Join(columns, " | "), strings.Repeat(" ---: |", len(columns)-1))
}

// row prints a row of a table. Numbers that are not whole get one decimal.
func row(cells ...any) {
	for _, cell := range cells {
		if number, ok := cell.(float64); ok && number != float64(int64(number)) {
			cell = fmt.Sprintf("%.1f", number)
		} else if ok {
			cell = int64(number)
		}
		fmt.Print("| ", cell, " ")
	}
	fmt.Println("|")
}

// gap returns by how many percent a value passes the best.
func gap(value, best float64) float64 { return 100 * (value/best - 1) }

func percent(value float64) string { return fmt.Sprintf("%+.2f%%", value) }

// series is a list of figures.
type series []float64

func (s series) mean() float64 {
	var sum float64
	for _, value := range s {
		sum += value
	}
	return sum / float64(len(s))
}

func (s series) worst() float64 { return slices.Max(append(series{0}, s...)) }

// contest counts the tables on which our value is lower, equal and higher.
type contest struct{ wins, ties, losses int }

// add counts one table, and returns our value, marked if it lost.
func (c *contest) add(ours, theirs outcome) string {
	switch {
	case ours.value < theirs.value:
		c.wins++
	case ours.value == theirs.value:
		c.ties++
	default:
		c.losses++
		return "**" + ours.String() + "** (lost)"
	}
	return ours.String()
}

func (c contest) String() string {
	return fmt.Sprintf("%d wins, %d ties, %d losses", c.wins, c.ties, c.losses)
}

// shares averages each phase's share of the gain, over the runs that gained.
type shares struct {
	sums  map[string]float64
	total float64
}

func (s *shares) add(found search) {
	if s.sums == nil {
		s.sums = map[string]float64{}
	}
	for _, phase := range found.Phases {
		s.sums[phase.Name] += phase.Gain
		s.total += phase.Gain
	}
}

func (s shares) String() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(s.sums)) {
		parts = append(parts, fmt.Sprintf("%s %.1f%%", name, 100*s.sums[name]/s.total))
	}
	return strings.Join(parts, ", ")
}
