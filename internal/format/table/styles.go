package table

import (
	"github.com/xuri/excelize/v2"

	"pmlevel/internal/input"
)

// styler writes cells in the style of their neighbours.
type styler struct {
	*excelize.File
	made map[styleKey]int
}

// styleKey is a style with another number format.
type styleKey struct {
	style  int
	format string
}

func (f styler) set(s *sheet, c newCell) error {
	name := cellName(c.row, c.column)
	if c.text == "" && s.raw(c.row, c.column) == "" {
		return nil
	}
	style, err := f.GetCellStyle(s.name, cellName(c.row, c.like))
	if err != nil {
		return err
	}
	switch serial, trueDate := input.Number(s.cell(c.row, c.like)); {
	case c.number == nil:
		err = f.SetCellStr(s.name, name, c.text)
		if column, _ := excelize.ColumnNumberToName(c.column + 1); err == nil && s.raw(c.row, c.column) == "" && len(c.text) > 5 {
			err = f.SetColWidth(s.name, column, column, 19)
		}
	case c.date != "" && trueDate && serial >= leastSerial && style != 0:
		err = f.SetCellFloat(s.name, name, *c.number, -1, 64)
	default:
		if style, err = f.reformat(styleKey{style, c.date}); err == nil {
			err = f.SetCellFloat(s.name, name, *c.number, -1, 64)
		}
	}
	if err != nil {
		return err
	}
	return f.SetCellStyle(s.name, name, name, style)
}

func (f styler) reformat(key styleKey) (int, error) {
	if id, ok := f.made[key]; ok {
		return id, nil
	}
	style, err := f.GetStyle(key.style)
	if err != nil {
		style = &excelize.Style{} // the workbook has no styles
	}
	if style.NumFmt, style.CustomNumFmt, style.DecimalPlaces = 0, nil, nil; key.format != "" {
		style.CustomNumFmt = &key.format
	}
	f.made[key], err = f.NewStyle(style)
	return f.made[key], err
}
