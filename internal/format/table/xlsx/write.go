package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/xmlscan"
)

// Room implements grid.File. It takes the first free columns to the right of
// the table, since Excel sorts only what touches it.
func (w *Workbook) Room(sheet *grid.Sheet, table grid.Range, columns int) (int, error) {
	taken := make([]bool, excelize.MaxColumns)
	for row := table.Top; row < len(sheet.Rows); row++ {
		for column, cell := range sheet.Rows[row] {
			taken[column] = taken[column] || cell != grid.Cell{}
		}
		if sheet.Width(row) == excelize.MaxColumns {
			return 0, noRoom(sheet, row)
		}
	}
	for _, r := range slices.Concat(sheet.Merged, sheet.Lists) {
		if r.Bottom < table.Top || r.Top > table.Bottom || r.Right == excelize.MaxColumns-1 && slices.Contains(sheet.Lists, r) {
			continue // a filter on whole rows already holds every column
		}
		for column := r.Left; column <= r.Right; column++ {
			taken[column] = true
		}
	}
	for first := table.Right + 1; first+columns <= len(taken); first++ {
		if !slices.Contains(taken[first:first+columns], true) {
			return first, nil
		}
	}
	return 0, noRoom(sheet, table.Top)
}

func noRoom(sheet *grid.Sheet, row int) error {
	fault := sheet.Errorf(row, excelize.MaxColumns-1,
		"the sheet is filled up to its last column, so there is no room to add the leveled dates")
	return fault.WithHint("delete the columns to the right of the table, and save the workbook")
}

// writer makes one change to a workbook.
type writer struct {
	*Workbook
	out    *rewrite
	sheet  *worksheet
	table  grid.Range
	cells  []grid.NewCell
	last   int // the last column that gets a cell
	editor xmlscan.Editor
	styles *styleSheet
	// replacedFormula says that one of our cells had a formula in it.
	replacedFormula bool
}

// With implements grid.File.
func (w *Workbook) With(change grid.Change) ([]byte, error) {
	at := slices.IndexFunc(w.sheets, func(s *worksheet) bool { return s.Sheet == change.Sheet })
	if at < 0 {
		return nil, errors.New("the sheet is not in this workbook")
	}
	wr := &writer{Workbook: w, out: w.archive.rewrite(), sheet: w.sheets[at], table: change.Table, cells: change.Cells}
	for _, cell := range change.Cells {
		wr.last = max(wr.last, cell.Column)
	}
	steps := []func() error{wr.refuseMergedCells, wr.growTables, wr.writeSheet, wr.growNames, wr.askForRecalculation}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return wr.out.save()
}

// columns returns the columns that get cells, in order.
func (w *writer) columns() []int {
	var columns []int
	for _, cell := range w.cells {
		if !slices.Contains(columns, cell.Column) {
			columns = append(columns, cell.Column)
		}
	}
	slices.Sort(columns)
	return columns
}

// refuseMergedCells stops a date from going where nobody would see it. That can
// happen only in the columns of an earlier run.
func (w *writer) refuseMergedCells() error {
	for _, cell := range w.cells {
		if w.sheet.Cell(cell.Row, cell.Column).Repeated {
			fault := w.sheet.Errorf(cell.Row, cell.Column, "the cell is merged with the one above, so it cannot take a value")
			return fault.WithHint("unmerge it, or delete the column")
		}
	}
	return nil
}

func (w *writer) writeSheet() error {
	part, err := w.archive.scan(w.sheet.part)
	if err != nil {
		return err
	}
	byRow := map[int][]grid.NewCell{}
	for _, cell := range w.cells {
		byRow[cell.Row] = append(byRow[cell.Row], cell)
	}
	for row, e := range rowsOf(part.root) {
		if cells := byRow[row]; cells != nil {
			if err := w.writeRow(e.Open(), cells); err != nil {
				return err
			}
		}
	}
	w.growSheetRanges(part.root)
	if err := w.showColumns(part.root); err != nil {
		return err
	}
	w.out.data[w.sheet.part], err = part.text.Spliced(w.editor.Splices)
	return err
}

// placedCell is a cell that a row has already.
type placedCell struct {
	column  int
	element *xmlscan.Element
}

func (w *writer) writeRow(row *xmlscan.Element, cells []grid.NewCell) error {
	var old []placedCell
	for column, e := range cellsOf(row) {
		old = append(old, placedCell{column: column, element: e})
	}
	find := func(column int) (int, bool) {
		return slices.BinarySearchFunc(old, column, func(c placedCell, column int) int { return cmp.Compare(c.column, column) })
	}
	var atEnd strings.Builder
	for _, cell := range cells {
		likeStyle := 0
		if like, found := find(cell.Like); found {
			likeStyle = atoi(old[like].element.Attr("s"))
		}
		style, err := w.styleFor(cell, likeStyle)
		if err != nil {
			return err
		}
		markup := cellMarkup(row.Prefix(), cell, style)
		switch at, found := find(cell.Column); {
		case found:
			w.replacedFormula = w.replacedFormula || old[at].element.Child("f") != nil
			w.editor.ReplaceMarkup(old[at].element, markup)
		case at < len(old):
			w.editor.InsertMarkup(old[at].element, markup)
		default:
			atEnd.WriteString(markup)
		}
	}
	if atEnd.Len() > 0 {
		w.editor.AppendMarkup(row, atEnd.String())
	}
	// "spans" gives the first and the last column, for speed only.
	first, last, hasSpan := strings.Cut(row.Attr("spans"), ":")
	if hasSpan && atoi(last) <= w.last {
		w.editor.SetAttr(row, "spans", first+":"+strconv.Itoa(w.last+1))
	}
	return nil
}

// styleFor returns the style of the neighbour, with a number format that fits the cell.
func (w *writer) styleFor(cell grid.NewCell, likeStyle int) (int, error) {
	if likeStyle < 0 || likeStyle >= len(w.formats) {
		likeStyle = 0
	}
	likeIsDate := w.sheet.Cell(cell.Row, cell.Like).IsNumber && w.sheet.Look(cell.Row, cell.Like).IsDate
	if cell.Number == nil || cell.DateFormat != "" && likeIsDate {
		return likeStyle, nil
	}
	if w.styles == nil {
		var err error
		w.styles, err = w.openStyles()
		if err != nil {
			return 0, err
		}
	}
	return w.styles.withFormat(likeStyle, cell.DateFormat), nil
}

func cellMarkup(prefix string, cell grid.NewCell, style int) string {
	start := "<" + prefix + `c r="` + grid.CellName(cell.Row, cell.Column) + `"`
	if style != 0 {
		start += ` s="` + strconv.Itoa(style) + `"`
	}
	switch {
	case cell.Number != nil:
		value := strconv.FormatFloat(*cell.Number, 'f', -1, 64)
		return start + "><" + prefix + "v>" + value + "</" + prefix + "v></" + prefix + "c>"
	case cell.Text == "":
		return start + "/>"
	}
	const inlineText = `%s t="inlineStr"><%[2]sis><%[2]st>%[3]s</%[2]st></%[2]sis></%[2]sc>`
	return fmt.Sprintf(inlineText, start, prefix, html.EscapeString(cell.Text))
}
