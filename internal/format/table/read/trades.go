package read

import (
	"slices"
	"strings"

	"pmlevel/internal/format/table/header"
	"pmlevel/internal/format/table/language"
)

// tradeCandidates returns the columns that by their headers may give one trade each.
func (r *reader) tradeCandidates() []int {
	h := r.Header
	if h.IsP6Export {
		return nil
	}
	columns := slices.DeleteFunc(r.codeColumns(), func(column int) bool {
		return !r.couldNameTrade(h.Title(column)) || slices.Contains(h.Rivals[language.CrewSize], column) && r.isVague(column)
	})
	if h.Has(language.CrewSize) {
		columns = append(columns, h.At(language.CrewSize))
	}
	return columns
}

func (r *reader) isVague(column int) bool {
	return r.words.Is(language.QuantityHeader, header.WithoutBrackets(r.Header.Title(column).Name))
}

// couldNameTrade reports whether a header suggests no money, quantity, time or place.
func (r *reader) couldNameTrade(title header.Title) bool {
	name := header.WithoutBrackets(title.Name)
	withoutDigits := strings.Map(func(c rune) rune {
		if '0' <= c && c <= '9' {
			return ' '
		}
		return c
	}, name)
	known, isKnown := r.words.Header(language.ActivitySheet, language.Fold(name))
	switch {
	case strings.Trim(withoutDigits, " ./:-") == "": // a day of a bar chart
		return false
	case isKnown && known.Meaning != language.Resources && known.Meaning != language.CrewSize:
		return false
	case strings.ContainsAny(title.Name, "$€£%²³") || r.words.Mentions(language.Material, title.Group):
		return false
	}
	return !r.words.Is(language.NoTradeAlone, name) && !r.words.Mentions(language.NoTrade, withoutDigits)
}

func (r *reader) guessTrades() []int {
	var columns []int
	var names []string
	for _, column := range r.tradeCandidates() {
		name := r.Header.Title(column).Name
		isPeople := r.words.Mentions(language.TradeName, name) || !r.Header.IsSpare(column)
		isQuantity := r.countsMaterial(column) || !isPeople && r.hasUnitsBeside(column)
		if r.holds(column, r.isCrewSize) && !isQuantity {
			columns = append(columns, column)
			names = append(names, name)
		}
	}
	if len(columns) > 0 {
		r.assume("the columns %s give each trade's crew size (columns in the config file can say otherwise)",
			strings.Join(names, ", "))
	}
	return columns
}

func (r *reader) readTrades(c *cursor, columns []int) {
	r.trades = columns
	for _, column := range columns {
		resource := r.resourceNamed(r.Header.Title(column).Name)
		for i := range r.entries {
			for _, p := range r.cellsOf(&r.entries[i], []int{column}) {
				size, _ := c.crewSize(p.row, p.column)
				r.assign(i, resource, size)
			}
		}
	}
}
