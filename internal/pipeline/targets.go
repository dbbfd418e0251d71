package pipeline

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pmlevel/config"
	"pmlevel/exporters"
	"pmlevel/internal/format"
	"pmlevel/internal/safefile"
	"pmlevel/schedule"
)

// targets are the paths that a run will write.
type targets struct {
	outputs []string // by input; nil under --write none
	reports []string
	made    string // a folder that the run created
}

// Stem returns a file's name without its folder and extension.
func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// Leveled returns the default name of an input's output.
func Leveled(path string) string { return Stem(path) + ".leveled" + filepath.Ext(path) }

// plan names the outputs, and makes sure before the search that they can be written.
func plan(schedules []*schedule.Schedule, s *config.Settings) (*targets, error) {
	t := &targets{reports: s.Reports}
	info, err := os.Stat(s.Output)
	folder := s.Output != "" && (len(schedules) > 1 || os.IsPathSeparator(s.Output[len(s.Output)-1]) || err == nil && info.IsDir())
	if folder && err != nil {
		if err := os.MkdirAll(s.Output, 0o755); err != nil {
			return t, fmt.Errorf("cannot make the folder %s: %w", s.Output, errors.Unwrap(err))
		}
		t.made = s.Output
	}
	var inputs []string
	for _, given := range schedules {
		output := s.Output
		switch {
		case folder:
			output = filepath.Join(s.Output, Leveled(given.Path))
		case output == "":
			output = filepath.Join(filepath.Dir(given.Path), Leveled(given.Path))
		}
		if _, err := exporters.TargetOf(output, given); err != nil && s.Write != "none" {
			return t, err
		}
		inputs, t.outputs = append(inputs, given.Path), append(t.outputs, output)
	}
	if len(t.reports) == 0 && !s.NoReport {
		name := Stem(inputs[0])
		if len(inputs) > 1 {
			name = "portfolio"
		}
		t.reports = []string{filepath.Join(filepath.Dir(t.outputs[0]), name+".report.html")}
	}
	if s.Write == "none" {
		t.outputs = nil
	}
	if s.P6Sheet != "" && (len(schedules) > 1 || !format.DocumentOf(schedules[0]).HasSheet(format.P6Sheet)) {
		return t, errors.New("--p6-sheet needs one input from Primavera: an XER, a P6 XML file or P6's Excel export")
	}
	return t, probe(append(inputs, s.Native), slices.Concat(t.outputs, t.reports, []string{s.P6Sheet, s.ExportModel}))
}

func (t *targets) dropEmptyFolder() {
	if t.made != "" {
		_ = os.Remove(t.made) // fails, as it should, once anything is in it
	}
}

// probe makes sure that each output can be written, and is no input or other output.
func probe(inputs, outputs []string) error {
	for n, output := range outputs {
		same := func(other string) bool { return other != "" && safefile.Same(output, other) }
		switch {
		case output == "":
			continue
		case slices.ContainsFunc(inputs, same):
			return fmt.Errorf("the output %s is an input, which pmlevel never changes; name another file", output)
		case slices.ContainsFunc(outputs[:n], same):
			return fmt.Errorf("two outputs would both be %s; rename one", output)
		}
		if err := safefile.Probe(output); err != nil {
			return err
		}
	}
	return nil
}
