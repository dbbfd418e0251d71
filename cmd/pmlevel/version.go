package main

import (
	"regexp"
	"runtime/debug"
)

// version is set by the release build.
var version = ""

// tagged matches a version that Go took from a tag, and not one that it made up
// from a commit's time.
var tagged = regexp.MustCompile(`^v\d+\.\d+\.\d+(-[a-z]+\.?\d*)?$`)

func versionText() string {
	if version != "" {
		return version
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "unknown"
	}
	return versionOf(info)
}

// versionOf returns the tag that the program was built from, or else the commit.
func versionOf(info *debug.BuildInfo) string {
	const shortHash = 12
	build := map[string]string{}
	for _, s := range info.Settings {
		build[s.Key] = s.Value
	}
	commit := build["vcs.revision"]
	if tagged.MatchString(info.Main.Version) || commit == "" {
		return info.Main.Version
	}
	text := "commit " + commit[:min(len(commit), shortHash)]
	if build["vcs.modified"] == "true" {
		text += ", with uncommitted changes"
	}
	return text
}
