package textenc

import "golang.org/x/text/encoding"

// Encode is the opposite of Decode: it returns text as it must stand in Text.
// A character that the code page lacks becomes the page's substitute.
func (f *File) Encode(text string) string {
	if f.page == nil || isASCII(text) {
		return text
	}
	encoded, err := encoding.ReplaceUnsupported(f.page.NewEncoder()).String(text)
	if err != nil {
		return text
	}
	return encoded
}
