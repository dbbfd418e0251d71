// Command papers runs each algorithm on its paper's case over 30 seeds, and prints
// the results beside the published ones as Markdown. With -plot it draws how the
// plain algorithms converge instead. Run it from the project's root.
package main

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pmlevel/importers"
	"pmlevel/internal/fatal"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

var seedsFlag = flag.Int("seeds", 30, "how many seeds to run")

func main() {
	names := flag.String("algorithms", "dsos,fcde,msos,sfl", "the algorithms to run")
	plotFile := flag.String("plot", "", "write the convergence on Sears to this SVG `file`")
	flag.Parse()
	algorithms := strings.Split(*names, ",")
	if *plotFile != "" {
		fatal.Check(os.WriteFile(*plotFile, plot(convergence(sears, algorithms)), 0o644))
		return
	}
	for _, s := range []study{sears, guoIntensity, guoMoments} {
		printTable(s, algorithms)
	}
}

func printTable(s study, algorithms []string) {
	fmt.Printf("\n| %s | best | mean | worst | deviation | Welch's t | p |\n", s.title)
	fmt.Println("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
	for _, p := range s.published {
		deviation := ""
		if p.runs > 0 {
			deviation = fmt.Sprint(p.deviation)
		}
		fmt.Printf("| published: %s | %g | %g | %g | %s | | |\n", p.name, p.best, p.mean, p.worst, deviation)
	}
	for _, plain := range []bool{true, false} {
		for _, algorithm := range algorithms {
			ours := repeat(s, leveler.Options{Algorithm: algorithm, Plain: plain})
			fmt.Printf("| %s | %.6g | %.6g | %.6g | %.3g | %s |\n",
				ours.name, ours.best, ours.mean, ours.worst, ours.deviation, testAgainst(s, algorithm, ours))
		}
	}
}

// testAgainst returns the cells for Welch's t and p.
func testAgainst(s study, algorithm string, ours sample) string {
	for _, published := range s.published {
		if published.algorithm == algorithm {
			t, p := welch(ours, published)
			return fmt.Sprintf("%.2f | %.2g", t, p)
		}
	}
	return "|"
}

// repeat levels a study's case with each seed.
func repeat(s study, options leveler.Options) sample {
	table := fatal.Must(importers.Read(filepath.Join("testdata", s.table), importers.Options{}))
	options.Goal = s.goal
	seeds := float64(*seedsFlag)
	summary := sample{runs: *seedsFlag}
	var values []float64
	for seed := range uint64(seeds) {
		options.Seed = seed + 1
		result := fatal.Must(leveler.Level(context.Background(), []*schedule.Schedule{table}, options))
		values = append(values, result.Objective.After)
		summary.name = result.Search.Method
		summary.mean += result.Objective.After / seeds
	}
	var variance float64
	for _, value := range values {
		variance += (value - summary.mean) * (value - summary.mean) / (seeds - 1)
	}
	summary.best = slices.Min(values)
	summary.worst = slices.Max(values)
	summary.deviation = math.Round(1e6*math.Sqrt(variance)) / 1e6 // equal values give exactly 0
	return summary
}
