package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
)

// delimited is a CSV file, or text with another separator.
type delimited struct {
	file      *textenc.File
	separator rune
	grid      sheet
	starts    [][]int32 // by row and cell: the offset in the file; one more ends the row
}

// openText picks the separator under which the header makes most sense.
func openText(file *textenc.File, options input.TableOptions) (*delimited, error) {
	const headerRows = 60
	best, highest := ',', -1
	for _, separator := range ",;\t|" {
		d := &delimited{file: file, separator: separator}
		_ = d.split(true, headerRows) // what was read before a fault is enough to judge by
		widest := 0
		for _, row := range d.grid.rows {
			widest = max(widest, len(row))
		}
		if score := 1000*findHeader(&d.grid, taskHeaders, options.Columns).score() + min(widest, 999); score > highest {
			best, highest = separator, score
		}
	}
	d := &delimited{file: file, separator: best}
	err := d.split(false, -1)
	var fault *csv.ParseError
	if !errors.As(err, &fault) {
		return d, err
	}
	// People write 6" pipe without doubling the quote. But a quote that is never
	// closed would swallow the rows after it.
	if d.split(true, -1) == nil && (errors.Is(err, csv.ErrBareQuote) || fault.StartLine == fault.Line && len(d.grid.lines) > 0 && d.swallowsNothing(fault.Line)) {
		return d, nil
	}
	return nil, input.Errorf(fmt.Sprint("line ", fault.StartLine), "a quote is opened and not closed, or the file is cut off")
}

func (d *delimited) swallowsNothing(line int) bool {
	row, found := slices.BinarySearch(d.grid.lines, line)
	return found && row+1 < len(d.grid.lines) && !strings.Contains(strings.Join(d.grid.rows[row], ""), "\n")
}

func (d *delimited) split(lazy bool, most int) error {
	text := d.file.Text
	if d.file.LineEnd() == "\r" {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.LazyQuotes, r.FieldsPerRecord, r.TrimLeadingSpace = d.separator, lazy, -1, d.separator != '\t' && strings.Contains(text, string(d.separator)+` "`)
	d.grid, d.starts = sheet{lines: []int{}}, nil
	for line, lineStart := 1, 0; len(d.grid.rows) != most; {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		starts := make([]int32, len(cells)+1)
		for i := range cells {
			at, column := r.FieldPos(i)
			for ; line < at; line++ {
				lineStart += strings.IndexByte(text[lineStart:], '\n') + 1
			}
			if starts[i], cells[i] = int32(lineStart+column-1), d.file.Decode(cells[i]); i == 0 {
				d.grid.lines = append(d.grid.lines, at)
			}
		}
		starts[len(cells)] = int32(len(strings.TrimRight(text[:r.InputOffset()], "\r\n")))
		d.grid.rows, d.starts = append(d.grid.rows, cells), append(d.starts, starts)
	}
	return nil
}

func (d *delimited) sheets() []*sheet { return []*sheet{&d.grid} }

// with expects the cells in order of row and column.
func (d *delimited) with(_ *sheet, cells []newCell) ([]byte, error) {
	var splices []textenc.Splice
	row, width := -1, 0
	for _, c := range cells {
		starts, text := d.starts[c.row], c.text
		if c.row != row {
			row, width = c.row, len(starts)-1
		}
		if strings.ContainsRune(text, d.separator) {
			text = `"` + text + `"`
		}
		switch end := int(starts[len(starts)-1]); {
		case c.column >= len(starts)-1:
			splices = append(splices, textenc.Splice{From: end, To: end, New: strings.Repeat(string(d.separator), c.column+1-width) + text})
			width = c.column + 1
		case c.column == len(starts)-2:
			splices = append(splices, textenc.Splice{From: int(starts[c.column]), To: end, New: text})
		default:
			to := strings.LastIndexByte(d.file.Text[:starts[c.column+1]], byte(d.separator))
			splices = append(splices, textenc.Splice{From: int(starts[c.column]), To: to, New: text})
		}
	}
	return d.file.Spliced(splices)
}

// checkRows refuses rows that cannot be lined up with the header.
func (d *delimited) checkRows(h header) error {
	s, width, full := &d.grid, len(d.grid.rows[h.row]), 0
	for row := h.first; row < len(s.rows); row++ {
		for column := width; column < len(s.rows[row]); column++ {
			if s.cell(row, column) != "" {
				return s.errorf(row, column, "the row has more cells than the header").WithHint("put quotes around a cell that holds %q", d.separator)
			}
		}
		if len(s.rows[row]) >= width {
			full++
		}
	}
	last, text := len(s.rows)-1, d.file.Text
	if full > 1 && full == last-h.first && len(s.rows[last]) < width && !strings.ContainsAny(text[len(text)-1:], "\r\n") && !totals(s.cell(last, 0)) {
		return s.errorf(last, -1, "the last row stops short, so the file seems cut off").WithHint("copy it again, or end the row with a line break")
	}
	return nil
}
