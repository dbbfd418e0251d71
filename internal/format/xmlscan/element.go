package xmlscan

import (
	"encoding/xml"
	"fmt"
	"html"
	"iter"
	"math"
	"strings"

	"pmlevel/internal/format/textenc"
)

// Element is a place in the file. Its methods accept nil, which stands for an
// absent element.
type Element struct {
	Name     string // without a namespace prefix
	Children []Element
	Start    int // offset of its "<"

	inner, innerEnd, end int
	file                 *textenc.File
}

// Open returns the element with all its descendants.
func (e *Element) Open() *Element {
	if e == nil {
		return nil
	}
	s := scanner{file: e.file, text: e.file.Text, at: e.Start, keep: math.MaxInt, maxDepth: math.MaxInt}
	s.stack = make([]Element, 0, 1+min((e.end-e.Start)/32, 128))
	whole, _ := s.element(1) // Parse has checked it
	return &whole
}

// Child returns the first child of that name, or nil.
func (e *Element) Child(name string) *Element {
	for i := 0; e != nil && i < len(e.Children); i++ {
		if e.Children[i].Name == name {
			return &e.Children[i]
		}
	}
	return nil
}

// All yields the children of that name.
func (e *Element) All(name string) iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for i := 0; e != nil && i < len(e.Children); i++ {
			if e.Children[i].Name == name && !yield(&e.Children[i]) {
				return
			}
		}
	}
}

// Get returns the text of the first child of that name, or "".
func (e *Element) Get(name string) string { return e.Child(name).Text() }

// Text returns the element's text, unescaped and without space around it.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	text := e.file.Decode(strings.TrimSpace(e.file.Text[e.inner:e.innerEnd]))
	if !strings.ContainsAny(text, "&<") {
		return text
	}
	var plain string
	if xml.Unmarshal([]byte("<t>"+text+"</t>"), &plain) != nil {
		return html.UnescapeString(text)
	}
	return strings.TrimSpace(plain)
}

// Tag returns the start tag with its attributes.
func (e *Element) Tag() string { return e.file.Text[e.Start:e.inner] }

// Where names the element's place for a message.
func (e *Element) Where() string { return fmt.Sprintf("line %d, <%s>", e.file.Line(e.Start), e.Name) }

// qualified returns the name with its namespace prefix.
func (e *Element) qualified() string { return (&scanner{text: e.file.Text}).name(e.Start + 1) }

// margin returns the white space before the element.
func (e *Element) margin() string {
	before := e.file.Text[:e.Start]
	return before[len(strings.TrimRight(before, " \t\r\n")):]
}
