// Package population holds the published algorithms. Each works on real vectors
// of start days, and knows nothing of how they are decoded or refined.
package population

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"pmlevel/internal/suggest"
	"pmlevel/leveler/internal/problem"
)

// Algorithm is one published method.
type Algorithm struct {
	Title string
	// Parameters holds the published values. "population" and "generations" are
	// always among them; a population of 0 stands for 8 times the activities.
	Parameters map[string]float64
	// Discrete says that an organism is its schedule: rounded, and mended along the
	// links. Otherwise it keeps its real vector, and only its score is the schedule's.
	Discrete bool
	// Generation advances the population from generation g of so many.
	Generation func(p *Population, g, of int)
}

var algorithms = map[string]Algorithm{"msos": msos, "dsos": dsos, "fcde": fcde, "sfl": sfl}

// Names lists the algorithms.
func Names() []string { return slices.Sorted(maps.Keys(algorithms)) }

// Get returns an algorithm with its parameters overridden by tuning, whose keys
// read "fcde.cr".
func Get(name string, tuning map[string]float64) (Algorithm, error) {
	a, ok := algorithms[name]
	if !ok {
		return a, fmt.Errorf("there is no algorithm %q%s", name, suggest.Hint(name, append(Names(), "mip")))
	}
	a.Parameters = maps.Clone(a.Parameters)
	var known []string
	for _, other := range Names() {
		for _, key := range slices.Sorted(maps.Keys(algorithms[other].Parameters)) {
			known = append(known, other+"."+key)
			if value, set := tuning[other+"."+key]; set && other == name {
				a.Parameters[key] = value
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(tuning)) {
		if !slices.Contains(known, key) {
			return a, fmt.Errorf("there is no parameter %q%s", key, suggest.Hint(key, known))
		} else if !(tuning[key] >= 0 && tuning[key] <= 1e9) {
			return a, fmt.Errorf("the parameter %s must lie between 0 and 1e9", key)
		}
	}
	return a, nil
}

// Smallest is the least population that every algorithm can work with.
const Smallest = 4

// Size returns the published population for a number of activities.
func (a Algorithm) Size(activities int) int {
	if size := int(a.Parameters["population"]); size > 0 {
		return max(Smallest, size)
	}
	return max(Smallest, 8*activities)
}

// Organism is one candidate.
type Organism struct {
	X       []float64
	Choices []int32 // X decoded
	Score   problem.Score
}

// Population is the state of an algorithm.
type Population struct {
	Members      []*Organism
	Lower, Upper []float64
	Parameters   map[string]float64
	Rand         *rand.Rand
	// Develop fills in a candidate's Choices and Score from its X. rival is the
	// member that it will compete with.
	Develop func(candidate, rival *Organism)
	// Elitist makes Replace a contest too, for members that cost much to make.
	Elitist bool
	// Halted, which Develop may set, cuts the generation short.
	Halted bool

	best  int
	spare *Organism
}

// Best returns the best member.
func (p *Population) Best() *Organism { return p.Members[p.best] }

// Rank finds the best member, after the members were changed from outside.
func (p *Population) Rank() {
	p.best = 0
	for i, m := range p.Members {
		if m.Score.Better(p.Best().Score) {
			p.best = i
		}
	}
}

// blank returns the vector that the next candidate is written into.
func (p *Population) blank() []float64 {
	if p.spare == nil {
		p.spare = &Organism{X: make([]float64, len(p.Lower)), Choices: make([]int32, len(p.Lower))}
	}
	return p.spare.X
}

// try lets the candidate in blank take member i's place if it is better.
func (p *Population) try(i int) bool { return p.enter(i, false) }

// replace puts the candidate in blank in member i's place.
func (p *Population) replace(i int) { p.enter(i, !p.Elitist && i != p.best) }

func (p *Population) enter(i int, always bool) bool {
	for j, x := range p.spare.X {
		p.spare.X[j] = min(max(x, p.Lower[j]), p.Upper[j])
	}
	if p.Develop(p.spare, p.Members[i]); !always && !p.spare.Score.Better(p.Members[i].Score) {
		return false
	}
	if p.Members[i], p.spare = p.spare, p.Members[i]; p.Members[i].Score.Better(p.Best().Score) {
		p.best = i
	}
	return true
}

// anywhere returns a random start for variable j.
func (p *Population) anywhere(j int) float64 {
	return p.Lower[j] + p.Rand.Float64()*(p.Upper[j]-p.Lower[j])
}

// Scatter adds random members until there are so many.
func (p *Population) Scatter(size int) {
	for len(p.Members) < size && !p.Halted {
		x := p.blank()
		for j := range x {
			x[j] = p.anywhere(j)
		}
		p.Develop(p.spare, nil)
		p.Members, p.spare = append(p.Members, p.spare), nil
	}
	p.Rank()
}

// each yields the members' indexes until the population is halted.
func (p *Population) each(yield func(int) bool) {
	for i := range p.Members {
		if p.Halted || !yield(i) {
			return
		}
	}
}

// other returns a random member that is none of the given ones.
func (p *Population) other(not ...int) int {
	for {
		if i := p.Rand.IntN(len(p.Members)); !slices.Contains(not, i) {
			return i
		}
	}
}

func distance(x, y []float64) float64 {
	var sum float64
	for j := range x {
		sum += (x[j] - y[j]) * (x[j] - y[j])
	}
	return sum
}

// ByScore orders organisms for sorting, the best first.
func ByScore(x, y *Organism) int { return x.Score.Compare(y.Score) }
