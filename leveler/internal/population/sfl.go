package population

import "slices"

// sfl is shuffled frog leaping.
var sfl = Algorithm{
	Name:       "sfl",
	Title:      "SFL",
	Summary:    "shuffled frog leaping",
	Parameters: map[string]float64{"population": 40, "generations": 200, "memeplexes": 10, "local-steps": 10},
	Discrete:   true,
	Generation: func(p *Population, _, _ int) {
		slices.SortStableFunc(p.Members, ByScore)
		p.best = 0
		// The frogs are dealt out in order of fitness, at least two to a memeplex.
		count := min(max(1, int(p.Parameters["memeplexes"])), len(p.Members)/2)
		for first := range count {
			var frogs []int
			for i := first; i < len(p.Members); i += count {
				frogs = append(frogs, i)
			}
			for step := 0; step < int(p.Parameters["local-steps"]) && !p.Halted; step++ {
				slices.SortStableFunc(frogs, func(i, j int) int { return ByScore(p.Members[i], p.Members[j]) })
				p.improve(frogs[len(frogs)-1], p.Members[frogs[0]])
			}
		}
	},
}

// improve lets the worst frog leap to its memeplex's best, then to the best of
// all, and redraws it if neither helps.
func (p *Population) improve(worst int, local *Organism) {
	if p.leap(worst, local) || p.leap(worst, p.Best()) {
		return
	}
	x := p.blank()
	for j := range x {
		x[j] = p.anywhere(j)
	}
	p.replace(worst)
}

func (p *Population) leap(i int, target *Organism) bool {
	x := p.blank()
	for j, own := range p.Members[i].X {
		x[j] = own + p.Rand.Float64()*(target.X[j]-own)
	}
	return p.try(i)
}
