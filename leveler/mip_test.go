package leveler_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

func TestMIPProvesSears(t *testing.T) {
	solver := testenv.Program(t, "highs")
	for objective, want := range map[string]float64{"peak": 24, "composite": 9518} {
		options := leveler.Options{Algorithm: "mip", Solver: solver, Goal: schedule.Goal{Objective: objective}}
		o := level(t, table(t, "sears.csv"), options).Objective
		if o.After != want || !o.Proven || *o.Bound != want {
			t.Errorf("%s: %g, bound %g, proven %v", objective, o.After, *o.Bound, o.Proven)
		}
	}
}

func TestFailingSolverCostsNothingAndLeavesNoProcess(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the stand-in solvers are shell scripts, and are looked for in /proc")
	}
	pidFile := filepath.Join(t.TempDir(), "pid")
	answer := `printf 'Model status\nOptimal\n%s' > answer.sol`
	for want, script := range map[string]string{
		"failed":                 "kill -SEGV $$",
		"did not answer in time": "sleep 600 & echo $! > " + pidFile + "; wait",
		"wrote no answer":        "true",
		"illegal":                fmt.Sprintf(answer, `z0_0 0\nz5_0 1\n`) + "; grep -o 'z[1-9][0-9]*_0 ' start.sol | sed 's/$/1/' >> answer.sol",
		"worse": fmt.Sprintf(answer, "") + "; grep -o '^z[0-9_]* ' start.sol | sed 's/$/1/' >> answer.sol; " +
			"echo 'u0 1' >> answer.sol; grep ^u start.sol | sed 's/ .*/ 999/' >> answer.sol",
	} {
		solver := testenv.Write(t, "highs", []byte("#!/bin/sh\n"+script+"\n"))
		if err := os.Chmod(solver, 0o755); err != nil {
			t.Fatal(err)
		}
		o := leveler.Options{Algorithm: "mip", Solver: solver, Time: time.Second, Goal: schedule.Goal{Objective: "squares"}}
		result := level(t, table(t, "sears.csv"), o)
		if math.Abs(result.Objective.After-18430) > 100 || result.Objective.Proven {
			t.Errorf("%s: the result is not the search's: %+v", want, result.Objective)
		}
		if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], want) {
			t.Errorf("%s: the warnings are %q", want, result.Warnings)
		}
	}
	time.Sleep(100 * time.Millisecond)
	pid := strings.TrimSpace(string(testenv.Must(os.ReadFile(pidFile))))
	status, err := os.ReadFile("/proc/" + pid + "/stat")
	if err == nil && !strings.Contains(string(status), ") Z") {
		t.Errorf("the solver's child lives on: %s", status)
	}
}

func TestMIPRefusalsGiveAdvice(t *testing.T) {
	t.Setenv("PATH", "")
	for want, c := range map[string]struct {
		s         *schedule.Schedule
		objective string
	}{
		"conda-forge":        {s: table(t, "sears.csv")},
		"no linear model":    {s: table(t, "sears.csv"), objective: "intensity"},
		"narrow the problem": {s: gen.Site(schedule.P6, 2000)},
	} {
		o := leveler.Options{Algorithm: "mip", Goal: schedule.Goal{Objective: c.objective}}
		_, err := leveler.Level(context.Background(), []*schedule.Schedule{c.s}, o)
		testenv.WantError(t, err, want)
	}
}
