// Package grid is a sheet as the eye sees it, whatever file it came from, and
// the contract of a file that holds sheets. Rows and columns count from 0.
package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/input"
)

// Sheet is a grid of cells. Its rows may differ in length.
type Sheet struct {
	Name   string // "" for delimited text
	Hidden bool
	Rows   [][]Cell
	// Lines holds the line that each row of delimited text starts on. A workbook has none.
	Lines []int

	Merged []Range
	// Lists are the ranges that Excel sorts as one: its tables and its filter.
	Lists         []Range
	HiddenRows    map[int]bool
	HiddenColumns []Range
}

// Cell is one cell. A workbook's date is its serial number.
type Cell struct {
	Text string
	Look *Look // nil for a plain cell
	// IsNumber says that a workbook stores a number, so Text has a decimal point
	// in every language.
	IsNumber bool
	// Unsaved says that a formula has no stored value.
	Unsaved bool
	// Repeated says that the text comes from a cell above, with which this one is merged.
	Repeated bool
}

// Look is what a cell's style adds to its value.
type Look struct {
	IsDate bool
	Indent int
	Label  string // what the number format writes after a number, such as "m3"
}

// FormulaStarts are the characters that make a spreadsheet run a text.
const FormulaStarts = "=+-@\t\r"

// Cell returns a cell, which outside the grid is empty.
func (s *Sheet) Cell(row, column int) Cell {
	if row < 0 || row >= len(s.Rows) || column < 0 || column >= len(s.Rows[row]) {
		return Cell{}
	}
	return s.Rows[row][column]
}

// Look returns what a cell's style adds.
func (s *Sheet) Look(row, column int) Look {
	look := s.Cell(row, column).Look
	if look == nil {
		return Look{}
	}
	return *look
}

// Text returns a cell's text without the space around it, or the apostrophe
// that keeps it from being a formula or a number.
func (s *Sheet) Text(row, column int) string {
	text := s.Cell(row, column).Text
	if text == "" {
		return ""
	}
	text = strings.Trim(strings.TrimSpace(text), "\u200b\ufeff")
	if len(text) > 1 && text[0] == '\'' && strings.IndexByte(FormulaStarts+"0123456789", text[1]) >= 0 {
		return text[1:]
	}
	return text
}

// Width returns the number of cells in a row, up to the last one that the file has.
func (s *Sheet) Width(row int) int {
	if row < 0 || row >= len(s.Rows) {
		return 0
	}
	return len(s.Rows[row])
}

// Filled returns how many cells of a row have a text or a formula.
func (s *Sheet) Filled(row int) int {
	count := 0
	for column := range s.Width(row) {
		if s.Text(row, column) != "" || s.Rows[row][column].Unsaved {
			count++
		}
	}
	return count
}

// ColumnIsHidden reports whether a column is hidden.
func (s *Sheet) ColumnIsHidden(column int) bool {
	return slices.ContainsFunc(s.HiddenColumns, func(r Range) bool { return r.HasColumn(column) })
}

// CellName returns a name such as "C7", or "" past the last cell that Excel has.
func CellName(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1)
	return name
}

// ColumnName returns a name such as "C", or "" past the last column that Excel has.
func ColumnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1)
	return name
}

// WholeRow stands for the column where a message concerns a row.
const WholeRow = -1

// Where names a cell or a row for a message.
func (s *Sheet) Where(row, column int) string {
	isText := row < len(s.Lines)
	switch {
	case isText && column < 0:
		return fmt.Sprintf("line %d", s.Lines[row])
	case isText:
		return fmt.Sprintf("line %d, cell %s", s.Lines[row], CellName(s.Lines[row]-1, column))
	case column < 0:
		return fmt.Sprintf("sheet %q, row %d", s.Name, row+1)
	}
	return fmt.Sprintf("sheet %q, cell %s", s.Name, CellName(row, column))
}

// Errorf returns a fault in a cell or a row.
func (s *Sheet) Errorf(row, column int, format string, args ...any) *input.Error {
	return input.Errorf(s.Where(row, column), format, args...)
}
