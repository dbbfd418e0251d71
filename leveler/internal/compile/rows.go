package compile

import (
	"math"
	"slices"

	"pmlevel/internal/demand"
	"pmlevel/leveler/internal/problem"
	"pmlevel/schedule"
)

// finestScale is the integer that stands for one unit of demand, where the sums
// leave room. It makes whole numbers of a day's minutes and of percentages.
const finestScale = 48000

// largestAmount leaves room to add two amounts in an int32.
const largestAmount = math.MaxInt32 / 2

// Unlimited is a row's limit on a day that has none. No demand reaches it.
const Unlimited = largestAmount

// scaleFor returns the finest scale at which all work, put on one day, still fits.
func scaleFor(basis *demand.Basis, inputs []Input) float64 {
	var busiestDay float64
	for _, in := range inputs {
		s := in.CPM.Schedule
		view := basis.Bind(s)
		for i := range s.Activities {
			for _, need := range view.Needs(&s.Activities[i]) {
				dailyShare := schedule.MinutesPerDay * float64(1+len(need.Curve)) / float64(max(1, need.Span))
				busiestDay += need.Work * min(1, dailyShare)
			}
		}
	}
	scale := float64(finestScale)
	for scale*busiestDay > largestAmount {
		if scale > 480 {
			scale /= 10
		} else {
			scale /= 2
		}
	}
	return scale
}

// addRows gives the problem a row for each resource, and one for total labour
// if that has a weight. It returns by resource the rows that its demand adds to.
func addRows(p *problem.Problem, basis *demand.Basis, scale float64) [][]int {
	rowsOf := make([][]int, len(basis.Resources))
	var labour []int
	for r, resource := range basis.Resources {
		row := problem.Resource{Name: resource.Name, Weight: resource.Weight, Base: make([]int32, p.Days)}
		for _, limit := range resource.Limit {
			row.Limit = append(row.Limit, int32(min(math.Round(limit*scale), Unlimited)))
		}
		p.Resources = append(p.Resources, row)
		rowsOf[r] = []int{r}
		if resource.Labour {
			labour = append(labour, r)
		}
	}
	if basis.TotalWeight <= 0 {
		return rowsOf
	}
	if len(labour) == 1 {
		p.Resources[labour[0]].Weight += basis.TotalWeight
		return rowsOf
	}
	for _, r := range labour {
		rowsOf[r] = append(rowsOf[r], len(p.Resources))
	}
	total := problem.Resource{Name: "total labour", Weight: basis.TotalWeight, Base: make([]int32, p.Days)}
	p.Resources = append(p.Resources, total)
	return rowsOf
}

// reduce divides all amounts by their greatest common divisor, and sets the unit.
func reduce(p *problem.Problem, scale float64) {
	var divisor int32
	eachAmount(p, func(amount *int32) {
		if divisor != 1 {
			divisor = greatestCommonDivisor(divisor, *amount)
		}
	})
	divisor = max(divisor, 1)
	eachAmount(p, func(amount *int32) { *amount /= divisor })
	p.Unit = float64(divisor) / scale
}

func greatestCommonDivisor(a, b int32) int32 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func eachAmount(p *problem.Problem, visit func(*int32)) {
	for _, shape := range p.Shapes {
		for i := range shape {
			visit(&shape[i].Amount)
		}
	}
	for _, row := range p.Resources {
		for day := range row.Base {
			visit(&row.Base[day])
		}
		for day := range row.Limit {
			if row.Limit[day] != Unlimited {
				visit(&row.Limit[day])
			}
		}
	}
}

// setCaps keeps each row from passing the peak that it has before leveling.
func setCaps(p *problem.Problem) {
	if !p.HasCaps() || p.Days == 0 {
		return
	}
	for r, load := range p.Load(make([]int32, len(p.Tasks))) {
		p.Resources[r].Cap = slices.Max(load)
	}
}
