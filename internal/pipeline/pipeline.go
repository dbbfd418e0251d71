// Package pipeline runs pmlevel's commands from files to files: read, level,
// compare, write, check, and only then put the outputs in place.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sourcegraph/conc"

	"pmlevel/config"
	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/internal/format"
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
	return finish(ctx, in, t.reports, func() ([]safefile.File, error) { return encode(schedules[0], in, s) })
}

// encode returns the outputs other than reports, each read back and checked.
func encode(first *schedule.Schedule, in report.Input, s *config.Settings) ([]safefile.File, error) {
	var files []safefile.File
	for n, path := range in.Outputs {
		data, err := exporters.Encode(path, in.Result.Before[n], in.Result.After[n], exporters.Options{DatesOnly: s.Write == "dates", Limits: s.Read.Limits})
		if err != nil {
			return nil, err
		}
		files = append(files, safefile.File{Path: path, Data: data})
	}
	if s.P6Sheet != "" {
		data, err := p6Sheet(first, in.Result.After[0])
		if err != nil {
			return nil, err
		}
		files = append(files, safefile.File{Path: s.P6Sheet, Data: data})
	}
	if s.ExportModel != "" {
		files = append(files, safefile.File{Path: s.ExportModel, Data: in.Result.Model})
	}
	return files, nil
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
	sheets, err := format.DocumentOf(given).Sheets(format.P6Sheet, after)
	if err != nil {
		return nil, err
	}
	return sheets[0].Data, nil
}

// finish makes the reports beside the other files, if there are any, and saves them all.
func finish(ctx context.Context, in report.Input, reports []string, others func() ([]safefile.File, error)) (*Outcome, error) {
	var files []safefile.File
	var errOthers error
	var group conc.WaitGroup // it hands a panic on to the caller, so a batch survives one
	if others != nil {
		group.Go(func() { files, errOthers = others() })
	}
	r, drawn, err := draw(in, reports)
	if group.Wait(); errOthers != nil || err != nil {
		return nil, cmp.Or(errOthers, err)
	}
	files = append(files, drawn...)
	out := &Outcome{Report: r}
	for _, f := range files {
		out.Written = append(out.Written, f.Path)
	}
	return out, safefile.Save(ctx, files...)
}

func draw(in report.Input, reports []string) (*report.Report, []safefile.File, error) {
	r, err := report.Build(in)
	if err != nil {
		return nil, nil, err
	}
	var files []safefile.File
	for _, path := range reports {
		view := map[string]func() ([]byte, error){".html": r.HTML, ".htm": r.HTML, ".xlsx": r.Excel, ".json": r.JSON}[strings.ToLower(filepath.Ext(path))]
		data, err := view()
		if err != nil {
			return nil, nil, fmt.Errorf("cannot make the report %s: %w", path, err)
		}
		files = append(files, safefile.File{Path: path, Data: data})
	}
	return r, files, nil
}
