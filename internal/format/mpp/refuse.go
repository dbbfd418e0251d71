package mpp

import (
	"strings"

	"pmlevel/internal/format/mpp/store"
	"pmlevel/internal/input"
)

// formatPrefix opens the name of each of Project's formats. A newer Project can
// save an older format, so the name of the program does not count.
const formatPrefix = "MSProject."

// olderVersions says which Project a format belongs to, by the end of its name.
var olderVersions = map[string]string{
	"MPP12": "2007", "MPT12": "2007",
	"MPP9": "2000 to 2003", "MPT9": "2000 to 2003",
	"MPP8": "98", "MPT8": "98",
}

func isProjects(streams store.Streams) bool {
	return strings.HasPrefix(streams.FormatName(), formatPrefix) || len(streams[store.ProjectStream]) > 0
}

// refusal returns why a file cannot be read, with the way out, or nil.
func refusal(streams store.Streams) error {
	const saveAgain = "in Project 2010 or later choose File > Save As, with the type Project (*.mpp); " +
		"or in any version save it as XML Format (*.xml)"
	name, named := strings.CutPrefix(streams.FormatName(), formatPrefix)
	switch {
	case !named:
		return store.Damaged("it does not say which version of Project it is for")
	case name == "MPP14" || name == "MPT14":
		return passwordRefusal(streams)
	case olderVersions[name] != "":
		fault := input.Errorf("", "this file is in the older format of Project %s (%s)", olderVersions[name], name)
		return fault.WithHint(saveAgain)
	}
	return input.Errorf("", "pmlevel does not read Project's format %.20q", name).WithHint(saveAgain)
}

func passwordRefusal(streams store.Streams) error {
	const passwordKey = 0x35400000
	properties, _ := streams.Properties(store.PasswordStream)
	// A password to save scrambles some streams too.
	if properties[passwordKey].Byte(0) == 0 {
		return nil
	}
	fault := input.Errorf("", "the file is protected by a password")
	return fault.WithHint("in MS Project choose File > Save As > Tools > General Options, " +
		"clear both passwords, and save a copy")
}
