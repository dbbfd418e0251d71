package read

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/header"
	"pmlevel/internal/format/table/language"
	"pmlevel/internal/input"
)

// The serial dates of 2000 and 2100.
const (
	serialOf2000 = 36526
	serialOf2100 = 73051
)

// cellTest reports whether a cell, which is not blank, is of some kind.
type cellTest func(row, column int) bool

// lenient returns a notation for telling what a column holds, before the
// table's own is known.
func (r *reader) lenient() cell.Notation {
	return cell.Notation{Words: r.words, Decimal: cell.DecimalPoint}
}

// sample returns the first rows in which a column is not blank.
func (r *reader) sample(column int) []int {
	const most = 200
	var rows []int
	for row := r.Header.First(); row < r.end && len(rows) < most; row++ {
		if !r.lenient().Blank(r.sheet.Text(row, column)) || r.sheet.Cell(row, column).Unsaved {
			rows = append(rows, row)
		}
	}
	return rows
}

// holds reports whether most of what a column has passes a test.
func (r *reader) holds(column int, test cellTest) bool {
	balance := 0
	for _, row := range r.sample(column) {
		if test(row, column) {
			balance++
		} else {
			balance--
		}
	}
	return balance > 0
}

func (r *reader) isEmpty(column int) bool { return len(r.sample(column)) == 0 }

// isDate does not take a bare number for a serial date, since it could be a cost.
func (r *reader) isDate(row, column int) bool {
	if r.sheet.Cell(row, column).IsNumber {
		return r.sheet.Look(row, column).IsDate
	}
	date, err := r.lenient().Date(r.sheet.Text(row, column))
	return errors.Is(err, cell.ErrDateOrder) || err == nil && date.Layout.IsSet()
}

func (r *reader) isDateOrSerial(row, column int) bool {
	number, _ := input.Number(r.sheet.Text(row, column))
	return r.isDate(row, column) || serialOf2000 <= number && number < serialOf2100
}

func (r *reader) isDateOrDayNumber(row, column int) bool {
	_, isNumber := input.Number(r.sheet.Text(row, column))
	return isNumber || r.isDate(row, column)
}

// isCrewSize takes a formula without a value for one, so that reading it reports that.
func (r *reader) isCrewSize(row, column int) bool {
	size, err := r.lenient().CrewSize(r.sheet.Text(row, column))
	isNumber := err == nil && size < cell.FirstSerial && !r.sheet.Look(row, column).IsDate
	return isNumber || r.sheet.Cell(row, column).Unsaved
}

func (r *reader) isNumber(row, column int) bool {
	_, err := r.lenient().CrewSize(r.sheet.Text(row, column))
	return err == nil
}

func (r *reader) isText(row, column int) bool {
	return !r.isNumber(row, column) && !r.isDate(row, column) && !r.isQuantity(row, column)
}

func (r *reader) isLength(row, column int) bool {
	_, err := r.lenient().Length(r.firstItem(row, column), cell.Days)
	return err == nil
}

// firstItem returns what opens a cell that may be a list.
func (r *reader) firstItem(row, column int) string {
	for _, item := range cell.SplitList(r.sheet.Text(row, column)) {
		return item
	}
	return ""
}

// isQuantity reports whether a cell is "m3", "20 m3", or 20 with m3 in its number format.
func (r *reader) isQuantity(row, column int) bool {
	unit := strings.TrimLeft(r.sheet.Text(row, column), "0123456789.,' ")
	return r.words.Is(language.Measure, unit) || r.words.Is(language.Measure, r.sheet.Look(row, column).Label)
}

func (r *reader) isBareMeasure(row, column int) bool {
	text := r.sheet.Text(row, column)
	return r.words.Is(language.Measure, text) || r.words.Is(language.Pieces, text)
}

func (r *reader) isLinkType(row, column int) bool {
	_, ok := r.words.LinkType(r.firstItem(row, column))
	return ok
}

func (r *reader) isProgress(row, column int) bool {
	return r.isNumber(row, column) && !r.isDateOrSerial(row, column) || r.isYesOrNo(r.sheet.Text(row, column))
}

func (r *reader) isYesOrNo(text string) bool {
	return r.words.Is(language.Yes, text) || r.words.Is(language.No, text) || r.words.Is(language.Finished, text)
}

// ganttLoad is GanttProject's "0:100.00": a resource's number and its percentage.
var ganttLoad = regexp.MustCompile(`^\d+:(\d+(?:\.\d+)?)$`)

func (r *reader) isLoad(row, column int) bool {
	return ganttLoad.MatchString(r.firstItem(row, column))
}

// countsMaterial reports whether a column of numbers is a quantity by its header,
// as "Concrete (m3)" is, or by the column of units beside it.
func (r *reader) countsMaterial(column int) bool {
	title := r.Header.Title(column)
	isMeasure := func(text string) bool { return r.words.Is(language.Measure, text) }
	if slices.ContainsFunc(header.Brackets(title.Name), isMeasure) || r.holds(column, r.isQuantity) {
		return true
	}
	// A capital on its own may be a name, as in "Gang T".
	words := strings.FieldsFunc(title.Name, func(c rune) bool { return strings.ContainsRune(" _,\n", c) })
	for i, word := range words {
		isUnit := cell.HasDigit(language.Fold(word)) || i > 0 && i == len(words)-1 && word == strings.ToLower(word)
		if isUnit && isMeasure(word) && (i > 0 || word == strings.ToLower(word)) {
			return true
		}
	}
	return false
}

// hasUnitsBeside reports whether the next column says "m3" or the like.
func (r *reader) hasUnitsBeside(column int) bool { return r.holds(column+1, r.isBareMeasure) }
