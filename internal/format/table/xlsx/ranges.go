package xlsx

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/xmlscan"
)

// grown returns a range widened to our columns, if it covers part of the table
// and stops short of them. Otherwise one sort would part the leveled dates from
// their rows.
func (w *writer) grown(ref string) (grid.Range, bool) {
	r, ok := grid.ParseRange(ref)
	if !ok || !r.Overlaps(w.table) || r.Right >= w.last {
		return r, false
	}
	r.Right = w.last
	return r, true
}

// growSheetRanges widens the sheet's dimension, its filter and its last sort.
func (w *writer) growSheetRanges(root *xmlscan.Element) {
	filter := root.Child("autoFilter")
	for _, e := range []*xmlscan.Element{filter, filter.Child("sortState"), root.Child("sortState")} {
		if r, ok := w.grown(e.Attr("ref")); ok {
			w.editor.SetAttr(e, "ref", r.String())
		}
	}
	dimension := root.Child("dimension")
	if r, ok := grid.ParseRange(dimension.Attr("ref")); ok {
		r.Right = max(r.Right, w.last)
		r.Bottom = max(r.Bottom, w.table.Bottom)
		w.editor.SetAttr(dimension, "ref", r.String())
	}
}

func (w *writer) growTables() error {
	for _, part := range w.sheet.tables {
		doc, err := w.archive.tree(part)
		if err != nil {
			return err
		}
		table := doc.Root()
		old, _ := grid.ParseRange(table.SelectAttrValue("ref", ""))
		if _, ok := w.grown(old.String()); !ok {
			continue
		}
		if err := w.addTableColumns(table, old); err != nil {
			return err
		}
		ranges := slices.Concat(table.FindElements("//autoFilter"), table.FindElements("//sortState"))
		for _, e := range append(ranges, table) {
			if r, ok := w.grown(e.SelectAttrValue("ref", "")); ok {
				e.CreateAttr("ref", r.String())
			}
		}
		w.out.trees[part] = doc
	}
	return nil
}

// addTableColumns names the columns that an Excel table gains. Excel wants each
// name to be unique, and to stand as text in the header row.
func (w *writer) addTableColumns(table *etree.Element, old grid.Range) error {
	list := table.SelectElement("tableColumns")
	if err := w.checkTableCanGrow(table, old); err != nil {
		return err
	}
	taken := map[string]bool{}
	lastID := 0
	for _, e := range list.ChildElements() {
		taken[strings.ToLower(e.SelectAttrValue("name", ""))] = true
		lastID = max(lastID, numberOf(e, "id"))
	}
	hasHeader := table.SelectAttrValue("headerRowCount", "1") != "0"
	for column := old.Right + 1; column <= w.last; column++ {
		name := "Column " + grid.ColumnName(column)
		if hasHeader {
			name = w.tableHeader(old.Top, column, name)
		}
		if taken[strings.ToLower(name)] || hasHeader && w.sheet.Cell(old.Top, column).IsNumber {
			return w.inTheWay(old, column)
		}
		taken[strings.ToLower(name)] = true
		lastID++
		addChild(list, "tableColumn", "id", strconv.Itoa(lastID), "name", strings.ReplaceAll(name, "\n", "_x000a_"))
	}
	list.CreateAttr("count", strconv.Itoa(len(list.ChildElements())))
	return nil
}

func (w *writer) checkTableCanGrow(table *etree.Element, old grid.Range) error {
	if table.SelectElement("tableColumns") == nil || table.SelectAttrValue("tableType", "worksheet") != "worksheet" {
		fault := w.sheet.Errorf(old.Top, old.Left,
			"the Excel table %s is filled from outside the workbook, so it cannot take the leveled dates", old)
		return fault.WithHint("in Excel choose Table Design > Unlink, and save a copy")
	}
	gained := old
	gained.Left = old.Right + 1
	gained.Right = w.last
	for _, other := range slices.Concat(w.sheet.Lists, w.sheet.Merged) {
		if other.Overlaps(gained) {
			return w.inTheWay(old, max(other.Left, gained.Left))
		}
	}
	return nil
}

func (w *writer) inTheWay(table grid.Range, column int) error {
	fault := w.sheet.Errorf(table.Top, column,
		"the Excel table %s must grow to hold the leveled dates, and what stands in this column is in the way", table)
	return fault.WithHint("insert three empty columns after column %s", grid.ColumnName(table.Right))
}

// tableHeader returns the text that a header cell will have. An empty cell gets
// the fallback.
func (w *writer) tableHeader(row, column int, fallback string) string {
	at, found := slices.BinarySearchFunc(w.cells, grid.NewCell{Row: row, Column: column}, func(a, b grid.NewCell) int {
		return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column))
	})
	if found {
		return w.cells[at].Text
	}
	if text := w.sheet.Cell(row, column).Text; text != "" {
		return text
	}
	added := grid.NewCell{Row: row, Column: column, Text: fallback, Like: w.table.Left}
	w.cells = slices.Insert(slices.Clip(w.cells), at, added)
	return fallback
}

// namedArea matches one area of a defined name, such as the $A$1:$F$40 of Plan!$A$1:$F$40.
var namedArea = regexp.MustCompile(`!(\$?[A-Z]+(?:\$?\d+)?:\$?)([A-Z]+)(\$?\d+)?`)

// growNames widens the print area, and the name under which Excel keeps the filter.
func (w *writer) growNames() error {
	book, err := w.out.edit(w.mainPart)
	if err != nil {
		return err
	}
	for _, e := range book.FindElements("definedNames/definedName") {
		name := strings.TrimPrefix(e.SelectAttrValue("name", ""), "_xlnm.")
		onOurSheet := e.SelectAttrValue("localSheetId", "") == strconv.Itoa(w.sheet.number)
		if onOurSheet && (name == "Print_Area" || name == "_FilterDatabase") {
			e.SetText(w.growAreas(e.Text()))
		}
	}
	return nil
}

// growAreas widens those areas that reach furthest to the right, so that pages
// side by side do not overlap.
func (w *writer) growAreas(formula string) string {
	furthest := 0
	for _, area := range namedArea.FindAllString(formula, -1) {
		if r, ok := grid.ParseRange(area[1:]); ok && r.Overlaps(w.table) {
			furthest = max(furthest, r.Right)
		}
	}
	return namedArea.ReplaceAllStringFunc(formula, func(area string) string {
		r, _ := grid.ParseRange(area[1:])
		if _, ok := w.grown(area[1:]); !ok || r.Right < furthest {
			return area
		}
		match := namedArea.FindStringSubmatch(area)
		return fmt.Sprintf("!%s%s%s", match[1], grid.ColumnName(w.last), match[3])
	})
}
