// Package delimited reads CSV and its like as a sheet, and adds cells to it
// without changing any other byte.
package delimited

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
)

// File is delimited text.
type File struct {
	Separator rune

	text  *textenc.File
	sheet *grid.Sheet
	// starts holds for each row the offset of each cell, and then the row's end.
	starts [][]int32
}

var _ grid.File = (*File)(nil)

// quoting says how strictly quotes are read.
type quoting bool

const (
	strictQuotes quoting = false
	lazyQuotes   quoting = true
)

const allRows = -1

// Open reads text under the separator that rate likes best. rate is given the
// first rows, and returns more the more sense their header makes.
func Open(text *textenc.File, rate func(*grid.Sheet) int) (*File, error) {
	f := &File{text: text, Separator: bestSeparator(text, rate)}
	err := f.split(strictQuotes, allRows)
	var fault *csv.ParseError
	if !errors.As(err, &fault) {
		return f, err
	}
	// People write 6" pipe without doubling the quote. But a quote that is never
	// closed would swallow the rows after it.
	if f.split(lazyQuotes, allRows) == nil && (errors.Is(err, csv.ErrBareQuote) || f.swallowsNothing(fault)) {
		return f, nil
	}
	return nil, input.Errorf(fmt.Sprint("line ", fault.StartLine), "a quote is opened and not closed, or the file is cut off")
}

func bestSeparator(text *textenc.File, rate func(*grid.Sheet) int) rune {
	const sampledRows = 60
	best := ','
	bestRating := -1
	bestWidth := 0
	for _, separator := range ",;\t|" {
		f := &File{text: text, Separator: separator}
		_ = f.split(lazyQuotes, sampledRows) // what was read before a fault is enough to judge by
		width := 0
		for _, row := range f.sheet.Rows {
			width = max(width, len(row))
		}
		rating := rate(f.sheet)
		if rating > bestRating || rating == bestRating && width > bestWidth {
			best = separator
			bestRating = rating
			bestWidth = width
		}
	}
	return best
}

// swallowsNothing reports whether the row with a stray quote ends on its own line.
func (f *File) swallowsNothing(fault *csv.ParseError) bool {
	row, found := slices.BinarySearch(f.sheet.Lines, fault.Line)
	if fault.StartLine != fault.Line || !found || row+1 == len(f.sheet.Lines) {
		return false
	}
	return !slices.ContainsFunc(f.sheet.Rows[row], func(c grid.Cell) bool { return strings.Contains(c.Text, "\n") })
}

// split reads up to so many rows.
func (f *File) split(quotes quoting, rows int) error {
	text := f.text.Text
	if f.text.LineEnd() == "\r" {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = f.Separator
	reader.LazyQuotes = bool(quotes)
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	// Leading space may be an indent, so it goes only where it would hide a quote.
	reader.TrimLeadingSpace = f.Separator != '\t' && strings.Contains(text, string(f.Separator)+` "`)

	f.sheet = &grid.Sheet{}
	f.starts = nil
	position := lineCursor{text: text, line: 1}
	for len(f.sheet.Rows) != rows {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		cells := make([]grid.Cell, len(record))
		starts := make([]int32, len(record)+1)
		for i, field := range record {
			cells[i].Text = f.text.Decode(field)
			starts[i] = int32(position.offset(reader.FieldPos(i)))
		}
		end := len(strings.TrimRight(text[:reader.InputOffset()], "\r\n"))
		starts[len(record)] = int32(end)
		line, _ := reader.FieldPos(0)
		f.sheet.Rows = append(f.sheet.Rows, cells)
		f.sheet.Lines = append(f.sheet.Lines, line)
		f.starts = append(f.starts, starts)
	}
	return nil
}

// lineCursor turns lines and columns, asked for in order, into offsets.
type lineCursor struct {
	text      string
	line      int
	lineStart int
}

func (c *lineCursor) offset(line, column int) int {
	for c.line < line {
		c.lineStart += strings.IndexByte(c.text[c.lineStart:], '\n') + 1
		c.line++
	}
	return c.lineStart + column - 1
}

// Sheets implements grid.File.
func (f *File) Sheets() []*grid.Sheet { return []*grid.Sheet{f.sheet} }

// EndsInLineBreak reports whether the last row is surely whole.
func (f *File) EndsInLineBreak() bool {
	return strings.HasSuffix(f.text.Text, "\n") || strings.HasSuffix(f.text.Text, "\r")
}
