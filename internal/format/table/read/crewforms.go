package read

import (
	"slices"
	"strings"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/language"
	"pmlevel/schedule"
)

// settleNeeds decides what the items mean that are clear only beside the others.
// Afterwards each is a name alone, a crew, hours of work or a quantity.
func (r *reader) settleNeeds(needs []need) {
	r.settleNumbersInNames(needs)
	r.joinPlurals(needs)
	style := r.crewStyleOf(needs)
	for _, group := range groupByName(needs) {
		r.settleCrewOrMaterial(group, style)
	}
}

// groupByName returns each resource's items, in the order of first appearance.
func groupByName(needs []need) [][]*need {
	var groups [][]*need
	places := map[string]int{}
	for i := range needs {
		key := resourceKey(needs[i].Name)
		at, known := places[key]
		if !known {
			at = len(groups)
			places[key] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], &needs[i])
	}
	return groups
}

func (n *need) takeAsName() {
	n.Name = n.Text
	n.Form = cell.NameAlone
}

func (r *reader) whereIs(n *need) string { return r.sheet.Where(n.row, n.column) }

// settleNumbersInNames tells "Labourers 4" from "Gang 2".
func (r *reader) settleNumbersInNames(needs []need) {
	doubted := map[string]bool{}
	for i := range needs {
		n := &needs[i]
		if n.Form != cell.NumberLast && n.Form != cell.CountFirst && n.Form != cell.NumberInName {
			continue
		}
		_, isListed := r.resources[resourceKey(n.Text)]
		if n.Form == cell.NumberInName && !isListed && !n.hasSize && !doubted[n.Text] {
			doubted[n.Text] = true
			r.doubt("%s: %q is one unit of a resource with that name", r.whereIs(n), n.Text)
		}
		if isListed || n.Form == cell.NumberInName || n.Form == cell.NumberLast && n.hasSize {
			n.takeAsName()
		}
	}
	for _, group := range groupByName(needs) {
		group = slices.DeleteFunc(group, func(n *need) bool { return n.Form != cell.NumberLast })
		if len(group) > 0 {
			r.settleNumberLast(group)
		}
	}
}

func (r *reader) settleNumberLast(group []*need) {
	first := group[0]
	name := language.Fold(first.Name)
	isPeople := r.words.Is(language.TradeName, name) || len(name) > 3 && r.words.IsPlural(name, name[:len(name)-1])
	isCount := isPeople && !isNumbering(group)
	if isCount {
		r.doubt("%s: %q is a crew of %g, and the number is no part of its name", r.whereIs(first), first.Text, first.Amount)
	} else if isPeople {
		r.doubt("%s: %q is the name of one unit, and the number is no crew size", r.whereIs(first), first.Text)
	}
	for _, n := range group {
		if isCount {
			n.Form = cell.Counted
		} else {
			n.takeAsName()
		}
	}
}

// isNumbering reports whether the amounts are 1, 2 and so on, with none left out.
func isNumbering(group []*need) bool {
	amounts := map[float64]bool{}
	for _, n := range group {
		amounts[n.Amount] = true
	}
	for number := 1; number <= len(amounts); number++ {
		if !amounts[float64(number)] {
			return false
		}
	}
	return true
}

// joinPlurals makes "1 Labourer" and "4 Labourers" one trade.
func (r *reader) joinPlurals(needs []need) {
	const longestEnding = 2
	if !slices.ContainsFunc(needs, func(n need) bool { return n.Form == cell.CountFirst }) {
		return
	}
	groups := groupByName(needs)
	byName := map[string][]*need{}
	for _, group := range groups {
		byName[resourceKey(group[0].Name)] = group
	}
	for _, plural := range groups {
		key := resourceKey(plural[0].Name)
		for ending := 1; ending <= min(longestEnding, len(key)-1); ending++ {
			stem := key[:len(key)-ending]
			singular := byName[stem]
			if singular == nil || !r.words.IsPlural(key, stem) || !hasForm(slices.Concat(plural, singular), cell.CountFirst) {
				continue
			}
			r.assume("%q and %q are one trade", singular[0].Name, plural[0].Name)
			for _, n := range singular {
				n.Name = plural[0].Name
			}
		}
	}
}

