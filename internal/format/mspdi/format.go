package mspdi

import (
	"pmlevel/internal/format"
	"pmlevel/internal/format/readback"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// XML is MS Project's XML format.
type XML struct{}

// Extensions implements format.Format.
func (XML) Extensions() []string { return []string{".xml"} }

// Recognise implements format.Format.
func (XML) Recognise(content *format.Content) bool { return content.XMLRoot() == "Project" }

// Read implements format.Format.
func (XML) Read(content *format.Content, options input.Options) (*schedule.Schedule, error) {
	file, err := content.Text()
	if err != nil {
		return nil, err
	}
	return read(file, options)
}

var _ format.Document = (*Source)(nil)

// Extensions implements format.Document.
func (*Source) Extensions() []string { return XML{}.Extensions() }

// Check implements format.Document.
func (src *Source) Check(data []byte, meant format.Leveling) error {
	return readback.Check(XML{}, data, src.options, meant)
}
