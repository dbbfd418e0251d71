package xlsx

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"pmlevel/internal/format/xmlscan"
)

// showColumns makes the columns that get cells visible, and wide enough for a date.
func (w *writer) showColumns(root *xmlscan.Element) error {
	list := etree.NewElement(root.Prefix() + "cols")
	for old := range root.All("cols") {
		doc, err := parseTree(old.Markup())
		if err != nil {
			return err
		}
		for _, e := range doc.Root().SelectElements("col") {
			list.AddChild(e)
		}
		w.editor.ReplaceMarkup(old, "")
	}
	for _, column := range w.columns() {
		e := isolate(list, column+1)
		e.RemoveAttr("hidden")
		e.RemoveAttr("outlineLevel") // or it would close with a group of the user's
		width, _ := strconv.ParseFloat(e.SelectAttrValue("width", "0"), 64)
		if wanted := w.widthFor(column); width < wanted {
			e.CreateAttr("width", strconv.FormatFloat(wanted, 'f', -1, 64))
			e.CreateAttr("customWidth", "1")
		}
	}
	spans := list.ChildElements()
	slices.SortStableFunc(spans, func(a, b *etree.Element) int { return cmp.Compare(numberOf(a, "min"), numberOf(b, "min")) })
	for _, e := range spans {
		list.AddChild(e) // which moves it to the end
	}
	if len(spans) > 0 {
		w.editor.InsertMarkup(root.Child("sheetData"), markupOf(list))
	}
	return nil
}

// widthFor returns the width in characters that a column's cells need.
func (w *writer) widthFor(column int) float64 {
	const (
		narrowest = 10
		margin    = 3
	)
	width := narrowest
	for _, cell := range w.cells {
		switch {
		case cell.Column != column:
		case cell.DateFormat != "":
			width = max(width, len("2027-01-04 08:00")+margin, len(cell.Text)+margin)
		default:
			width = max(width, len(cell.Text)+margin)
		}
	}
	return float64(width)
}

// isolate returns an entry for one column alone, which counts from 1 here. It
// cuts that out of an entry for several.
func isolate(list *etree.Element, number int) *etree.Element {
	for _, e := range list.ChildElements() {
		first := numberOf(e, "min")
		last := numberOf(e, "max")
		if number < first || number > last {
			continue
		}
		if first < number {
			list.AddChild(setSpan(e.Copy(), first, number-1))
		}
		if number < last {
			list.AddChild(setSpan(e.Copy(), number+1, last))
		}
		return setSpan(e, number, number)
	}
	return setSpan(addChild(list, "col"), number, number)
}

func setSpan(e *etree.Element, first, last int) *etree.Element {
	e.CreateAttr("min", strconv.Itoa(first))
	e.CreateAttr("max", strconv.Itoa(last))
	return e
}

func numberOf(e *etree.Element, attribute string) int { return atoi(e.SelectAttrValue(attribute, "")) }
