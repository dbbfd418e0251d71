package main

import (
	"context"

	"pmlevel/config"
	"pmlevel/internal/pipeline"
)

func level(ctx context.Context, inputs []string, s *config.Settings) error {
	bar := newProgressBar()
	s.Level.Progress = bar.show
	done, err := pipeline.Level(ctx, inputs, s)
	bar.clear()
	if err != nil {
		return err
	}
	show(done)
	return nil
}

func check(ctx context.Context, inputs []string, s *config.Settings) error {
	done, err := pipeline.Check(ctx, inputs, s)
	if err != nil {
		return err
	}
	show(done)
	if !done.Report.Summary().AllAgree {
		return errDisagreement
	}
	return nil
}

func compare(ctx context.Context, inputs []string, s *config.Settings) error {
	done, err := pipeline.Compare(ctx, inputs, s)
	if err != nil {
		return err
	}
	show(done)
	return nil
}
