// Package population holds the published algorithms. Each works on real vectors
// of start days, and knows nothing of how they are decoded or refined.
package population

import (
	"math"
	"math/rand/v2"
	"slices"

	"pmlevel/leveler/internal/problem"
)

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
	// Redraws is that of the Algorithm, in a plain run.
	Redraws bool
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
		p.spare.X[j] = p.inRange(j, x)
	}
	p.Develop(p.spare, p.Members[i])
	if !always && !p.spare.Score.Better(p.Members[i].Score) {
		return false
	}
	p.Members[i], p.spare = p.spare, p.Members[i]
	if p.Members[i].Score.Better(p.Best().Score) {
		p.best = i
	}
	return true
}

// inRange returns a value for variable j in the place of x, which may lie outside its range.
func (p *Population) inRange(j int, x float64) float64 {
	clamped := min(max(x, p.Lower[j]), p.Upper[j])
	if !p.Redraws {
		return clamped
	}
	if clamped != x {
		x = p.anywhere(j)
	}
	return math.Round(x)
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
			x[j] = p.inRange(j, p.anywhere(j))
		}
		p.Develop(p.spare, nil)
		p.Members = append(p.Members, p.spare)
		p.spare = nil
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
		i := p.Rand.IntN(len(p.Members))
		if !slices.Contains(not, i) {
			return i
		}
	}
}

// distance returns the squared distance between two vectors.
func distance(x, y []float64) float64 {
	var sum float64
	for j := range x {
		sum += (x[j] - y[j]) * (x[j] - y[j])
	}
	return sum
}

// ByScore orders organisms for sorting, the best first.
func ByScore(x, y *Organism) int { return x.Score.Compare(y.Score) }
