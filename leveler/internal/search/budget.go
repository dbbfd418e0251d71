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

// mostCores is the number past which no stage has jobs for more.
const mostCores = 32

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
	options   Options
	work      float64 // the whole; an estimate if there is a deadline
	left      float64 // the share that is not yet spent
	seeds     *rand.Rand
	annealers []*anneal.Annealer // one for each core
}

func newBudget(ctx context.Context, g *state.Graph, o Options) *budget {
	b := &budget{ctx: ctx, options: o, work: Work(g) * o.Effort, left: 1, seeds: rand.New(rand.NewPCG(o.Seed, 1))}
	cores := min(runtime.GOMAXPROCS(0), mostCores)
	if o.Cores > 0 {
		cores = min(cores, o.Cores)
	}
	partners := anneal.NewPartners(g)
	for range cores {
		b.annealers = append(b.annealers, anneal.New(g, partners))
	}
	return b
}

func (b *budget) timed() bool { return !b.options.Deadline.IsZero() }

func (b *budget) interrupted() bool { return b.ctx.Err() != nil || b.options.pastDeadline() }

func (b *budget) spent() bool { return b.left <= 1e-9 || b.interrupted() }

// job does piece n of a stage, and returns its work. done is for Cooling.Done.
type job func(a *anneal.Annealer, n int, done func(work int64) float64) int64

// stage is some jobs that share a part of the budget equally. They run in
// rounds, of one job for each worker.
type stage struct {
	share           float64
	workers, rounds int
	quota           float64 // each job's work, if work is counted
	begun           time.Time
	roundTime       time.Duration // if there is a deadline
}

// spend runs count jobs on a share of the whole budget, and returns their work.
func (b *budget) spend(share float64, count int, run job) float64 {
	s := b.newStage(min(share, b.left), count)
	seeds := make([]uint64, count)
	for n := range seeds {
		seeds[n] = b.seeds.Uint64()
	}
	var work, taken atomic.Int64
	var group conc.WaitGroup
	for worker, a := range b.annealers[:s.workers] {
		group.Go(func() {
			for {
				n := int(taken.Add(1)) - 1
				if n >= count {
					return
				}
				a.Seed(seeds[n])
				work.Add(run(a, n, b.doneFunc(s, n, worker == 0)))
			}
		})
	}
	group.Wait()
	b.left -= s.share
	b.options.report(1 - b.left)
	return float64(work.Load())
}

func (b *budget) newStage(share float64, count int) *stage {
	s := &stage{
		share:   share,
		workers: min(count, len(b.annealers)),
		quota:   share * b.work / float64(count),
		begun:   time.Now(),
	}
	s.rounds = (count + s.workers - 1) / s.workers
	stageTime := float64(time.Until(b.options.Deadline)) * share / max(b.left, 1e-9)
	s.roundTime = time.Duration(stageTime / float64(s.rounds))
	return s
}

// doneFunc returns what tells job n, which starts now, how much of it is over.
// The jobs of one worker also report the progress of the whole.
func (b *budget) doneFunc(s *stage, n int, reports bool) func(work int64) float64 {
	round := n / s.workers
	start := time.Now()
	length := s.begun.Add(s.roundTime * time.Duration(round+1)).Sub(start)
	return func(work int64) float64 {
		var done float64
		switch {
		case b.ctx.Err() != nil:
			return 1
		case !b.timed():
			done = float64(work) / max(1, s.quota)
		case length <= 0:
			return 1
		default:
			done = float64(time.Since(start)) / float64(length)
		}
		if reports {
			ofStage := (float64(round) + min(done, 1)) / float64(s.rounds)
			b.options.report(1 - b.left + s.share*ofStage)
		}
		return done
	}
}

// spendInSteps repeats a step, which uses the cores by itself, until a share of
// the whole budget is spent or enough reports true. A step is told how much of
// that share is over, and returns its work.
func (b *budget) spendInSteps(share float64, enough func() bool, step func(done float64) float64) float64 {
	s := b.newStage(min(share, b.left), 1)
	doneAfter := b.doneFunc(s, 0, true)
	var work, done float64
	for done < 1 && !enough() && !b.interrupted() {
		work += step(done)
		done = doneAfter(int64(work))
	}
	b.left -= s.share * min(done, 1)
	return work
}
