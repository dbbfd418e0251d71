// Package xmlscan reads XML one record at a time and edits it by offset, so that
// a large file needs little memory and untouched bytes stay as they are.
// encoding/xml is too slow for this, and a tree does not give the same bytes back.
package xmlscan

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
)

// outlineDepth is how many levels Parse keeps: the root, its collections and
// their records.
const outlineDepth = 3

var declaration = regexp.MustCompile(`^<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)

// Parse checks that the file is well-formed and returns its root. Records, two
// levels below the root, come without children: Open gives them.
func Parse(file *textenc.File, maxDepth int) (*Element, error) {
	opening := file.Text[:min(200, len(file.Text))]
	if match := declaration.FindStringSubmatch(opening); match != nil {
		file.Declare(match[1])
	}
	s := scanner{file: file, text: file.Text, keep: outlineDepth, maxDepth: maxDepth}
	if err := s.skipToTag(); err != nil {
		return nil, err
	}
	root, err := s.element(1)
	if err != nil {
		return nil, err
	}
	if s.skipToTag() == nil {
		return nil, s.fault("there is more XML after the end of <%s>", root.Name)
	}
	return &root, nil
}

// RootName returns the name of the first element, or "" if the text is not XML.
func RootName(file *textenc.File) string {
	s := scanner{file: file, text: file.Text}
	if !strings.HasPrefix(strings.TrimSpace(s.text), "<") || s.skipToTag() != nil {
		return ""
	}
	return local(nameAt(s.text, s.at+len("<")))
}

type scanner struct {
	file     *textenc.File
	text     string
	at       int // the offset of what comes next
	keep     int // how many levels of elements are kept; deeper ones are only checked
	maxDepth int
	stack    []Element // the children so far of every element that is open
}

func (s *scanner) where() string { return fmt.Sprintf("line %d", s.file.Line(min(s.at, len(s.text)))) }

func (s *scanner) fault(format string, args ...any) *input.Error {
	return input.Errorf(s.where(), format, args...)
}

func (s *scanner) cutOff() error {
	s.at = len(s.text)
	return s.fault("the XML is cut off").WithHint("save or copy the file again")
}

// skipToTag moves to the next start or end tag, past text, comments and the like.
func (s *scanner) skipToTag() error {
	for {
		distance := strings.IndexByte(s.text[s.at:], '<')
		if distance < 0 || s.at+distance+1 == len(s.text) {
			return s.cutOff()
		}
		s.at += distance
		rest := s.text[s.at:]
		if rest[1] != '?' && rest[1] != '!' {
			return nil
		}
		closer := closerOf(rest)
		distance = strings.Index(rest, closer)
		if distance < 0 {
			return s.cutOff()
		}
		s.at += distance + len(closer)
	}
}

// closerOf returns what ends markup that is no element.
func closerOf(markup string) string {
	switch {
	case strings.HasPrefix(markup, "<?"):
		return "?>"
	case strings.HasPrefix(markup, "<!--"):
		return "-->"
	case strings.HasPrefix(markup, "<![CDATA["):
		return "]]>"
	}
	return ">"
}

// nameAt returns the name that starts at an offset, with any namespace prefix.
func nameAt(text string, from int) string {
	for i := from; i < len(text); i++ {
		c := text[i]
		if c <= '>' && (c <= ' ' || c == '>' || c == '/' || c == '<') { // letters pass on the first test
			return text[from:i]
		}
	}
	return text[from:]
}

// local returns a name without its namespace prefix.
func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// endOfTag moves past the tag's ">", which may also stand inside a quoted attribute.
func (s *scanner) endOfTag() error {
	var quote byte // the one that is open
	for ; s.at < len(s.text); s.at++ {
		switch c := s.text[s.at]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '<':
			return s.fault("a tag is not closed")
		case c == '>':
			s.at++
			return nil
		}
	}
	return s.cutOff()
}

// element reads the element whose start tag comes next.
func (s *scanner) element(depth int) (Element, error) {
	name := nameAt(s.text, s.at+len("<"))
	e := Element{Name: local(name), Start: s.at, file: s.file}
	if depth > s.maxDepth {
		return e, input.OverLimit(s.where(), "the depth of the XML", "xml-depth", s.maxDepth)
	}
	if name == "" {
		return e, s.fault(`a "<" starts no element`)
	}
	s.at += len("<") + len(name)
	if err := s.endOfTag(); err != nil {
		return e, err
	}
	e.inner, e.innerEnd, e.end = s.at, s.at, s.at
	if s.text[s.at-len("/>")] == '/' {
		return e, nil
	}
	var err error
	e.Children, err = s.children(depth)
	if err != nil {
		return e, err
	}
	e.innerEnd = s.at
	err = s.endTag(name)
	e.end = s.at
	return e, err
}

// children reads up to the end tag of an element at a depth.
func (s *scanner) children(depth int) ([]Element, error) {
	first := len(s.stack)
	for {
		if err := s.skipToTag(); err != nil {
			return nil, err
		}
		if s.text[s.at+1] == '/' {
			break
		}
		child, err := s.element(depth + 1)
		if err != nil {
			return nil, err
		}
		if depth < s.keep {
			s.stack = append(s.stack, child)
		}
	}
	if len(s.stack) == first {
		return nil, nil
	}
	children := slices.Clone(s.stack[first:])
	s.stack = s.stack[:first]
	return children, nil
}

func (s *scanner) endTag(name string) error {
	closing := nameAt(s.text, s.at+len("</"))
	s.at += len("</") + len(closing)
	if err := s.endOfTag(); err != nil {
		return err
	}
	if closing != name {
		return s.fault("<%s> is closed by </%s>", name, closing)
	}
	return nil
}
