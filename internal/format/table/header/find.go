package header

import (
	"slices"
	"unicode/utf8"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/language"
	"pmlevel/internal/input"
)

// finder looks for the header of one kind of sheet.
type finder struct {
	sheet *grid.Sheet
	kind  language.SheetKind
	given []input.Column
}

// Find returns the rows near the top of a sheet in which most headers are known.
// given are the meanings from the config file.
func Find(sheet *grid.Sheet, kind language.SheetKind, given []input.Column) *Header {
	const mostTitleRows = 50
	f := finder{sheet: sheet, kind: kind, given: given}
	best := f.inBestLanguage(0, 0)
	for row := 1; row < min(len(sheet.Rows), mostTitleRows) && !f.isP6Export(best); row++ {
		if f.possibleHeaders(row) <= best.Known() {
			continue
		}
		if h := f.inBestLanguage(row, row); h.Known() > best.Known() {
			best = h
		}
	}
	if f.isP6Export(best) {
		f.addCaptions(best)
	} else if best.Known() > 0 {
		best = f.withSecondRow(best)
	}
	best.settleShift()
	return best
}

// possibleHeaders counts the cells of a row that could be known headers. It
// spares the rows of data a look-up in every language.
func (f finder) possibleHeaders(row int) int {
	count := len(f.given)
	for column := range f.sheet.Width(row) {
		text := f.sheet.Text(row, column)
		if text != "" && !cell.HasDigit(text[:1]) {
			count++
		}
	}
	return count
}

func (f finder) inBestLanguage(top, bottom int) *Header {
	labels := f.labels(top, bottom)
	var best *Header
	for _, words := range language.Lexicons() {
		h := f.match(labels, words)
		if best == nil || h.Known() > best.Known() {
			best = h
		}
	}
	best.Top = top
	best.Bottom = bottom
	best.Main = top
	return best
}

// withSecondRow returns the header with the row below it or above it, if that
// belongs to it.
func (f finder) withSecondRow(h *Header) *Header {
	row := h.Main
	if f.couldBeHeader(h, row+1) {
		both := f.inBestLanguage(row, row+1)
		if both.Known() > h.Known() || f.completes(h, row+1) {
			return both
		}
	}
	if row > 0 {
		both := f.inBestLanguage(row-1, row)
		both.Main = row
		settlesTwins := h.Twice != None && both.Twice == None && both.Known() >= h.Known()
		if both.Known() > h.Known() || settlesTwins {
			return both
		}
	}
	return h
}

// couldBeHeader reports whether a row is filled, but with no number or date
// under a known header.
func (f finder) couldBeHeader(h *Header, row int) bool {
	for _, meaning := range h.Meanings() {
		text := h.Text(row, meaning)
		isRepeated := f.sheet.Cell(row, h.At(meaning)).Repeated
		if cell.HasDigit(text) && !isRepeated && !h.Words.Is(language.Measure, text) {
			return false
		}
	}
	return f.sheet.Filled(row) > 0
}

// completes reports whether a row that adds no meaning still belongs to the
// header above it: it is merged with it, or gives units, or names the columns of
// a group, or says the same in another language.
func (f finder) completes(h *Header, row int) bool {
	const enoughForTranslation = 3
	hasID := h.Text(row, language.ID) != "" || h.Text(row, language.Name) != ""
	for column := range f.sheet.Width(row) {
		text := f.sheet.Text(row, column)
		if text == "" {
			continue
		}
		if f.sheet.Cell(row, column).Repeated && !h.IsSpare(column) {
			return true
		}
		inGroup := f.sheet.Text(h.Main, column) == "" && column > 0 && f.sheet.Text(row, column-1) != ""
		if !hasID && (inGroup || isUnitLabel(h.Words, text)) {
			return true
		}
	}
	return f.inBestLanguage(row, row).Known() >= enoughForTranslation
}

const p6ActivityID = "task_code"

// p6Keys are the field names of which each sheet of P6's export has one.
var p6Keys = []string{p6ActivityID, "task_id", "rsrc_short_name"}

// isP6Export looks for one of P6's field names above a caption. The captions
// may be in any language, so they are told from data by having no numbers.
func (f finder) isP6Export(h *Header) bool {
	const shortestCaption = 6
	hasKey := false
	for column := range f.sheet.Width(h.Top) {
		caption := f.sheet.Text(h.Top+1, column)
		if caption != "" && cell.HasDigit(caption[:1]) {
			return false
		}
		isCaption := !cell.HasDigit(caption) && utf8.RuneCountInString(caption) >= shortestCaption
		hasKey = hasKey || isCaption && slices.Contains(p6Keys, f.sheet.Text(h.Top, column))
	}
	return hasKey
}

// addCaptions takes the names, the units and the language from P6's second row.
func (f finder) addCaptions(h *Header) {
	captions := f.inBestLanguage(h.Top+1, h.Top+1)
	h.IsP6Export = true
	h.Bottom = h.Top + 1
	h.Words = captions.Words
	for column := range h.Titles {
		caption := captions.Title(column)
		if caption.Name != "" {
			h.Titles[column].Name = caption.Name
		}
		if caption.Unit != (language.TimeUnit{}) {
			h.Titles[column].Unit = caption.Unit
		}
	}
}

// settleShift tells our Shift column, which comes with Leveled Start and holds
// numbers, from a user's own, which says day or night.
func (h *Header) settleShift() {
	candidates := slices.Concat(h.columns[language.Shift], h.Rivals[language.Shift])
	h.Set(language.Shift)
	delete(h.Rivals, language.Shift)
	if !h.Has(language.LeveledStart) {
		return
	}
	slices.Sort(candidates)
	for _, column := range slices.Backward(candidates) {
		if h.Title(column).Given || h.holdsMostlyNumbers(column) {
			h.Set(language.Shift, column)
			return
		}
	}
}

func (h *Header) holdsMostlyNumbers(column int) bool {
	balance := 0
	for row := h.First(); row < len(h.Sheet.Rows); row++ {
		text := h.Sheet.Text(row, column)
		if _, isNumber := input.Number(text); isNumber {
			balance++
		} else if text != "" {
			balance--
		}
	}
	return balance >= 0
}
