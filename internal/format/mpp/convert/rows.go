package convert

import (
	"cmp"
	"slices"

	"pmlevel/internal/format/mpp/store"
)

// row is one line of the task sheet or the resource sheet.
type row struct {
	store.Record // of a blank row, only the UID
	number       int
	blank        bool
}

// sortedRows returns a table's rows in the order that the user sees. A blank row
// is left out where it repeats a row number or a UID, which the XML cannot hold.
func sortedRows(table *store.Table, numberField store.Field) []row {
	rows := make([]row, 0, len(table.Records)+len(table.Blanks))
	numbers := map[int]bool{}
	uids := map[int]bool{}
	add := func(r row) {
		rows = append(rows, r)
		numbers[r.number] = true
		uids[r.UID] = true
	}
	for _, record := range table.Records {
		add(row{Record: record, number: record.Get(numberField).Number()})
	}
	for _, blank := range table.Blanks {
		if blank.Row > 0 && !numbers[blank.Row] && !uids[blank.UID] {
			add(row{Record: store.Record{UID: blank.UID}, number: blank.Row, blank: true})
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.number, b.number) })
	return rows
}

// writeRows writes a sheet. content writes what follows the ID of a row that is not blank.
func writeRows(w *writer, sheet, element string, rows []row, content func(row)) {
	w.open(sheet)
	for _, r := range rows {
		if w.failed() {
			break
		}
		w.open(element)
		w.integer("UID", r.UID)
		w.integer("ID", r.number)
		if r.blank {
			w.flag("IsNull", true)
		} else {
			content(r)
		}
		w.close()
	}
	w.close()
}
