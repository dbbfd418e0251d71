package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"pmlevel/internal/testenv"
)

// TestMain puts the program on the path as pmlevel.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"pmlevel": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: func(env *testscript.Env) error { env.Setenv("ROOT", testenv.Root(t)); return nil },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// "exits N ARG..." runs pmlevel and wants that exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := strconv.Itoa(codeOf(ts.Exec("pmlevel", args[1:]...))); got != args[0] {
					ts.Fatalf("exit code %s, want %s", got, args[0])
				}
			},
		},
	})
}

func codeOf(err error) int {
	var exit *exec.ExitError
	if errors.As(err, &exit) {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// pmlevel runs the program, which must succeed.
func pmlevel(tb testing.TB, args ...string) {
	tb.Helper()
	if out, err := exec.Command("pmlevel", args...).CombinedOutput(); err != nil {
		tb.Fatalf("pmlevel %q: %v\n%s", args, err, out)
	}
}

// jsonReport has the keys of the report that scripts rely on most.
type jsonReport struct {
	Unchanged string
	Objective struct {
		Before, After float64
		Bound         *float64
		Proven        bool
	}
	Cost       struct{ Moves int }
	Agreement  struct{ Checked, Matching int }
	Portfolio  struct{ Projects []struct{ Separate float64 } }
	Activities []map[string]any
}

// leveled levels a file into a new folder, and returns the output and the report.
func leveled(tb testing.TB, input string, args ...string) (output string, report jsonReport) {
	tb.Helper()
	dir := tb.TempDir()
	output = filepath.Join(dir, filepath.Base(input))
	pmlevel(tb, append([]string{input, "-o", output, "--report", filepath.Join(dir, "r.json")}, args...)...)
	if err := json.Unmarshal(read(filepath.Join(dir, "r.json")), &report); err != nil {
		tb.Fatal(err)
	}
	return output, report
}

func read(path string) []byte { return testenv.Must(os.ReadFile(path)) }

func same(a, b string) bool { return bytes.Equal(read(a), read(b)) }
