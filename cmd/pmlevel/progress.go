package main

import (
	"fmt"
	"os"
	"time"

	"pmlevel/leveler"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	progressSteps = 1000
	// quietStart keeps the bar from flashing up in a short run.
	quietStart = 300 * time.Millisecond
)

// progressBar draws the phase and the share done on a terminal.
type progressBar struct {
	onTerminal bool
	begun      time.Time
	drawn      *progressbar.ProgressBar
}

func newProgressBar() *progressBar {
	return &progressBar{onTerminal: term.IsTerminal(int(os.Stderr.Fd())), begun: time.Now()}
}

func (b *progressBar) show(p leveler.Progress) {
	if !b.onTerminal || time.Since(b.begun) < quietStart {
		return
	}
	if b.drawn == nil {
		b.drawn = progressbar.NewOptions(progressSteps,
			progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionThrottle(100*time.Millisecond))
	}
	b.drawn.Describe(fmt.Sprintf("%-18s", p.Phase))
	// A full bar would stay on the screen.
	_ = b.drawn.Set(min(progressSteps-1, int(p.Done*progressSteps)))
}

func (b *progressBar) clear() {
	if b.drawn != nil {
		_ = b.drawn.Clear()
	}
}
