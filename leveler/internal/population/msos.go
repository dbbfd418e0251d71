package population

// msos is the modified symbiotic organisms search of Prayogo et al. (2018). It
// differs from dsos in its parasitism.
var msos = Algorithm{
	Name:       "msos",
	Title:      "MSOS",
	Summary:    "modified symbiotic organisms search",
	Parameters: map[string]float64{"population": 0, "generations": 1000, "f": 1e-5},
	Generation: func(p *Population, _, _ int) {
		for i := range p.each {
			p.mutualism(i)
			p.commensalism(i)
			p.crowdingParasitism(i)
		}
	},
}

// crowdingParasitism makes a parasite by redrawing (eq. 13) or by a small
// Gaussian step (eq. 14), and sets it against the nearer of its two parents.
func (p *Population) crowdingParasitism(i int) {
	change := func(j int, _ float64) float64 { return p.anywhere(j) }
	if p.Rand.IntN(2) == 0 {
		f := p.Parameters["f"]
		change = func(j int, x float64) float64 {
			return x + f*(p.Rand.NormFloat64()*(p.Upper[j]-p.Lower[j])+p.Lower[j])
		}
	}
	x := p.parasite(i, change)
	host := p.other(i)
	if distance(x, p.Members[i].X) <= distance(x, p.Members[host].X) {
		host = i
	}
	p.try(host)
}
