package primavera

import (
	"errors"
	"strings"
)

// node is one item of P6's nested text: (0||name(key|value|…)(children)).
type node struct {
	name     string
	values   map[string]string
	children []node
}

const (
	deepestNode = 16
	// betweenNodes holds what P6 uses to lay the text out.
	betweenNodes = " \t\r\n\x7f"
)

var errNodes = errors.New("its brackets do not match")

// parseNodes reads nodes up to a closing bracket or the end, and returns the rest.
func parseNodes(text string, depth int) (nodes []node, rest string, err error) {
	for {
		text = strings.TrimLeft(text, betweenNodes)
		if text == "" || text[0] == ')' {
			return nodes, text, nil
		}
		var n node
		n, text, err = parseNode(text, depth)
		if err != nil {
			return nil, "", err
		}
		nodes = append(nodes, n)
	}
}

func parseNode(text string, depth int) (n node, rest string, err error) {
	rest, opened := cutBracket(text, "(")
	head, rest, hasValues := strings.Cut(rest, "(")
	values, rest, valuesClosed := strings.Cut(rest, ")")
	rest, hasChildren := cutBracket(rest, "(")
	if !opened || !hasValues || !valuesClosed || !hasChildren || depth > deepestNode {
		return node{}, "", errNodes
	}
	name := head[strings.LastIndex(head, "|")+1:]
	n = node{name: strings.Trim(name, betweenNodes), values: map[string]string{}}
	for parts := strings.Split(values, "|"); len(parts) >= 2; parts = parts[2:] {
		n.values[strings.Trim(parts[0], betweenNodes)] = strings.Trim(parts[1], betweenNodes)
	}
	n.children, rest, err = parseNodes(rest, depth+1)
	if err != nil {
		return node{}, "", err
	}
	rest, childrenClosed := cutBracket(rest, ")")
	rest, closed := cutBracket(rest, ")")
	if !childrenClosed || !closed {
		return node{}, "", errNodes
	}
	return n, rest, nil
}

func cutBracket(text, bracket string) (rest string, found bool) {
	return strings.CutPrefix(strings.TrimLeft(text, betweenNodes), bracket)
}
