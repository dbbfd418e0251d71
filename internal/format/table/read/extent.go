package read

import (
	"pmlevel/internal/format/table/delimited"
	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/language"
)

// findEnd finds where the table stops, and refuses text whose rows cannot be
// lined up with the header.
func (r *reader) findEnd() error {
	r.end = r.Header.First()
	for r.end < len(r.sheet.Rows) && !r.startsAnotherTable(r.end) {
		r.end++
	}
	if r.end < len(r.sheet.Rows) {
		r.assume("the rows from %s on are another table, and were not read", r.sheet.Where(r.end, grid.WholeRow))
	}
	text, isText := r.File.(*delimited.File)
	if !isText {
		return nil
	}
	if err := r.checkRowWidths(text.Separator); err != nil {
		return err
	}
	if !text.EndsInLineBreak() && r.lastRowStopsShort() {
		fault := r.sheet.Errorf(r.end-1, grid.WholeRow, "the last row stops short, so the file seems cut off")
		return fault.WithHint("copy it again, or end the row with a line break")
	}
	return nil
}

// startsAnotherTable finds the header of the resources that GanttProject writes
// below the activities. It opens with the same ID and name, and goes on differently.
func (r *reader) startsAnotherTable(row int) bool {
	return r.Header.Has(language.ID) && r.Header.Has(language.Name) &&
		r.echoesHeader(row, language.ID, language.Name) && !r.repeatsHeader(row)
}

// repeatsHeader reports whether a row is the header again, as at the top of a printed page.
func (r *reader) repeatsHeader(row int) bool {
	return r.echoesHeader(row, language.ID, language.Name, language.Duration)
}

func (r *reader) echoesHeader(row int, meanings ...language.Meaning) bool {
	h := r.Header
	for _, meaning := range meanings {
		text := h.Text(row, meaning)
		if text != h.Text(h.Top, meaning) && text != h.Text(h.Bottom, meaning) || text == "" && h.Has(meaning) {
			return false
		}
	}
	return true
}

func (r *reader) headerWidth() int {
	return max(r.sheet.Width(r.Header.Top), r.sheet.Width(r.Header.Bottom))
}

func (r *reader) checkRowWidths(separator rune) error {
	for row := r.Header.First(); row < r.end; row++ {
		for column := r.headerWidth(); column < r.sheet.Width(row); column++ {
			if r.sheet.Text(row, column) != "" {
				fault := r.sheet.Errorf(row, column, "the row has more cells than the header")
				return fault.WithHint("put quotes around a cell that holds %q", separator)
			}
		}
	}
	return nil
}

// lastRowStopsShort reports whether the file's last row is the only short one of three or more.
func (r *reader) lastRowStopsShort() bool {
	last := len(r.sheet.Rows) - 1
	if r.end <= last || last-r.Header.First() < 2 || r.isTotalsLabel(r.sheet.Text(last, 0)) {
		return false
	}
	for row := r.Header.First(); row < last; row++ {
		if r.sheet.Width(row) < r.headerWidth() {
			return false
		}
	}
	return r.sheet.Width(last) < r.headerWidth()
}
