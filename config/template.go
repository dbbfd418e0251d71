package config

import (
	_ "embed"
	"fmt"
	"strings"
)

const templateHead = `# Settings for pmlevel. Remove the "# " before a setting to use it.
# Flags win over PMLEVEL_* variables, and those over this file.
`

//go:embed sections.yaml
var sectionsTemplate string

// asComment turns a key's usage, which may have several lines, into a comment's text.
var asComment = strings.NewReplacer("`", "", "\n\t", "\n## ")

// Template returns a config file in which every setting is a comment.
func Template() string {
	var out strings.Builder
	out.WriteString(templateHead)
	var group Group
	for _, key := range Keys() {
		if key.Group != group {
			group = key.Group
			fmt.Fprintf(&out, "\n## %s\n", strings.ToUpper(string(group)))
		}
		fmt.Fprintf(&out, "\n## %s\n", asComment.Replace(key.Usage))
		fmt.Fprintf(&out, "# %s: %s\n", key.Name, key.example)
	}
	out.WriteString("\n" + sectionsTemplate)
	return out.String()
}
