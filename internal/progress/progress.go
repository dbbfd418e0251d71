// Package progress turns the phases of a run into a steady stream of reports.
package progress

import (
	"math"
	"sync"
	"sync/atomic"
	"time"
)

const (
	interval = 200 * time.Millisecond
	// A phase that does not count its work is shown half done after halfway.
	halfway = 2 * time.Second
	// countedWeight is how much of a counted phase's figure comes from its count.
	// The rest follows the clock, so that the figure moves between counts too.
	countedWeight = 0.97
)

// Tracker reports the phase and the share done at every change of phase, and
// five times a second between. The share never falls. A nil Tracker does nothing.
type Tracker struct {
	report  func(phase string, done float64)
	counted atomic.Uint64 // the bits of the share of the phase that is done
	stop    chan struct{}
	stopped chan struct{}

	mutex    sync.Mutex // guards the rest, and keeps two reports from overlapping
	phase    string
	counts   bool
	begun    time.Time
	from, to float64
	done     float64
}

// Start begins the first phase, as Begin does. The caller must call Stop.
func Start(report func(phase string, done float64), phase string, until float64) *Tracker {
	t := &Tracker{report: report, stop: make(chan struct{}), stopped: make(chan struct{})}
	t.Begin(phase, until)
	go t.tick()
	return t
}

func (t *Tracker) tick() {
	defer close(t.stopped)
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-t.stop:
			return
		case <-ticker.C:
			t.update()
		}
	}
}

// Begin starts a phase that ends when the share until of the whole run is done.
// A phase that is repeated, and so is already past that, gets a tenth of what is left.
func (t *Tracker) Begin(phase string, until float64) { t.begin(phase, until, false) }

// BeginCounted starts a phase that says by Count how far it is.
func (t *Tracker) BeginCounted(phase string, until float64) { t.begin(phase, until, true) }

func (t *Tracker) begin(phase string, until float64, counts bool) {
	if t == nil {
		return
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.phase = phase
	t.counts = counts
	t.begun = time.Now()
	t.done = t.to
	t.from = t.to
	t.to = until
	if until <= t.from {
		t.to = t.from + (1-t.from)/10
	}
	t.counted.Store(0)
	t.report(t.phase, t.done)
}

// Count says what share of the present phase is done. It is cheap enough for a
// search's inner loop, and safe on any goroutine.
func (t *Tracker) Count(share float64) {
	if t != nil {
		t.counted.Store(math.Float64bits(min(share, 1)))
	}
}

func (t *Tracker) update() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	elapsed := time.Since(t.begun)
	byClock := float64(elapsed) / float64(elapsed+halfway)
	share := byClock
	if t.counts {
		counted := math.Float64frombits(t.counted.Load())
		share = counted*countedWeight + byClock*(1-countedWeight)
	}
	t.done = max(t.done, t.from+share*(t.to-t.from))
	t.report(t.phase, t.done)
}

// Stop ends the reports. If the run is complete, the last one says so.
func (t *Tracker) Stop(complete bool) {
	if t == nil {
		return
	}
	close(t.stop)
	<-t.stopped
	if complete {
		t.report(t.phase, 1)
	}
}
