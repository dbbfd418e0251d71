package main

import (
	"runtime/debug"
	"testing"
)

func TestVersionIsTheTagOrElseTheCommit(t *testing.T) {
	commit := []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef0123"}}
	for module, want := range map[string]string{
		"v1.2.0":                             "v1.2.0",
		"(devel)":                            "commit 0123456789ab",
		"v0.0.0-20270104080000-0123456789ab": "commit 0123456789ab",
	} {
		info := &debug.BuildInfo{Main: debug.Module{Version: module}, Settings: commit}
		if got := versionOf(info); got != want {
			t.Errorf("the module's version %s shows as %q, want %q", module, got, want)
		}
	}
}
