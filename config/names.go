package config

import (
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
	"go.yaml.in/yaml/v3"
)

// YAML and TOML read the WBS code 1.10 as the number 1.1, which is another
// activity. So the user's own names are put in quotes before viper sees them. A
// text that does not parse is left as it is, for viper to report.

// holdsNames reports whether the values under a dotted key are the user's names.
func holdsNames(name string) bool {
	name = strings.ToLower(name)
	key, _ := findKey(name)
	return key.names || name == "aliases" || name == "columns" || name == "ahp.resources"
}

func quoteYAMLNames(text string) string {
	var document yaml.Node
	if yaml.Unmarshal([]byte(text), &document) != nil || len(document.Content) == 0 {
		return text
	}
	if !quoteUnder(document.Content[0], "") {
		return text
	}
	quoted, err := yaml.Marshal(&document)
	if err != nil {
		return text
	}
	return string(quoted)
}

// quoteUnder quotes the names in a mapping, and reports whether it changed any.
func quoteUnder(mapping *yaml.Node, prefix string) bool {
	if mapping.Kind != yaml.MappingNode {
		return false
	}
	changed := false
	for pair := range slices.Chunk(mapping.Content, 2) {
		name := prefix + pair[0].Value
		if holdsNames(name) {
			changed = quoteScalars(pair[1]) || changed
		} else {
			changed = quoteUnder(pair[1], name+".") || changed
		}
	}
	return changed
}

func quoteScalars(node *yaml.Node) bool {
	if node.Kind == yaml.ScalarNode && node.Tag != "!!str" && node.Tag != "!!null" && node.Tag != "!!merge" {
		node.Tag = "!!str"
		node.Style = yaml.DoubleQuotedStyle
		return true
	}
	changed := false
	for _, child := range node.Content {
		changed = quoteScalars(child) || changed
	}
	return changed
}

func quoteTOMLNames(text string) string {
	var parser unstable.Parser
	parser.Reset([]byte(text))
	var numbers []unstable.Range
	table := ""
	for parser.NextExpression() {
		line := parser.Expression()
		if line.Kind != unstable.KeyValue {
			table = dottedKey(line) + "."
			continue
		}
		if holdsNames(table+dottedKey(line)) || holdsNames(strings.TrimSuffix(table, ".")) {
			numbers = append(numbers, numbersIn(line.Value())...)
		}
	}
	for _, number := range slices.Backward(numbers) {
		end := number.Offset + number.Length
		text = text[:number.Offset] + `"` + text[number.Offset:end] + `"` + text[end:]
	}
	return text
}

func dottedKey(line *unstable.Node) string {
	var parts []string
	for keys := line.Key(); keys.Next(); {
		parts = append(parts, string(keys.Node().Data))
	}
	return strings.Join(parts, ".")
}

func numbersIn(node *unstable.Node) []unstable.Range {
	if node.Kind == unstable.Float || node.Kind == unstable.Integer {
		return []unstable.Range{node.Raw}
	}
	var numbers []unstable.Range
	for children := node.Children(); children.Next(); {
		numbers = append(numbers, numbersIn(children.Node())...)
	}
	return numbers
}
