package xlsx

import (
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
)

// sheetReader reads the cells of a workbook's sheets.
type sheetReader struct {
	*Workbook
	sharedTexts []string
	// cellsLeft bounds the memory: one cell far out makes a long row of empty ones.
	cellsLeft int
}

func (w *Workbook) newSheetReader() (*sheetReader, error) {
	const bytesPerCell = 32
	r := &sheetReader{Workbook: w, cellsLeft: w.limits.UnzippedMB << 20 / bytesPerCell}
	part := targetOf(w.relations, "sharedStrings")
	if !w.archive.has(part) {
		return r, nil
	}
	shared, err := w.archive.scan(part)
	if err != nil {
		return nil, err
	}
	for item := range shared.root.All("si") {
		r.sharedTexts = append(r.sharedTexts, richText(item.Open()))
	}
	return r, nil
}

// richText joins the differently styled runs of a text.
func richText(e *xmlscan.Element) string {
	text := e.Child("t").SpacedText()
	for run := range e.All("r") {
		text += run.Child("t").SpacedText()
	}
	return unescapeControls(text)
}

var escapedControl = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescapeControls reads Excel's _x000D_ for a character that XML cannot hold.
func unescapeControls(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedControl.ReplaceAllStringFunc(text, func(escaped string) string {
		code, _ := strconv.ParseUint(escaped[2:6], 16, 16)
		return string(rune(code))
	})
}

// rowsOf yields a sheet's rows, unopened, by their index. A row without a
// number follows the one before it.
func rowsOf(root *xmlscan.Element) iter.Seq2[int, *xmlscan.Element] {
	return func(yield func(int, *xmlscan.Element) bool) {
		row := -1
		for e := range root.Child("sheetData").All("row") {
			row++
			if number := atoi(e.Attr("r")); number != 0 {
				row = number - 1
			}
			if !yield(row, e) {
				return
			}
		}
	}
}

// cellsOf yields the cells of an opened row by their column, in the same way.
func cellsOf(row *xmlscan.Element) iter.Seq2[int, *xmlscan.Element] {
	return func(yield func(int, *xmlscan.Element) bool) {
		column := -1
		for e := range row.All("c") {
			column++
			if name := e.Attr("r"); name != "" {
				number, _ := excelize.ColumnNameToNumber(strings.TrimRight(name, "0123456789"))
				column = number - 1
			}
			if !yield(column, e) {
				return
			}
		}
	}
}

func (r *sheetReader) read(sheet *worksheet) error {
	part, err := r.archive.scan(sheet.part)
	if err != nil {
		return err
	}
	sheet.HiddenRows = map[int]bool{}
	for row, e := range rowsOf(part.root) {
		if row < 0 || row >= excelize.TotalRows {
			return damaged(fmt.Errorf("the sheet %q has a row %s", sheet.Name, e.Attr("r")))
		}
		if isTrue(e.Attr("hidden")) {
			sheet.HiddenRows[row] = true
		}
		if err := r.readRow(sheet.Sheet, row, e.Open()); err != nil {
			return err
		}
	}
	for columns := range part.root.All("cols") {
		for e := range columns.All("col") {
			if isTrue(e.Attr("hidden")) || e.Attr("width") == "0" {
				hidden := grid.Range{Left: atoi(e.Attr("min")) - 1, Right: atoi(e.Attr("max")) - 1}
				sheet.HiddenColumns = append(sheet.HiddenColumns, hidden)
			}
		}
	}
	if err := r.readMerges(sheet.Sheet, part.root); err != nil {
		return err
	}
	return r.readLists(sheet, part.root)
}

func (r *sheetReader) readRow(sheet *grid.Sheet, row int, e *xmlscan.Element) error {
	for column, element := range cellsOf(e) {
		if column < 0 || column >= excelize.MaxColumns {
			return damaged(fmt.Errorf("the sheet %q has a cell %q", sheet.Name, element.Attr("r")))
		}
		if len(element.Children) == 0 {
			continue
		}
		cell, err := r.cell(element)
		if err != nil {
			return sheet.Errorf(row, column, "%v", err)
		}
		if cell.Text == "" && element.Child("f") == nil {
			continue
		}
		if err := r.put(sheet, row, column, cell); err != nil {
			return err
		}
	}
	return nil
}

