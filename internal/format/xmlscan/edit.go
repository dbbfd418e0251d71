package xmlscan

import (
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
	case e.inner == e.end || strings.Contains(e.Tag(), ":nil"):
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
	prefix := strings.TrimSuffix(parent.qualified(), parent.Name)
	if len(parent.Children) == 0 {
		text := node.render(prefix, "", "")
		if parent.inner == parent.end {
			ed.splice(parent.inner-2, parent.end, ">"+text+"</"+parent.qualified()+">")
		} else {
			ed.splice(parent.inner, parent.inner, text)
		}
		return
	}
	at := parent.inner
	for i := 0; i < len(parent.Children) && !later(&parent.Children[i]); i++ {
		at = parent.Children[i].end
	}
	margin := parent.Children[0].margin()
	ed.splice(at, at, node.render(prefix, margin, step(parent, margin)))
}

// Replace puts nodes in the place of a child.
func (ed *Editor) Replace(parent, child *Element, nodes []Node) {
	var text strings.Builder
	for _, node := range nodes {
		text.WriteString(node.render(strings.TrimSuffix(child.qualified(), child.Name), child.margin(), step(parent, child.margin())))
	}
	ed.splice(child.Start-len(child.margin()), child.end, text.String())
}

// step returns one level of indentation, from the margin of a parent's child.
func step(parent *Element, margin string) string {
	return strings.TrimPrefix(strings.TrimLeft(margin, "\r\n"), strings.TrimLeft(parent.margin(), "\r\n"))
}

func (n Node) render(prefix, margin, step string) string {
	inner := escape(n.Text)
	if len(n.Children) > 0 {
		for _, child := range n.Children {
			inner += child.render(prefix, margin+step, step)
		}
		inner += margin
	}
	return margin + "<" + prefix + n.Name + ">" + inner + "</" + prefix + n.Name + ">"
}

func escape(text string) string {
	if !strings.ContainsAny(text, "<>&") {
		return text
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}
