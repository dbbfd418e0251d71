package read

import (
	"slices"
	"strings"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/language"
	"pmlevel/internal/input"
	"pmlevel/internal/natural"
)

// readOutline finds the summary rows: by outline level, by WBS, by dotted IDs or
// by indented names.
func (r *reader) readOutline() error {
	h := r.Header
	hasDottedID := slices.ContainsFunc(r.entries, func(e entry) bool { return strings.Contains(idKey(e.id), ".") })
	switch {
	case h.Has(language.Level):
		r.nestByLevel(r.outlineOrder(), r.levelOf)
	case h.Has(language.WBS) && !h.IsP6Export && !r.hasP6IDs(): // P6's WBS has no rows of its own
		r.nestByCode(func(e *entry) string { return e.wbs })
	case hasDottedID:
		r.nestByCode(func(e *entry) string { return idKey(e.id) })
	default:
		r.nestByLevel(r.rowOrder(), r.indentOf)
		r.dropFalseSummaries()
	}
	for i := range r.entries {
		e := &r.entries[i]
		if e.parent != noParent {
			r.entries[e.parent].IsSummary = true
		}
		if r.words.Is(language.Yes, h.Text(e.row, language.Summary)) {
			e.IsSummary = true
		}
	}
	return r.indexIDs()
}

func (r *reader) rowOrder() []int {
	order := make([]int, len(r.entries))
	for i := range order {
		order[i] = i
	}
	return order
}

// outlineOrder goes by MS Project's IDs, which give the order of the outline
// however the sheet is sorted.
func (r *reader) outlineOrder() []int {
	order := r.rowOrder()
	if !slices.ContainsFunc(r.entries, func(e entry) bool { return !cell.AllDigits(e.id) }) {
		slices.SortStableFunc(order, func(i, j int) int { return natural.Compare(r.entries[i].id, r.entries[j].id) })
	}
	return order
}

func (r *reader) levelOf(e *entry) int {
	level, _ := input.Number(r.Header.Text(e.row, language.Level))
	return int(level)
}

// indentOf counts the spaces before a name, and the indent of its style.
func (r *reader) indentOf(e *entry) int {
	const spacesPerLevel = 2 // one stray space is no indent
	column := r.Header.At(language.Name)
	name := r.sheet.Cell(e.row, column).Text
	spaces := len(name) - len(strings.TrimLeft(name, " "))
	return spaces/spacesPerLevel + r.sheet.Look(e.row, column).Indent
}

// nestByLevel puts each entry under the last one before it with a lower level.
func (r *reader) nestByLevel(order []int, level func(*entry) int) {
	var above []int
	for _, i := range order {
		e := &r.entries[i]
		for len(above) > 0 {
			last := above[len(above)-1]
			if level(&r.entries[last]) < level(e) && r.entries[last].project == e.project {
				e.parent = last
				break
			}
			above = above[:len(above)-1]
		}
		above = append(above, i)
	}
}

// nestByCode puts 1.2.3 under the row 1.2, if just one row has that code.
func (r *reader) nestByCode(code func(*entry) string) {
	owners := map[projectKey]int{}
	for i := range r.entries {
		key := projectKey{project: r.entries[i].project, id: code(&r.entries[i])}
		if _, isTaken := owners[key]; isTaken {
			owners[key] = noParent
		} else {
			owners[key] = i
		}
	}
	for i := range r.entries {
		e := &r.entries[i]
		path := code(e)
		for e.parent == noParent && strings.Contains(path, ".") {
			path = path[:strings.LastIndex(path, ".")]
			if owner, ok := owners[projectKey{project: e.project, id: path}]; ok && path != "" {
				e.parent = owner
			}
		}
	}
}

// dropFalseSummaries takes an indent for an outline only under a row that has
// no crew of its own, and whose dates span the rows under it.
func (r *reader) dropFalseSummaries() {
	isFalse := map[int]bool{}
	for i := range r.entries {
		e := &r.entries[i]
		if e.parent == noParent {
			continue
		}
		parent := &r.entries[e.parent]
		hasCrew := !r.Notation.Blank(r.Header.Text(parent.row, language.Resources))
		if hasCrew || !spans(parent, e) {
			isFalse[e.parent] = true
		}
	}
	for i := range r.entries {
		if e := &r.entries[i]; isFalse[e.parent] {
			e.parent = noParent
		}
	}
}

func spans(parent, child *entry) bool {
	if !parent.Start.IsSet() {
		return parent.Duration == nil
	}
	return child.Finish.IsSet() && parent.Start.At <= child.Start.At && child.Finish.At <= parent.Finish.At
}
