// Package table reads and writes schedules in Excel workbooks and delimited text.
package table

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/input"
)

// sheet is a grid of cells as text. A workbook's numbers and dates are raw.
type sheet struct {
	name  string // "" for delimited text
	rows  [][]string
	lines []int // delimited text: the line that each row starts on
	// unsaved holds the formulas that have no stored value, by cell name.
	unsaved map[string]bool
	// merged holds the last cell of each merged range, by name.
	merged []string
}

// container is a file of sheets that can take new cells.
type container interface {
	sheets() []*sheet
	// with returns the file with cells of one sheet set.
	with(s *sheet, cells []newCell) ([]byte, error)
}

// newCell is a value to write. A container uses date or number where it can
// hold one, and else text.
type newCell struct {
	row, column int
	text        string
	number      *float64
	date        string // the number format for a date, if the cell like has none
	like        int    // the column whose style it takes
}

// raw returns a cell as it stands, or "" outside the grid.
func (s *sheet) raw(row, column int) string {
	if column < 0 || row >= len(s.rows) || column >= len(s.rows[row]) {
		return ""
	}
	return s.rows[row][column]
}

// cell returns a cell without the space around it, or the apostrophe that keeps
// it from being a formula.
func (s *sheet) cell(row, column int) string {
	text := strings.Trim(strings.TrimSpace(s.raw(row, column)), "\u200b\ufeff")
	if len(text) > 1 && text[0] == '\'' && (strings.ContainsRune(formulaStarts, rune(text[1])) || '0' <= text[1] && text[1] <= '9') {
		return text[1:]
	}
	return text
}

const formulaStarts = "=+-@\t\r"

func cellName(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // "" past the last cell that Excel has
	return name
}

// where names a cell, or with a negative column its row.
func (s *sheet) where(row, column int) string {
	switch {
	case s.lines != nil && column < 0:
		return fmt.Sprintf("line %d", s.lines[row])
	case s.lines != nil:
		return fmt.Sprintf("line %d, cell %s", s.lines[row], cellName(s.lines[row]-1, column))
	case column < 0:
		return fmt.Sprintf("sheet %q, row %d", s.name, row+1)
	}
	return fmt.Sprintf("sheet %q, cell %s", s.name, cellName(row, column))
}

func (s *sheet) errorf(row, column int, format string, args ...any) *input.Error {
	return input.Errorf(s.where(row, column), format, args...)
}
