package primavera

import (
	"strings"

	"pmlevel/internal/format"
	"pmlevel/internal/format/readback"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// XER is Primavera's tab-separated format.
type XER struct{}

// Extensions implements format.Format.
func (XER) Extensions() []string { return []string{".xer"} }

// Recognise also takes a file that has lost its first line, so that Read can say so.
func (XER) Recognise(content *format.Content) bool {
	file, err := content.Text()
	if err != nil {
		return false
	}
	return IsXER(file) || strings.Contains(file.Text, "%F\t") && strings.Contains(file.Text, "\n%R\t")
}

// Read implements format.Format.
func (f XER) Read(content *format.Content, options input.Options) (*schedule.Schedule, error) {
	file, err := content.Text()
	if err != nil {
		return nil, err
	}
	if !IsXER(file) {
		fault := input.Errorf("line 1", "this looks like an XER file, but it does not start with ERMHDR")
		return nil, fault.WithHint("export or copy it again")
	}
	doc, err := parseXER(file)
	if err != nil {
		return nil, err
	}
	return read(f, doc, &schedule.Schedule{Format: "Primavera XER", Warnings: doc.warnings}, options)
}

// XML is P6's XML format.
type XML struct{}

// Extensions implements format.Format.
func (XML) Extensions() []string { return []string{".xml"} }

// Recognise implements format.Format.
func (XML) Recognise(content *format.Content) bool { return content.XMLRoot() == "APIBusinessObjects" }

// Read implements format.Format.
func (f XML) Read(content *format.Content, options input.Options) (*schedule.Schedule, error) {
	file, err := content.Text()
	if err != nil {
		return nil, err
	}
	doc, err := parseXML(file, options.Limits)
	if err != nil {
		return nil, err
	}
	return read(f, doc, &schedule.Schedule{Format: "Primavera P6 XML"}, options)
}

var _ format.Document = (*Source)(nil)

// Extensions implements format.Document.
func (src *Source) Extensions() []string { return src.format.Extensions() }

// Check implements format.Document.
func (src *Source) Check(data []byte, meant format.Leveling) error {
	return readback.Check(src.format, data, src.readWith, meant)
}
