package facts

import (
	"cmp"
	"slices"

	"pmlevel/internal/measure"
)

// Resource is the daily demand for one resource, or for total labour.
type Resource struct {
	Name     string              `json:"name"`
	Total    bool                `json:"total"`
	Limit    []float64           `json:"limit"`
	Profiles map[string]*Profile `json:"profiles"` // by version
	// Row is its index in the basis, or -1 for total labour.
	Row    int  `json:"-"`
	Labour bool `json:"-"` // its units are people
	// DaysOff lists the indexes in Report.Days on which most of its work rests.
	DaysOff []int `json:"-"`

	cleared *Profile // see Report.cleared
}

// Profile is one version's demand for a resource.
type Profile struct {
	Measures
	OnSite
	Daily []float64 `json:"daily"`
}

// Measures are the papers' measures of daily demand.
type Measures struct {
	Peak        float64 `json:"peak"`
	Mx          float64 `json:"mx"`
	Variation   float64 `json:"variation"`
	LargestStep float64 `json:"largest_step"`
	Overload    float64 `json:"overload"`
}

// add sums the measures over resources; of steps, the largest counts.
func (m *Measures) add(other Measures) {
	m.Peak = round(m.Peak + other.Peak)
	m.Mx = round(m.Mx + other.Mx)
	m.Variation = round(m.Variation + other.Variation)
	m.LargestStep = max(m.LargestStep, other.LargestStep)
	m.Overload = round(m.Overload + other.Overload)
}

// listResources adds total labour only where it is more than one trade.
func (b *builder) listResources() {
	trades := 0
	for row, res := range b.basis.Resources {
		b.Resources = append(b.Resources, Resource{
			Name:     res.Name,
			Limit:    rounded(res.Limit),
			Profiles: map[string]*Profile{},
			Row:      row,
			Labour:   res.Labour,
		})
		if res.Labour {
			trades++
		}
	}
	if trades > 1 {
		b.Resources = append(b.Resources, Resource{
			Name:     "Total labour",
			Total:    true,
			Profiles: map[string]*Profile{},
			Row:      -1,
			Labour:   true,
		})
	}
}

func (b *builder) profile(res *Resource, daily, limit []float64) *Profile {
	return &Profile{
		Measures: Measures{
			Peak:        round(measure.Peak(daily)),
			Mx:          round(measure.Squares(daily) / 2),
			Variation:   round(measure.Fluctuation(daily)),
			LargestStep: round(largestStep(daily, res.DaysOff)),
			Overload:    round(measure.Overload(daily, limit)),
		},
		Daily: rounded(daily),
	}
}

// sortResources puts total labour first, and then the resources with the most work.
func (b *builder) sortResources() {
	work := map[int]float64{}
	for _, res := range b.Resources {
		for _, units := range res.Profiles[OriginalKey].Daily {
			work[res.Row] += units
		}
	}
	slices.SortStableFunc(b.Resources, func(x, y Resource) int {
		switch {
		case x.Total:
			return -1
		case y.Total:
			return 1
		}
		return cmp.Compare(work[y.Row], work[x.Row])
	})
}

// peak returns a version's highest day.
func (res *Resource) peak(key string) float64 { return res.Profiles[key].Peak }

// subject names the resource's demand inside a sentence.
func (res *Resource) subject() string {
	if res.Total {
		return "total labour"
	}
	return "the demand for " + res.Name
}
