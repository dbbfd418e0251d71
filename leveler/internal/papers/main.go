// Command papers runs each algorithm on its paper's case over 30 seeds, prints the
// results beside the published ones as Markdown, and draws docs/convergence.svg.
// Run it from the project's root.
package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"pmlevel/importers"
	"pmlevel/internal/fatal"
	"pmlevel/leveler/internal/population"
	"pmlevel/leveler/internal/problem/problemtest"
	"pmlevel/leveler/internal/search"
	"pmlevel/leveler/internal/state"
	"pmlevel/schedule"
)

const seeds = 30

// sample sums up some runs. runs is 0 where a paper gives no deviation.
type sample struct {
	name                         string
	best, mean, worst, deviation float64
	runs                         int
}

type study struct {
	title, table, objective string
	published               []sample
	against                 map[string]string // for each of our algorithms, the published row to test it against
}

var studies = []study{
	{"Sears, `composite`", "sears", "composite", []sample{
		{"MSOS (Prayogo 2018)", 9518, 9521.40, 9524, 1.40, 25}, {"SOS (Prayogo 2018)", 9522, 9528.87, 9538, 6.43, 25},
		{"FCDE (Cheng 2017)", 9522, 9522.4, 9524, 0.84, 25}, {"DE (Cheng 2017)", 9522, 9529.0, 9532, 3.68, 25},
		{"GA (Cheng 2017)", 9538, 9566.5, 9596, 15.40, 25}, {"PSO (Cheng 2017)", 9534, 9579.5, 9618, 23.46, 25},
	}, map[string]string{"msos": "MSOS (Prayogo 2018)", "dsos": "SOS (Prayogo 2018)", "fcde": "FCDE (Cheng 2017)"}},
	{"Guo, `intensity`", "guo", "intensity", []sample{
		{"DSOS (Cheng 2016)", 4.558, 4.740, 5.339, 0.294, 25}, {"DE (Cheng 2016)", 4.652, 5.400, 6.237, 0.424, 25},
		{"PSO (Cheng 2016)", 4.897, 6.327, 7.968, 0.742, 25}, {"GA (Cheng 2016)", 5.327, 6.907, 13.385, 2.112, 25},
	}, map[string]string{"dsos": "DSOS (Cheng 2016)"}},
	{"Guo, `moments`", "guo", "moments", []sample{{"SFL (five runs, on the paper's own scale)", 8359, 8396.8, 8460, 0, 0}}, nil},
}

func main() {
	curves := map[string][]float64{}
	for n, s := range studies {
		fmt.Printf("\n| %s | best | mean | worst | deviation | seconds | Welch's t | p |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n", s.title)
		goal := schedule.Goal{Objective: s.objective}
		if s.table == "guo" {
			goal.Resources = []schedule.Amount{{Name: "R1", Value: 0.637}, {Name: "R2", Value: 0.258}, {Name: "R3", Value: 0.105}}
		}
		g := state.NewGraph(problemtest.Of(fatal.Must(importers.Read(filepath.Join("testdata", s.table+".csv"), importers.Options{})), goal, schedule.Controls{}))
		for _, p := range s.published {
			deviation := ""
			if p.runs > 0 {
				deviation = fmt.Sprint(p.deviation)
			}
			fmt.Printf("| published: %s | %g | %g | %g | %s | | | |\n", p.name, p.best, p.mean, p.worst, deviation)
		}
		for _, plain := range []bool{true, false} {
			for _, name := range population.Names() {
				ours, seconds, curve := repeat(g, name, plain)
				if n == 0 && plain {
					curves[ours.name] = curve
				}
				test := "|"
				if i := slices.IndexFunc(s.published, func(p sample) bool { return p.name == s.against[name] }); i >= 0 {
					t, p := welch(ours, s.published[i])
					test = fmt.Sprintf("%.2f | %.2g", t, p)
				}
				fmt.Printf("| %s | %.6g | %.6g | %.6g | %.3g | %.2f | %s |\n", ours.name, ours.best, ours.mean, ours.worst, ours.deviation, seconds, test)
			}
		}
	}
	fatal.Must(0, os.WriteFile(filepath.Join("docs", "convergence.svg"), plot(curves), 0o644))
}

// repeat returns the runs' figures, the mean time of one, and for plain runs
// the mean best value after each generation.
func repeat(g *state.Graph, name string, plain bool) (s sample, seconds float64, curve []float64) {
	algorithm, begun := fatal.Must(population.Get(name, nil)), time.Now()
	curve = make([]float64, int(algorithm.Parameters["generations"]))
	var values []float64
	for seed := uint64(1); seed <= seeds; seed++ {
		o, generation := search.Options{Algorithm: algorithm, Plain: plain, Seed: seed, Effort: 1, Progress: func(float64) {}}, 0
		o.Trace = func(value float64) { curve[generation], generation = curve[generation]+value/seeds, generation+1 }
		out := fatal.Must(search.Run(context.Background(), g, o))
		values, s.name, s.mean = append(values, out.Score.Value), out.Method, s.mean+out.Score.Value/seeds
	}
	for _, value := range values {
		s.deviation += (value - s.mean) * (value - s.mean) / (seeds - 1)
	}
	s.best, s.worst, s.deviation, s.runs = slices.Min(values), slices.Max(values), math.Round(1e6*math.Sqrt(s.deviation))/1e6, seeds
	return s, time.Since(begun).Seconds() / seeds, curve
}
