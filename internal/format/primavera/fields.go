package primavera

import (
	"strconv"

	"pmlevel/internal/input"
)

// lookup returns one field of a table's rows by another.
func lookup(doc document, table, key, value string) map[string]string {
	found := map[string]string{}
	for _, row := range rows(doc, table) {
		found[row.get(key)] = row.get(value)
	}
	return found
}

// taskFields returns the labels of the activities' user-defined fields by ID.
func taskFields(doc document) map[string]string {
	labels := map[string]string{}
	for _, row := range rows(doc, "UDFTYPE") {
		if row.get("table_name") == "TASK" {
			labels[row.get("udf_type_id")] = row.get("udf_type_label")
		}
	}
	return labels
}

// markField is the user-defined field that holds our marks.
type markField struct {
	definition record // nil if the file has none yet
	id         string // its own, or else freeID
	freeID     string // the number after those of all other fields
}

func findMarkField(doc document) markField {
	var field markField
	var highest float64
	for n := range doc.size("UDFTYPE") {
		row := doc.record("UDFTYPE", n)
		if field.definition == nil && row.get("table_name") == "TASK" && isMark(row.get("udf_type_label")) {
			field.definition = row
			continue
		}
		id, _ := input.Number(row.get("udf_type_id"))
		highest = max(highest, id)
	}
	field.freeID = strconv.FormatInt(int64(highest)+1, 10)
	field.id = field.freeID
	if field.definition != nil {
		field.id = field.definition.get("udf_type_id")
	}
	return field
}
