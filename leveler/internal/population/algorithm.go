package population

import (
	"fmt"
	"maps"
	"slices"

	"pmlevel/internal/setting"
	"pmlevel/internal/suggest"
)

// table lists the algorithms, the default first. A new one is one file and one line here.
var table = []Algorithm{
	msos,
	dsos,
	fcde,
	sfl,
}

// Algorithm is one published method.
type Algorithm struct {
	Name    string // as the user types it
	Title   string // as reports print it
	Summary string // a few words for the help text
	// Parameters holds the published values. "population" and "generations" are
	// always among them; a population of 0 stands for 8 times the activities.
	Parameters map[string]float64
	// Discrete says that an organism is its schedule: rounded, and mended along the
	// links. Otherwise it keeps its real vector, and only its score is the schedule's.
	Discrete bool
	// Redraws says that a plain run keeps each start a whole day, and draws it afresh
	// when it leaves its window. Otherwise it is clamped.
	Redraws bool
	// Generation advances the population from generation g of so many.
	Generation func(p *Population, g, of int)
}

// Smallest is the least population that every algorithm can work with.
const Smallest = 4

// Size returns the published population for a number of activities.
func (a Algorithm) Size(activities int) int {
	if size := int(a.Parameters["population"]); size > 0 {
		return max(Smallest, size)
	}
	return max(Smallest, 8*activities)
}

// All lists the algorithms, the default first. The caller must not change them.
func All() []Algorithm { return table }

// Names lists the algorithms' names in alphabetical order.
func Names() []string {
	var names []string
	for _, a := range table {
		names = append(names, a.Name)
	}
	slices.Sort(names)
	return names
}

// Get returns an algorithm with its parameters overridden by tuning, whose keys
// read "fcde.cr".
func Get(name string, tuning map[string]float64) (Algorithm, error) {
	i := slices.IndexFunc(table, func(a Algorithm) bool { return a.Name == name })
	if i < 0 {
		err := fmt.Errorf("there is no algorithm %q%s", name, suggest.Hint(name, Names()))
		return Algorithm{}, setting.Wrong("algorithm", err)
	}
	if err := checkTuning(tuning); err != nil {
		return Algorithm{}, err
	}
	a := table[i]
	a.Parameters = maps.Clone(a.Parameters)
	for key := range a.Parameters {
		if value, given := tuning[name+"."+key]; given {
			a.Parameters[key] = value
		}
	}
	return a, nil
}

func checkTuning(tuning map[string]float64) error {
	var known []string
	for _, a := range table {
		for key := range a.Parameters {
			known = append(known, a.Name+"."+key)
		}
	}
	slices.Sort(known)
	for _, key := range slices.Sorted(maps.Keys(tuning)) {
		if !slices.Contains(known, key) {
			return fmt.Errorf("there is no parameter %q%s", key, suggest.Hint(key, known))
		}
		inRange := tuning[key] >= 0 && tuning[key] <= 1e9 // false for NaN too
		if !inRange {
			return fmt.Errorf("the parameter %s must lie between 0 and 1e9", key)
		}
	}
	return nil
}
