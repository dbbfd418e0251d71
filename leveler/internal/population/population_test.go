package population

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pmlevel/internal/testenv"
)

// trial is a candidate and the member that it met.
type trial struct {
	x     []float64
	rival int
}

// frozen returns a population on a line, the first member best, in which no
// candidate ever wins, and the record of the candidates.
func frozen(name string, places ...float64) (*Population, *[]trial) {
	const size = 40
	p := &Population{Parameters: testenv.Must(Get(name, nil)).Parameters, Rand: rand.New(rand.NewPCG(1, 1)), Elitist: true}
	p.Lower = make([]float64, size)
	p.Upper = slices.Repeat([]float64{1000}, size)
	for i, place := range places {
		m := &Organism{X: slices.Repeat([]float64{place}, size)}
		m.Score.Value = float64(i)
		p.Members = append(p.Members, m)
	}
	var trials []trial
	p.Develop = func(m, rival *Organism) {
		m.Score.Value = math.Inf(1)
		trials = append(trials, trial{x: slices.Clone(m.X), rival: slices.Index(p.Members, rival)})
	}
	return p, &trials
}

func within(x []float64, low, high float64) bool {
	return slices.Min(x) >= low-1e-9 && slices.Max(x) <= high+1e-9
}

func TestMutualismUsesBothBenefitFactors(t *testing.T) {
	p, trials := frozen("dsos", 400, 200)
	for range 20 {
		p.mutualism(1)
	}
	once, twice := 0, 0 // the best less once the midpoint is +100, less twice -200
	for _, c := range *trials {
		switch own := p.Members[c.rival].X[0]; {
		case within(c.x, own, own+100):
			once++
		case within(c.x, own-200, own):
			twice++
		}
	}
	if once == 0 || twice == 0 || once+twice != 40 {
		t.Errorf("%d and %d of 40 candidates fit", once, twice)
	}
}

func TestCommensalismMovesAlongBestLessOther(t *testing.T) {
	p, trials := frozen("dsos", 400, 350)
	p.commensalism(0)
	if x := (*trials)[0].x; !within(x, 350, 450) || slices.Min(x) > 390 || slices.Max(x) < 410 {
		t.Errorf("the candidate does not spread over 400 ± 50: %v", x)
	}
}

func TestDSOSParasiteMeetsAnotherAndMSOSTheNearer(t *testing.T) {
	p, trials := frozen("dsos", 100, 900)
	dsos.Generation(p, 0, 1)
	if len(*trials) != 8 || (*trials)[3].rival != 1 || (*trials)[7].rival != 0 {
		t.Errorf("DSOS made %d trials, or a parasite met its own parent", len(*trials))
	}
	p, trials = frozen("msos", 100, 900)
	small := 0
	for range 200 {
		p.crowdingParasitism(0)
	}
	for _, c := range *trials {
		if within(c.x, 99.9, 100.1) && !within(c.x, 100, 100) {
			small++
		}
		nearer := distance(c.x, p.Members[0].X) <= distance(c.x, p.Members[1].X)
		if nearer != (c.rival == 0) {
			t.Fatal("a parasite met the farther parent")
		}
	}
	if small < 70 || small > 130 {
		t.Errorf("%d of 200 parasites took the Gaussian step", small)
	}
}

func TestFCDEOperators(t *testing.T) {
	p, trials := frozen("fcde", 0, 100, 200, 400)
	p.differential(0)
	values := slices.Compact(slices.Sorted(slices.Values((*trials)[0].x)))
	mutant := values[len(values)-1]
	if len(values) > 2 || !slices.Contains([]float64{0, 200, 50, 350, 450}, mutant) {
		t.Errorf("DE/rand/1/bin gave %v", values)
	}
	p, trials = frozen("fcde", 250, 250, 250, 250, 250, 250, 250, 250, 250, 250)
	p.chaos()
	if len(*trials) < 4 || len(*trials) > 6 || !within((*trials)[0].x, 750, 750) {
		t.Errorf("the logistic map gave %d candidates at %g", len(*trials), (*trials)[0].x[0])
	}
	p, _ = frozen("fcde", 90, 110, 890, 910)
	centres := [][]float64{p.Members[0].X, p.Members[3].X}
	for range 5 {
		centres = p.recentre(centres)
	}
	if !within(centres[0], 99, 101) || !within(centres[1], 899, 901) {
		t.Errorf("centres at %g and %g", centres[0][0], centres[1][0])
	}
}

func TestFrogLeapsToLocalThenGlobalBestThenIsRedrawn(t *testing.T) {
	p, trials := frozen("sfl", 900, 300, 500)
	p.improve(2, p.Members[1])
	c := *trials
	if len(c) != 3 || !within(c[0].x, 300, 500) || !within(c[1].x, 500, 900) || within(c[2].x, 300, 900) {
		t.Errorf("the leaps were %v", c)
	}
}

func TestTuningIsChecked(t *testing.T) {
	a := testenv.Must(Get("fcde", map[string]float64{"fcde.cr": 0.3}))
	if a.Parameters["cr"] != 0.3 || fcde.Parameters["cr"] != 0.9 || a.Size(44) != 352 {
		t.Errorf("the tuned copy, the published values or the size of 8 × 44 is wrong: %v", a.Parameters)
	}
	_, err := Get("fcde", map[string]float64{"fcde.crr": 1})
	testenv.WantError(t, err, `did you mean "fcde.cr"`)
}
