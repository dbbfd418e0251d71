package primavera

import (
	"pmlevel/internal/format"
	"pmlevel/internal/format/p6sheet"
	"pmlevel/schedule"
)

// HasSheet implements format.Document.
func (*Source) HasSheet(kind format.SheetKind) bool { return kind == format.P6Sheet }

// Sheets implements format.Document.
func (src *Source) Sheets(kind format.SheetKind, after *schedule.Schedule) ([]format.Sheet, error) {
	if !src.HasSheet(kind) {
		return nil, format.ErrNoSheet
	}
	marks := p6sheet.Marks{Field: src.liveMarkField()}
	if marks.Field != "" {
		w, err := src.leveling(after)
		if err != nil {
			return nil, err
		}
		marks.Texts = w.written
	}
	return p6sheet.Make(src.model, after, marks)
}

// liveMarkField returns the name that P6's database has for the marks' field, or
// "" if the file does not prove it. P6 XML never gives that name. Nor does an
// XER in which the field has the number that we would have made up for it: that
// may be our own output, and P6 numbers the field afresh on import.
func (src *Source) liveMarkField() string {
	field := findMarkField(src.doc)
	if field.definition == nil || field.id == field.freeID {
		return ""
	}
	return field.definition.get("udf_type_name")
}
