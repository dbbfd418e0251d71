package header

import (
	"regexp"
	"strings"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/language"
)

// label is the text over one column, in one row or in two.
type label struct {
	upper, lower phrase // with one row, upper is empty
	// isGroup says that the upper text stands over other columns too.
	isGroup bool
	// group is a merged text in the row above a header of one row.
	group string
}

// phrase is the text of a header cell, prepared for looking up.
type phrase struct {
	text     string
	folded   string   // without what is in brackets
	words    []string // the same, word by word
	brackets []string
}

var inBrackets = regexp.MustCompile(`\s*[(\[]([^)\]]*)[)\]]`)

func newPhrase(text string) phrase {
	const longestHeader = 80
	p := phrase{text: text}
	if text == "" || len(text) > longestHeader {
		return p
	}
	if strings.ContainsAny(text, "([") {
		for _, match := range inBrackets.FindAllStringSubmatch(text, -1) {
			p.brackets = append(p.brackets, match[1])
		}
		text = inBrackets.ReplaceAllString(text, "")
	}
	p.folded = language.Fold(text)
	p.words = language.Split(text)
	return p
}

// WithoutBrackets returns a header without its unit, or whatever else it has in brackets.
func WithoutBrackets(text string) string { return inBrackets.ReplaceAllString(text, "") }

// Brackets returns what a header has in brackets.
func Brackets(text string) []string { return newPhrase(text).brackets }

func (f finder) labels(top, bottom int) []label {
	labels := make([]label, max(f.sheet.Width(top), f.sheet.Width(bottom)))
	for column := range labels {
		labels[column].lower = newPhrase(f.sheet.Text(bottom, column))
	}
	if top == bottom {
		for _, group := range f.mergedGroups(top - 1) {
			for column := group.Left; column <= min(group.Right, len(labels)-1); column++ {
				labels[column].group = f.sheet.Text(top-1, group.Left)
			}
		}
		return labels
	}
	for column := range labels {
		l := &labels[column]
		upper := f.sheet.Text(top, column)
		switch {
		case l.lower.text == "":
			l.lower = newPhrase(upper)
		case f.sheet.Cell(bottom, column).Repeated:
		case upper != "":
			l.upper = newPhrase(upper)
		case column > 0 && labels[column-1].upper.text != "" && f.groupReaches(top, column):
			l.upper = labels[column-1].upper
			l.isGroup = true
			labels[column-1].isGroup = true
		}
	}
	return labels
}

// mergedGroups returns the cells of a row that are merged over several columns.
func (f finder) mergedGroups(row int) []grid.Range {
	var groups []grid.Range
	for _, merged := range f.sheet.Merged {
		if merged.HasRow(row) && merged.Left < merged.Right {
			groups = append(groups, merged)
		}
	}
	return groups
}

// groupReaches reports whether the text to the left also stands over an empty
// cell. Where the row has no merged cells, as in CSV, it runs on to the next text.
func (f finder) groupReaches(row, column int) bool {
	groups := f.mergedGroups(row)
	for _, group := range groups {
		if group.HasColumn(column) {
			return true
		}
	}
	return len(groups) == 0
}

// isUnitLabel reports whether a text says only what a column counts, as "(days)" does.
func isUnitLabel(words *language.Lexicon, text string) bool {
	_, isTime := words.Unit(text)
	return isTime || words.Is(language.Heads, text) || words.Is(language.Measure, text)
}

// lowerIsUnit reports whether the column is named above, and only its unit below.
func (l label) lowerIsUnit(words *language.Lexicon) bool {
	return l.upper.text != "" && !l.isGroup && isUnitLabel(words, l.lower.text)
}

func (l label) title(words *language.Lexicon) Title {
	title := Title{Name: l.lower.text, Group: l.group}
	switch {
	case l.upper.text == "":
	case l.isGroup:
		title.Group = l.upper.text
	case l.lowerIsUnit(words) && words.Is(language.Heads, l.lower.text):
		title.Name = l.upper.text
	case l.lowerIsUnit(words):
		title.Name = l.upper.text + " (" + strings.Trim(l.lower.text, "()[]") + ")"
	default:
		title.Name = l.upper.text + " " + l.lower.text
	}
	candidates := append(append([]string{}, l.upper.brackets...), l.lower.brackets...)
	if l.upper.text != "" {
		candidates = append(candidates, l.lower.text)
	}
	for _, text := range candidates {
		if unit, ok := words.Unit(text); ok {
			title.Unit = unit
		}
	}
	return title
}

// readings returns the ways to read the label, the fullest first.
func (l label) readings(words *language.Lexicon) []phrase {
	if l.upper.text == "" {
		return l.lower.readings(words)
	}
	all := []phrase{joined(l.upper, l.lower), joined(l.lower, l.upper)}
	if !l.lowerIsUnit(words) {
		all = append(all, l.lower.readings(words)...)
	}
	if !l.isGroup {
		all = append(all, l.upper.readings(words)...)
	}
	return all
}

// readings lets "Start (actual)" be the actual start.
func (p phrase) readings(words *language.Lexicon) []phrase {
	if len(p.brackets) != 1 || isUnitLabel(words, p.brackets[0]) {
		return []phrase{p}
	}
	qualifier := newPhrase(p.brackets[0])
	return []phrase{joined(qualifier, p), joined(p, qualifier), p}
}

func joined(first, second phrase) phrase {
	return phrase{folded: first.folded + second.folded, words: append(append([]string{}, first.words...), second.words...)}
}
