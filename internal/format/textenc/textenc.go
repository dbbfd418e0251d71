// Package textenc lets a reader treat any text file as ASCII-compatible bytes,
// and a writer give it back in the encoding that it came in.
package textenc

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// File is the content of a text file. Text in a code page keeps its bytes, so a
// wrong guess at the page spoils only how names are shown.
type File struct {
	Text string // without the byte-order mark; UTF-16 has become UTF-8

	bom  []byte
	wide encoding.Encoding
	page encoding.Encoding // nil for UTF-8
}

// Open tells the encoding of data, which must not change afterwards.
func Open(data []byte) (*File, error) {
	f := &File{}
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case bytes.HasPrefix(data, []byte{0xEF, 0xBB, 0xBF}):
		f.bom = data[:3]
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		f.bom, f.wide = data[:2], little
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		f.bom, f.wide = data[:2], big
	case len(data) >= 4 && data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		f.wide = little
	case len(data) >= 4 && data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		f.wide = big
	}
	data = data[len(f.bom):]
	if f.wide != nil {
		var err error
		if len(data)%2 == 1 {
			return nil, errors.New("the UTF-16 text is cut off")
		}
		if data, err = f.wide.NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	// Sharing the bytes halves the memory that a large file takes.
	if f.Text = unsafe.String(unsafe.SliceData(data), len(data)); !utf8.Valid(data) {
		f.page = guessPage(data)
	}
	return f, nil
}

// guessPage tells Cyrillic, whose words are runs of high bytes, from Western
// text, where they stand alone.
func guessPage(data []byte) encoding.Encoding {
	var high, inRuns int
	for i, b := range data {
		if b >= 0xC0 {
			high++
			if i >= 2 && data[i-1] >= 0xC0 && data[i-2] >= 0xC0 {
				inRuns++
			}
		}
	}
	if 3*inRuns > high {
		return charmap.Windows1251
	}
	return charmap.Windows1252
}

// Declare replaces the guessed code page by one that the file names.
func (f *File) Declare(name string) {
	if page, err := htmlindex.Get(name); err == nil && f.page != nil && !strings.HasPrefix(strings.ToLower(name), "utf") {
		f.page = page
	}
}

// Decode returns a piece of Text as UTF-8.
func (f *File) Decode(piece string) string {
	if f.page == nil {
		return piece
	}
	if decoded, err := f.page.NewDecoder().String(piece); err == nil {
		return decoded
	}
	return strings.ToValidUTF8(piece, "?")
}

// Line returns the number of the line that an offset in Text lies on.
func (f *File) Line(offset int) int { return 1 + strings.Count(f.Text[:offset], "\n") }

// LineEnd returns the line end that the file uses.
func (f *File) LineEnd() string {
	switch at := strings.IndexAny(f.Text, "\r\n"); {
	case at < 0 || f.Text[at] == '\n':
		return "\n"
	case strings.HasPrefix(f.Text[at:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}
