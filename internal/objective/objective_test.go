package objective

import (
	"math"
	"math/rand/v2"
	"testing"

	"pmlevel/schedule"
)

func TestIdleDaysCountOnlyTheDips(t *testing.T) {
	for want, demand := range map[float64][]float64{
		0:  {0, 1, 3, 5, 5, 2, 0},
		2:  {3, 1, 5},
		10: {0, 4, 0, 6, 1, 3, 5, 0},
	} {
		if got := IdleDays.Measure(schedule.Parameters{}, demand, nil); got != want {
			t.Errorf("%v has %g idle days, want %g", demand, got, want)
		}
	}
}

func TestEveryPricerFollowsItsMeasure(t *testing.T) {
	const days = 12
	units := Units{Parameters: schedule.DefaultParameters(), Unit: 0.5, TypicalDemand: 3}
	withoutPricer := &Objective{Name: "measure only", Measure: Composite.Measure}
	for _, o := range append([]*Objective{withoutPricer}, All()...) {
		random := rand.New(rand.NewPCG(1, 2))
		pricer := o.NewPricer(units)
		row := &Row{Demand: make([]int32, days), Limit: make([]int32, days)}
		for range 50 {
			from := random.Int32N(days)
			segment := Segment{From: from, To: from + 1 + random.Int32N(days-from), Amount: 1 + random.Int32N(4)}
			row.Running += pricer.Change(row, segment)
			row.Add(segment)
			demand := InUnits(nil, row.Demand, units.Unit)
			want := o.Measure(units.Parameters, demand, make([]float64, days))
			if got := pricer.Value(row); math.Abs(got-want) > 1e-9*(1+want) {
				t.Fatalf("%s prices %v at %g, and measures it as %g", o, row.Demand, got, want)
			}
		}
	}
}

func TestRulesRankBeforeLimitsAndLimitsBeforeTheValue(t *testing.T) {
	ranked := []Score{{Value: 5}, {Value: 9}, {Overload: 1, Value: 1}, {Excess: 1}}
	for i := 1; i < len(ranked); i++ {
		if !ranked[i-1].Better(ranked[i]) || ranked[i].Better(ranked[i-1]) {
			t.Errorf("%+v does not rank before %+v", ranked[i-1], ranked[i])
		}
	}
}
