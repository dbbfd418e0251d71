package facts

import (
	"cmp"
	"fmt"
	"slices"

	"pmlevel/exporters/report/internal/words"
)

// overTolerance is the demand above a limit that is only rounding, in units.
const overTolerance = 0.005

// LimitState says whether the result keeps one resource's limit.
type LimitState struct {
	Resource string  `json:"resource"`
	Met      bool    `json:"met"`
	DaysOver int     `json:"days_over"`
	Peak     float64 `json:"peak"`
	// Limit and Needed are those of the day that is furthest over, or nearest to it.
	Limit  float64 `json:"limit"`
	Needed float64 `json:"needed"`
}

// String says in a clause what is wrong with a limit that is not met.
func (l LimitState) String() string {
	verb := "are"
	if l.Needed == 1 {
		verb = "is"
	}
	if l.Limit == 0 { // a day off, or a day outside a period of hire
		return fmt.Sprintf("%s: limit not met on %s; %s %s needed on a day when none is available",
			l.Resource, words.Count(l.DaysOver, "day", "days"), words.Figure(l.Needed), verb)
	}
	return fmt.Sprintf("%s: limit of %s not met; %s %s needed, on %s",
		l.Resource, words.Figure(l.Limit), words.Figure(l.Needed), verb, words.Count(l.DaysOver, "day", "days"))
}

// checkLimits lists the limits, those that are passed on the most days first.
func (b *builder) checkLimits() {
	for _, res := range b.Resources {
		if len(res.Limit) > 0 {
			b.Limits = append(b.Limits, limitState(&res, b.basis.Resources[res.Row].UsualLimit()))
		}
	}
	slices.SortStableFunc(b.Limits, func(x, y LimitState) int { return cmp.Compare(y.DaysOver, x.DaysOver) })
}

func limitState(res *Resource, usualLimit float64) LimitState {
	profile := res.Profiles[LeveledKey]
	limit := res.Limit
	state := LimitState{Resource: res.Name, Peak: profile.Peak, Limit: round(usualLimit)}
	for day, units := range profile.Daily {
		if units > limit[day]+overTolerance {
			state.DaysOver++
		}
		if units > 0 && units-limit[day] > state.Needed-state.Limit {
			state.Limit = limit[day]
			state.Needed = units
		}
	}
	state.Met = state.DaysOver == 0
	return state
}

func (r *Report) unmetLimits() []string {
	var unmet []string
	for _, limit := range r.Limits {
		if !limit.Met {
			unmet = append(unmet, limit.String())
		}
	}
	return unmet
}
