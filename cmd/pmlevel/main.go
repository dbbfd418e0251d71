// Command pmlevel smooths the crews of a schedule within its float.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/inconshreveable/mousetrap"

	"pmlevel/internal/printable"
	"pmlevel/internal/safefile"
	"pmlevel/internal/setting"
)

// The exit codes.
const (
	exitDone = iota
	exitFailed
	exitUsage
	exitDisagreement
	exitNotReady
)

// usageError is a fault in the command line or the settings.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

// These are results, which the command has printed, and not failures.
var (
	errDisagreement = errors.New("some dates disagree")
	errNotReady     = errors.New("the verdict is not ready")
)

func main() {
	started := launchOf(os.Args[1:], mousetrap.StartedByExplorer())
	code := run(started.args)
	started.holdWindow(code, os.Stdin, os.Stdout)
	os.Exit(code)
}

func run(args []string) int {
	if os.Getenv("GOGC") == "" {
		go keepHeapSmall()
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	done := make(chan error, 1)
	go func() { done <- execute(ctx, args) }()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		// Reading a large file does not look at ctx, and need not be waited for.
		select {
		case err = <-done:
		case <-time.After(500 * time.Millisecond):
			safefile.Stop()
			err = ctx.Err()
		}
	}
	return exitCode(err)
}

func exitCode(err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errDisagreement):
		return exitDisagreement
	case errors.Is(err, errNotReady):
		return exitNotReady
	case errors.Is(err, context.Canceled):
		err = errors.New("interrupted; no unfinished output was left")
	}
	fmt.Fprintln(os.Stderr, "pmlevel:", printable.Text(setting.WithFlags(err)))
	if errors.As(err, &usageError{}) {
		return exitUsage
	}
	return exitFailed
}
