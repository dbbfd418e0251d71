package facts

import (
	"encoding/json"
	"maps"
	"slices"
)

// JSON returns the report as JSON.
func (r *Report) JSON() ([]byte, error) {
	data, err := json.MarshalIndent(r.forScripts(), "", " ")
	return append(data, '\n'), err
}

// scriptReport is the report as scripts read it.
type scriptReport struct {
	Report
	Input *Version `json:"input,omitempty"`
}

// forScripts keeps the meaning that the key "original" has for scripts: the
// schedule that leveling started from. After a releveling that is the cleared
// schedule, and the file that people call the original goes under "input".
func (r *Report) forScripts() scriptReport {
	out := scriptReport{Report: *r}
	if r.cleared == nil {
		return out
	}
	input := r.Versions[0]
	input.Key = inputKey
	out.Input = &input
	out.Versions = slices.Clone(r.Versions)
	out.Versions[0] = *r.cleared
	out.Versions[0].Key = OriginalKey
	out.Resources = slices.Clone(r.Resources)
	for i, res := range out.Resources {
		profiles := maps.Clone(res.Profiles)
		profiles[inputKey] = res.Profiles[OriginalKey]
		profiles[OriginalKey] = res.cleared
		out.Resources[i].Profiles = profiles
	}
	return out
}
