package search

import (
	"context"
	"math/rand/v2"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/conc"

	"pmlevel/leveler/internal/anneal"
	"pmlevel/leveler/internal/state"
)

// Work returns the counted work of a run at normal effort. Small problems get
// more for each task, since they can be solved outright.
func Work(g *state.Graph) float64 {
	tasks := float64(len(g.Movers))
	return 2e7 + 0.16e6*tasks + 2.6e6*min(tasks, 130, tasks*tasks/12)
}

// budget hands out the work or the time of a run to jobs on all cores. Each job
// has its own seed and its own count, so the cores decide only the speed.
type budget struct {
	ctx       context.Context
	work      float64   // the whole; an estimate if there is a deadline
	deadline  time.Time // zero if work is counted
	left      float64   // the share that is not yet spent
	seeds     *rand.Rand
	annealers []*anneal.Annealer
	progress  func(float64)
}

func newBudget(ctx context.Context, g *state.Graph, o Options) *budget {
	const mostCores = 32
	b := &budget{ctx: ctx, work: Work(g) * o.Effort, deadline: o.Deadline, left: 1, seeds: rand.New(rand.NewPCG(o.Seed, 1)), progress: o.Progress}
	partners := anneal.NewPartners(g)
	for range min(runtime.GOMAXPROCS(0), mostCores) {
		b.annealers = append(b.annealers, anneal.New(g, partners))
	}
	return b
}

func (b *budget) timed() bool { return !b.deadline.IsZero() }

func (b *budget) over() bool {
	return b.left <= 1e-9 || b.ctx.Err() != nil || b.timed() && time.Now().After(b.deadline)
}

// job does one piece of a stage, and returns its work. done is for Cooling.Done.
type job func(a *anneal.Annealer, n int, done func(work int64) float64) int64

// spend runs count jobs on a share of the whole budget, and returns their work.
func (b *budget) spend(share float64, count int, run job) float64 {
	share = min(share, b.left)
	workers := min(count, len(b.annealers))
	seeds := make([]uint64, count)
	for n := range seeds {
		seeds[n] = b.seeds.Uint64()
	}
	quota, begun := share*b.work/float64(count), time.Now()
	slot := time.Duration(float64(time.Until(b.deadline)) * share / max(b.left, 1e-9) / float64((count+workers-1)/workers))
	var total atomic.Int64
	var group conc.WaitGroup
	var next atomic.Int32
	for _, a := range b.annealers[:workers] {
		group.Go(func() {
			for n := int(next.Add(1)) - 1; n < count; n = int(next.Add(1)) - 1 {
				start, end := time.Now(), begun.Add(slot*time.Duration(n/workers+1))
				a.Seed(seeds[n])
				total.Add(run(a, n, func(work int64) float64 {
					switch {
					case b.ctx.Err() != nil || b.timed() && !end.After(start):
						return 1
					case b.timed():
						return float64(time.Since(start)) / float64(end.Sub(start))
					}
					return float64(work) / max(1, quota)
				}))
			}
		})
	}
	group.Wait()
	b.left -= share
	b.progress(1 - b.left)
	return float64(total.Load())
}
