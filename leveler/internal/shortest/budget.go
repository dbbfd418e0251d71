package shortest

import (
	"math"
	"time"
)

// budget is the work or the time of a run.
type budget struct {
	begun, deadline time.Time // the deadline is zero if work is counted
	// work is the whole; under a deadline it is an estimate.
	work, spent float64
	// passWork is the work of one pass.
	passWork float64
}

// size sets the whole work. At normal effort a small problem gets as many passes
// as it can use, and a large one a few seconds.
func (b *budget) size(tasks int, effort float64, cores int) {
	const (
		mostPasses = 200_000
		mostWork   = 4e9
		// leastPasses keeps the largest problems from getting no search at all.
		leastPasses = 400
	)
	if b.timed() {
		b.work = float64(b.deadline.Sub(b.begun).Nanoseconds()) * float64(cores)
		return
	}
	passes := min(mostPasses, 1000+40*math.Pow(float64(tasks), 2))
	b.work = effort * min(passes*b.passWork, max(mostWork, leastPasses*b.passWork))
}

func (b *budget) timed() bool { return !b.deadline.IsZero() }

// done returns the share that is spent.
func (b *budget) done() float64 {
	if b.timed() {
		return float64(time.Since(b.begun)+1) / float64(max(1, b.deadline.Sub(b.begun)))
	}
	return b.spent / max(1, b.work)
}
