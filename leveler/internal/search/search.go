// Package search runs a published algorithm on a problem, plain or with the
// shared refinement.
package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"pmlevel/leveler/internal/population"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/state"
)

// Options are the settings of one search.
type Options struct {
	Algorithm population.Algorithm
	Plain     bool
	// Alone leaves the population out and only anneals.
	Alone bool
	Seed  uint64
	// Effort scales the counted work; 1 is normal. Deadline, if set, replaces it.
	Effort   float64
	Deadline time.Time
	// Cores limits the goroutines that search; 0 means one for each core.
	Cores int
	// Enough, if set, reports whether a score is known to be the best there is.
	Enough func(problem.Score) bool
	// Progress, if set, is told very often what share is done, by one goroutine at a time.
	Progress func(done float64)
}

// Method returns the truthful name of the search that the options ask for.
func (o *Options) Method() string {
	switch {
	case o.Alone:
		return annealing
	case o.Plain:
		return o.Algorithm.Title
	}
	return o.Algorithm.Title + " + " + annealing
}

func (o *Options) report(done float64) {
	if o.Progress != nil {
		o.Progress(done)
	}
}

func (o *Options) pastDeadline() bool { return !o.Deadline.IsZero() && time.Now().After(o.Deadline) }

// Stop says why a search ended.
type Stop uint8

// The reasons to stop.
const (
	EffortSpent Stop = iota
	TimeSpent
	BoundMet
	GenerationsDone
	NothingCanMove
)

// Outcome is the best solution found, which is never worse than the problem's Start.
type Outcome struct {
	Choices []int32
	Score   problem.Score
	Method  string
	Stopped Stop
	Phases  []Phase
}

// Phase is a part of the search with its work and its gain in value.
type Phase struct {
	Name       string
	Work, Gain float64
}

// Run searches until the work or the time is spent. If ctx ends first, it returns
// the best so far beside ctx's error.
func Run(ctx context.Context, g *state.Graph, o Options) (Outcome, error) {
	out := Outcome{Choices: slices.Clone(g.Start), Score: g.Recount(g.Start), Method: o.Method()}
	if !o.Deadline.IsZero() {
		out.Stopped = TimeSpent
	}
	if o.adapts(g) {
		out.Method = "adapted " + out.Method
	}
	switch {
	case len(g.Movers) == 0:
		out.Stopped = NothingCanMove
	case o.Plain:
		if err := runPlain(ctx, g, o, &out); err != nil {
			return out, err
		}
	default:
		newHybrid(ctx, g, o, &out).run()
	}
	return out, ctx.Err()
}

// offer keeps a solution if it is the best so far, and credits a phase with it.
func (out *Outcome) offer(phase string, m *population.Organism) {
	if m.Score.Better(out.Score) {
		out.phase(phase).Gain += out.Score.Value - m.Score.Value
		out.Choices = append(out.Choices[:0], m.Choices...)
		out.Score = m.Score
	}
}

// phase returns the named phase, which it adds if need be.
func (out *Outcome) phase(name string) *Phase {
	for i := range out.Phases {
		if out.Phases[i].Name == name {
			return &out.Phases[i]
		}
	}
	out.Phases = append(out.Phases, Phase{Name: name})
	return &out.Phases[len(out.Phases)-1]
}

// newPopulation returns an empty population whose variables are the movers' start days.
func newPopulation(g *state.Graph, o Options) *population.Population {
	p := &population.Population{Parameters: o.Algorithm.Parameters, Rand: rand.New(rand.NewPCG(o.Seed, 0))}
	for _, task := range g.Movers {
		t := &g.Tasks[task]
		p.Lower = append(p.Lower, float64(t.FirstDay))
		p.Upper = append(p.Upper, float64(t.FirstDay+t.Choices-1))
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

// encode sets an organism's vector from its choices.
func encode(g *state.Graph, m *population.Organism) {
	m.X = m.X[:0]
	for _, task := range g.Movers {
		m.X = append(m.X, float64(g.Tasks[task].FirstDay+m.Choices[task]))
	}
}
