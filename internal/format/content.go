package format

import (
	"bytes"
	"strings"
	"sync"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/format/xmlscan"
)

// Content is a file's bytes while its format is looked for. They are decoded as
// text once, however many formats ask.
type Content struct {
	Data []byte
	// CodePage, if set before Text is first called, replaces the guess for text
	// that is not Unicode.
	CodePage string
	// Text returns the content as text.
	Text func() (*textenc.File, error)
}

// NewContent returns the content of data, which must not change afterwards.
func NewContent(data []byte) *Content {
	c := &Content{Data: data}
	c.Text = sync.OnceValues(c.decode)
	return c
}

func (c *Content) decode() (*textenc.File, error) {
	file, err := textenc.Open(c.Data)
	if err != nil || c.CodePage == "" {
		return file, err
	}
	return file, file.UseCodePage(c.CodePage)
}

// XMLRoot returns the name of the root element, or "" if the content is not XML.
func (c *Content) XMLRoot() string {
	file, err := c.Text()
	if err != nil {
		return ""
	}
	return xmlscan.RootName(file)
}

// IsZip reports whether the content opens as a zip archive does, a workbook too.
func (c *Content) IsZip() bool {
	return len(c.Data) > 2 && c.Data[0] == 'P' && c.Data[1] == 'K' && c.Data[2] < ' '
}

// CompoundFile opens Microsoft's older container, which holds .mpp and .xls
// files and encrypted workbooks.
var CompoundFile = []byte{0xD0, 0xCF, 0x11, 0xE0}

// IsCompoundFile reports whether the content opens as that container does.
func (c *Content) IsCompoundFile() bool { return bytes.HasPrefix(c.Data, CompoundFile) }

// MentionsStream reports whether the content is a compound file, sound or not,
// in which a stream's ASCII name occurs.
func (c *Content) MentionsStream(name string) bool {
	inUTF16 := strings.Join(strings.Split(name, ""), "\x00")
	return c.IsCompoundFile() && bytes.Contains(c.Data, []byte(inUTF16))
}
