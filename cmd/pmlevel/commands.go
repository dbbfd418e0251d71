package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"pmlevel/config"
	"pmlevel/internal/batch"
	"pmlevel/internal/pipeline"
	"pmlevel/internal/report"
	"pmlevel/internal/safefile"
)

func level(ctx context.Context, inputs []string, s *config.Settings) error {
	var finish func()
	s.Level.Progress, finish = progressBar()
	out, err := pipeline.Level(ctx, inputs, s)
	finish()
	return show(out, err)
}

// progressBar draws on a terminal once a run has taken a second.
func progressBar() (progress func(done float64), finish func()) {
	const steps = 1000
	if !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil, func() {}
	}
	var bar *progressbar.ProgressBar
	begun := time.Now()
	progress = func(done float64) {
		if bar == nil && time.Since(begun) > time.Second {
			bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("Leveling"),
				progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionThrottle(100*time.Millisecond))
		}
		if bar != nil {
			_ = bar.Set(min(steps-1, int(done*steps)))
		}
	}
	return progress, func() {
		if bar != nil {
			_ = bar.Clear()
		}
	}
}

func show(out *pipeline.Outcome, err error) error {
	if err != nil {
		return err
	}
	warn(out.Report.Warnings)
	fmt.Print(out.Report.Text())
	if len(out.Written) > 0 {
		fmt.Println("\nWrote " + report.Printable(strings.Join(out.Written, ", ")))
	}
	return nil
}

func warn(warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", report.Printable(warning))
	}
}

func check(ctx context.Context, inputs []string, s *config.Settings) error {
	out, err := pipeline.Check(ctx, inputs, s)
	if err = show(out, err); err == nil && out.Report.Agreement.Matching < out.Report.Agreement.Checked {
		return errDisagreement
	}
	return err
}

func compare(ctx context.Context, inputs []string, s *config.Settings) error {
	return show(pipeline.Compare(ctx, inputs[0], inputs[1], s))
}

func undo(ctx context.Context, inputs []string, s *config.Settings) error {
	summary, warnings, err := pipeline.Undo(ctx, inputs[0], s)
	if err == nil {
		warn(warnings)
		fmt.Print(report.Printable(summary))
	}
	return err
}

func runBatch(ctx context.Context, args []string, s *config.Settings) error {
	if s.Output == "" {
		return usageError{errors.New("usage: pmlevel batch INBOX -o OUTBOX")}
	}
	if s.Native+s.P6Sheet+s.ExportModel != "" {
		return usageError{errors.New("--native, --p6-sheet and --export-model name one file, so they do not go with batch")}
	}
	switch tally, err := batch.Run(ctx, args[0], s, os.Stdout); {
	case errors.Is(err, batch.ErrBusy):
		fmt.Println(err)
		return nil
	case err == nil && tally.Failed > 0:
		return fmt.Errorf("%d of the files failed; see the .error.txt files in %s", tally.Failed, s.Output)
	default:
		return err
	}
}

func initConfig(ctx context.Context, args []string, s *config.Settings) error {
	path := cmp.Or(strings.Join(args, ""), s.Output, config.DefaultFiles[0])
	if _, err := os.Stat(path); err == nil {
		return fmt.Errorf("%s is there already; edit it, or name another file", path)
	}
	if strings.EqualFold(filepath.Ext(path), ".toml") {
		return usageError{errors.New("init writes YAML; a TOML file takes the same keys")}
	}
	if err := safefile.Save(ctx, safefile.File{Path: path, Data: []byte(config.Template())}); err != nil {
		return err
	}
	fmt.Println("Wrote " + path)
	return nil
}
