// Package pipeline runs pmlevel's commands from files to files: read, level,
// compare, write, check, and only then put the outputs in place.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/internal/config"
	"pmlevel/internal/format/primavera"
	"pmlevel/internal/format/table"
	"pmlevel/internal/report"
	"pmlevel/internal/safefile"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// Outcome is what a command did.
type Outcome struct {
	Report  *report.Report
	Written []string
}

// Level levels the inputs together and writes all the outputs, or none.
func Level(ctx context.Context, inputs []string, s *config.Settings) (*Outcome, error) {
	schedules, err := read(inputs, s.Read)
	if err != nil {
		return nil, err
	}
	t, err := plan(schedules, s)
	defer t.dropEmptyFolder()
	if err != nil {
		return nil, err
	}
	in, err := level(ctx, schedules, s, len(t.reports) > 0)
	if err != nil {
		return nil, err
	}
	in.Outputs = t.outputs
	var files []safefile.File
	for n, path := range t.outputs {
		data, err := exporters.Encode(path, in.Result.Before[n], in.Result.After[n], exporters.Options{DatesOnly: s.Write == "dates", Limits: s.Read.Limits})
		if err != nil {
			return nil, err
		}
		files = append(files, safefile.File{Path: path, Data: data})
	}
	if s.P6Sheet != "" {
		data, err := p6Sheet(schedules[0], in.Result.After[0])
		if err != nil {
			return nil, err
		}
		files = append(files, safefile.File{Path: s.P6Sheet, Data: data})
	}
	if s.ExportModel != "" {
		files = append(files, safefile.File{Path: s.ExportModel, Data: in.Result.Model})
	}
	return finish(ctx, in, t.reports, files)
}

// level runs the opponents and then the search, which gets the time that they leave.
func level(ctx context.Context, schedules []*schedule.Schedule, s *config.Settings, reported bool) (report.Input, error) {
	in, o := report.Input{Kind: "level", Goal: s.Level.Goal, Settings: s.Shown, Write: s.Write}, s.Level
	if o.Controls.Until != 0 && schedules[0].DayNumbers != s.UntilDayNumber {
		return in, errors.New("--until takes a date for a schedule with dates, and a day number for a table of day numbers")
	}
	var theirs *schedule.Schedule
	if s.Native != "" {
		var err error
		if theirs, err = readVersion(s.Native, s.Read); err != nil {
			return in, err
		}
	}
	c := comparison{schedules: schedules, options: o, begun: time.Now(), wanted: reported || o.Time == 0}
	if err := c.beforeSearch(ctx, theirs); err != nil {
		return in, err
	}
	if o.Time > 0 {
		o.Time = max(time.Millisecond, o.Time-time.Since(c.begun)-c.reserve())
	}
	var err error
	if in.Result, err = leveler.Level(ctx, schedules, o); err != nil {
		return in, err
	}
	return in, c.afterSearch(ctx, &in, theirs)
}

func read(paths []string, options importers.Options) ([]*schedule.Schedule, error) {
	var schedules []*schedule.Schedule
	for n, path := range paths {
		if slices.ContainsFunc(paths[:n], func(other string) bool { return safefile.Same(path, other) }) {
			return nil, fmt.Errorf("%s is named twice", path)
		}
		s, err := importers.Read(path, options)
		if err != nil {
			return nil, err
		}
		schedules = append(schedules, s)
	}
	return schedules, nil
}

// readVersion reads a file for its dates: of a leveled table, the leveled ones.
func readVersion(path string, options importers.Options) (*schedule.Schedule, error) {
	options.Table.Leveled = true
	return importers.Read(path, options)
}

func p6Sheet(given, after *schedule.Schedule) ([]byte, error) {
	if src, ok := given.Source.(*table.Source); ok {
		return table.P6Sheet(given, src.Constrained(after), nil, "")
	}
	src := given.Source.(*primavera.Source)
	marks, err := src.Marks(after)
	if err != nil {
		return nil, err
	}
	return table.P6Sheet(given, after, marks, src.MarkField())
}

// finish builds the report, and saves it with the other files.
func finish(ctx context.Context, in report.Input, reports []string, files []safefile.File) (*Outcome, error) {
	r, err := report.Build(in)
	if err != nil {
		return nil, err
	}
	for _, path := range reports {
		draw := map[string]func() ([]byte, error){".html": r.HTML, ".htm": r.HTML, ".xlsx": r.Excel, ".json": r.JSON}[strings.ToLower(filepath.Ext(path))]
		data, err := draw()
		if err != nil {
			return nil, fmt.Errorf("cannot make the report %s: %w", path, err)
		}
		files = append(files, safefile.File{Path: path, Data: data})
	}
	out := &Outcome{Report: r}
	for _, f := range files {
		out.Written = append(out.Written, f.Path)
	}
	return out, safefile.Save(ctx, files...)
}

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
	if table, err := exporters.NewTable(output, given); err != nil || table != "" {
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
