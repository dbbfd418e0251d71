package xmlscan

import (
	"encoding/xml"
	"html"
	"strings"
)

// Attr returns the unescaped value of an attribute, or "". The name has no
// namespace prefix.
func (e *Element) Attr(name string) string {
	if e == nil {
		return ""
	}
	from, to, found := e.findAttr(name)
	if !found {
		return ""
	}
	return html.UnescapeString(e.file.Decode(e.file.Text[from:to]))
}

// findAttr returns the offsets of an attribute's value, without its quotes.
func (e *Element) findAttr(name string) (from, to int, found bool) {
	text := e.file.Text[:e.inner]
	at := e.Start + 1 + len(e.qualified())
	for {
		equals := strings.IndexByte(text[at:], '=')
		if equals < 0 {
			return 0, 0, false
		}
		key := strings.TrimSpace(text[at : at+equals])
		quote := strings.IndexAny(text[at+equals:], `"'`)
		if quote < 0 {
			return 0, 0, false
		}
		from = at + equals + quote + 1
		length := strings.IndexByte(text[from:], text[from-1])
		if length < 0 {
			return 0, 0, false
		}
		if local(key) == name && !strings.HasPrefix(key, "xmlns") {
			return from, from + length, true
		}
		at = from + length + 1
	}
}

// SpacedText returns the element's text, unescaped, with the space around it.
func (e *Element) SpacedText() string {
	if e == nil {
		return ""
	}
	text := e.file.Decode(e.file.Text[e.inner:e.innerEnd])
	if !strings.ContainsAny(text, "&<") {
		return text
	}
	var plain string
	if xml.Unmarshal([]byte("<t>"+text+"</t>"), &plain) != nil {
		return html.UnescapeString(text)
	}
	return plain
}

// Prefix returns the namespace prefix of the element's name with its colon, or "".
func (e *Element) Prefix() string { return strings.TrimSuffix(e.qualified(), e.Name) }

// Markup returns the whole element as it stands in the file.
func (e *Element) Markup() string { return e.file.Text[e.Start:e.end] }

// SetAttr gives an attribute another value. It does nothing if the attribute is absent.
func (ed *Editor) SetAttr(e *Element, name, value string) {
	from, to, found := e.findAttr(name)
	if found {
		ed.splice(from, to, html.EscapeString(value))
	}
}

// ReplaceMarkup puts ready-made XML in the place of an element.
func (ed *Editor) ReplaceMarkup(e *Element, markup string) { ed.splice(e.Start, e.end, markup) }

// InsertMarkup puts ready-made XML before an element.
func (ed *Editor) InsertMarkup(before *Element, markup string) {
	ed.splice(before.Start, before.Start, markup)
}

// AppendMarkup puts ready-made XML after an element's last child. Call it at
// most once for an element that has no end tag.
func (ed *Editor) AppendMarkup(parent *Element, markup string) {
	if parent.inner == parent.end {
		ed.splice(parent.end-len("/>"), parent.end, ">"+markup+"</"+parent.qualified()+">")
		return
	}
	ed.splice(parent.innerEnd, parent.innerEnd, markup)
}
