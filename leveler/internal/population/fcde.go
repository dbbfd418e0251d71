package population

import (
	"math"
	"slices"
)

// fcde is the fuzzy clustering chaotic differential evolution of Cheng, Tran and
// Hoang (2017). The paper gives no F; 0.5 is the usual value.
var fcde = Algorithm{
	Name:       "fcde",
	Title:      "FCDE",
	Summary:    "differential evolution with chaos and fuzzy clustering",
	Parameters: map[string]float64{"population": 0, "generations": 1000, "cr": 0.9, "f": 0.5, "cluster-period": 10},
	Generation: func(p *Population, g, of int) {
		for i := range p.each {
			p.differential(i)
		}
		done := float64(g+1) / float64(of)
		if p.Rand.Float64() < 2*done-done*done && !p.Halted {
			p.chaos()
		}
		period := int(p.Parameters["cluster-period"])
		if period > 0 && !p.Halted && ((g+1)%period == 0 || g+1 == of) {
			p.cluster()
		}
	},
}

// differential is DE/rand/1/bin.
func (p *Population) differential(i int) {
	a := p.other(i)
	b := p.other(i, a)
	c := p.other(i, a, b)
	base, plus, minus := p.Members[a].X, p.Members[b].X, p.Members[c].X
	rate := p.Parameters["cr"]
	f := p.Parameters["f"]
	x := p.blank()
	sure := p.Rand.IntN(len(x))
	for j := range x {
		x[j] = p.Members[i].X[j]
		if j == sure || p.Rand.Float64() < rate {
			x[j] = base[j] + f*(plus[j]-minus[j])
		}
	}
	p.try(i)
}

// chaos sends 40 to 60% of the members through the logistic map. The paper does
// not say whether they must win their places; its small deviation suggests so.
func (p *Population) chaos() {
	share := 0.4 + 0.2*p.Rand.Float64()
	count := int(math.Round(share * float64(len(p.Members))))
	for _, i := range p.Rand.Perm(len(p.Members))[:count] {
		x := p.blank()
		for j, own := range p.Members[i].X {
			width := p.Upper[j] - p.Lower[j]
			u := (own - p.Lower[j]) / width
			x[j] = p.Lower[j] + 4*u*(1-u)*width
		}
		p.try(i)
	}
}

// cluster draws k members, finds k fuzzy c-means centres from them, and keeps
// the best k of both.
func (p *Population) cluster() {
	k := 2 + p.Rand.IntN(max(1, int(math.Sqrt(float64(len(p.Members))))-1))
	drawn := p.Rand.Perm(len(p.Members))[:k]
	centres := make([][]float64, k)
	for c, i := range drawn {
		centres[c] = slices.Clone(p.Members[i].X)
	}
	const rounds = 5
	for range rounds {
		centres = p.recentre(centres)
	}
	for _, centre := range centres {
		copy(p.blank(), centre)
		p.try(slices.MaxFunc(drawn, func(i, j int) int { return ByScore(p.Members[i], p.Members[j]) }))
	}
}

// recentre is one round of fuzzy c-means with the fuzzifier 2.
func (p *Population) recentre(centres [][]float64) [][]float64 {
	next := make([][]float64, len(centres))
	mass := make([]float64, len(centres))
	nearness := make([]float64, len(centres))
	for c := range next {
		next[c] = make([]float64, len(p.Lower))
	}
	for _, m := range p.Members {
		var total float64
		for c, centre := range centres {
			nearness[c] = 1 / (distance(m.X, centre) + 1e-9)
			total += nearness[c]
		}
		for c := range centres {
			weight := nearness[c] * nearness[c] / (total * total)
			mass[c] += weight
			for j, x := range m.X {
				next[c][j] += weight * x
			}
		}
	}
	for c := range next {
		for j := range next[c] {
			next[c][j] /= mass[c]
		}
	}
	return next
}
