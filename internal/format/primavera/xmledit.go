package primavera

import (
	"slices"
	"strings"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/mark"
)

type xmlEditor struct {
	*p6xml
	xmlscan.Editor
	field   record
	fieldID string
	removed bool
}

func (doc *p6xml) edit() editor {
	ed := &xmlEditor{p6xml: doc}
	ed.field, ed.fieldID = markField(doc)
	return ed
}

func (ed *xmlEditor) set(r record, field, value string) {
	row := r.(*xmlRecord)
	name, empty := row.fields[field], ""
	switch {
	case name == "":
		return
	case coded(field):
		value = constraintNames[slices.Index(constraintCodes, value)]
	case strings.Contains(field, "_date") && value != "":
		value += ":00"
	case strings.Contains(ed.root.Tag(), "xmlns:xsi"):
		empty = ` xsi:nil="true"`
	}
	switch e := row.Child(name); {
	case value == "":
		ed.Empty(e, empty)
	case e == nil && strings.HasPrefix(field, "cstr_"):
		// The plain fields are in alphabetical order, and lists follow them.
		ed.InsertBefore(row.Element, xmlscan.Node{Name: name, Text: value}, func(other *xmlscan.Element) bool {
			return other.Name > name || len(other.Children) > 0
		})
	default:
		ed.Set(e, value)
	}
}

func (ed *xmlEditor) mark(task record, text string) {
	activity := task.(*xmlRecord).Element
	for old := range activity.All("UDF") {
		if ed.field == nil || old.Get("TypeObjectId") != ed.fieldID {
			continue
		}
		if text == "" {
			ed.Remove(old)
			ed.removed = true
		} else {
			ed.Put(old, "TextValue", text, nil)
		}
		return
	}
	if text != "" {
		ed.Insert(activity, xmlscan.Node{Name: "UDF", Children: []xmlscan.Node{
			{Name: "TypeObjectId", Text: ed.fieldID}, {Name: "TextValue", Text: text},
		}}, []string{"UDF", "Spread"})
	}
}

func (ed *xmlEditor) bytes(marked bool) ([]byte, error) {
	switch {
	case marked && ed.field == nil:
		ed.InsertBefore(ed.root, xmlscan.Node{Name: "UDFType", Children: []xmlscan.Node{
			{Name: "DataType", Text: "Text"}, {Name: "IsSecureCode", Text: "0"}, {Name: "ObjectId", Text: ed.fieldID},
			{Name: "SubjectArea", Text: "Activity"}, {Name: "Title", Text: mark.Label},
		}}, afterUDFTypes)
	case !marked && ed.removed:
		ed.Remove(ed.field.(*xmlRecord).Element)
	}
	return ed.file.Spliced(ed.Splices)
}
