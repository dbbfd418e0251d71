package exact

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// Answer is what a solver found.
type Answer struct {
	Choices []int32 // legal
	Bound   float64 // on the value, among solutions with as little overload; -Inf if there is none
	Optimal bool    // the solver finished
}

var reportedBound = regexp.MustCompile(`(?m)^\s*(?:Dual bound|Lower bound:)\s+(\S+)`)

// readAnswer reads a solution file of either solver, and the bound from its log.
func readAnswer(m *Model, answer, log string) (Answer, error) {
	primal, _, _ := strings.Cut(answer, "# Rows")
	status, _, _ := strings.Cut(strings.TrimSpace(strings.TrimPrefix(primal, "Model status")), "\n")
	values := valuesIn(primal)
	if len(values) == 0 || strings.Contains(strings.ToLower(status), "infeasible") || strings.Contains(status, "no integer") {
		return Answer{}, fmt.Errorf("gave no solution (%.60s)", strings.TrimSpace(status))
	}
	a := Answer{Choices: m.choices(values), Optimal: strings.HasPrefix(status, "Optimal")}
	if !m.Legal(a.Choices) {
		return Answer{}, errors.New("returned an illegal schedule")
	}
	bound := boundIn(log)
	if a.Optimal {
		bound = 0
		for _, t := range m.cost {
			bound += t.factor * values[m.variables[t.variable].name]
		}
	}
	a.Bound = m.valueOf(bound, a.Choices)
	return a, nil
}

// valueOf turns a figure of the solver's objective into one of ours, for a solution's overload.
func (m *Model) valueOf(figure float64, choices []int32) float64 {
	return (figure-m.penalty*float64(m.Recount(choices).Overload))/m.scale + m.offset
}

// valuesIn returns each of our variables that a number follows.
func valuesIn(text string) map[string]float64 {
	values := map[string]float64{}
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		for i := 0; i+1 < len(fields); i++ {
			value, err := strconv.ParseFloat(fields[i+1], 64)
			if err == nil && strings.ContainsAny(fields[i][:1], "zyu") {
				values[fields[i]] = value
			}
		}
	}
	return values
}

func boundIn(log string) float64 {
	if found := reportedBound.FindStringSubmatch(log); found != nil {
		if bound, err := strconv.ParseFloat(found[1], 64); err == nil {
			return bound
		}
	}
	return math.Inf(-1)
}

// salvage returns the best legal solution that a solver had written when it was
// stopped. Any of them may be cut short, so none is taken as optimal.
func salvage(dir string, m *Model, log string) (Answer, error) {
	// A file that is not there holds no solution.
	answer, _ := os.ReadFile(filepath.Join(dir, answerFile))
	improving, _ := os.ReadFile(filepath.Join(dir, improvingFile))
	primal, _, _ := strings.Cut(string(answer), "# Rows")
	solutions := strings.Split(string(improving), "Objective")
	solutions = append(solutions[max(0, len(solutions)-2):], primal)

	var best []int32
	for _, solution := range solutions {
		values := valuesIn(solution)
		choices := m.choices(values)
		if len(values) == 0 || !m.Legal(choices) {
			continue
		}
		if best == nil || m.Recount(choices).Better(m.Recount(best)) {
			best = choices
		}
	}
	if best == nil {
		return Answer{}, errors.New("did not answer in time and was stopped")
	}
	return Answer{Choices: best, Bound: m.valueOf(boundIn(log), best)}, nil
}
