// Package header finds a sheet's header, and tells from its words what each
// column means.
package header

import (
	"maps"
	"slices"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/language"
)

// None is the column of a meaning that the sheet does not have.
const None = -1

// Header is the one or two rows above a sheet's data.
type Header struct {
	Sheet *grid.Sheet
	Words *language.Lexicon // of the language in which most of it is known

	Top, Bottom int
	Main        int // of those two rows, the one that says more
	// IsP6Export says that it has P6's field names above its captions.
	IsP6Export bool
	Titles     []Title // by column

	// columns holds each meaning's column, and after it any that continue it, as
	// "Predecessor 2" does.
	columns map[language.Meaning][]int
	// Rivals holds the columns that lost to a likelier header of the same meaning.
	Rivals map[language.Meaning][]int
	// Twice is the second of two columns that have one header with a meaning, or None.
	Twice int
	// Trades and Ignored are the columns that the config file calls so.
	Trades, Ignored []int
}

// Title is what stands over one column.
type Title struct {
	Name  string // the column's own words
	Group string // the words over it and its neighbours, if any
	// Unit is that of the column's bare numbers, if the header names one.
	Unit language.TimeUnit
	// Inferred says that the meaning comes from some of the words, and Given that
	// it comes from the config file.
	Inferred, Given bool
}

// First returns the first row of data.
func (h *Header) First() int { return h.Bottom + 1 }

// Has reports whether a column has any of the meanings.
func (h *Header) Has(meanings ...language.Meaning) bool {
	return slices.ContainsFunc(meanings, func(m language.Meaning) bool { return len(h.columns[m]) > 0 })
}

// At returns the column with a meaning, or None.
func (h *Header) At(meaning language.Meaning) int { return h.Nth(meaning, 0) }

// Nth returns one of the columns with a meaning, or None.
func (h *Header) Nth(meaning language.Meaning, n int) int {
	if n >= len(h.columns[meaning]) {
		return None
	}
	return h.columns[meaning][n]
}

// All returns the columns with a meaning.
func (h *Header) All(meaning language.Meaning) []int { return h.columns[meaning] }

// Set gives a meaning to these columns alone, or with none takes it away.
func (h *Header) Set(meaning language.Meaning, columns ...int) {
	h.columns[meaning] = columns
	if len(columns) == 0 {
		delete(h.columns, meaning)
	}
}

// Meanings returns the meanings that the sheet has, in a fixed order.
func (h *Header) Meanings() []language.Meaning { return slices.Sorted(maps.Keys(h.columns)) }

// Known returns how many meanings the sheet has.
func (h *Header) Known() int { return len(h.columns) }

// IsSpare reports whether a column has no meaning, and is not to be ignored.
func (h *Header) IsSpare(column int) bool {
	for _, columns := range h.columns {
		if slices.Contains(columns, column) {
			return false
		}
	}
	return !slices.Contains(h.Ignored, column)
}

// Text returns a row's cell in the column with a meaning.
func (h *Header) Text(row int, meaning language.Meaning) string {
	return h.Sheet.Text(row, h.At(meaning))
}

// Title returns what stands over a column, which may be None.
func (h *Header) Title(column int) Title {
	if column < 0 || column >= len(h.Titles) {
		return Title{}
	}
	return h.Titles[column]
}

// NameOf returns the words over the column with a meaning.
func (h *Header) NameOf(meaning language.Meaning) string { return h.Title(h.At(meaning)).Name }

// Rating says how well the header fits a sheet of activities; 0 means not at all.
func (h *Header) Rating() int {
	const forLinks = 20
	named := h.Has(language.ID, language.Name)
	timed := h.Has(language.Duration, language.Remaining) || h.Has(language.Start) && h.Has(language.Finish)
	if !named || !timed {
		return 0
	}
	if h.Has(language.Predecessors, language.Successors) || h.IsP6Export && h.Text(h.Top, language.ID) == p6ActivityID {
		return h.Known() + forLinks
	}
	return h.Known()
}

// Meanings lists what the config file may call a column.
func Meanings() []string {
	var names []string
	for meaning := range language.English().Headers[language.ActivitySheet] {
		names = append(names, string(meaning))
	}
	slices.Sort(names)
	return append(names, string(language.Trade), string(language.Ignore))
}
