package pipeline

import (
	"context"

	"pmlevel/config"
	"pmlevel/internal/run"
)

// Level levels the inputs together.
func Level(ctx context.Context, inputs []string, s *config.Settings) (*Done, error) {
	schedules, err := read(inputs, s.Read)
	if err != nil {
		return nil, err
	}
	t, err := plan(schedules, s)
	defer t.dropEmptyFolder()
	if err != nil {
		return nil, err
	}
	scenario := s.Scenario
	scenario.Unreported = len(t.reports) == 0
	if s.NativeFile != "" {
		scenario.Native, err = readVersion(s.NativeFile, s.Read)
		if err != nil {
			return nil, err
		}
	}
	outcome, err := run.Level(ctx, schedules, scenario)
	if err != nil {
		return nil, err
	}
	return deliver(ctx, outcome, t)
}

// Check reads the inputs, and finds what agrees and what can move.
func Check(ctx context.Context, inputs []string, s *config.Settings) (*Done, error) {
	schedules, err := read(inputs, s.Read)
	if err != nil {
		return nil, err
	}
	if err := probe(inputs, s.Reports); err != nil {
		return nil, err
	}
	outcome, err := run.Check(ctx, schedules, s.Scenario)
	if err != nil {
		return nil, err
	}
	return deliver(ctx, outcome, &targets{reports: s.Reports})
}
