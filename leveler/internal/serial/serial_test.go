package serial_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pmlevel/internal/testenv"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/serial"
	"pmlevel/leveler/internal/serial/serialtest"
)

func randomOrder(d *serial.Decoder, random *rand.Rand) []int32 {
	keys := make([]int32, len(d.Tasks))
	for i := range keys {
		keys[i] = random.Int32N(int32(d.Days))
	}
	order := make([]int32, len(keys))
	d.OrderBy(keys, order)
	return order
}

// slowForward is the serial scheme by recounting. It reports false if a task finds no room.
func slowForward(p *problem.Problem, order []int32) ([]int32, bool) {
	choices := make([]int32, len(order))
	placed := *p
	placed.Tasks = nil
	var taken []int32
	for _, task := range order {
		placed.Tasks = append(placed.Tasks, p.Tasks[task])
		choice := p.LowestChoice(int(task), choices)
		for choice < p.Tasks[task].Choices && !serialtest.Within(&placed, append(taken, choice)) {
			choice++
		}
		if choice == p.Tasks[task].Choices {
			return nil, false
		}
		choices[task] = choice
		taken = append(taken, choice)
	}
	return choices, true
}

// scale multiplies all amounts, so that the resources no longer share a word.
func scale(p *problem.Problem, factor int32) {
	for _, shape := range p.Shapes {
		for i := range shape {
			shape[i].Amount *= factor
		}
	}
	for _, resource := range p.Resources {
		for day := range resource.Limit {
			resource.Limit[day] *= factor
			resource.Base[day] *= factor
		}
	}
	idle := problem.Resource{Base: make([]int32, p.Days), Limit: make([]int32, p.Days)}
	p.Resources = slices.Insert(p.Resources, 1, idle)
	for _, shape := range p.Shapes {
		for i := range shape {
			shape[i].Resource *= 2
		}
	}
}

func TestForwardPassEqualsARecount(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	fitted := 0
	for seed := range uint64(300) {
		p, _ := serialtest.Random(seed, 12)
		if seed%4 >= 2 {
			scale(p, 1<<26)
		}
		d := serial.NewModel(p, nil).NewDecoder()
		order := randomOrder(d, random)
		got := make([]int32, len(order))
		late, _ := d.Pass(serial.Forward, order, d.Last(), got, serial.Never)
		want, fits := slowForward(p, order)
		if fits != (late.Worst == 0) || fits && !slices.Equal(got, want) {
			t.Errorf("seed %d: choices %v with lateness %v; the recount gives %v", seed, got, late, want)
		}
		if again := d.Lateness(got, d.Last()); again != late {
			t.Errorf("seed %d: the pass reports lateness %v, and Lateness %v", seed, late, again)
		}
		if fits {
			fitted++
		}
	}
	if fitted < 150 || fitted == 300 {
		t.Errorf("%d of 300 fitted; want most, but not all", fitted)
	}
}

func TestBackwardPassKeepsLinksLimitsAndTheDeadline(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	checked := 0
	for seed := range uint64(300) {
		p, finish := serialtest.Random(seed, 12)
		for i := range p.Tasks {
			p.Tasks[i].Follows = false
		}
		d := serial.NewModel(p, nil).NewDecoder()
		order := randomOrder(d, random)
		choices, backward := make([]int32, len(order)), make([]int32, len(order))
		if _, ok := d.Pass(serial.Forward, order, d.Last(), choices, 0); !ok {
			continue
		}
		deadline := finish.Of(choices)
		latest, _ := d.Latest(finish, func(int32) int32 { return deadline })
		d.Reorder(serial.Backward, choices, order, backward)
		_, ok := d.Pass(serial.Backward, backward, latest, choices, 0)
		if regular := seed%2 == 0; regular && !ok {
			t.Errorf("seed %d: justifying a regular schedule made it longer", seed)
		}
		if !ok {
			continue
		}
		checked++
		if !p.Legal(choices) || !serialtest.Within(p, choices) || finish.Of(choices) > deadline {
			t.Errorf("seed %d: %v breaks a link, a limit or the deadline", seed, choices)
		}
	}
	if checked < 200 {
		t.Errorf("only %d of 300 were checked", checked)
	}
}

func TestRaisingALimitEqualsAHigherLimit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(50) {
		p, _ := serialtest.Random(seed, 12)
		d := serial.NewModel(p, []int32{9, 9}).NewDecoder()
		d.Raise([]int32{9, 1})
		raise := []int32{2, 5}
		d.Raise(raise)
		order := randomOrder(d, random)
		got := make([]int32, len(order))
		d.Pass(serial.Forward, order, d.Last(), got, serial.Never)
		for r, resource := range p.Resources {
			for day := range resource.Limit {
				resource.Limit[day] += raise[r]
			}
		}
		if want, fits := slowForward(p, order); fits && !slices.Equal(got, want) {
			t.Errorf("seed %d: choices %v, want %v", seed, got, want)
		}
	}
}

// BenchmarkPasses times one round of forward-backward improvement, from random orders.
func BenchmarkPasses(b *testing.B) {
	for _, table := range []struct {
		name, limits string
		days         int
	}{
		{name: "j12012_1", limits: "R1=22,R2=24,R3=20,R4=22", days: 165},
		{name: "RG300_79", limits: "R1=10,R2=10,R3=10,R4=10", days: 907},
	} {
		b.Run(table.name, func(b *testing.B) {
			p, _ := serialtest.Table(testenv.Shared(b, "bench", "limits", table.name+".csv"), table.limits, table.days)
			d := serial.NewModel(p, nil).NewDecoder()
			random := rand.New(rand.NewPCG(1, 1))
			// Many orders keep the processor from learning the branches of one.
			orders := make([][]int32, 500)
			for i := range orders {
				orders[i] = randomOrder(d, random)
			}
			choices, backward := make([]int32, len(p.Tasks)), make([]int32, len(p.Tasks))
			d.Work = 0
			for i := 0; b.Loop(); i++ {
				order := orders[i%len(orders)]
				d.Pass(serial.Forward, order, d.Last(), choices, serial.Never)
				d.Reorder(serial.Backward, choices, order, backward)
				d.Pass(serial.Backward, backward, d.Last(), choices, serial.Never)
			}
			b.ReportMetric(float64(d.Work)/float64(b.N), "work/op")
		})
	}
}
