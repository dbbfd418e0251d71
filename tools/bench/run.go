package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"pmlevel/internal/fatal"
)

var (
	//go:embed peer.py
	peerScript string
	//go:embed check.py
	checkScript string
)

// cost is what a run took. CPU tells how much of the machine it really got.
type cost struct{ Seconds, CPU, Megabytes float64 }

// outcome is a scored run. Its value is +Inf if it gave no schedule.
type outcome struct {
	cost
	value float64
}

func (o outcome) String() string {
	if math.IsInf(o.value, 1) {
		return "none"
	}
	return strconv.FormatFloat(o.value, 'f', -1, 64)
}

// task is a table with what is asked of it.
type task struct {
	name, path string
	// objective is "squares", "peak" or "finish".
	objective string
	// limits reads "R1=4,R2=7", and is empty unless the objective is the finish.
	limits string
	// extension is the number of days that the finish may slip under another objective.
	extension int
}

func (t task) flags() []string {
	if t.objective != "finish" {
		flags := []string{"--objective", t.objective}
		if t.extension > 0 {
			flags = append(flags, "--extend", fmt.Sprintf("%dd", t.extension))
		}
		return flags
	}
	flags := []string{"--extend", "auto"}
	for limit := range strings.SplitSeq(t.limits, ",") {
		flags = append(flags, "--limit", limit)
	}
	return flags
}

// output returns what a program prints, and stops the benchmark if it fails.
func output(program string, args ...string) []byte {
	cmd := exec.Command(program, args...)
	cmd.Stderr = os.Stderr
	return fatal.Must(cmd.Output())
}

// measure runs a program, and stops the benchmark if it fails.
func measure(program string, args ...string) cost {
	var messages bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stderr = &messages
	begun := time.Now()
	err := cmd.Run()
	seconds := time.Since(begun).Seconds()
	if err != nil {
		fatal.Must(0, fmt.Errorf("%s: %w\n%s", program, err, &messages))
	}
	state := cmd.ProcessState
	return cost{Seconds: seconds, CPU: (state.UserTime() + state.SystemTime()).Seconds(), Megabytes: megabytes(state)}
}

// score has a schedule checked, and returns its value.
func (b *bench) score(t task, schedule string) float64 {
	if _, err := os.Stat(schedule); errors.Is(err, os.ErrNotExist) {
		return math.Inf(1)
	}
	value := b.check(t.path, schedule, t.objective, t.limits, strconv.Itoa(t.extension))
	return fatal.Must(strconv.ParseFloat(value, 64))
}

// check returns what check.py prints.
func (b *bench) check(args ...string) string {
	args = append([]string{"-B", "-c", checkScript, b.tables}, args...)
	return strings.TrimSpace(string(output(b.python, args...)))
}

// ours runs the pmlevel that was built.
func (b *bench) ours(t task, flags ...string) outcome { return b.level(b.program, t, flags...) }

func (b *bench) level(program string, t task, flags ...string) outcome {
	schedule := filepath.Join(b.work, "out.csv")
	_ = os.Remove(schedule)
	args := append([]string{t.path, "-o", schedule, "--report", b.reportPath()}, t.flags()...)
	spent := measure(program, append(args, flags...)...)
	return outcome{cost: spent, value: b.score(t, schedule)}
}

// report is the part of pmlevel's JSON report that the suites read.
type report struct {
	Objective struct{ Bound float64 }
	Finish    struct {
		Proven    bool
		DaysLater float64 `json:"days_later"`
		Search    search
	}
	Search search
}

type search struct {
	Phases []struct {
		Name string
		Gain float64
	}
}

func (b *bench) reportPath() string { return filepath.Join(b.work, "report.json") }

// lastReport returns the report of the last run of pmlevel.
func (b *bench) lastReport() report {
	var r report
	fatal.Must(0, json.Unmarshal(fatal.Must(os.ReadFile(b.reportPath())), &r))
	return r
}

// theirs runs CP-SAT, unless its result is kept already.
func (b *bench) theirs(t task) outcome {
	if b.peerSeconds == 0 {
		return outcome{value: math.Inf(1)}
	}
	folder := b.peerResults
	if folder == "" {
		folder = b.work
	}
	fatal.Must(0, os.MkdirAll(folder, 0o755))
	stem := filepath.Join(folder, fmt.Sprintf("%s-%s-%ds", t.name, t.objective, b.peerSeconds))

	var spent cost
	kept, err := os.ReadFile(stem + ".json")
	if err == nil {
		fatal.Must(0, json.Unmarshal(kept, &spent))
	} else {
		seconds := strconv.Itoa(b.peerSeconds)
		spent = measure(b.python, "-B", "-c", peerScript, b.tables, t.path, t.objective, t.limits, seconds, stem+".csv")
		fatal.Must(0, os.WriteFile(stem+".json", fatal.Must(json.Marshal(spent)), 0o644))
	}
	return outcome{cost: spent, value: b.score(t, stem+".csv")}
}
