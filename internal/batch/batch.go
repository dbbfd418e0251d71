// Package batch levels every new or changed file in a folder, unattended.
package batch

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"pmlevel/config"
	"pmlevel/internal/pipeline"
	"pmlevel/internal/safefile"
)

// ErrBusy says that another run holds the outbox.
var ErrBusy = errors.New("another pmlevel batch is working on this outbox, so this one leaves the files to it")

// Tally counts what one pass did.
type Tally struct{ Leveled, Unchanged, Waiting, Failed int }

type batch struct {
	inbox, outbox string
	settings      *config.Settings
	fingerprint   string
	state         *state
	log           *slog.Logger
	tried         map[string]bool // the files that this run has worked on
	seen          map[string]bool // those that it has found unchanged
}

// Run works through the inbox once, or until ctx ends if the settings say to
// watch. The log goes to the outbox and to console.
func Run(ctx context.Context, inbox string, s *config.Settings, console io.Writer) (Tally, error) {
	if info, err := os.Stat(inbox); err != nil || !info.IsDir() {
		return Tally{}, fmt.Errorf("the inbox %s is not a folder", inbox)
	}
	if err := os.MkdirAll(s.Output, 0o755); err != nil {
		return Tally{}, fmt.Errorf("cannot make the outbox %s: %w", s.Output, errors.Unwrap(err))
	}
	lock := flock.New(filepath.Join(s.Output, ".pmlevel.lock"))
	if locked, err := lock.TryLock(); err != nil {
		return Tally{}, fmt.Errorf("cannot write to the outbox %s: %w", s.Output, err)
	} else if !locked {
		return Tally{}, ErrBusy
	}
	defer lock.Close()
	safefile.Sweep(s.Output)
	file, err := os.OpenFile(filepath.Join(s.Output, "pmlevel.log"), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err != nil {
		return Tally{}, fmt.Errorf("cannot write to the outbox %s: %w", s.Output, err)
	}
	defer file.Close()
	b := &batch{inbox: inbox, outbox: s.Output, settings: s, fingerprint: fingerprint(s), tried: map[string]bool{}, seen: map[string]bool{}}
	if b.log = slog.New(slog.NewTextHandler(io.MultiWriter(console, file), nil)); s.LogFormat == "json" {
		b.log = slog.New(slog.NewJSONHandler(io.MultiWriter(console, file), nil))
	}
	if b.state, err = loadState(s.Output, b.log); err != nil {
		return Tally{}, err
	}
	for first := true; ; first = false {
		tally, err := b.pass(ctx, first)
		if !s.Watch {
			return tally, err
		}
		if err != nil && ctx.Err() == nil {
			b.log.Error("pass failed", "error", err)
		}
		select {
		case <-ctx.Done():
			return Tally{}, nil
		case <-time.After(time.Second):
		}
	}
}

// fingerprint stands for all the settings that bear on the outputs.
func fingerprint(s *config.Settings) string {
	o := s.Level
	text, _ := json.Marshal([]any{o.Goal, o.Controls, o.Relevel, o.Algorithm, o.Plain, o.Tuning, o.Seed, o.Effort, o.Time, s.Read, s.Write, s.Reports, s.NoReport}) // plain data
	return fmt.Sprintf("%x", sha256.Sum256(text))
}

func (b *batch) pass(ctx context.Context, first bool) (tally Tally, err error) {
	files, waiting, err := b.scan(ctx)
	if err != nil {
		return tally, err
	}
	for _, name := range waiting {
		b.log.Info("skipped: still being written", "file", name)
	}
	tally.Waiting = len(waiting)
	for _, f := range files {
		old := b.state.Files[f.name]
		current := old != nil && old.Settings == b.fingerprint && b.holds(old, &f)
		switch {
		case ctx.Err() != nil:
			return tally, ctx.Err()
		case current && old.Error == "" && !slices.ContainsFunc(old.Outputs, b.missing):
			tally.Unchanged++
			continue
		case current && old.Error != "" && b.tried[f.name] && time.Since(old.Done) < retryAfter:
			continue
		}
		entry := b.level(ctx, f, files)
		if ctx.Err() != nil {
			return tally, ctx.Err()
		}
		if b.state.Files[f.name], b.tried[f.name] = entry, true; entry.Error != "" {
			tally.Failed++
		} else {
			tally.Leveled++
		}
		err = b.state.save(ctx, b.outbox)
	}
	if first || tally.Leveled+tally.Failed > 0 {
		b.log.Info("pass done", "leveled", tally.Leveled, "unchanged", tally.Unchanged, "waiting", tally.Waiting, "failed", tally.Failed)
		err = errors.Join(err, b.writeIndex(ctx))
	}
	return tally, err
}

// retryAfter is how long --watch leaves a failed file alone if it does not change.
const retryAfter = 10 * time.Minute

func (b *batch) missing(output string) bool {
	_, err := os.Stat(filepath.Join(b.outbox, output))
	return err != nil
}

func (b *batch) level(ctx context.Context, f inboxFile, all []inboxFile) *entry {
	e := &entry{Size: f.size, Modified: f.modified, Hash: b.hash(&f), Settings: b.fingerprint}
	name := pipeline.Stem(f.name)
	if slices.ContainsFunc(all, func(other inboxFile) bool {
		return other.name != f.name && strings.EqualFold(pipeline.Stem(other.name), name)
	}) {
		name = f.name // plan.xml and plan.xer must not share a report
	}
	s := *b.settings
	s.Output, s.Reports = filepath.Join(b.outbox, pipeline.Leveled(f.name)), nil
	for _, report := range b.settings.Reports {
		s.Reports = append(s.Reports, filepath.Join(b.outbox, name+".report"+filepath.Ext(report)))
	}
	if s.Reports = slices.Compact(slices.Sorted(slices.Values(s.Reports))); len(s.Reports) == 0 && !s.NoReport {
		s.Reports = []string{filepath.Join(b.outbox, name+".report.html")}
	}
	out, err := guarded(ctx, filepath.Join(b.inbox, f.name), &s)
	e.Done = time.Now()
	errorFile := filepath.Join(b.outbox, name+".error.txt")
	if err == nil {
		_ = os.Remove(errorFile) // there is one only after a failure
		for _, path := range out.Written {
			e.Outputs = append(e.Outputs, filepath.Base(path))
		}
		e.Headline, e.Safe = out.Report.Headline, out.Report.Safe
		b.log.Info("leveled", "file", f.name, "moves", out.Report.Cost.Moves, "safe", e.Safe, "warnings", len(out.Report.Warnings))
		return e
	}
	e.Error = err.Error()
	text := e.Error + "\n"
	if !b.missing(pipeline.Leveled(f.name)) {
		text += pipeline.Leveled(f.name) + " is from an earlier run.\n"
	}
	if ctx.Err() == nil {
		b.log.Error("failed", "file", f.name, "error", errors.Join(err, safefile.Save(ctx, safefile.File{Path: errorFile, Data: []byte(text)})))
	}
	return e
}

// guarded keeps a fault of ours on one file from stopping the rest.
func guarded(ctx context.Context, path string, s *config.Settings) (out *pipeline.Outcome, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%s: pmlevel has a bug: %v", path, fault)
		}
	}()
	return pipeline.Level(ctx, []string{path}, s)
}
