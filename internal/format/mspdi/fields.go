package mspdi

import (
	"fmt"
	"strconv"
	"strings"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

const textFields = 30

// textField returns the FieldID of the task field TextN.
func textField(n int) string {
	switch {
	case n <= 6:
		return strconv.Itoa(188743728 + 3*n)
	case n <= 10:
		return strconv.Itoa(188743740 + n)
	}
	return strconv.Itoa(188743986 + n)
}

// readFields reads the definitions of the custom fields.
func (r *reader) readFields() {
	for n := 1; n <= textFields; n++ {
		r.fieldNames[textField(n)] = []string{fmt.Sprint("Text", n)}
	}
	for e := range r.root.Child("ExtendedAttributes").All("ExtendedAttribute") {
		e = e.Open()
		id, alias := e.Get("FieldID"), e.Get("Alias")
		r.usedFields[id] = true
		if strings.EqualFold(alias, mark.Label) {
			r.markField = id
		}
		if r.fieldNames[id] == nil {
			r.fieldNames[id] = []string{e.Get("FieldName")}
		}
		if alias != "" {
			r.fieldNames[id] = append(r.fieldNames[id], alias)
		}
	}
}

// readCodes reads a task's custom fields, our mark among them.
func (r *reader) readCodes(task *xmlscan.Element, i int) {
	a := &r.model.Activities[i]
	for e := range task.All("ExtendedAttribute") {
		id, value := e.Get("FieldID"), e.Get("Value")
		r.usedFields[id] = true
		if id != r.markField || id == "" {
			for _, name := range r.fieldNames[id] {
				a.Codes = append(a.Codes, schedule.Code{Name: name, Value: value})
			}
			continue
		}
		switch m, err := mark.Parse(value); {
		case err != nil:
			r.err = err
		case m != nil:
			r.marks[i] = m
		case value != "":
			r.warn(e, "%q in the field %s is not a mark of ours", value, mark.Label)
		}
	}
}

func (src *Source) markElement(task *xmlscan.Element) *xmlscan.Element {
	for e := range task.All("ExtendedAttribute") {
		if src.markField != "" && e.Get("FieldID") == src.markField {
			return e
		}
	}
	return nil
}
