package primavera

import (
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
	"pmlevel/internal/mark"
)

type xerEditor struct {
	*xer
	changed map[int]*xerRow // by offset
	marks   map[string]*xerRow
	added   []map[string]string // UDFVALUE rows
	removed []*xerRow
	field   record
	fieldID string
	err     error
}

func (doc *xer) edit() editor {
	ed := &xerEditor{xer: doc, changed: map[int]*xerRow{}, marks: map[string]*xerRow{}}
	ed.field, ed.fieldID = markField(doc)
	for _, r := range rows(doc, "UDFVALUE") {
		if ed.field != nil && r.get("udf_type_id") == ed.fieldID {
			ed.marks[r.get("fk_id")] = r.(*xerRow)
		}
	}
	return ed
}

func (ed *xerEditor) set(r record, field, value string) {
	row := r.(*xerRow)
	i := row.table.column[field]
	if i == 0 {
		if strings.HasPrefix(field, "cstr_") && value != "" {
			ed.err = input.Errorf(r.where(), "the table has no field %s to hold the new date in", field).WithHint("use --write dates, or export the file again")
		}
		return
	}
	switch {
	case strings.Contains(field, "_date"):
		value = strings.Replace(value, "T", " ", 1)
	case strings.HasSuffix(field, "_cnt") && ed.comma:
		value = strings.Replace(value, ".", ",", 1)
	}
	if row.get(field) == value {
		return
	}
	for len(row.cells) <= i {
		row.cells = append(row.cells, "")
	}
	row.cells[i], ed.changed[row.start] = value, row
}

func (ed *xerEditor) mark(task record, text string) {
	switch old := ed.marks[task.get("task_id")]; {
	case old != nil && text == "":
		ed.removed = append(ed.removed, old)
	case old != nil:
		ed.set(old, "udf_text", text)
	case text != "":
		ed.added = append(ed.added, map[string]string{
			"udf_type_id": ed.fieldID, "fk_id": task.get("task_id"), "proj_id": task.get("proj_id"), "udf_text": text,
		})
	}
}

func (ed *xerEditor) bytes(marked bool) ([]byte, error) {
	if ed.err != nil {
		return nil, ed.err
	}
	var splices []textenc.Splice
	for _, row := range ed.changed {
		splices = append(splices, textenc.Splice{From: row.start, To: row.end, New: ed.join(row.cells)})
	}
	if len(ed.added) > 0 && ed.field == nil {
		splices = append(splices, ed.addRows("UDFTYPE", ed.tables["PROJECT"].start,
			"udf_type_id table_name udf_type_name udf_type_label logical_data_type super_flag indicator_expression summary_indicator_expression",
			map[string]string{
				"udf_type_id": ed.fieldID, "table_name": "TASK", "udf_type_name": "user_field_" + ed.fieldID,
				"udf_type_label": mark.Label, "logical_data_type": "FT_TEXT", "super_flag": "N",
			}))
	}
	if len(ed.added) > 0 {
		splices = append(splices, ed.addRows("UDFVALUE", ed.end, "udf_type_id fk_id proj_id udf_date udf_number udf_text udf_code_id", ed.added...))
	}
	splices = append(splices, removeRows(ed.removed, len(ed.added) > 0)...)
	if !marked && len(ed.removed) > 0 && len(ed.removed) == len(ed.marks) {
		splices = append(splices, removeRows([]*xerRow{ed.field.(*xerRow)}, false)...)
	}
	return ed.file.Spliced(splices)
}

func (ed *xerEditor) join(cells []string) string {
	if ed.trimmed {
		return strings.TrimRight(strings.Join(cells, "\t"), "\t")
	}
	return strings.Join(cells, "\t")
}

// addRows appends rows to a table. If the file lacks the table, it is made at
// the given offset with the given fields.
func (ed *xerEditor) addRows(name string, at int, fields string, added ...map[string]string) textenc.Splice {
	var text strings.Builder
	lineEnd, names := ed.file.LineEnd(), strings.Fields(fields)
	if table := ed.tables[name]; table != nil {
		at, names = table.end, table.fields
	} else {
		fmt.Fprintf(&text, "%%T\t%s%s%%F\t%s%s", name, lineEnd, strings.Join(names, "\t"), lineEnd)
	}
	for _, row := range added {
		cells := []string{"%R"}
		for _, field := range names {
			cells = append(cells, row[field])
		}
		text.WriteString(ed.join(cells) + lineEnd)
	}
	return textenc.Splice{From: at, To: at, New: text.String()}
}

// removeRows takes out rows of one table, and the table if nothing is left of it.
func removeRows(removed []*xerRow, refilled bool) []textenc.Splice {
	if len(removed) > 0 && !refilled && len(removed) == len(removed[0].table.rows) {
		return []textenc.Splice{{From: removed[0].table.start, To: removed[0].table.end}}
	}
	splices := slices.Grow([]textenc.Splice(nil), len(removed))
	for _, row := range removed {
		splices = append(splices, textenc.Splice{From: row.start, To: row.next})
	}
	return splices
}
