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
	"strings"
	"time"

	"pmlevel/internal/setting"
)

// The files in a solver's folder.
const (
	modelFile     = "model.lp"
	startFile     = "start.sol"
	optionsFile   = "highs.set"
	answerFile    = "answer.sol"
	improvingFile = "improving.sol" // HiGHS appends each better solution as it finds it
)

// Kind is a make of solver.
type Kind string

// The solvers that can be run.
const (
	HiGHS Kind = "HiGHS"
	CBC   Kind = "CBC"
)

// Solver is an installed HiGHS or CBC.
type Solver struct {
	Name Kind
	path string
}

// Find returns the named solver, or else the first on the path.
func Find(name string) (Solver, error) {
	const advice = `install HiGHS ("conda install -c conda-forge highs", or a release from highs.dev) ` +
		`or CBC ("apt install coinor-cbc"), and put it on the path or say where it is`
	candidates := []string{"highs", "cbc"}
	if name != "" {
		candidates = []string{name}
	}
	for _, candidate := range candidates {
		path, err := exec.LookPath(candidate)
		if err != nil {
			continue
		}
		solver := Solver{Name: HiGHS}
		if strings.Contains(strings.ToLower(filepath.Base(path)), "cbc") {
			solver.Name = CBC
		}
		solver.path, err = filepath.Abs(path)
		return solver, err
	}
	if name != "" {
		return Solver{}, setting.Wrong("solver", fmt.Errorf("cannot find the solver %q; %s", name, advice))
	}
	return Solver{}, setting.Needed("solver", errors.New("the algorithm mip needs a solver; "+advice))
}

// Solve runs the solver until a deadline. One that overruns it is asked to stop,
// and soon after is ended with its children; the answer is then the best that it
// has written. Any error is the solver's failure.
func (s Solver) Solve(ctx context.Context, m *Model, deadline time.Time) (Answer, error) {
	dir, err := os.MkdirTemp("", "pmlevel-model-")
	if err != nil {
		return Answer{}, err
	}
	defer os.RemoveAll(dir)
	if err := s.writeFiles(dir, m); err != nil {
		return Answer{}, err
	}

	left := time.Until(deadline)
	grace := max(left/10, 300*time.Millisecond)
	limited, cancel := context.WithDeadline(ctx, deadline.Add(grace))
	defer cancel()
	var log bytes.Buffer
	cmd := exec.CommandContext(limited, s.path, s.arguments(left)...)
	cmd.Dir = dir
	cmd.Stdout = &log
	cmd.Stderr = &log
	cmd.WaitDelay = 50 * time.Millisecond
	runErr := runConfined(cmd, deadline)

	if limited.Err() != nil || runErr != nil && time.Now().After(deadline) {
		return salvage(dir, m, log.String())
	}
	answer, readErr := os.ReadFile(filepath.Join(dir, answerFile))
	// HiGHS ends with an error code when it runs out of time, but has then reported a bound.
	answered := readErr == nil && reportedBound.Match(log.Bytes())
	if runErr != nil && !errors.Is(runErr, exec.ErrWaitDelay) && !answered {
		return Answer{}, fmt.Errorf("failed (%w)", runErr)
	}
	if readErr != nil {
		return Answer{}, errors.New("wrote no answer")
	}
	return readAnswer(m, string(answer), log.String())
}

func (s Solver) writeFiles(dir string, m *Model) error {
	options := "mip_rel_gap = 0\nmip_improving_solution_save = true\nmip_improving_solution_file = " + improvingFile + "\n"
	files := map[string][]byte{modelFile: m.LP(), startFile: s.startingSolution(m), optionsFile: []byte(options)}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			return err
		}
	}
	return nil
}

// arguments returns the command line for a solver that has so much time left. Its
// own limit is shorter, since it needs a while to finish a step and write the answer.
func (s Solver) arguments(left time.Duration) []string {
	reserve := max(left/12, min(left/3, 500*time.Millisecond))
	seconds := number(math.Round(100*max(0.05, (left-reserve).Seconds())) / 100)
	if s.Name == CBC {
		return []string{
			modelFile, "mipstart", startFile, "timeMode", "elapsed", "sec", seconds,
			"ratio", "0", "preprocess", "off", "solve", "solu", answerFile,
		}
	}
	return []string{
		"--model_file", modelFile, "--options_file", optionsFile, "--time_limit", seconds,
		"--read_solution_file", startFile, "--solution_file", answerFile,
	}
}

// startingSolution returns the model's start in the solver's own format.
func (s Solver) startingSolution(m *Model) []byte {
	var out bytes.Buffer
	if s.Name == HiGHS {
		out.WriteString("Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective 0\n")
		fmt.Fprintf(&out, "# Columns %d\n", len(m.variables))
	}
	for i, v := range m.variables {
		if s.Name == CBC {
			fmt.Fprintf(&out, "%d ", i)
		}
		fmt.Fprintf(&out, "%s %s\n", v.name, number(v.atStart))
	}
	return out.Bytes()
}
