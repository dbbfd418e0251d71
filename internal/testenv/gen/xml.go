package gen

import (
	"bytes"
	"fmt"
	"html"
	"strings"

	"pmlevel/schedule"
)

// tree writes indented XML.
type tree struct {
	bytes.Buffer
	opened []string // the elements that are not yet closed
}

func (t *tree) line(text string) {
	t.WriteString(strings.Repeat("\t", len(t.opened)))
	t.WriteString(text)
	t.WriteString("\r\n")
}

// open writes a start tag, with attributes if there are any.
func (t *tree) open(name string, attributes ...string) {
	t.line("<" + strings.Join(append([]string{name}, attributes...), " ") + ">")
	t.opened = append(t.opened, name)
}

// close ends the element that was opened last.
func (t *tree) close() {
	last := len(t.opened) - 1
	name := t.opened[last]
	t.opened = t.opened[:last]
	t.line("</" + name + ">")
}

// leaf writes an element with a value. It leaves out an unset time.
func (t *tree) leaf(name string, value any) {
	var text string
	switch value := value.(type) {
	case schedule.Time:
		if value == 0 {
			return
		}
		text = value.String() + ":00"
	case bool:
		text = "0"
		if value {
			text = "1"
		}
	default:
		text = html.EscapeString(fmt.Sprint(value))
	}
	t.line("<" + name + ">" + text + "</" + name + ">")
}

// leaves writes leaves from names and values in turn.
func (t *tree) leaves(pairs ...any) {
	for ; len(pairs) > 0; pairs = pairs[2:] {
		t.leaf(pairs[0].(string), pairs[1])
	}
}

// element writes an element that has only leaves.
func (t *tree) element(name string, pairs ...any) {
	t.open(name)
	t.leaves(pairs...)
	t.close()
}
