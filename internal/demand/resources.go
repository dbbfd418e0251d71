package demand

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"pmlevel/internal/natural"
	"pmlevel/internal/suggest"
	"pmlevel/schedule"
)

// nearMiss is the likeness from which two names are worth a look.
const nearMiss = 0.9

func fold(name string) string { return strings.Join(strings.Fields(strings.ToLower(name)), " ") }

func (b *Basis) key(name string) string { return cmp.Or(b.aliases[fold(name)], fold(name)) }

// gather finds the resources that have remaining work, joins those that files
// share, and keeps those that the goal asks for.
func (b *Basis) gather(before []*schedule.Schedule, goal schedule.Goal) error {
	if b.crewCode != "" {
		if err := b.gatherCrews(before); err != nil {
			return err
		}
	}
	for _, s := range before {
		if b.crewCode == "" {
			b.gatherFrom(s)
		}
	}
	chosen := map[int]float64{}
	for _, want := range goal.Resources {
		found := b.named(want.Name)
		if len(found) == 0 && !b.known[b.key(want.Name)] {
			return fmt.Errorf("--resource %q names no resource%s", want.Name, suggest.Hint(want.Name, b.names()))
		}
		for _, r := range found {
			chosen[r] = want.Value
		}
	}
	var kept []Resource
	for r, res := range b.Resources {
		weight, wanted := chosen[r]
		if len(goal.Resources) == 0 {
			weight, wanted = 1, res.members[0].Kind != schedule.Material
		}
		if res.Weight, res.Labour = weight, res.members[0].Kind == schedule.Labour; wanted {
			kept = append(kept, res)
		}
	}
	slices.SortStableFunc(kept, func(x, y Resource) int {
		return cmp.Or(natural.Compare(fold(x.Name), fold(y.Name)), natural.Compare(x.members[0].Code, y.members[0].Code))
	})
	b.Resources = kept
	b.describe(len(before) > 1)
	return nil
}

// gatherFrom adds a file's resources. One whose work is done is still known, so
// that last month's settings keep working.
func (b *Basis) gatherFrom(s *schedule.Schedule) {
	busy := make([]bool, len(s.Resources))
	for i := range s.Activities {
		for _, w := range s.Activities[i].Assignments {
			if demands(&s.Activities[i], &w) {
				busy[w.Resource] = true
			}
		}
	}
	earlier := len(b.Resources)
	for i := range s.Resources {
		res := &s.Resources[i]
		if b.known[b.key(res.Name)], b.known[b.key(res.Code)] = true, true; !busy[i] {
			continue
		}
		r := b.match(res, b.Resources[:earlier])
		if r < 0 && b.aliased(res) { // only an alias joins two resources of one file
			r = b.match(res, b.Resources)
		}
		if r < 0 {
			r, b.Resources = len(b.Resources), append(b.Resources, Resource{Name: res.Name})
		}
		b.Resources[r].members = append(b.Resources[r].members, member{res, s})
	}
}

func (b *Basis) aliased(res *schedule.Resource) bool {
	return b.aliases[fold(res.Name)] != "" || b.aliases[fold(res.Code)] != ""
}

// match returns the resource that is most surely the same as res, or -1: code
// and name are equal, or the code, or the name, or one's code is the other's name.
func (b *Basis) match(res *schedule.Resource, among []Resource) int {
	best, surest := -1, 0
	code, name := b.key(res.Code), b.key(res.Name)
	for r := range among {
		for _, m := range among[r].members {
			sure := 0
			for _, test := range []struct {
				own, other string
				points     int
			}{{code, m.Code, 4}, {name, m.Name, 2}, {code, m.Name, 1}, {name, m.Code, 1}} {
				if test.own != "" && test.own == b.key(test.other) {
					sure += test.points
				}
			}
			if sure > surest {
				best, surest = r, sure
			}
		}
	}
	return best
}

func (b *Basis) gatherCrews(before []*schedule.Schedule) error {
	fields, seen := map[string]bool{"WBS": true}, map[string]bool{}
	for _, s := range before {
		for i := range s.Activities {
			for _, code := range s.Activities[i].Codes {
				fields[code.Name] = true
			}
			if crew := b.crewOf(&s.Activities[i]); crew != "" && !seen[b.key(crew)] {
				seen[b.key(crew)] = true
				b.Resources = append(b.Resources, Resource{Name: crew, members: []member{{&schedule.Resource{Name: crew}, s}}})
			}
		}
	}
	if len(seen) == 0 {
		return fmt.Errorf("--crew-code %q names no activity code or field that unfinished work has%s", b.crewCode, suggest.Hint(b.crewCode, slices.Sorted(maps.Keys(fields))))
	}
	return nil
}

func (b *Basis) crewOf(a *schedule.Activity) string {
	if a.Kind != schedule.Task || a.Status == schedule.Finished || a.Start == 0 {
		return ""
	}
	for _, code := range a.Codes {
		if fold(code.Name) == fold(b.crewCode) {
			return code.Value
		}
	}
	if fold(b.crewCode) == "wbs" {
		return a.WBS
	}
	return ""
}

// describe gives each resource a name of its own, and lists the matches between files.
func (b *Basis) describe(portfolio bool) {
	uses := map[string]int{}
	for _, res := range b.Resources {
		uses[fold(res.Name)]++
	}
	b.crews = map[string]int{}
	for r := range b.Resources {
		res := &b.Resources[r]
		b.crews[b.key(res.Name)] = r
		if code := res.members[0].Code; uses[fold(res.Name)] > 1 && code != "" {
			res.Name += " (" + code + ")"
		}
		for _, m := range res.members {
			res.Members = append(res.Members, filepath.Base(m.of.Path)+": "+m.Name)
		}
		for _, other := range b.Resources[:r] {
			apart := portfolio && !slices.ContainsFunc(res.members, func(m member) bool {
				return slices.ContainsFunc(other.members, func(o member) bool { return o.of == m.of })
			})
			if apart && suggest.Likeness(res.Name, other.Name) >= nearMiss {
				b.NearMisses = append(b.NearMisses, other.Members[0]+" and "+res.Members[0])
			}
		}
	}
}

// named returns the resources that have a name or code.
func (b *Basis) named(name string) []int {
	var found []int
	for r, res := range b.Resources {
		if fold(res.Name) == fold(name) || slices.ContainsFunc(res.members, func(m member) bool {
			return name != "" && (b.key(m.Name) == b.key(name) || b.key(m.Code) == b.key(name))
		}) {
			found = append(found, r)
		}
	}
	return found
}

func (b *Basis) names() []string {
	var names []string
	for _, res := range b.Resources {
		names = append(names, res.Name, res.members[0].Code)
	}
	return names
}
