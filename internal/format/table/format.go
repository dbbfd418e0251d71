package table

import (
	"bytes"
	"errors"
	"strings"

	"pmlevel/internal/format"
	"pmlevel/internal/input"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

// Workbook is Excel's format.
type Workbook struct{}

// Extensions implements format.Format.
func (Workbook) Extensions() []string { return []string{".xlsx", ".xlsm"} }

// Recognise implements format.Format.
func (Workbook) Recognise(content *format.Content) bool { return content.IsZip() }

// Read implements format.Format.
func (Workbook) Read(content *format.Content, options input.Options) (*schedule.Schedule, error) {
	return ReadWorkbook(content.Data, options)
}

// Text is delimited text, such as CSV.
type Text struct{}

// Extensions implements format.Format.
func (Text) Extensions() []string { return []string{".csv", ".tsv", ".txt"} }

// Recognise takes any text that is not XML, so it comes last among the formats.
func (Text) Recognise(content *format.Content) bool {
	file, err := content.Text()
	if err != nil || bytes.HasPrefix(content.Data, format.CompoundFile) {
		return false
	}
	text := strings.TrimSpace(file.Text)
	opening := text[:min(len(text), 4096)]
	return text != "" && text[0] != '<' && !strings.ContainsRune(opening, 0)
}

// Read implements format.Format.
func (Text) Read(content *format.Content, options input.Options) (*schedule.Schedule, error) {
	file, err := content.Text()
	if err != nil {
		return nil, err
	}
	return ReadText(file, options)
}

var _ format.Document = (*Source)(nil)

// Extensions implements format.Document.
func (src *Source) Extensions() []string { return src.extensions }

// Undo implements format.Document. A table has nothing to undo.
func (*Source) Undo() ([]byte, mark.Undone, error) {
	return nil, mark.Undone{}, errors.New("a table keeps its original dates, so there is nothing to undo; " +
		"delete the columns Leveled Start, Leveled Finish and Shift")
}

// HasSheet implements format.Document. Of tables, only P6's export has one.
func (src *Source) HasSheet(kind format.SheetKind) bool {
	return kind == format.P6Sheet && src.FromP6()
}

// Sheets implements format.Document.
func (src *Source) Sheets(kind format.SheetKind, after *schedule.Schedule) ([]format.Sheet, error) {
	if !src.HasSheet(kind) {
		return nil, format.ErrNoSheet
	}
	data, err := P6Sheet(src.model, src.Constrained(after), nil, "")
	return []format.Sheet{{Data: data}}, err
}

// workbookExtension tells a workbook with macros by the name of their part.
// Excel refuses to open one under the other ending.
func workbookExtension(data []byte) string {
	if bytes.Contains(data, []byte("xl/vbaProject.bin")) {
		return ".xlsm"
	}
	return ".xlsx"
}
