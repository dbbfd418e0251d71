package facts

import (
	"path/filepath"
	"strings"

	"pmlevel/schedule"
)

// File is one input.
type File struct {
	Input      string `json:"input"`
	Output     string `json:"output"`
	Format     string `json:"format"`
	Projects   int    `json:"projects"`
	Activities int    `json:"activities"`
	Links      int    `json:"links"`
}

// describeFiles lists the inputs, with what their readers warned of and assumed.
func (b *builder) describeFiles() {
	var names []string
	for n, s := range b.result.Before {
		file := File{Input: filepath.Base(s.Path), Format: s.Format, Projects: len(s.Projects), Links: len(s.Links)}
		if n < len(b.outputs) && b.outputs[n] != "" {
			file.Output = filepath.Base(b.outputs[n])
		}
		for i := range s.Activities {
			if s.Activities[i].Kind != schedule.Summary {
				file.Activities++
			}
		}
		b.Files = append(b.Files, file)
		names = append(names, file.Input)
		for _, warning := range s.Warnings {
			b.Warnings = append(b.Warnings, file.Input+": "+warning)
		}
		for _, assumed := range s.Assumed {
			b.Assumed = append(b.Assumed, file.Input+": "+assumed)
		}
	}
	b.Title = strings.Join(names, ", ")
	for _, version := range b.outcome.Versions {
		b.Title += " and " + filepath.Base(version.Schedule.Path)
	}
}
