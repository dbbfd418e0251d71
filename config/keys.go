// Package config resolves flags, PMLEVEL_* variables and a YAML or TOML file, in
// that order, into the settings of one command.
package config

import (
	"slices"
	"strings"
)

// Kind is the type of a key's value.
type Kind uint8

// The kinds. A List flag may be repeated; its variable is split at semicolons.
const (
	Text Kind = iota
	Switch
	List
)

// Group is a heading of the help and of the config file.
type Group string

// The groups of keys.
const (
	Files    Group = "Files"
	Goal     Group = "What to level"
	Controls Group = "What may move"
	Search   Group = "The search"
	Input    Group = "Reading the input"
	Review   Group = "Taking moves back"
	Batch    Group = "Batch runs"
)

// Key is a setting that has a flag, a variable and a line in the config file.
// Adding one is one entry in the table of its group.
type Key struct {
	Name  string
	Kind  Kind
	Group Group  // filled in by Keys
	Usage string // a word in backquotes names the value in the help

	example string // for the config file
	// names says that its values are the user's own names, so that 1.10 is no number.
	names bool
	// read puts a value that was given into the settings.
	read func(v value, s *Settings) error
}

// Keys lists the settings that have flags, in the order of the help.
func Keys() []Key {
	return slices.Concat(
		inGroup(Files, fileKeys),
		inGroup(Goal, goalKeys),
		inGroup(Controls, controlKeys),
		inGroup(Search, searchKeys),
		inGroup(Input, inputKeys),
		inGroup(Review, reviewKeys),
		inGroup(Batch, batchKeys),
	)
}

func inGroup(group Group, keys []Key) []Key {
	keys = slices.Clone(keys)
	for i := range keys {
		keys[i].Group = group
	}
	return keys
}

func findKey(name string) (Key, bool) {
	for _, key := range Keys() {
		if key.Name == name {
			return key, true
		}
	}
	return Key{}, false
}

// variable returns the name of a key's environment variable.
func variable(key string) string {
	return "PMLEVEL_" + strings.ToUpper(strings.ReplaceAll(key, "-", "_"))
}
