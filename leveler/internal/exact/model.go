// Package exact writes the problem as a mixed-integer model, and has HiGHS or
// CBC solve it.
package exact

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"pmlevel/leveler/internal/problem"
)

// The sizes past which no solver would finish, and no file be worth writing.
const (
	MostToSolve  = 60_000
	MostToExport = 1_000_000
)

// Model is the problem in step variables: z(i,c) says that task i has started
// by its choice c. That is the model of Altun et al. (2020) without its big-M.
type Model struct {
	*problem.Problem
	variables []variable
	rows      bytes.Buffer
	rowCount  int
	cost      []term
	first     []int // by task: its first step variable

	// The solver's objective is scale·(value − offset) + penalty·overload.
	scale, offset, penalty float64
}

type variable struct {
	name      string
	low, high float64
	whole     bool
	atStart   float64 // its value in the solution that the solver starts from
}

type term struct {
	factor   float64
	variable int
}

// Fits returns an error with advice if the problem has no model of at most so
// many step variables.
func Fits(p *problem.Problem, most int) error {
	if p.Objective == "intensity" {
		return errors.New("the objective intensity divides by the peak, so it has no linear model; use variance, or another algorithm")
	}
	steps, links := 0, 0
	for i := range p.Tasks {
		steps, links = steps+int(p.Tasks[i].Choices)-1, links+len(p.Tasks[i].In)*int(p.Tasks[i].Choices)
	}
	if size := steps + links/10 + len(p.Resources)*p.Days; size > most {
		return fmt.Errorf("the exact model would have a size of about %d variables, and the limit is %d; use the default algorithm, whose report gives a proven floor, or narrow the problem with --until, --max-shift or --resource", size, most)
	}
	return nil
}

// New builds the model. start is the solution to begin from; maxMoves may be nil.
func New(p *problem.Problem, start []int32, maxMoves *int) *Model {
	m := &Model{Problem: p, scale: 1}
	for i := range p.Tasks {
		m.first = append(m.first, len(m.variables))
		for c := range p.Tasks[i].Choices - 1 {
			z := m.variable(fmt.Sprintf("z%d_%d", i, c), 0, 1, map[bool]float64{true: 1}[start[i] <= c])
			if m.variables[z].whole = true; c > 0 {
				m.row([]term{{1, z}, {-1, z - 1}}, ">=", 0)
			}
		}
	}
	var stays []term
	for i := range p.Tasks {
		if m.links(i); p.Tasks[i].Counted {
			stays = append(stays, term{1, m.first[i]})
		}
	}
	if maxMoves != nil && len(stays) > *maxMoves {
		m.row(stays, ">=", float64(len(stays)-*maxMoves))
	}
	m.objective(start, m.loads(start))
	return m
}

func (m *Model) variable(name string, low, high, atStart float64) int {
	m.variables = append(m.variables, variable{name: name, low: low, high: high, atStart: atStart})
	return len(m.variables) - 1
}

func (m *Model) row(terms []term, sense string, side float64) {
	m.rowCount++
	fmt.Fprintf(&m.rows, " c%d:", m.rowCount)
	m.sum(&m.rows, terms)
	fmt.Fprintf(&m.rows, " %s %s\n", sense, number(side))
}

func (m *Model) sum(out *bytes.Buffer, terms []term) {
	for i, t := range terms {
		if i%8 == 7 {
			out.WriteString("\n  ")
		}
		fmt.Fprintf(out, " %c %s %s", "+-"[map[bool]int{true: 1}[t.factor < 0]], number(math.Abs(t.factor)), m.variables[t.variable].name)
	}
}

func number(x float64) string { return strconv.FormatFloat(x+0, 'g', 15, 64) }

// links lets a task start by a choice only if its predecessors have started
// early enough. A follower then must.
func (m *Model) links(task int) {
	t := &m.Tasks[task]
	for c := range t.Choices - 1 {
		all := []term{{1, m.first[task] + int(c)}}
		for _, l := range t.In {
			link, highest := &m.Links[l], int32(0)
			last := m.Tasks[link.From].Choices - 1
			for highest < last && link.Lowest(highest+1) <= c {
				highest++
			}
			if highest < last {
				all = append(all, term{-1, m.first[link.From] + int(highest)})
				m.row([]term{all[0], all[len(all)-1]}, "<=", 0)
			}
		}
		if t.Follows {
			m.row(all, ">=", float64(2-len(all)))
		}
	}
}

// loads defines the demand by resource and day, and returns its variables.
func (m *Model) loads(start []int32) [][]int {
	type cell struct {
		terms          []term
		side, low, top float64
	}
	cells := make([]cell, len(m.Resources)*m.Days)
	for i := range m.Tasks {
		t := &m.Tasks[i]
		amounts := map[int][]float64{} // by cell and choice
		for c := range t.Choices {
			for _, run := range m.Shapes[t.Shape(c)] {
				for day := range run.Length {
					at := int(run.Resource)*m.Days + int(t.Day(c)+run.Offset+day)
					if amounts[at] == nil {
						amounts[at] = make([]float64, t.Choices)
					}
					amounts[at][c] = float64(run.Amount)
				}
			}
		}
		for at, by := range amounts {
			cell := &cells[at]
			cell.side, cell.low, cell.top = cell.side+by[len(by)-1], cell.low+slices.Min(by), cell.top+slices.Max(by)
			for c := range len(by) - 1 {
				if by[c] != by[c+1] {
					cell.terms = append(cell.terms, term{by[c+1] - by[c], m.first[i] + c})
				}
			}
		}
	}
	variables := make([][]int, len(m.Resources))
	for r, load := range m.Load(start) {
		for day, atStart := range load {
			cell, base := &cells[r*m.Days+day], float64(m.Resources[r].Base[day])
			if m.Objective == "smooth" {
				cell.top = min(cell.top, float64(m.Resources[r].Cap)-base)
			}
			y := m.variable(fmt.Sprintf("y%d_%d", r, day), base+cell.low, base+cell.top, float64(atStart))
			m.row(append(cell.terms, term{1, y}), "=", base+cell.side)
			variables[r] = append(variables[r], y)
		}
	}
	return variables
}

// LP returns the model in the LP format, which CPLEX and Gurobi read too.
func (m *Model) LP() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "\\ pmlevel: resource leveling, objective %s = obj / %s + %s.\n", m.Objective, number(m.scale), number(m.offset))
	fmt.Fprintf(&out, "\\ zI_C: task I has started by its choice C. yR_T: the demand for resource R on day T, in units of %s.\n", number(m.Unit))
	out.WriteString("Minimize\n obj:")
	m.sum(&out, m.cost)
	out.WriteString("\nSubject To\n")
	out.Write(m.rows.Bytes())
	out.WriteString("Bounds\n")
	for _, v := range m.variables {
		fmt.Fprintf(&out, " %s <= %s <= %s\n", number(v.low), v.name, number(v.high))
	}
	out.WriteString("Generals\n")
	for _, v := range m.variables {
		if v.whole {
			fmt.Fprintf(&out, " %s\n", v.name)
		}
	}
	out.WriteString("End\n")
	return out.Bytes()
}

// choices reads a solution from the solver's values by name. A missing one is 0.
func (m *Model) choices(values map[string]float64) []int32 {
	choices := make([]int32, len(m.Tasks))
	for i := range choices {
		for choices[i] < m.Tasks[i].Choices-1 && values[m.variables[m.first[i]+int(choices[i])].name] < 0.5 {
			choices[i]++
		}
	}
	return choices
}
