package leveler

import (
	"fmt"

	"pmlevel/internal/objective"
	"pmlevel/internal/setting"
	"pmlevel/internal/suggest"
	"pmlevel/leveler/internal/population"
)

// Choice is a value that an option can take, with one line on what it does.
type Choice struct{ Name, Summary string }

// Objectives lists the values of Goal.Objective, the default first.
func Objectives() []Choice {
	var choices []Choice
	for _, o := range objective.All() {
		choices = append(choices, Choice{Name: o.Name, Summary: o.Summary})
	}
	return choices
}

// Algorithms lists the values of Options.Algorithm, the default first.
func Algorithms() []Choice {
	var choices []Choice
	for _, m := range methods() {
		choices = append(choices, m.Choice)
	}
	return choices
}

// method is what one value of Options.Algorithm runs.
type method struct {
	Choice
	population string // the published algorithm that it uses, or whose settings it borrows
	annealOnly bool
	exact      bool // a solver follows the search
}

// methods lists the published algorithms, and then the two that have no population of their own.
func methods() []method {
	var all []method
	for _, a := range population.All() {
		summary := a.Summary + " + annealing, which makes most of the gain"
		all = append(all, method{Choice: Choice{Name: a.Name, Summary: summary}, population: a.Name})
	}
	usual := all[0].population
	annealing := Choice{Name: "anneal", Summary: "simulated annealing alone, with no population"}
	exact := Choice{Name: "mip", Summary: "an exact model for HiGHS or CBC, started from the default search's answer"}
	return append(all,
		method{Choice: annealing, population: usual, annealOnly: true},
		method{Choice: exact, population: usual, exact: true})
}

// method returns the method that the options name.
func (o Options) method() (method, error) {
	var names []string
	for _, m := range methods() {
		if o.Algorithm == "" || o.Algorithm == m.Name {
			return m, nil
		}
		names = append(names, m.Name)
	}
	err := fmt.Errorf("there is no algorithm %q%s", o.Algorithm, suggest.Hint(o.Algorithm, names))
	return method{}, setting.Wrong("algorithm", err)
}

// algorithm returns the method's population algorithm, as tuned.
func (o Options) algorithm() (population.Algorithm, error) {
	m, err := o.method()
	if err != nil {
		return population.Algorithm{}, err
	}
	return population.Get(m.population, o.Tuning)
}
