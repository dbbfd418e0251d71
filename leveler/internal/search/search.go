// Package search runs a published algorithm on a problem, plain or with the
// shared refinement.
package search

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"pmlevel/leveler/internal/population"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// plainMemory is the most that a plain run's population may take, in bytes.
const plainMemory = 512 << 20

// Options are the settings of one search.
type Options struct {
	Algorithm population.Algorithm
	Plain     bool
	// Alone leaves the population out and only anneals, to measure what it adds.
	Alone bool
	Seed  uint64
	// Effort scales the counted work; 1 is normal. Deadline, if set, replaces it.
	Effort   float64
	Deadline time.Time
	// Enough, if set, reports whether a score is known to be the best there is.
	Enough   func(problem.Score) bool
	Progress func(done float64)
	// Trace, if set, is told a plain run's best value after each generation.
	Trace func(value float64)
}

// Outcome is the best solution found, which is never worse than the problem's Start.
type Outcome struct {
	Choices []int32
	Score   problem.Score
	Method  string
	Stopped string
	Phases  []Phase
}

// Phase is a part of the search with its work and its gain in value.
type Phase struct {
	Name       string
	Work, Gain float64
}

// Run searches until the work or the time is spent.
func Run(ctx context.Context, g *state.Graph, o Options) (Outcome, error) {
	out := Outcome{Choices: slices.Clone(g.Start), Score: g.Recount(g.Start), Method: o.Algorithm.Title, Stopped: "effort spent"}
	if !o.Plain {
		out.Method += " + annealing"
	}
	if !o.Deadline.IsZero() {
		out.Stopped = "time spent"
	}
	var err error
	switch {
	case len(g.Movers) == 0:
		out.Stopped = "nothing can move"
	case o.Plain:
		err = plain(ctx, g, o, &out)
	default:
		newHybrid(ctx, g, o, &out).run()
	}
	if ctx.Err() != nil {
		return out, ctx.Err()
	}
	return out, err
}

// offer keeps a solution if it is the best so far, and credits a phase with it.
func (out *Outcome) offer(phase string, m *population.Organism) {
	if m.Score.Better(out.Score) {
		out.phase(phase).Gain += out.Score.Value - m.Score.Value
		out.Choices, out.Score = append(out.Choices[:0], m.Choices...), m.Score
	}
}

func (out *Outcome) phase(name string) *Phase {
	i := slices.IndexFunc(out.Phases, func(p Phase) bool { return p.Name == name })
	if i < 0 {
		i, out.Phases = len(out.Phases), append(out.Phases, Phase{Name: name})
	}
	return &out.Phases[i]
}

// newPopulation returns an empty population whose variables are the movers' start days.
func newPopulation(g *state.Graph, o Options) *population.Population {
	p := &population.Population{Parameters: o.Algorithm.Parameters, Rand: rand.New(rand.NewPCG(o.Seed, 0))}
	for _, task := range g.Movers {
		t := &g.Tasks[task]
		p.Lower, p.Upper = append(p.Lower, float64(t.FirstDay)), append(p.Upper, float64(t.FirstDay+t.Choices-1))
	}
	return p
}

// decode rounds a vector, and pushes each task past its predecessors.
func decode(g *state.Graph, m *population.Organism) {
	m.Choices = slices.Grow(m.Choices[:0], len(g.Tasks))[:len(g.Tasks)]
	clear(m.Choices)
	for j, task := range g.Movers {
		m.Choices[task] = int32(math.Round(m.X[j])) - g.Tasks[task].FirstDay
	}
	g.Repair(m.Choices)
}

func encode(g *state.Graph, m *population.Organism) {
	m.X = m.X[:0]
	for _, task := range g.Movers {
		m.X = append(m.X, float64(g.Tasks[task].FirstDay+m.Choices[task]))
	}
}

// plain runs the algorithm as published, on one core.
func plain(ctx context.Context, g *state.Graph, o Options, out *Outcome) error {
	size, generations := o.Algorithm.Size(g.Activities), int(o.Algorithm.Parameters["generations"])
	if bytes := size * (8*len(g.Movers) + 4*len(g.Tasks)); bytes > plainMemory {
		return fmt.Errorf("--plain needs %d MB for its published population of %d, and its limit is %d MB; leave --plain out, or set a smaller population in the config",
			bytes>>20, size, plainMemory>>20)
	}
	p, counter, over := newPopulation(g, o), g.NewCounter(), false
	work := out.phase(o.Algorithm.Title)
	p.Develop = func(m, _ *population.Organism) {
		if work.Work++; !over && int(work.Work)%16 == 0 {
			over = ctx.Err() != nil || !o.Deadline.IsZero() && time.Now().After(o.Deadline)
		}
		if m.Score = (problem.Score{Excess: math.MaxInt64}); over {
			p.Halted = true
			return
		}
		if decode(g, m); o.Algorithm.Discrete {
			encode(g, m)
		}
		m.Score = counter.Recount(m.Choices)
	}
	p.Scatter(size)
	for generation := 0; generation < generations && !over; generation++ {
		o.Algorithm.Generation(p, generation, generations)
		if o.Trace != nil {
			o.Trace(p.Best().Score.Value)
		}
		o.Progress(float64(generation+1) / float64(generations))
	}
	if out.offer(o.Algorithm.Title, p.Best()); !over {
		out.Stopped = "published generations done"
	}
	return nil
}
