package exact

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"pmlevel/internal/setting"
)

// Solver is an installed HiGHS or CBC.
type Solver struct {
	Name string
	path string
}

// Find returns the named solver, or else the first on the path.
func Find(name string) (Solver, error) {
	const advice = `install HiGHS ("conda install -c conda-forge highs", or a release from highs.dev) or CBC ("apt install coinor-cbc"), and put it on the path or say where it is`
	for _, candidate := range map[bool][]string{true: {"highs", "cbc"}, false: {name}}[name == ""] {
		if path, err := exec.LookPath(candidate); err == nil {
			path, err = filepath.Abs(path)
			return Solver{map[bool]string{true: "CBC", false: "HiGHS"}[strings.Contains(strings.ToLower(filepath.Base(path)), "cbc")], path}, err
		}
	}
	if name != "" {
		return Solver{}, fmt.Errorf("cannot find the solver %q; %s", name, advice)
	}
	return Solver{}, setting.Needed("solver", errors.New("the algorithm mip needs a solver; "+advice))
}

// Answer is what a solver found.
type Answer struct {
	Choices []int32 // legal
	Bound   float64 // on the value, among solutions with as little overload
	Optimal bool    // the solver finished
}

var reportedBound = regexp.MustCompile(`(?m)^\s*(?:Dual bound|Lower bound:)\s+(\S+)`)

// Solve runs the solver until a deadline, and ends it and its children then at
// the latest. Any error is the solver's failure.
func (s Solver) Solve(ctx context.Context, m *Model, deadline time.Time) (Answer, error) {
	dir, err := os.MkdirTemp("", "pmlevel-model-")
	if err != nil {
		return Answer{}, err
	}
	defer os.RemoveAll(dir)
	// Solvers overrun their own limit while they finish a step and write the answer.
	left := time.Until(deadline)
	seconds := number(math.Round(max(0.05, (left-max(left/12, min(left/3, 500*time.Millisecond))).Seconds())*100) / 100)
	files := map[string][]byte{"model.lp": m.LP(), "start.sol": s.start(m), "highs.set": []byte("mip_rel_gap = 0\n")}
	args := []string{"--model_file", "model.lp", "--options_file", "highs.set", "--time_limit", seconds, "--read_solution_file", "start.sol", "--solution_file", "answer.sol"}
	if s.Name == "CBC" {
		args = []string{"model.lp", "mipstart", "start.sol", "timeMode", "elapsed", "sec", seconds, "ratio", "0", "preprocess", "off", "solve", "solu", "answer.sol"}
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			return Answer{}, err
		}
	}
	limited, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	var log bytes.Buffer
	cmd := exec.CommandContext(limited, s.path, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &log, &log, 50*time.Millisecond
	err = runConfined(cmd)
	answer, readErr := os.ReadFile(filepath.Join(dir, "answer.sol"))
	switch {
	case limited.Err() != nil:
		return Answer{}, errors.New("did not answer in time and was stopped")
	case err != nil && !errors.Is(err, exec.ErrWaitDelay) && (readErr != nil || !reportedBound.Match(log.Bytes())):
		return Answer{}, fmt.Errorf("failed (%w)", err)
	case readErr != nil:
		return Answer{}, errors.New("wrote no answer")
	}
	return s.read(m, string(answer), log.String())
}

// start returns the starting solution in the solver's own format.
func (s Solver) start(m *Model) []byte {
	var out bytes.Buffer
	if s.Name == "HiGHS" {
		fmt.Fprintf(&out, "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective 0\n# Columns %d\n", len(m.variables))
	}
	for i, v := range m.variables {
		if s.Name == "CBC" {
			fmt.Fprintf(&out, "%d ", i)
		}
		fmt.Fprintf(&out, "%s %s\n", v.name, number(v.atStart))
	}
	return out.Bytes()
}

func (s Solver) read(m *Model, answer, log string) (Answer, error) {
	primal, _, _ := strings.Cut(answer, "# Rows")
	status, _, _ := strings.Cut(strings.TrimSpace(strings.TrimPrefix(primal, "Model status")), "\n")
	values := map[string]float64{}
	for line := range strings.Lines(primal) {
		fields := strings.Fields(line)
		for i := 0; i+1 < len(fields); i++ {
			if x, err := strconv.ParseFloat(fields[i+1], 64); err == nil && strings.ContainsAny(fields[i][:1], "zyu") {
				values[fields[i]] = x
			}
		}
	}
	a := Answer{Choices: m.choices(values), Optimal: strings.HasPrefix(status, "Optimal"), Bound: math.Inf(-1)}
	if len(values) == 0 || strings.Contains(strings.ToLower(status), "infeasible") || strings.Contains(status, "no integer") {
		return a, fmt.Errorf("gave no solution (%.60s)", strings.TrimSpace(status))
	}
	if !m.Legal(a.Choices) {
		return a, errors.New("returned an illegal schedule")
	}
	var claimed float64
	for _, t := range m.cost {
		claimed += t.factor * values[m.variables[t.variable].name]
	}
	if found := reportedBound.FindStringSubmatch(log); a.Optimal {
		a.Bound = claimed
	} else if found != nil {
		if x, err := strconv.ParseFloat(found[1], 64); err == nil {
			a.Bound = x
		}
	}
	a.Bound = (a.Bound-m.penalty*float64(m.Recount(a.Choices).Overload))/m.scale + m.offset
	return a, nil
}
