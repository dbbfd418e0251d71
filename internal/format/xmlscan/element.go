package xmlscan

import (
	"encoding/xml"
	"fmt"
	"html"
	"iter"
	"math"
	"slices"
	"strings"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/readahead"
)

// Element is a place in the file. Its methods accept nil, which stands for an
// absent element.
type Element struct {
	Name     string // without a namespace prefix
	Children []Element
	Start    int // offset of its "<"

	inner, innerEnd int // the offsets of what lies between its tags
	end             int // the offset after its last ">"
	file            *textenc.File
}

// Open returns the element with all its descendants.
func (e *Element) Open() *Element {
	if e == nil {
		return nil
	}
	s := scanner{file: e.file, text: e.file.Text, at: e.Start, keep: math.MaxInt, maxDepth: math.MaxInt}
	const usualChildLength, mostReserved = 32, 128
	s.stack = make([]Element, 0, 1+min((e.end-e.Start)/usualChildLength, mostReserved))
	whole, _ := s.element(1) // Parse has checked it
	return &whole
}

// Child returns the first child of that name, or nil.
func (e *Element) Child(name string) *Element {
	if e == nil {
		return nil
	}
	for i := range e.Children {
		if e.Children[i].Name == name {
			return &e.Children[i]
		}
	}
	return nil
}

// All yields the children of that name.
func (e *Element) All(name string) iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		if e == nil {
			return
		}
		for i := range e.Children {
			if e.Children[i].Name == name && !yield(&e.Children[i]) {
				return
			}
		}
	}
}

// Records yields the children of that name, each as it is and opened. A reader
// keeps the first, which takes little memory, and reads the second.
func (e *Element) Records(name string) iter.Seq2[*Element, *Element] {
	return func(yield func(unopened, opened *Element) bool) {
		all := slices.Collect(e.All(name))
		open := func(n int) *Element { return all[n].Open() }
		for n, opened := range readahead.Items(len(all), open) {
			if !yield(all[n], opened) {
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
func (e *Element) qualified() string { return nameAt(e.file.Text, e.Start+len("<")) }

// margin returns the white space before the element.
func (e *Element) margin() string {
	before := e.file.Text[:e.Start]
	return before[len(strings.TrimRight(before, " \t\r\n")):]
}

// prefix returns the namespace prefix with its colon, or "".
func (e *Element) prefix() string { return strings.TrimSuffix(e.qualified(), e.Name) }

func (e *Element) selfClosed() bool { return e.inner == e.end }
