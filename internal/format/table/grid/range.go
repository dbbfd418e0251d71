package grid

import (
	"strings"

	"github.com/xuri/excelize/v2"
)

// Range is a rectangle of cells, its last row and column included.
type Range struct {
	Top, Bottom int
	Left, Right int
}

// ParseRange reads "A1:F4", "$A$1:$F$4", "A:F" or "A1".
func ParseRange(text string) (Range, bool) {
	first, last, hasColon := strings.Cut(strings.ReplaceAll(text, "$", ""), ":")
	if !hasColon {
		last = first
	}
	if hasColon && !strings.ContainsAny(text, "0123456789") {
		first += "1"
		last += "1048576"
	}
	left, top, firstErr := excelize.CellNameToCoordinates(first)
	right, bottom, lastErr := excelize.CellNameToCoordinates(last)
	r := Range{Top: top - 1, Bottom: bottom - 1, Left: left - 1, Right: right - 1}
	return r, firstErr == nil && lastErr == nil && top <= bottom && left <= right
}

// String returns the range as "A1:F4".
func (r Range) String() string { return CellName(r.Top, r.Left) + ":" + CellName(r.Bottom, r.Right) }

// HasRow reports whether the range covers a row.
func (r Range) HasRow(row int) bool { return r.Top <= row && row <= r.Bottom }

// HasColumn reports whether the range covers a column.
func (r Range) HasColumn(column int) bool { return r.Left <= column && column <= r.Right }

// Overlaps reports whether two ranges share a cell.
func (r Range) Overlaps(other Range) bool {
	return r.Top <= other.Bottom && other.Top <= r.Bottom && r.Left <= other.Right && other.Left <= r.Right
}
