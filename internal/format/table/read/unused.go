package read

import (
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/format/table/language"
)

// noteUnusedColumns lists each column that looks as if it matters and was not used.
func (r *reader) noteUnusedColumns() {
	const mostNamed = 12
	var names []string
	for column := range r.widest() {
		isUnused := r.Header.IsSpare(column) && !slices.Contains(r.trades, column) || slices.Contains(r.setAside, column)
		if !isUnused || r.isEmpty(column) || r.doubtUnused(column) {
			continue
		}
		if r.mayMatter(column) {
			names = append(names, r.columnName(column))
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], fmt.Sprintf("%d more", len(names)-mostNamed))
	}
	if len(names) > 0 {
		r.assume("these columns were not used: %s (columns in the config file can give them a meaning)",
			strings.Join(names, "; "))
	}
}

func (r *reader) widest() int {
	width := 0
	for row := r.Header.Top; row < r.end; row++ {
		width = max(width, r.sheet.Width(row))
	}
	return width
}

// doubtUnused raises a doubt if leaving a column out may well have changed the
// result, and reports whether it did.
func (r *reader) doubtUnused(column int) bool {
	const mend = " (columns in the config file can give it a meaning)"
	name := r.Header.Title(column).Name
	where := r.sheet.Where(r.sample(column)[0], column)
	hasLinks := r.Header.Has(language.Predecessors, language.Successors) || r.linkSheet != nil
	switch {
	case !r.Header.Has(language.Start) && r.holds(column, r.isDate):
		r.doubt("%s: no column is known as the start, and the dates in the column %s were not used"+mend,
			where, r.columnName(column))
	case !hasLinks && r.words.HintsAt(language.Predecessors, name):
		r.doubt("%s: the column %s may hold links, and was not used"+mend, where, r.columnName(column))
	case r.words.Mentions(language.Calendar, name) && r.holds(column, r.isText) && r.varies(column):
		r.doubt("%s: the column %s names several calendars, but one calendar serves for the whole table",
			where, r.columnName(column))
	case r.words.Is(language.TradeName, name) && !slices.Contains(r.setAside, column):
		r.doubt("%s: the column %s may give a crew, and was not used"+mend, where, r.columnName(column))
	default:
		return false
	}
	return true
}

func (r *reader) varies(column int) bool {
	rows := r.sample(column)
	first := r.sheet.Text(rows[0], column)
	return slices.ContainsFunc(rows, func(row int) bool { return r.sheet.Text(row, column) != first })
}

// mayMatter reports whether a column has a known header, one that hints at a
// meaning, or dates, numbers or crews in it.
func (r *reader) mayMatter(column int) bool {
	name := r.Header.Title(column).Name
	if _, isKnown := r.words.Header(language.ActivitySheet, language.Fold(name)); isKnown {
		return true
	}
	for _, rivals := range r.Header.Rivals {
		if slices.Contains(rivals, column) {
			return true
		}
	}
	for _, meaning := range []language.Meaning{language.Start, language.Predecessors, language.Resources} {
		if r.words.HintsAt(meaning, name) {
			return true
		}
	}
	tests := []cellTest{r.isDate, r.isNumber, r.isLength, r.isQuantity, r.isCountedCrew}
	return slices.Contains(r.setAside, column) || r.words.Mentions(language.Calendar, name) ||
		slices.ContainsFunc(tests, func(test cellTest) bool { return r.holds(column, test) })
}
