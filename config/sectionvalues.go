package config

import (
	"slices"

	"pmlevel/importers"
)

// WithColumns returns the settings with these meanings for a table's headers, in
// place of any that a config file gave.
func (s *Settings) WithColumns(columns []importers.Column) (*Settings, error) {
	var items []any
	for _, column := range columns {
		items = append(items, map[string]any{"meaning": column.Meaning, "header": column.Header})
	}
	answers := &file{sections: map[string]any{"columns": items}}
	withAnswers := *s
	withAnswers.files = append(slices.Clone(s.files), answers)
	return withAnswers.With(nil)
}

// Sections returns the settings that only a config file can give, nested as in one.
func (s *Settings) Sections() map[string]any {
	merged, _ := s.mergeSections()
	return merged.AllSettings()
}
