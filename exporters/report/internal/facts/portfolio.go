package facts

import (
	"strings"

	"pmlevel/internal/demand"
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

func sumOfPeaks(load demand.Load) (sum float64) {
	for _, y := range load {
		sum += measure.Peak(y)
	}
	return round(sum)
}

// portfolio lists the resources that files share, and compares joint with
// separate leveling as Altun et al. do.
func (b *builder) portfolio() {
	before := b.Result.Before
	if len(before) < 2 && b.Separate == nil {
		return
	}
	p := &Portfolio{Matches: []string{}, NearMisses: append([]string{}, b.basis.NearMisses...), Projects: []PortfolioPeak{}}
	b.Portfolio = p
	for _, res := range b.basis.Resources {
		if len(res.Members) > 1 {
			p.Matches = append(p.Matches, strings.Join(res.Members, " = "))
		}
	}
	if b.Separate == nil {
		return
	}
	peaks := func(name string, keep func(int, *schedule.Activity) bool) PortfolioPeak {
		of := func(schedules []*schedule.Schedule) float64 { return sumOfPeaks(b.basis.LoadOf(schedules, keep)) }
		return PortfolioPeak{name, of(before), of(b.Separate), of(b.Result.After)}
	}
	sum := PortfolioPeak{Name: "Sum of project peaks"}
	for n, s := range before {
		for project := range s.Projects {
			own := peaks(s.Projects[project].ID, func(m int, a *schedule.Activity) bool { return m == n && a.Project == project })
			if own.Original > 0 {
				p.Projects = append(p.Projects, own)
				sum = PortfolioPeak{sum.Name, round(sum.Original + own.Original), round(sum.Separate + own.Separate), round(sum.Joint + own.Joint)}
			}
		}
	}
	p.SumOfPeaks, p.Combined = &sum, new(peaks("Combined daily peak", func(int, *schedule.Activity) bool { return true }))
}
