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
	file         *textenc.File
	tables       map[string]*xerTable
	end          int  // offset of the %E line
	decimalComma bool // numbers are written as 1,5
	trimmed      bool // an editor has taken the empty fields off the end of every line
	warnings     []string
}

type xerTable struct {
	doc        *xer
	name       string
	start, end int // offsets of its %T line and of the line after its last row
	fields     []string
	column     map[string]int // by field in lower case; column 0 is the "%R"
	rows       []xerLine
}

// xerLine is the place of a line, without its line end.
type xerLine struct{ start, end int }

var (
	// timedTables are those in which a misplaced value could give a wrong date.
	timedTables = []string{"PROJECT", "SCHEDOPTIONS", "CALENDAR", "TASK", "TASKPRED", "TASKRSRC"}
	// otherUsedTables give only a warning for a row that does not fit.
	otherUsedTables = []string{"RSRC", "RSRCRATE", "SHIFTPER", "ROLES", "RSRCCURVDATA", "PROJWBS", "UDFVALUE"}
)

// currencyField is the place of the currency in the ERMHDR line.
const currencyField = 8

// IsXER reports whether the file starts as an XER does.
func IsXER(file *textenc.File) bool {
	return strings.HasPrefix(strings.TrimLeft(file.Text, " \r\n"), "ERMHDR")
}

func parseXER(file *textenc.File) (*xer, error) {
	doc := &xer{file: file, tables: map[string]*xerTable{}}
	if err := doc.index(); err != nil {
		return nil, err
	}
	doc.decimalComma = doc.decimalSymbol() == ","
	doc.trimmed = !strings.Contains(file.Text, "\t"+file.LineEnd())
	for _, name := range slices.Concat(timedTables, otherUsedTables) {
		if err := doc.checkRows(name); err != nil {
			return nil, err
		}
	}
	return doc, nil
}

// index finds the tables and their rows.
func (doc *xer) index() error {
	table := &xerTable{doc: doc, name: "ERMHDR"}
	var line xerLine
	for at := 0; at < len(doc.file.Text); {
		next := doc.nextLine(at)
		text := strings.TrimRight(doc.file.Text[at:next], "\r\n")
		line = xerLine{start: at, end: at + len(text)}
		tag, rest, _ := strings.Cut(text, "\t")
		switch strings.TrimSpace(tag) {
		case "%R":
			table.rows = append(table.rows, line)
		case "%T":
			name := strings.TrimSpace(rest)
			if doc.tables[name] != nil && slices.Contains(timedTables, name) {
				fault := input.Errorf(table.where(line), "the table %s starts a second time", name)
				return fault.WithHint("export the projects together instead of joining files")
			}
			table = &xerTable{doc: doc, name: name, start: at}
			doc.tables[name] = table
		case "%F":
			table.setFields(rest)
		case "%E":
			doc.end = at
			return nil
		default:
			if len(table.rows) > 0 && strings.TrimSpace(text) != "" { // a line break inside a note
				table.rows[len(table.rows)-1].end = line.end
			}
		}
		table.end = next
		at = next
	}
	fault := input.Errorf(table.where(line), "the file is cut off: it has no closing %%E")
	return fault.WithHint("export or copy it again")
}

// nextLine returns the offset after the first line end from an offset on.
func (doc *xer) nextLine(from int) int {
	lineEnd := doc.file.LineEnd()
	length := strings.IndexByte(doc.file.Text[from:], lineEnd[len(lineEnd)-1])
	if length < 0 {
		return len(doc.file.Text)
	}
	return from + length + 1
}

// decimalSymbol returns that of the currency which the header names.
func (doc *xer) decimalSymbol() string {
	text := strings.TrimLeft(doc.file.Text, " \r\n")
	firstLine, _, _ := strings.Cut(text, doc.file.LineEnd())
	header := strings.Split(firstLine, "\t")
	if len(header) <= currencyField {
		return ""
	}
	symbols := lookup(doc, "CURRTYPE", "curr_short_name", "decimal_symbol")
	return symbols[doc.file.Decode(strings.TrimSpace(header[currencyField]))]
}

func (t *xerTable) setFields(line string) {
	t.fields = strings.Split(strings.TrimRight(line, "\t "), "\t")
	t.column = map[string]int{}
	for i, field := range t.fields {
		t.column[strings.ToLower(strings.TrimSpace(field))] = i + 1
	}
}

func (t *xerTable) where(line xerLine) string {
	return fmt.Sprintf("table %s, line %d", t.name, t.doc.file.Line(line.start))
}

// checkRows looks for a row that does not fit its table's field names. Where that
// could give a wrong date it is an error, unless the file is only trimmed.
func (doc *xer) checkRows(name string) error {
	table := doc.tables[name]
	if table == nil {
		return nil
	}
	for _, line := range table.rows {
		text := doc.file.Text[line.start:line.end]
		count := strings.Count(text, "\t")
		if count == len(table.fields) {
			continue
		}
		tooMany := count > len(table.fields)
		if tooMany && strings.Count(strings.TrimRight(text, "\t "), "\t") <= len(table.fields) {
			continue // the extra fields are empty
		}
		fault := input.Errorf(table.where(line), "the row has %d fields, but the table has %d", count, len(table.fields))
		if slices.Contains(timedTables, name) && (tooMany || !doc.trimmed) {
			return fault.WithHint("export the file again")
		}
		doc.warnings = append(doc.warnings, fault.Error())
		return nil
	}
	return nil
}

func (doc *xer) size(table string) int {
	if doc.tables[table] == nil {
		return 0
	}
	return len(doc.tables[table].rows)
}

func (doc *xer) hasEmpty(table string) bool { return doc.tables[table] != nil && doc.size(table) == 0 }

func (doc *xer) record(table string, n int) record {
	t := doc.tables[table]
	return t.row(t.rows[n])
}

func (doc *xer) calendar(r record) (workingTime, error) { return parseCalendar(r.get("clndr_data")) }

func (doc *xer) texts(yield func(task, name, value string)) {
	types := lookup(doc, "ACTVTYPE", "actv_code_type_id", "actv_code_type")
	codes := lookup(doc, "ACTVCODE", "actv_code_id", "short_name")
	for _, row := range rows(doc, "TASKACTV") {
		yield(row.get("task_id"), types[row.get("actv_code_type_id")], codes[row.get("actv_code_id")])
	}
	fields := taskFields(doc)
	for _, row := range rows(doc, "UDFVALUE") {
		if name := fields[row.get("udf_type_id")]; name != "" {
			yield(row.get("fk_id"), name, row.get("udf_text"))
		}
	}
}
