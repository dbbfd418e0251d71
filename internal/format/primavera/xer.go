package primavera

import (
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
)

// xer is an index of the lines of an XER file.
type xer struct {
	file     *textenc.File
	tables   map[string]*xerTable
	end      int // offset of the %E line
	comma    bool
	trimmed  bool // an editor has taken the empty fields off the end of every line
	warnings []string
}

type xerTable struct {
	name       string
	start, end int // offsets of its %T line and of the line after its last row
	fields     []string
	column     map[string]int
	rows       []xerLine
}

type xerLine struct{ number, start, end, next int }

type xerRow struct {
	doc   *xer
	table *xerTable
	xerLine
	cells []string // the first is "%R"
}

// timedTables are those in which a misplaced value could give a wrong date.
var timedTables = []string{"PROJECT", "SCHEDOPTIONS", "CALENDAR", "TASK", "TASKPRED", "TASKRSRC"}

// IsXER reports whether the file starts as an XER does.
func IsXER(file *textenc.File) bool {
	return strings.HasPrefix(strings.TrimLeft(file.Text, " \r\n"), "ERMHDR")
}

func parseXER(file *textenc.File) (*xer, error) {
	doc := &xer{file: file, tables: map[string]*xerTable{}, end: -1}
	table, lineEnd := &xerTable{name: "ERMHDR"}, file.LineEnd()
	var line xerLine
	for line.next < len(file.Text) && doc.end < 0 {
		line = xerLine{line.number + 1, line.next, len(file.Text), len(file.Text)}
		if at := strings.IndexByte(file.Text[line.start:], lineEnd[len(lineEnd)-1]); at >= 0 {
			line.next = line.start + at + 1
		}
		text := strings.TrimRight(file.Text[line.start:line.next], "\r\n")
		line.end = line.start + len(text)
		switch tag, rest, _ := strings.Cut(text, "\t"); strings.TrimSpace(tag) {
		case "%T":
			if name := strings.TrimSpace(rest); doc.tables[name] != nil && slices.Contains(timedTables, name) {
				return nil, input.Errorf(table.where(line), "the table %s starts a second time", name).WithHint("export the projects together instead of joining files")
			}
			table = &xerTable{name: strings.TrimSpace(rest), start: line.start, column: map[string]int{}}
			doc.tables[table.name] = table
		case "%F":
			table.fields, table.column = strings.Split(strings.TrimRight(rest, "\t "), "\t"), map[string]int{}
			for i, field := range table.fields {
				table.column[strings.ToLower(strings.TrimSpace(field))] = i + 1
			}
		case "%R":
			table.rows = append(table.rows, line)
		case "%E":
			doc.end = line.start
			continue
		default:
			if last := len(table.rows) - 1; last >= 0 && strings.TrimSpace(text) != "" { // a line break inside a note
				table.rows[last].end, table.rows[last].next = line.end, line.next
			}
		}
		table.end = line.next
	}
	if doc.end < 0 {
		return nil, input.Errorf(table.where(line), "the file is cut off: it has no closing %%E").WithHint("export or copy it again")
	}
	header := strings.Split(strings.SplitN(file.Text, lineEnd, 2)[0], "\t")
	for _, r := range rows(doc, "CURRTYPE") {
		if len(header) > 8 && r.get("curr_short_name") == strings.TrimSpace(header[8]) {
			doc.comma = r.get("decimal_symbol") == ","
		}
	}
	return doc, doc.checkRows()
}

func (t *xerTable) where(line xerLine) string {
	return fmt.Sprintf("table %s, line %d", t.name, line.number)
}

// checkRows refuses rows that do not fit their field names, unless the
// file is trimmed.
func (doc *xer) checkRows() error {
	doc.trimmed = !strings.Contains(doc.file.Text, "\t"+doc.file.LineEnd())
	for _, name := range slices.Concat(timedTables, []string{"RSRC", "RSRCRATE", "ROLES", "RSRCCURVDATA", "PROJWBS", "UDFVALUE"}) {
		table := doc.tables[name]
		for n := range doc.size(name) {
			text := doc.file.Text[table.rows[n].start:table.rows[n].end]
			count := strings.Count(text, "\t")
			if count >= len(table.fields) && strings.Count(strings.TrimRight(text, "\t "), "\t") <= len(table.fields) {
				continue
			}
			err := input.Errorf(table.where(table.rows[n]), "the row has %d fields, but the table has %d", count, len(table.fields))
			if slices.Contains(timedTables, name) && (!doc.trimmed || count > len(table.fields)) {
				return err.WithHint("export the file again")
			}
			doc.warnings = append(doc.warnings, err.Error())
			break
		}
	}
	return nil
}

func (doc *xer) size(table string) int {
	if doc.tables[table] == nil {
		return 0
	}
	return len(doc.tables[table].rows)
}

func (doc *xer) record(table string, n int) record {
	t := doc.tables[table]
	return &xerRow{doc, t, t.rows[n], strings.Split(doc.file.Text[t.rows[n].start:t.rows[n].end], "\t")}
}

func (r *xerRow) get(field string) string {
	if i := r.table.column[field]; i > 0 && i < len(r.cells) {
		text := strings.TrimSpace(r.cells[i])
		if strings.HasSuffix(field, "_id") || strings.HasSuffix(field, "_date") || text == "" {
			return text
		}
		return strings.ReplaceAll(r.doc.file.Decode(text), `""`, `"`)
	}
	return ""
}

func (r *xerRow) where() string { return r.table.where(r.xerLine) }

func (doc *xer) calendar(r record) (workingTime, error) { return parseCalendar(r.get("clndr_data")) }

func (doc *xer) texts(yield func(task, name, value string)) {
	types, codes := lookup(doc, "ACTVTYPE", "actv_code_type_id", "actv_code_type"), lookup(doc, "ACTVCODE", "actv_code_id", "short_name")
	for _, r := range rows(doc, "TASKACTV") {
		yield(r.get("task_id"), types[r.get("actv_code_type_id")], codes[r.get("actv_code_id")])
	}
	fields := taskFields(doc)
	for _, r := range rows(doc, "UDFVALUE") {
		if name := fields[r.get("udf_type_id")]; name != "" {
			yield(r.get("fk_id"), name, r.get("udf_text"))
		}
	}
}

func lookup(doc document, table, key, value string) map[string]string {
	found := map[string]string{}
	for _, r := range rows(doc, table) {
		found[r.get(key)] = r.get(value)
	}
	return found
}

// taskFields returns the labels of the activities' user-defined fields by ID.
func taskFields(doc document) map[string]string {
	labels := map[string]string{}
	for _, r := range rows(doc, "UDFTYPE") {
		if r.get("table_name") == "TASK" {
			labels[r.get("udf_type_id")] = r.get("udf_type_label")
		}
	}
	return labels
}

// markField returns the record that defines our marks' field, or nil and an
// ID that is free for it.
func markField(doc document) (record, string) {
	highest := 0.0
	for _, r := range rows(doc, "UDFTYPE") {
		if r.get("table_name") == "TASK" && isMark(r.get("udf_type_label")) {
			return r, r.get("udf_type_id")
		}
		id, _ := input.Number(r.get("udf_type_id"))
		highest = max(highest, id)
	}
	return nil, formatHours(highest + 1)
}
