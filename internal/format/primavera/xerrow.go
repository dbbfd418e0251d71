package primavera

import "strings"

// xerRow is one %R line of an XER file.
type xerRow struct {
	table *xerTable
	xerLine
	// ends holds where each cell ends, counted from the row's start. They take a
	// quarter of the memory that the cells' strings would.
	ends []uint32
}

func (t *xerTable) row(line xerLine) *xerRow {
	text := t.doc.file.Text[line.start:line.end]
	ends := make([]uint32, 0, len(t.fields)+1)
	for i := range len(text) {
		if text[i] == '\t' {
			ends = append(ends, uint32(i))
		}
	}
	return &xerRow{table: t, xerLine: line, ends: append(ends, uint32(len(text)))}
}

// place returns the offsets in the file of a cell that the row has. Column 0 is the "%R".
func (r *xerRow) place(column int) (from, to int) {
	return r.start + int(r.ends[column-1]) + 1, r.start + int(r.ends[column])
}

// cell returns a cell as the file spells it, without the space around it.
func (r *xerRow) cell(column int) string {
	if column == 0 || column >= len(r.ends) {
		return ""
	}
	from, to := r.place(column)
	return strings.TrimSpace(r.table.doc.file.Text[from:to])
}

func (r *xerRow) get(field string) string {
	text := r.cell(r.table.column[field])
	if text == "" {
		return ""
	}
	text = r.table.doc.file.Decode(text)
	if strings.IndexByte(text, '"') < 0 {
		return text
	}
	return strings.ReplaceAll(text, `""`, `"`)
}

func (r *xerRow) where() string { return r.table.where(r.xerLine) }
