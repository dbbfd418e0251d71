// Package exact writes the problem as a mixed-integer model, and has HiGHS or
// CBC solve it.
package exact

import (
	"bytes"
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
	firstStep []int // by task: its first step variable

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

func plus(variable int) term  { return term{factor: 1, variable: variable} }
func minus(variable int) term { return term{factor: -1, variable: variable} }

// Fits returns an error with advice if the problem has no model of at most so
// many step variables.
func Fits(p *problem.Problem, most int) error {
	if p.Objective.Model == nil {
		return fmt.Errorf("the objective %s has no linear model; use another objective, or another algorithm", p.Objective.Name)
	}
	var steps, links int
	for i := range p.Tasks {
		t := &p.Tasks[i]
		steps += int(t.Choices) - 1
		links += len(t.In) * int(t.Choices)
	}
	size := steps + links/10 + len(p.Resources)*p.Days
	if size > most {
		return fmt.Errorf("the exact model would have a size of about %d variables, and the limit is %d; "+
			"use the default algorithm, whose report gives a proven floor, "+
			"or narrow the problem to an earlier date, a shorter shift or fewer resources", size, most)
	}
	return nil
}

// New builds the model. start is the solution to begin from; maxMoves may be nil.
func New(p *problem.Problem, start []int32, maxMoves *int) *Model {
	m := &Model{Problem: p, scale: 1}
	for task := range p.Tasks {
		m.addSteps(task, start[task])
	}
	var stays []term
	for task := range p.Tasks {
		m.addLinks(task)
		if p.Tasks[task].Counted {
			stays = append(stays, plus(m.step(task, 0)))
		}
	}
	if maxMoves != nil && len(stays) > *maxMoves {
		m.addRow(stays, ">=", float64(len(stays)-*maxMoves))
	}
	m.addObjective(start, m.addLoads(start))
	return m
}

// step returns the variable which says that a task has started by a choice.
func (m *Model) step(task int, choice int32) int { return m.firstStep[task] + int(choice) }

func (m *Model) addVariable(v variable) int {
	m.variables = append(m.variables, v)
	return len(m.variables) - 1
}

func (m *Model) addRow(terms []term, sense string, side float64) {
	m.rowCount++
	fmt.Fprintf(&m.rows, " c%d:", m.rowCount)
	m.writeSum(&m.rows, terms)
	fmt.Fprintf(&m.rows, " %s %s\n", sense, number(side))
}

// addSteps adds a task's step variables. The last choice needs none, since every
// task has started by then.
func (m *Model) addSteps(task int, start int32) {
	m.firstStep = append(m.firstStep, len(m.variables))
	for c := range m.Tasks[task].Choices - 1 {
		step := variable{name: fmt.Sprintf("z%d_%d", task, c), high: 1, whole: true}
		if start <= c {
			step.atStart = 1
		}
		z := m.addVariable(step)
		if c > 0 {
			m.addRow([]term{plus(z), minus(z - 1)}, ">=", 0)
		}
	}
}

// addLinks lets a task start by a choice only if its predecessors have started
// early enough. A follower then must.
func (m *Model) addLinks(task int) {
	t := &m.Tasks[task]
	for c := range t.Choices - 1 {
		started := plus(m.step(task, c))
		all := []term{started}
		for _, l := range t.In {
			link := &m.Links[l]
			last := m.Tasks[link.From].Choices - 1
			var highest int32
			for highest < last && link.Lowest(highest+1) <= c {
				highest++
			}
			if highest < last {
				predecessor := minus(m.step(int(link.From), highest))
				m.addRow([]term{started, predecessor}, "<=", 0)
				all = append(all, predecessor)
			}
		}
		if t.Follows {
			m.addRow(all, ">=", float64(2-len(all)))
		}
	}
}

// cell is the tasks' demand for one resource on one day: atLast less the terms.
type cell struct {
	terms     []term
	atLast    float64 // with every task at its last choice
	low, high float64
}

// addLoads defines the demand by resource and day, and returns its variables.
func (m *Model) addLoads(start []int32) [][]int {
	cells := make([]cell, len(m.Resources)*m.Days)
	for task := range m.Tasks {
		m.addDemand(cells, task)
	}
	variables := make([][]int, len(m.Resources))
	for r, load := range m.Load(start) {
		resource := &m.Resources[r]
		for day, atStart := range load {
			c := &cells[r*m.Days+day]
			base := float64(resource.Base[day])
			high := base + c.high
			if m.HasCaps() {
				high = min(high, float64(resource.Cap))
			}
			name := fmt.Sprintf("y%d_%d", r, day)
			y := m.addVariable(variable{name: name, low: base + c.low, high: high, atStart: float64(atStart)})
			m.addRow(append(c.terms, plus(y)), "=", base+c.atLast)
			variables[r] = append(variables[r], y)
		}
	}
	return variables
}

// addDemand adds a task to the cells that any of its choices touch.
func (m *Model) addDemand(cells []cell, task int) {
	t := &m.Tasks[task]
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
	for at, byChoice := range amounts {
		cell := &cells[at]
		cell.atLast += byChoice[t.Choices-1]
		cell.low += slices.Min(byChoice)
		cell.high += slices.Max(byChoice)
		for c := range t.Choices - 1 {
			if byChoice[c] != byChoice[c+1] {
				cell.terms = append(cell.terms, term{factor: byChoice[c+1] - byChoice[c], variable: m.step(task, c)})
			}
		}
	}
}

// LP returns the model in the LP format, which CPLEX and Gurobi read too.
func (m *Model) LP() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "\\ pmlevel: resource leveling, objective %s = obj / %s + %s.\n",
		m.Objective.Name, number(m.scale), number(m.offset))
	out.WriteString("\\ zI_C: task I has started by its choice C. ")
	fmt.Fprintf(&out, "yR_T: the demand for resource R on day T, in units of %s.\n", number(m.Unit))
	out.WriteString("Minimize\n obj:")
	m.writeSum(&out, m.cost)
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

func (m *Model) writeSum(out *bytes.Buffer, terms []term) {
	const termsPerLine = 8
	for i, t := range terms {
		if i%termsPerLine == termsPerLine-1 {
			out.WriteString("\n  ")
		}
		sign := '+'
		if t.factor < 0 {
			sign = '-'
		}
		fmt.Fprintf(out, " %c %s %s", sign, number(math.Abs(t.factor)), m.variables[t.variable].name)
	}
}

// number formats x for a solver. Adding zero turns −0 into 0.
func number(x float64) string { return strconv.FormatFloat(x+0, 'g', 15, 64) }

// choices reads a solution from the solver's values by name. A missing one is 0.
func (m *Model) choices(values map[string]float64) []int32 {
	choices := make([]int32, len(m.Tasks))
	for task := range choices {
		var c int32
		for c < m.Tasks[task].Choices-1 && values[m.variables[m.step(task, c)].name] < 0.5 {
			c++
		}
		choices[task] = c
	}
	return choices
}
