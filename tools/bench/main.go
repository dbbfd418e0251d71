// Command bench runs pmlevel and OR-Tools CP-SAT one after the other on the
// public tables, scores both with the reference scorer, and prints Markdown.
package main

import (
	_ "embed"
	"encoding/json"
	"flag"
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

//go:embed peer.py
var peer string

var (
	tables  = flag.String("tables", filepath.Join("..", "shared", "bench"), "the folder with the tables, best.tsv, score.py and cpsat.py")
	python  = flag.String("python", "python3", "a Python that has OR-Tools")
	seconds = flag.Int("peer-seconds", 30, "CP-SAT's time on each table; 0 leaves it out")
	work    string
)

func run(program string, args ...string) []byte {
	cmd := exec.Command(program, args...)
	cmd.Stderr = os.Stderr
	return fatal.Must(cmd.Output())
}

// outcome is a scored run. Its value is infinite if it gave no schedule.
type outcome struct{ value, seconds float64 }

func (o outcome) String() string {
	if math.IsInf(o.value, 1) {
		return "none"
	}
	return strconv.FormatFloat(o.value, 'f', -1, 64)
}

func scored(table, objective, program string, args ...string) outcome {
	output, begun := filepath.Join(work, "out.csv"), time.Now()
	_ = os.Remove(output)
	run(program, append(args, output)...)
	o := outcome{math.Inf(1), time.Since(begun).Seconds()}
	if _, err := os.Stat(output); err == nil {
		var scores map[string]float64
		fatal.Must(0, json.Unmarshal(run(*python, "-B", filepath.Join(*tables, "score.py"), table, output), &scores))
		o.value = scores[objective]
	}
	return o
}

func ours(table, objective, limit string) outcome {
	return scored(table, objective, filepath.Join(work, "pmlevel"), table, "--objective", objective, "--time", limit, "--no-report", "-o")
}

func theirs(table, objective string) outcome {
	if *seconds == 0 {
		return outcome{math.Inf(1), 0}
	}
	return scored(table, objective, *python, "-B", "-c", peer, *tables, table, objective, strconv.Itoa(*seconds))
}

func main() {
	flag.Parse()
	work = fatal.Must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(work)
	run("go", "build", "-o", filepath.Join(work, "pmlevel"), "./cmd/pmlevel")
	var t totals
	var sites []string
	fmt.Println("| table | best known | gap, 1 s | gap, 10 s | squares, 0.3 s | CP-SAT | time ratio | peak, 3 s | CP-SAT | time ratio |")
	fmt.Println("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |")
	for _, line := range strings.Split(strings.TrimSpace(string(fatal.Must(os.ReadFile(filepath.Join(*tables, "best.tsv"))))), "\n")[1:] {
		fields := strings.Fields(line)
		table, best := filepath.Join(*tables, fields[0]+".csv"), fatal.Must(strconv.ParseFloat(fields[3], 64))
		if limit, site := map[string]string{"site5000": "10s", "site50000": "60s"}[fields[0]]; site {
			o := ours(table, "squares", limit)
			sites = append(sites, fmt.Sprintf("- %s, --time %s: %s, gap %+.2f%%, whole run %.1f s", fields[0], limit, o, gap(o, best), o.seconds))
			continue
		}
		t.row(fields[0], table, best)
	}
	fmt.Printf("\n- squares, 1 s: mean gap %.3f%%, worst %.3f%%\n- squares, 10 s: equals or beats the best known on %d of %d\n", t.sum/float64(t.tables), t.worst, t.atBest, t.tables)
	fmt.Printf("- squares, 0.3 s: as good as CP-SAT on %d\n- peak, 3 s: as good as CP-SAT on %d\n", t.squares, t.peaks)
	fmt.Printf("- the longest whole run past its --time: %.2f s\n%s\n", t.overrun, strings.Join(sites, "\n"))
}

func gap(o outcome, best float64) float64 { return 100 * (o.value/best - 1) }

type totals struct {
	tables, atBest, squares, peaks int
	sum, worst, overrun            float64
}

func (t *totals) row(name, table string, best float64) {
	one, ten := ours(table, "squares", "1s"), ours(table, "squares", "10s")
	t.tables, t.sum, t.worst, t.overrun = t.tables+1, t.sum+gap(one, best), max(t.worst, gap(one, best)), max(t.overrun, one.seconds-1, ten.seconds-10)
	if ten.value <= best {
		t.atBest++
	}
	versus := func(objective, limit string, wins *int) string {
		we, they := ours(table, objective, limit), theirs(table, objective)
		t.overrun = max(t.overrun, we.seconds-fatal.Must(time.ParseDuration(limit)).Seconds())
		text := "**" + we.String() + "** (lost)"
		if we.value <= they.value {
			*wins, text = *wins+1, we.String()
		}
		return fmt.Sprintf("%s | %s | %.1f", text, they, they.seconds/we.seconds)
	}
	fmt.Printf("| %s | %.0f | %+.3f%% | %+.3f%% | %s | %s |\n", name, best, gap(one, best), gap(ten, best), versus("squares", "0.3s", &t.squares), versus("peak", "3s", &t.peaks))
}
