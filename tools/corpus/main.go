// Command corpus levels real files with the default settings, and prints the
// agreement of each and a table of original, native and pmlevel, as Markdown.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"

	"pmlevel/config"
	"pmlevel/exporters/report"
	"pmlevel/internal/pipeline"
	"pmlevel/internal/run"
)

func main() {
	work, err := os.MkdirTemp("", "corpus")
	if err != nil {
		log.Fatal(err)
	}
	settings, err := config.Load(map[string][]string{"output": {work}}, "")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(work)
	fmt.Println("| file | objective: original | native | pmlevel | labour peak: original | native | pmlevel | native wins on | seconds |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: | --- | ---: |")
	var agreement []string
	for _, path := range os.Args[1:] {
		begun := time.Now()
		out, err := pipeline.Level(context.Background(), []string{path}, settings)
		if err != nil {
			log.Println(err)
			continue
		}
		r, err := figuresOf(out.Report)
		if err != nil {
			log.Println(err)
			continue
		}
		name := filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path)
		agreement = append(agreement, fmt.Sprintf("| %s | %s | %s | %s | %d | %d |",
			name, r.Agreement, r.LateAgreement, r.LinkAgreement, r.Roots, r.Limited))
		if v := r.Versions; len(v) == 3 && (r.Cost.Moves > 0 || v[1].Objective < v[2].Objective) {
			if r.Native.Source == run.NativeInput {
				name += " (leveled in P6)"
			}
			fmt.Printf("| %s | %.3f | %.3f | %.3f | %.1f | %.1f | %.1f | %s | %.1f |\n", name, v[0].Objective, v[1].Objective, v[2].Objective,
				v[0].LabourPeak, v[1].LabourPeak, v[2].LabourPeak, strings.Join(r.Native.Wins, ", "), time.Since(begun).Seconds())
		}
	}
	fmt.Println("\n| file | early dates | late dates | links | roots | limited |\n| --- | ---: | ---: | ---: | ---: | ---: |")
	fmt.Println(strings.Join(agreement, "\n"))
}

// figures is the part of the JSON report that the table shows.
type figures struct {
	Agreement      count
	LateAgreement  count `json:"late_agreement"`
	LinkAgreement  count `json:"link_agreement"`
	Roots, Limited int

	Cost   struct{ Moves int }
	Native struct {
		Source run.NativeSource
		Wins   []string
	}
	Versions []struct {
		Objective  float64
		LabourPeak float64 `json:"labour_peak"`
	}
}

type count struct{ Checked, Matching int }

func (c count) String() string { return fmt.Sprintf("%d of %d", c.Matching, c.Checked) }

func figuresOf(r *report.Report) (figures, error) {
	var f figures
	data, err := r.Encode("report.json")
	if err == nil {
		err = json.Unmarshal(data, &f)
	}
	return f, err
}
