package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const progressSteps = 1000

// progressBar draws on a terminal once a run has taken a second.
type progressBar struct {
	onTerminal bool
	begun      time.Time
	drawn      *progressbar.ProgressBar
}

func newProgressBar() *progressBar {
	return &progressBar{onTerminal: term.IsTerminal(int(os.Stderr.Fd())), begun: time.Now()}
}

func (b *progressBar) show(done float64) {
	if !b.onTerminal || time.Since(b.begun) < time.Second {
		return
	}
	if b.drawn == nil {
		b.drawn = progressbar.NewOptions(progressSteps,
			progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionSetDescription("Leveling"),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionThrottle(100*time.Millisecond))
	}
	// A full bar would stay on the screen.
	_ = b.drawn.Set(min(progressSteps-1, int(done*progressSteps)))
}

func (b *progressBar) clear() {
	if b.drawn != nil {
		_ = b.drawn.Clear()
	}
}
