// Package config turns flags, PMLEVEL_* variables and a YAML or TOML file, in
// that order, into typed settings.
package config

import "strings"

// Kind is the type of a key's value.
type Kind uint8

// The kinds. A List flag may be repeated; its variable is split at semicolons.
const (
	Text Kind = iota
	Switch
	List
)

// Key is a setting that has a flag, a variable and a line in the config file.
type Key struct {
	Name    string
	Kind    Kind
	Group   string
	Usage   string // a word in backquotes names the value in the help
	Example string // for the config file
}

// The groups of keys, in the order of the help.
const (
	Files    = "1. Files"
	Goal     = "2. What to level"
	Controls = "3. What may move"
	Search   = "4. The search"
	Tables   = "5. Excel and CSV input"
	Batch    = "6. Batch runs"
)

// Keys lists the settings that have flags.
var Keys = []Key{
	{"output", Text, Files, "the output `FILE`, or folder for several inputs (default NAME.leveled.EXT beside the input)", "leveled"},
	{"write", Text, Files, "`HOW` to write: hold (dates that survive recalculation; the default), dates or none", "hold"},
	{"report", List, Files, "write a report to `PATH`: .html, .xlsx or .json (default NAME.report.html beside the output)", "[report.html, report.xlsx]"},
	{"no-report", Switch, Files, "write no default report", "true"},
	{"native", Text, Files, "compare with `FILE`, the same schedule as leveled by your own tool", "leveled-by-p6.xer"},
	{"p6-sheet", Text, Files, "also write the changed constraints and marks to `FILE`, in P6's Excel import layout", "moves.xlsx"},
	{"export-model", Text, Files, "write the exact model to `FILE` in LP format, for CPLEX or Gurobi", "model.lp"},
	{"objective", Text, Goal, "minimise `NAME`: smooth (default), squares, composite, peak, overload, fluctuation, increases, deviation, max-step, max-deviation, step-squares, variance, intensity or moments", "smooth"},
	{"resource", List, Goal, "level only `NAME[=WEIGHT]` (default: all labour and equipment)", "[Carpenters=2, Crane]"},
	{"limit", List, Goal, "a resource's real limit, as `NAME=UNITS`", "[Carpenters=12]"},
	{"crew-code", Text, Goal, "without resources: each activity needs one crew of its value of this activity `CODE` or field", "Trade"},
	{"keep-float", Text, Controls, "each activity keeps this much `FLOAT`, such as 5d or 20%", "5d"},
	{"freeze", Text, Controls, "nothing moves that starts within `DAYS` of the data date, such as 10d", "10d"},
	{"until", Text, Controls, "only work that starts before `DATE` moves, and what it pushes", "2027-06-30"},
	{"pin", List, Controls, "hold what matches `PATTERN`: a glob on ID, name, WBS or code; milestones; open-ended", `[milestones, "A10*"]`},
	{"max-moves", Text, Controls, "at most `N` activities move, pushed ones included", "25"},
	{"max-shift", Text, Controls, "no activity moves more than `DAYS`, such as 15d", "15d"},
	{"relevel", Switch, Controls, "first clear the leveling already in the file, the tool's or ours", "true"},
	{"algorithm", Text, Search, "search with `NAME`: msos (default), dsos, fcde, sfl or mip", "msos"},
	{"plain", Switch, Search, "the algorithm as published, with no refinement", "true"},
	{"seed", Text, Search, "the same seed `N` gives the same dates (default 1)", "1"},
	{"effort", Text, Search, "`LEVEL` of counted work: quick, normal (default) or thorough", "normal"},
	{"time", Text, Search, "search for a wall-clock `DURATION` instead, such as 30s", "30s"},
	{"solver", Text, Search, "for mip: the name or `PATH` of highs or cbc (default: the first on the path)", "highs"},
	{"sheet", Text, Tables, "the `NAME` of the sheet with the activities", "Plan"},
	{"date-order", Text, Tables, "the `ORDER` of typed dates: dmy or mdy", "dmy"},
	{"work-days", Text, Tables, "the working `DAYS`, such as mon-sat or mon,tue,thu", "mon-fri"},
	{"holiday", List, Tables, "a `DATE` off, such as 2027-12-25, or a range 2027-12-24..2027-12-31", "[2027-12-25, 2027-12-27..2027-12-31]"},
	{"watch", Switch, Batch, "keep running, and level files as they arrive", "true"},
	{"log-format", Text, Batch, "the log's `FORMAT`: text (default) or json", "text"},
}

// Variable returns the name of a key's environment variable.
func Variable(key string) string {
	return "PMLEVEL_" + strings.ToUpper(strings.ReplaceAll(key, "-", "_"))
}

// Template returns a config file in which every setting is a comment.
func Template() string {
	var out strings.Builder
	out.WriteString("# Settings for pmlevel. Remove the \"# \" before a setting to use it.\n# Flags win over PMLEVEL_* variables, and those over this file.\n")
	group := ""
	for _, key := range Keys {
		if key.Group != group {
			group = key.Group
			out.WriteString("\n## " + strings.ToUpper(group[len("1. "):]) + "\n")
		}
		out.WriteString("\n## " + strings.ReplaceAll(key.Usage, "`", "") + "\n# " + key.Name + ": " + key.Example + "\n")
	}
	return out.String() + `
## ONLY IN THIS FILE

## names or codes that mean one resource in different files
# aliases:
#   - [Carpenters, CARP, Joiners]

## resource weights from pairwise comparisons: row i matters so many times more than column j
# ahp:
#   resources: [Carpenters, Electricians, Crane]
#   matrix:
#     - [1, 3, 5]
#     - [1/3, 1, 3]
#     - [1/5, 1/3, 1]

## the constants of composite (alpha, beta, gamma), intensity (lambda) and moments (wx, wy)
# parameters: {alpha: 1, beta: 1, gamma: 10, lambda: 30, wx: 1, wy: 0}

## the published algorithms' parameters; a population of 0 is 8 times the activities
# tuning:
#   msos: {population: 0, generations: 1000, f: 0.00001}
#   dsos: {population: 100, generations: 200}
#   fcde: {population: 0, generations: 1000, cr: 0.9, f: 0.5, cluster-period: 10}
#   sfl: {population: 40, generations: 200, memeplexes: 10, local-steps: 10}

## what the headers of a home-made table mean
# columns:
#   - {meaning: id, header: "Pos."}
#   - {meaning: duration, header: "Dauer"}
#   - {meaning: trade, header: "Maurer"}

## the limits on what a file may hold
# max: {file-mb: 500, unzipped-mb: 500, xml-depth: 100, activities: 500000, links: 2000000, horizon-years: 100}
`
}
