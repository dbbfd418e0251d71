package population

// dsos is the discrete symbiotic organisms search of Cheng, Prayogo and Tran (2016).
var dsos = Algorithm{
	Name:       "dsos",
	Title:      "DSOS",
	Summary:    "discrete symbiotic organisms search",
	Parameters: map[string]float64{"population": 100, "generations": 200},
	// The paper's equation 10 rounds starts and draws them in their windows. Clamping
	// them, or storing the pushes along the links, misses its mean by 5%.
	Redraws: true,
	Generation: func(p *Population, _, _ int) {
		for i := range p.each {
			p.mutualism(i)
			p.commensalism(i)
			p.redrawnParasite(i)
			p.try(p.other(i))
		}
	},
}

// mutualism moves two organisms by the gap between the best one and once or
// twice their midpoint.
func (p *Population) mutualism(i int) {
	pair := [2]int{i, p.other(i)}
	middle := make([]float64, len(p.Lower))
	for j := range middle {
		middle[j] = (p.Members[pair[0]].X[j] + p.Members[pair[1]].X[j]) / 2
	}
	for _, k := range pair {
		x := p.blank()
		own := p.Members[k].X
		best := p.Best().X
		benefit := float64(1 + p.Rand.IntN(2))
		for j := range x {
			x[j] = own[j] + p.Rand.Float64()*(best[j]-middle[j]*benefit)
		}
		p.try(k)
	}
}

// commensalism moves an organism along the gap between the best one and another.
func (p *Population) commensalism(i int) {
	x := p.blank()
	own := p.Members[i].X
	best := p.Best().X
	other := p.Members[p.other(i)].X
	for j := range x {
		x[j] = own[j] + (2*p.Rand.Float64()-1)*(best[j]-other[j])
	}
	p.try(i)
}

// redrawnParasite makes a candidate from organism i with from one to all of its
// variables drawn afresh.
func (p *Population) redrawnParasite(i int) {
	x := p.blank()
	copy(x, p.Members[i].X)
	if len(x) == 0 {
		return
	}
	count := 1 + p.Rand.IntN(len(x))
	for _, j := range p.Rand.Perm(len(x))[:count] {
		x[j] = p.anywhere(j)
	}
}

// parasite makes a candidate from organism i with a random share of its
// variables changed.
func (p *Population) parasite(i int, change func(j int, x float64) float64) []float64 {
	x := p.blank()
	kept := p.Rand.Float64()
	for j, own := range p.Members[i].X {
		x[j] = own
		if p.Rand.Float64() > kept {
			x[j] = change(j, own)
		}
	}
	return x
}
