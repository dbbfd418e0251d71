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
	if m := declaration.FindStringSubmatch(file.Text[:min(200, len(file.Text))]); m != nil {
		file.Declare(m[1])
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
	return local(s.name(s.at + 1))
}

type scanner struct {
	file           *textenc.File
	text           string
	at             int
	keep, maxDepth int
	stack          []Element
}

func (s *scanner) fault(format string, args ...any) *input.Error {
	return input.Errorf(fmt.Sprintf("line %d", s.file.Line(min(s.at, len(s.text)))), format, args...)
}

func (s *scanner) cutOff() error {
	s.at = len(s.text)
	return s.fault("the XML is cut off").WithHint("save or copy the file again")
}

// skipToTag moves to the next start or end tag.
func (s *scanner) skipToTag() error {
	for {
		next := strings.IndexByte(s.text[s.at:], '<')
		if s.at += next; next < 0 || s.at+1 == len(s.text) {
			return s.cutOff()
		}
		end, rest := ">", s.text[s.at:]
		switch {
		case rest[1] == '?':
			end = "?>"
		case rest[1] != '!':
			return nil
		case strings.HasPrefix(rest, "<!--"):
			end = "-->"
		case strings.HasPrefix(rest, "<![CDATA["):
			end = "]]>"
		}
		if next = strings.Index(rest, end); next < 0 {
			return s.cutOff()
		}
		s.at += next + len(end)
	}
}

func (s *scanner) name(from int) string {
	to := from
	for to < len(s.text) && s.text[to] > ' ' && s.text[to] != '>' && s.text[to] != '/' && s.text[to] != '<' {
		to++
	}
	return s.text[from:to]
}

func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// endOfTag moves past the tag's ">", which may also stand inside a quoted attribute.
func (s *scanner) endOfTag() error {
	for quote := byte(0); s.at < len(s.text); s.at++ {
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

func (s *scanner) element(depth int) (Element, error) {
	name := s.name(s.at + 1)
	e := Element{Name: local(name), Start: s.at, file: s.file}
	if depth > s.maxDepth {
		return e, input.OverLimit(s.fault("").Where, "the depth of the XML", "xml-depth", s.maxDepth)
	}
	if name == "" {
		return e, s.fault(`a "<" starts no element`)
	}
	s.at += 1 + len(name)
	if err := s.endOfTag(); err != nil {
		return e, err
	}
	if e.inner, e.innerEnd, e.end = s.at, s.at, s.at; s.text[s.at-2] == '/' {
		return e, nil
	}
	base := len(s.stack)
	for {
		if err := s.skipToTag(); err != nil {
			return e, err
		}
		if s.text[s.at+1] == '/' {
			break
		}
		child, err := s.element(depth + 1)
		if err != nil {
			return e, err
		}
		if depth < s.keep {
			s.stack = append(s.stack, child)
		}
	}
	closing := s.name(s.at + 2)
	e.innerEnd, s.at = s.at, s.at+2+len(closing)
	if err := s.endOfTag(); err != nil {
		return e, err
	}
	if closing != name {
		return e, s.fault("<%s> is closed by </%s>", name, closing)
	}
	if e.end = s.at; len(s.stack) > base {
		e.Children, s.stack = slices.Clone(s.stack[base:]), s.stack[:base]
	}
	return e, nil
}
