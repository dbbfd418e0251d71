package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pmlevel/config"
	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/internal/report"
	"pmlevel/internal/safefile"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// Check reads the inputs and finds what agrees and what can move.
func Check(ctx context.Context, inputs []string, s *config.Settings) (*Outcome, error) {
	schedules, err := read(inputs, s.Read)
	if err = cmp.Or(err, probe(inputs, s.Reports)); err != nil {
		return nil, err
	}
	result, err := leveler.Check(ctx, schedules, s.Level)
	if err != nil {
		return nil, err
	}
	return finish(ctx, report.Input{Kind: "check", Result: result, Goal: s.Level.Goal, Settings: s.Shown}, s.Reports, nil)
}

// Compare reports on two versions of one schedule.
func Compare(ctx context.Context, first, second string, s *config.Settings) (*Outcome, error) {
	reports := s.Reports
	if s.Output != "" && slices.Contains([]string{".html", ".xlsx", ".json"}, strings.ToLower(filepath.Ext(s.Output))) {
		reports = append(reports, s.Output)
	} else if len(reports) == 0 && !s.NoReport {
		reports = []string{strings.TrimSuffix(second, filepath.Ext(second)) + ".compare.html"}
	}
	a, errA := readVersion(first, s.Read)
	if safefile.Same(first, second) && errA == nil { // a leveled table holds both versions
		a, errA = importers.Read(first, s.Read)
	}
	b, errB := readVersion(second, s.Read)
	if err := cmp.Or(errA, errB, probe([]string{first, second}, reports)); err != nil {
		return nil, err
	}
	in := report.Input{Kind: "compare", Goal: s.Level.Goal, Other: b, Settings: [][2]string{{"objective", cmp.Or(s.Level.Goal.Objective, "smooth")}}}
	var err error
	if in.Result, err = leveler.Check(ctx, []*schedule.Schedule{a}, leveler.Options{Goal: s.Level.Goal}); err != nil {
		return nil, err
	}
	in.Result.Unchanged = ""
	if in.Result.After, in.Unmatched, err = align(in.Result.Before, b); err != nil {
		return nil, err
	}
	if a.DayNumbers != b.DayNumbers {
		in.Other = in.Result.After[0].Clone()
		in.Other.Path = b.Path
	}
	for i := range a.Activities {
		was, is, standing := &in.Result.Before[0].Activities[i], &in.Result.After[0].Activities[i], &in.Result.Activities[0][i]
		standing.FloatLeft, standing.Held = standing.Float-was.OwnCalendar.Work(was.Start, is.Start), ""
	}
	return finish(ctx, in, reports, nil)
}

// Undo writes the input without our leveling, and returns what it did in words.
func Undo(ctx context.Context, input string, s *config.Settings) (summary string, warnings []string, err error) {
	ext := filepath.Ext(input)
	output := cmp.Or(s.Output, strings.TrimSuffix(strings.TrimSuffix(input, ext), ".leveled")+".restored"+ext)
	if info, err := os.Stat(output); err == nil && info.IsDir() {
		output = filepath.Join(output, filepath.Base(input))
	}
	given, err := importers.Read(input, s.Read)
	if err = cmp.Or(err, probe([]string{input}, []string{output})); err != nil {
		return "", nil, err
	}
	if target, err := exporters.TargetOf(output, given); err != nil || target != exporters.OwnFormat {
		return "", nil, fmt.Errorf("cannot write %s: undo keeps the format of %s", output, input)
	}
	data, undone, err := exporters.Undo(given, exporters.Options{Limits: s.Read.Limits})
	if err != nil {
		return "", nil, err
	}
	summary = fmt.Sprintf("Took pmlevel's leveling off %d activities.\n", undone.Restored)
	if !given.Marked {
		summary = input + " carries no marks of pmlevel, so the output is a copy of it.\n"
	}
	if len(undone.Left) > 0 {
		summary += fmt.Sprintf("%d were changed since, and only lost their marks:\n    %s\n", len(undone.Left), strings.Join(undone.Left, "\n    "))
	}
	return summary + "Wrote " + output + "\n", given.Warnings, safefile.Save(ctx, safefile.File{Path: output, Data: data})
}
