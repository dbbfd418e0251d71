package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"pmlevel/internal/format/table/newbook"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

// metered runs the program as a user does, and reports its peak memory. GNU time
// measures that, since a child of this process would inherit its mark.
func metered(b *testing.B, input string, args ...string) {
	dir := b.TempDir()
	meter := testenv.Program(b, "time")
	memory := filepath.Join(dir, "kb")
	for b.Loop() {
		cmd := exec.Command(meter, append([]string{"-f", "%M", "-o", memory, "pmlevel", input, "-o", dir}, args...)...)
		if out, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, out)
		}
	}
	b.ReportMetric(float64(testenv.Must(strconv.Atoi(strings.TrimSpace(string(read(memory))))))/1024, "MB-peak")
	b.ReportMetric(float64(len(read(input)))/1e6, "MB-input")
}

// whole is a metered run with both reports, which also gives its result.
func whole(b *testing.B, input string, args ...string) {
	dir := b.TempDir()
	report := filepath.Join(dir, "r.json")
	metered(b, input, append(args, "--report", report, "--report", filepath.Join(dir, "r.html"))...)
	var r jsonReport
	testenv.Must(0, json.Unmarshal(read(report), &r))
	b.ReportMetric(float64(len(read(filepath.Join(dir, "r.html"))))/1e6, "MB-html")
	b.ReportMetric(r.Objective.After, "value")
	b.ReportMetric(float64(r.Cost.Moves), "moves")
}

func BenchmarkDefaultRun(b *testing.B) {
	b.Run("building.xml", func(b *testing.B) { whole(b, testenv.Root(b, "samples", "building.xml")) })
	for _, name := range []string{"site5000.csv", "site50000.csv"} {
		b.Run(name, func(b *testing.B) { whole(b, testenv.Shared(b, "bench", name)) })
	}
	for _, size := range []int{5000, 50000} {
		b.Run(fmt.Sprint("calendars", size, ".xer"), func(b *testing.B) {
			whole(b, testenv.Write(b, "site.xer", gen.XER(gen.Site(schedule.P6, size))))
		})
	}
}

func BenchmarkTimeLimit(b *testing.B) {
	for _, c := range []struct{ table, objective, limit string }{
		{"j1201_1.csv", "squares", "1s"},
		{"altun1.csv", "peak", "10s"},
		{"altun2.csv", "peak", "10s"},
		{"site5000.csv", "squares", "1s"},
		{"site50000.csv", "squares", "5s"},
	} {
		b.Run(c.table+"/"+c.limit, func(b *testing.B) {
			whole(b, testenv.Shared(b, "bench", c.table), "--objective", c.objective, "--time", c.limit)
		})
	}
}

// BenchmarkLargeFiles sets the search aside: it takes the best of four random
// schedules, so that most activities move and must be written.
func BenchmarkLargeFiles(b *testing.B) {
	config := testenv.Write(b, "c.yaml", []byte("tuning: {msos: {population: 4, generations: 0}}"))
	short := []string{"--plain", "--config", config, "--objective", "squares", "--max-shift", "3d", "--time", "5s", "--no-report"}
	b.Run("100MB.xml", func(b *testing.B) {
		metered(b, testenv.Write(b, "site.xml", gen.MSPDI(gen.Site(schedule.MSProject, 32500))), short...)
	})
	b.Run("50MB.xer", func(b *testing.B) {
		metered(b, testenv.Write(b, "site.xer", gen.XER(gen.Site(schedule.P6, 109500))), short...)
	})
	b.Run("50000rows.xlsx", func(b *testing.B) {
		var rows [][]any
		table := string(read(testenv.Shared(b, "bench", "site50000.csv")))
		for _, record := range testenv.Must(csv.NewReader(strings.NewReader(table)).ReadAll()) {
			var cells []any
			for _, text := range record {
				if n, err := strconv.Atoi(text); err == nil {
					cells = append(cells, n)
				} else {
					cells = append(cells, text)
				}
			}
			rows = append(rows, cells)
			if len(rows) > 1 {
				cells[5] = gen.Monday.Day().Start().UTC()
			}
		}
		metered(b, testenv.Write(b, "site.xlsx", testenv.Must(newbook.Make(newbook.Sheet{Name: "Plan", Rows: rows}))), short...)
	})
}

func BenchmarkSearsOn100Seeds(b *testing.B) {
	var hits, slowest float64
	for seed := 1; seed <= 100; seed++ {
		begun := time.Now()
		_, r := leveled(b, testenv.Root(b, "testdata", "sears.csv"), "--objective", "composite", "--seed", strconv.Itoa(seed))
		if r.Objective.After == 9518 {
			hits++
		}
		slowest = max(slowest, time.Since(begun).Seconds())
	}
	b.ReportMetric(hits, "at-9518")
	b.ReportMetric(slowest, "s-slowest")
}

func BenchmarkInterrupt(b *testing.B) {
	var slowest float64
	for _, after := range []time.Duration{200, 900, 2000, 5000} {
		cmd := exec.Command("pmlevel", testenv.Shared(b, "bench", "site50000.csv"), "-o", b.TempDir())
		testenv.Must(0, cmd.Start())
		time.Sleep(after * time.Millisecond)
		sent := time.Now()
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
		slowest = max(slowest, time.Since(sent).Seconds())
	}
	b.ReportMetric(slowest, "s-to-stop")
}

func BenchmarkRefusal(b *testing.B) {
	for limit, data := range hugeInputs() {
		path := testenv.Write(b, "huge", data)
		b.Run(limit, func(b *testing.B) {
			for b.Loop() {
				if codeOf(exec.Command("pmlevel", path).Run()) != exitFailed {
					b.Fatal("not refused")
				}
			}
		})
	}
}

func BenchmarkMIPProvesAltun(b *testing.B) {
	solver := testenv.Program(b, "highs")
	for b.Loop() {
		_, r := leveled(b, testenv.Shared(b, "bench", "altun1.csv"), "--objective", "peak", "--algorithm", "mip", "--solver", solver)
		if r.Objective.After != 60 || !r.Objective.Proven {
			b.Errorf("%+v", r.Objective)
		}
	}
}
