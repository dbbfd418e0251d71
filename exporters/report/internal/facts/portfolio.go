package facts

import (
	"strings"

	"pmlevel/internal/demand"
	"pmlevel/internal/measure"
	"pmlevel/schedule"
)

// Portfolio compares leveling projects together with leveling each alone.
type Portfolio struct {
	Matches    []string        `json:"matches"`
	NearMisses []string        `json:"near_misses"`
	Projects   []PortfolioPeak `json:"projects"`
	SumOfPeaks *PortfolioPeak  `json:"sum_of_project_peaks"`
	Combined   *PortfolioPeak  `json:"combined_peak"`
}

// PortfolioPeak is a peak summed over the resources.
type PortfolioPeak struct {
	Name     string  `json:"name"`
	Original float64 `json:"original"`
	Separate float64 `json:"separate"`
	Joint    float64 `json:"joint"`
}

// describePortfolio lists the resources that files share, and compares joint
// with separate leveling as Altun et al. do.
func (b *builder) describePortfolio() {
	if len(b.result.Before) < 2 && b.outcome.Separate == nil {
		return
	}
	p := &Portfolio{Matches: []string{}, NearMisses: append([]string{}, b.basis.NearMisses...), Projects: []PortfolioPeak{}}
	b.Portfolio = p
	for _, res := range b.basis.Resources {
		if len(res.Members) > 1 && res.Kind == demand.Single {
			p.Matches = append(p.Matches, strings.Join(res.Members, " = "))
		}
	}
	if b.outcome.Separate == nil {
		return
	}
	sum := PortfolioPeak{Name: "Sum of project peaks"}
	for n, s := range b.result.Before {
		for index, project := range s.Projects {
			own := b.portfolioPeak(project.ID, func(m int, a *schedule.Activity) bool { return m == n && a.Project == index })
			if own.Original == 0 {
				continue
			}
			p.Projects = append(p.Projects, own)
			sum.Original = round(sum.Original + own.Original)
			sum.Separate = round(sum.Separate + own.Separate)
			sum.Joint = round(sum.Joint + own.Joint)
		}
	}
	p.SumOfPeaks = &sum
	p.Combined = new(b.portfolioPeak("Combined daily peak", func(int, *schedule.Activity) bool { return true }))
}

// portfolioPeak sums the resources' peaks over the activities that keep accepts.
func (b *builder) portfolioPeak(name string, keep func(int, *schedule.Activity) bool) PortfolioPeak {
	sumOfPeaks := func(schedules []*schedule.Schedule) float64 {
		var sum float64
		for row, daily := range b.basis.LoadOf(schedules, keep) {
			if b.basis.Resources[row].Kind == demand.Single {
				sum += measure.Peak(daily)
			}
		}
		return round(sum)
	}
	return PortfolioPeak{
		Name:     name,
		Original: sumOfPeaks(b.result.Before),
		Separate: sumOfPeaks(b.outcome.Separate),
		Joint:    sumOfPeaks(b.result.After),
	}
}
