package read

import (
	"slices"
	"strings"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/language"
)

// This file tells the rows that are no activity.

// hasNothingOfItsOwn reports whether a row is empty but for cells merged from above.
func (r *reader) hasNothingOfItsOwn(row int) bool {
	for column := range r.sheet.Width(row) {
		if r.isOwn(row, column) {
			return false
		}
	}
	return true
}

// isOwn reports whether a cell has content that does not come from above.
func (r *reader) isOwn(row, column int) bool {
	c := r.sheet.Cell(row, column)
	return !c.Repeated && (c.Unsaved || r.sheet.Text(row, column) != "")
}

func (er *entryReader) isLinked(row int) bool { return !er.cells.isBlank(row, language.Predecessors) }

// isTotalsLabel knows "Total", "Grand total" and "Total for block A".
func (r *reader) isTotalsLabel(text string) bool {
	if len(text) < len("sum") || cell.HasDigit(text[:1]) {
		return false
	}
	words := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" -:(", c) })
	for count := 1; count <= min(2, len(words)); count++ {
		if r.words.Is(language.Total, strings.Join(words[:count], "")) {
			return true
		}
	}
	return false
}

func (er *entryReader) isTotals(row int) bool {
	id := er.cells.Text(row, language.ID)
	if er.isLinked(row) {
		// A sum that was dragged across the row adds up the predecessors too.
		label := id + er.cells.Text(row, language.Name)
		return er.words.Is(language.Total, label) && (id != "" || er.cells.Has(language.ID))
	}
	if id != "" {
		return er.isTotalsLabel(id)
	}
	// Where no row has an ID, "Total station survey" is told by its crew.
	crews := er.cells.At(language.Resources)
	if !er.cells.Has(language.ID) && !er.cells.isBlank(row, language.Resources) && er.isText(row, crews) {
		return false
	}
	for column := range er.sheet.Width(row) {
		if er.isTotalsLabel(er.sheet.Text(row, column)) {
			return true
		}
	}
	return false
}

// isP6Band reports whether a row is a level of P6's WBS. Its name stands, often
// indented, where an activity has its ID.
func (er *entryReader) isP6Band(row int) bool {
	c := er.cells
	if !er.isP6Paste || c.Text(row, language.Name) != "" || er.isLinked(row) {
		return false
	}
	id := c.Text(row, language.ID)
	isIndented := id != er.sheet.Cell(row, c.At(language.ID)).Text
	return !cell.HasDigit(id) || strings.Contains(id, " ") || isIndented || c.Text(row, language.Resources) == ""
}

var timeMeanings = []language.Meaning{language.Duration, language.Remaining, language.Start, language.Finish}

// continuesLastEntry reports whether a row only adds crews or links to the
// activity above it. Its ID is merged with that one's, or left out.
func (er *entryReader) continuesLastEntry(row int) bool {
	c := er.cells
	key := c.At(language.ID)
	if !c.Has(language.ID) {
		key = c.At(language.Name)
	}
	if len(er.entries) == 0 || er.isOwn(row, key) {
		return false
	}
	last := &er.entries[len(er.entries)-1]
	at := slices.IndexFunc(timeMeanings, func(meaning language.Meaning) bool {
		return er.isOwn(row, c.At(meaning)) && c.Text(row, meaning) != c.Text(last.row, meaning)
	})
	isMerged := er.sheet.Cell(row, key).Repeated && er.sheet.Text(row, key) != ""
	if isMerged && er.sheet.Text(row, key) == er.sheet.Text(last.row, key) {
		if at >= 0 && c.Has(language.ID) {
			c.failf(row, c.At(timeMeanings[at]), "the ID %q is merged over rows with different dates or durations, "+
				"so it is not clear which count; give each row an ID of its own, or delete the extra rows", last.id)
		}
		return at < 0 && (c.Has(language.ID) || !er.hasOwnTime(row))
	}
	isNext := slices.Max(last.rows()) == row-1
	namesCrew := er.isOwn(row, c.At(language.Resources)) && er.isText(row, c.At(language.Resources))
	return isNext && !er.hasOwnTime(row) && !er.isOwn(row, c.At(language.Name)) && (namesCrew || er.isLinked(row))
}

func (er *entryReader) hasOwnTime(row int) bool {
	return slices.ContainsFunc(timeMeanings, func(m language.Meaning) bool { return er.isOwn(row, er.cells.At(m)) })
}

// isNote reports whether a row is a heading, a remark, or totals without a label.
func (er *entryReader) isNote(e *entry) bool {
	c := er.cells
	isLinked := er.isOwn(e.row, c.At(language.Predecessors)) && er.isLinked(e.row)
	hasCrew := er.isOwn(e.row, c.At(language.Resources)) && !c.isBlank(e.row, language.Resources)
	if isLinked {
		return false
	}
	if !e.saysWhen() && !hasCrew {
		return e.id == "" || e.name == "" && er.sheet.Filled(e.row) == 1
	}
	return c.Has(language.ID) && e.id == "" && e.name == "" && !e.Start.IsSet()
}

// isMergedAcross reports whether a cell lies under one that is merged from its
// left, as under a heading.
func (r *reader) isMergedAcross(row, column int) bool {
	return slices.ContainsFunc(r.sheet.Merged, func(merged grid.Range) bool {
		return merged.HasRow(row) && merged.HasColumn(column) && merged.Left < column
	})
}
