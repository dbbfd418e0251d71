package pipeline

import (
	"context"
	"path/filepath"

	"pmlevel/config"
	"pmlevel/exporters"
	"pmlevel/exporters/report"
	"pmlevel/internal/run"
	"pmlevel/schedule"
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
	outcome, err := level(ctx, schedules, s, t)
	if err != nil {
		return nil, err
	}
	return deliver(ctx, outcome, t)
}

// LevelUnattended levels one of many files under shared settings, into the
// folder that they name. Under Strict, only a result that is ready is written.
//
// name is what the reports are called by. It also names a schedule that changes
// its format, so that plan.mpp beside plan.xml can give plan.mpp.leveled.xml.
func LevelUnattended(ctx context.Context, input, name string, shared *config.Settings) (*Done, error) {
	schedules, err := read([]string{input}, shared.Read)
	if err != nil {
		return nil, err
	}
	s := *shared
	s.Shared = true
	if ext := exporters.Extension(schedules[0]); ext != filepath.Ext(input) {
		s.Output = filepath.Join(s.Output, name+leveledTag+ext)
	}
	t, err := plan(schedules, &s)
	if err != nil {
		return nil, err
	}
	outcome, err := level(ctx, schedules, &s, t)
	if err != nil {
		return nil, err
	}
	if s.Strict {
		judged, err := report.Build(outcome, nil)
		if err != nil {
			return nil, err
		}
		if judged.Summary().Verdict != report.Ready {
			t.schedules = nil
			t.sheets = nil
		}
	}
	return deliver(ctx, outcome, t)
}

func level(ctx context.Context, schedules []*schedule.Schedule, s *config.Settings, t *targets) (*run.Outcome, error) {
	scenario := s.Scenario
	scenario.Unreported = len(t.reports) == 0
	if s.NativeFile != "" {
		native, err := readVersion(s.NativeFile, s.Read)
		if err != nil {
			return nil, err
		}
		scenario.Native = native
	}
	return run.Level(ctx, schedules, scenario)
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