func (r *sheetReader) cell(e *xmlscan.Element) (grid.Cell, error) {
	var shown format
	if style := atoi(e.Attr("s")); 0 <= style && style < len(r.formats) {
		shown = r.formats[style]
	}
	cell := grid.Cell{Look: shown.look}
	value := e.Child("v")
	kind := e.Attr("t")
	switch {
	case e.Child("is") != nil:
		cell.Text = richText(e.Child("is"))
	case kind == "s" && value.Text() != "":
		index, err := strconv.Atoi(value.Text())
		if err != nil || index < 0 || index >= len(r.sharedTexts) {
			return cell, fmt.Errorf("the cell points to a text, number %s, that the workbook has lost", value.Text())
		}
		cell.Text = r.sharedTexts[index]
	case kind == "str" && value != nil: // a formula's text, which may be empty
		cell.Text = unescapeControls(value.SpacedText())
	case value.Text() == "":
		cell.Unsaved = e.Child("f") != nil
	case kind == "" || kind == "n":
		cell.Text = shown.show(value.Text())
		cell.IsNumber = true
	default:
		cell.Text = value.Text()
	}
	return cell, nil
}

// spend counts cells against the limit.
func (r *sheetReader) spend(sheet *grid.Sheet, cells int) error {
	r.cellsLeft -= cells
	if r.cellsLeft < 0 {
		where := fmt.Sprintf("sheet %q", sheet.Name)
		return input.OverLimit(where, "the area that its cells span", "unzipped-mb", r.limits.UnzippedMB)
	}
	return nil
}

func (r *sheetReader) put(sheet *grid.Sheet, row, column int, cell grid.Cell) error {
	newRows := max(0, row+1-len(sheet.Rows))
	newCells := max(0, column+1-sheet.Width(row))
	if err := r.spend(sheet, newRows+max(1, newCells)); err != nil {
		return err
	}
	sheet.Rows = append(sheet.Rows, make([][]grid.Cell, newRows)...)
	if sheet.Rows[row] == nil {
		sheet.Rows[row] = make([]grid.Cell, 0, min(sheet.Width(row-1), 64))
	}
	sheet.Rows[row] = append(sheet.Rows[row], make([]grid.Cell, newCells)...)
	sheet.Rows[row][column] = cell
	return nil
}

// readMerges repeats a merged cell's text in each of its rows. Excel may keep
// old values under the rest of it, which nobody sees, so those are blanked.
func (r *sheetReader) readMerges(sheet *grid.Sheet, root *xmlscan.Element) error {
	for e := range root.Child("mergeCells").All("mergeCell") {
		merged, ok := grid.ParseRange(e.Attr("ref"))
		if !ok {
			continue
		}
		sheet.Merged = append(sheet.Merged, merged)
		shown := sheet.Cell(merged.Top, merged.Left)
		for row := merged.Top; row <= min(merged.Bottom, len(sheet.Rows)-1); row++ {
			end := min(merged.Right+1, sheet.Width(row))
			if err := r.spend(sheet, max(0, end-merged.Left)); err != nil {
				return err
			}
			if merged.Left < end {
				clear(sheet.Rows[row][merged.Left:end])
			}
			shown.Repeated = row > merged.Top
			if err := r.put(sheet, row, merged.Left, shown); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *sheetReader) readLists(sheet *worksheet, root *xmlscan.Element) error {
	if filtered, ok := grid.ParseRange(root.Child("autoFilter").Attr("ref")); ok {
		sheet.Lists = append(sheet.Lists, filtered)
	}
	relations, err := r.archive.relationsOf(sheet.part)
	if err != nil {
		return err
	}
	for _, relation := range relations {
		if relation.kind != "table" || !r.archive.has(relation.target) {
			continue
		}
		table, err := r.archive.scan(relation.target)
		if err != nil {
			return err
		}
		if covered, ok := grid.ParseRange(table.root.Attr("ref")); ok {
			sheet.Lists = append(sheet.Lists, covered)
			sheet.tables = append(sheet.tables, relation.target)
		}
	}
	return nil
}
