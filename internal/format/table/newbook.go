package table

import (
	"time"

	"github.com/xuri/excelize/v2"
)

// Sheet is a sheet of a new workbook. Its first row is the header. A string
// stays text, whatever it starts with.
type Sheet struct {
	Name string
	Rows [][]any
}

// NewWorkbook returns an .xlsx file with the sheets.
func NewWorkbook(sheets ...Sheet) ([]byte, error) {
	f := excelize.NewFile()
	defer f.Close()
	if err := AddSheets(f, sheets...); err != nil {
		return nil, err
	}
	out, err := f.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// AddSheets fills a new workbook.
func AddSheets(f *excelize.File, sheets ...Sheet) error {
	bold, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E4EAF1"}}})
	if err != nil {
		return err
	}
	var dated [2]int // without and with a time of day
	for i, format := range []string{"yyyy-mm-dd", "yyyy-mm-dd hh:mm"} {
		if dated[i], err = f.NewStyle(&excelize.Style{CustomNumFmt: &format}); err != nil {
			return err
		}
	}
	err = f.SetSheetName("Sheet1", sheets[0].Name)
	for _, s := range sheets {
		if err == nil {
			_, err = f.NewSheet(s.Name)
		}
		if err == nil {
			err = s.stream(f, bold, dated)
		}
	}
	return err
}

func (s Sheet) stream(f *excelize.File, bold int, dated [2]int) error {
	w, err := f.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	var widths []int
	for _, row := range s.Rows[:min(len(s.Rows), 200)] {
		for i, value := range row {
			if i == len(widths) {
				widths = append(widths, 8)
			}
			if _, ok := value.(time.Time); ok {
				value = "2027-01-04 08:00"
			}
			if text, ok := value.(string); ok && (len(row) > 1 || len(widths) == 1) {
				widths[i] = min(max(widths[i], len(text)+2), 60)
			}
		}
	}
	for i, width := range widths {
		if err := w.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}
	if err := w.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	for n, row := range s.Rows {
		cells := make([]any, len(row))
		for i, value := range row {
			switch t, isTime := value.(time.Time); {
			case value == "":
			case n == 0:
				cells[i] = excelize.Cell{StyleID: bold, Value: value}
			case isTime:
				cells[i] = excelize.Cell{StyleID: dated[min(1, t.Hour()+t.Minute())], Value: value}
			default:
				cells[i] = value
			}
		}
		if err := w.SetRow(cellName(n, 0), cells); err != nil {
			return err
		}
	}
	return w.Flush()
}
