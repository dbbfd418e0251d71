package read

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/header"
	"pmlevel/internal/format/table/language"
)

// cursor reads the values on one sheet, and remembers the first fault. After
// a fault it returns zero values, so a caller need check only at the end.
type cursor struct {
	*header.Header
	notation cell.Notation
	err      error
}

func (r *reader) cursorOn(h *header.Header) *cursor { return &cursor{Header: h, notation: r.Notation} }

// fail records err, which may be nil, as the fault of a cell.
func (c *cursor) fail(row, column int, err error) {
	if c.err != nil || err == nil {
		return
	}
	fault := c.Sheet.Errorf(row, column, "%v", err)
	switch {
	case errors.Is(err, cell.ErrDateOrder):
		fault.Problem = fmt.Sprintf("the date %q can be read day first or month first, "+
			"and no date in the table settles which", c.Sheet.Text(row, column))
		fault = ask(fault, dateOrderSetting, dateOrders...)
	case errors.Is(err, cell.ErrCutList):
		fault.Hint = "export the assignments to a sheet of their own, or save the project as XML"
	}
	c.err = fault
}

func (c *cursor) failf(row, column int, format string, args ...any) {
	c.fail(row, column, fmt.Errorf(format, args...))
}

// textAt returns a cell that the result depends on, so it must have a value.
func (c *cursor) textAt(row, column int) string {
	text := c.Sheet.Text(row, column)
	if c.Sheet.Cell(row, column).Unsaved {
		c.failf(row, column, "the formula has no stored value; open the workbook in Excel or LibreOffice and save it")
	}
	if isErrorValue(text) {
		c.failf(row, column, "the cell holds the error %s", text)
	}
	return text
}

// isErrorValue knows Excel's #REF!, #NAME? and #N/A, and the #### of a narrow column.
func isErrorValue(text string) bool {
	if len(text) < 3 || text[0] != '#' {
		return false
	}
	return len(text) > 3 && strings.ContainsAny(text[len(text)-1:], "!?#") || text == "#N/A" || text == "#NV"
}

func (c *cursor) value(row int, meaning language.Meaning) string { return c.textAt(row, c.At(meaning)) }

func (c *cursor) isBlank(row int, meaning language.Meaning) bool {
	return c.notation.Blank(c.Text(row, meaning))
}

// notationAt returns the notation of one cell: a stored number has a decimal point.
func (c *cursor) notationAt(row, column int) cell.Notation {
	notation := c.notation
	if c.Sheet.Cell(row, column).IsNumber {
		notation.Decimal = cell.DecimalPoint
	}
	return notation
}

func (c *cursor) date(row int, meaning language.Meaning) cell.Date {
	text := c.value(row, meaning)
	if text == "" {
		return cell.Date{}
	}
	date, err := c.notation.Date(text)
	c.fail(row, c.At(meaning), err)
	return date
}

// length returns nil for a blank cell. unit is that of a bare number, if neither
// the header nor the cell's number format names one.
func (c *cursor) length(row int, meaning language.Meaning, unit language.TimeUnit) *cell.Length {
	column := c.At(meaning)
	text := c.textAt(row, column)
	if c.notation.Blank(text) {
		return nil
	}
	shown, _ := c.Words.Unit(c.Sheet.Look(row, column).Label)
	length, err := c.notationAt(row, column).Length(text, cmp.Or(shown, c.Title(column).Unit, unit))
	c.fail(row, column, err)
	return &length
}

// crewSize reads "4", "400%" or "4 men", and reports whether the cell has anything.
func (c *cursor) crewSize(row, column int) (float64, bool) {
	text := c.textAt(row, column)
	if c.notation.Blank(text) {
		return 0, false
	}
	size, err := c.notationAt(row, column).CrewSize(text)
	if err == nil && size < 0 {
		err = errors.New("a crew size cannot be negative")
	}
	c.fail(row, column, err)
	return size, true
}

var p6Units = map[string]language.Unit{"qt_hour": language.Hours, "qt_day": language.Days, "qt_week": language.Weeks}

// durationUnit returns the unit of a sheet's bare durations.
func (r *reader) durationUnit(h *header.Header) language.TimeUnit {
	return r.unitFromP6(h, "DurationQtyType", cell.Days)
}

// workUnit returns the unit of a sheet's bare amounts of work.
func (r *reader) workUnit(h *header.Header) language.TimeUnit {
	return r.unitFromP6(h, "UnitQtyType", cell.Hours)
}

func (r *reader) unitFromP6(h *header.Header, key string, usual language.TimeUnit) language.TimeUnit {
	if !h.IsP6Export {
		return usual
	}
	return cmp.Or(language.TimeUnit{Unit: p6Units[r.p6Setting(key)]}, usual)
}