func hasForm(group []*need, forms ...cell.NeedForm) bool {
	return slices.ContainsFunc(group, func(n *need) bool { return slices.Contains(forms, n.Form) })
}

// crewStyle is how a table writes its people.
type crewStyle struct {
	// largestPercentage is the largest crew that is written as a percentage, or 0.
	largestPercentage float64
	fromMSProject     bool
}

func (r *reader) crewStyleOf(needs []need) crewStyle {
	h := r.Header
	style := crewStyle{
		fromMSProject: h.Has(language.Mode) || r.words.Is(language.ProjectResources, h.NameOf(language.Resources)),
	}
	for _, n := range needs {
		if n.Form == cell.Percentage {
			style.largestPercentage = max(style.largestPercentage, n.Amount)
		}
	}
	return style
}

// settleCrewOrMaterial decides what one resource is, if none of its items says.
func (r *reader) settleCrewOrMaterial(group []*need, style crewStyle) {
	if !hasForm(group, cell.Bracketed, cell.Pieces, cell.OtherQuantity) {
		return
	}
	form := cell.Counted
	if r.isMaterial(group, style) {
		form = cell.Quantity
	}
	for _, n := range group {
		if n.Form == cell.Bracketed || n.Form == cell.Pieces || n.Form == cell.OtherQuantity {
			n.Form = form
		}
	}
}

func (r *reader) isMaterial(group []*need, style crewStyle) bool {
	const (
		largestUsualCrew = 10
		largestCrew      = 20
	)
	first := group[0]
	if listed, isListed := r.resources[resourceKey(first.Name)]; isListed && r.resourceSheet.Has(language.Type) {
		return r.resource(listed).Kind == schedule.Material
	}
	largest := 0.0
	for _, n := range group {
		largest = max(largest, n.Amount)
	}
	isCrewElsewhere := hasForm(group, cell.NameAlone, cell.Counted, cell.CountFirst, cell.Percentage, cell.WorkHours)
	hasLimit := slices.ContainsFunc(group, func(n *need) bool { return n.Limit > 0 })
	// MS Project writes all people as percentages or none, and a material without
	// a label as a bare number.
	peopleHavePercentages := style.fromMSProject && style.largestPercentage > 0
	switch {
	case hasForm(group, cell.Quantity):
		return true
	case isCrewElsewhere || hasLimit || r.endsInTradeName(first.Name):
		return false
	case peopleHavePercentages:
		r.assume("%s: %q is a material, since the people in this table have percentages", r.whereIs(first), first.Text)
		return true
	case hasForm(group, cell.OtherQuantity):
		return r.guessMaterial(first, true)
	case hasForm(group, cell.Pieces):
		return r.guessMaterial(first, largest > largestUsualCrew)
	case style.largestPercentage > 1: // who writes 400% for four people would hardly write [4] too
		return r.guessMaterial(first, largest > max(largestUsualCrew, 2*style.largestPercentage))
	case style.fromMSProject && largest > largestCrew:
		return r.guessMaterial(first, false)
	}
	return false
}

// endsInTradeName knows "Labourers" and "Steel fixers", and not "Painters tape".
func (r *reader) endsInTradeName(name string) bool {
	return r.words.Is(language.TradeName, name[strings.LastIndex(name, " ")+1:])
}

func (r *reader) guessMaterial(n *need, isMaterial bool) bool {
	if isMaterial {
		r.doubt("%s: %q is a material, and is not leveled; write %s[%g men] if it is a crew",
			r.whereIs(n), n.Text, n.Name, n.Amount)
	} else {
		r.doubt("%s: %q is a crew; write %s[%g pcs] if it is a material", r.whereIs(n), n.Text, n.Name, n.Amount)
	}
	return isMaterial
}
