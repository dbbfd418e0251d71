package xmlscan

import (
	"bytes"
	"encoding/xml"
	"slices"
	"strings"

	"pmlevel/internal/format/textenc"
)

// Node is a new element: either text or children.
type Node struct {
	Name, Text string
	Children   []Node
}

// Editor collects changes to one file. New elements take the indentation and
// the namespace prefix of their neighbours.
type Editor struct{ Splices []textenc.Splice }

func (ed *Editor) splice(from, to int, text string) {
	ed.Splices = append(ed.Splices, textenc.Splice{From: from, To: to, New: text})
}

// Set gives an element another text. It does nothing if the element is absent.
func (ed *Editor) Set(e *Element, text string) {
	switch {
	case e == nil || e.Text() == text:
	case e.selfClosed() || strings.Contains(e.Tag(), ":nil"):
		ed.splice(e.Start, e.end, "<"+e.qualified()+">"+escape(text)+"</"+e.qualified()+">")
	default:
		ed.splice(e.inner, e.innerEnd, escape(text))
	}
}

// Empty makes an element self-closed, with the given text after its name.
func (ed *Editor) Empty(e *Element, attributes string) {
	if e.Text() != "" {
		ed.splice(e.Start, e.end, "<"+e.qualified()+attributes+" />")
	}
}

// Remove takes an element out, with the white space before it.
func (ed *Editor) Remove(e *Element) {
	if e != nil {
		ed.splice(e.Start-len(e.margin()), e.end, "")
	}
}

// Put sets the text of a child, and inserts the child if it is absent.
func (ed *Editor) Put(parent *Element, name, text string, order []string) {
	if child := parent.Child(name); child != nil {
		ed.Set(child, text)
		return
	}
	ed.Insert(parent, Node{Name: name, Text: text}, order)
}

// Insert adds a child before the first one that order lists after its name, or
// else at the end.
func (ed *Editor) Insert(parent *Element, node Node, order []string) {
	later := order[slices.Index(order, node.Name)+1:]
	ed.InsertBefore(parent, node, func(child *Element) bool { return slices.Contains(later, child.Name) })
}

// InsertBefore adds a child before the first one that is later, or else at the end.
func (ed *Editor) InsertBefore(parent *Element, node Node, later func(*Element) bool) {
	if len(parent.Children) == 0 {
		text := layout{prefix: parent.prefix()}.render(node)
		if parent.selfClosed() {
			ed.splice(parent.inner-len("/>"), parent.end, ">"+text+"</"+parent.qualified()+">")
		} else {
			ed.splice(parent.inner, parent.inner, text)
		}
		return
	}
	at := parent.inner
	for i := range parent.Children {
		if later(&parent.Children[i]) {
			break
		}
		at = parent.Children[i].end
	}
	ed.splice(at, at, layoutIn(parent, &parent.Children[0]).render(node))
}

// Replace puts nodes in the place of a child.
func (ed *Editor) Replace(parent, child *Element, nodes []Node) {
	ed.splice(child.Start-len(child.margin()), child.end, layoutIn(parent, child).render(nodes...))
}

// layout is how new elements are written, so that they look like their neighbours.
type layout struct {
	prefix string // of the namespace, with its colon
	margin string // the line end and the indentation before each
	step   string // what each level adds to the margin
}

// layoutIn returns the layout of one of a parent's children.
func layoutIn(parent, child *Element) layout {
	indentation := func(e *Element) string { return strings.TrimLeft(e.margin(), "\r\n") }
	return layout{
		prefix: parent.prefix(),
		margin: child.margin(),
		step:   strings.TrimPrefix(indentation(child), indentation(parent)),
	}
}

func (l layout) render(nodes ...Node) string {
	var text bytes.Buffer
	l.write(&text, nodes)
	return text.String()
}

func (l layout) write(text *bytes.Buffer, nodes []Node) {
	writeAll := func(parts ...string) {
		for _, part := range parts {
			text.WriteString(part)
		}
	}
	for _, node := range nodes {
		writeAll(l.margin, "<", l.prefix, node.Name, ">", escape(node.Text))
		if len(node.Children) > 0 {
			inner := l
			inner.margin += l.step
			inner.write(text, node.Children)
			text.WriteString(l.margin)
		}
		writeAll("</", l.prefix, node.Name, ">")
	}
}

func escape(text string) string {
	if !strings.ContainsAny(text, "<>&") {
		return text
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}
