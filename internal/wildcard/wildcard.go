// Package wildcard expands * and ? in the names of files. Unix shells do that
// before a program starts; those of Windows leave it to the program.
package wildcard

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Expand replaces each pattern by the files that it matches, in order of name.
// As on Windows, case does not matter and brackets are ordinary characters. The
// name of a file that exists stays, and so does a pattern that matches nothing.
func Expand(arguments []string) []string {
	var expanded []string
	for _, argument := range arguments {
		found := matches(argument)
		if len(found) == 0 {
			found = []string{argument}
		}
		expanded = append(expanded, found...)
	}
	return expanded
}

// matches returns the existing paths that a pattern stands for.
func matches(pattern string) []string {
	if _, err := os.Lstat(pattern); err == nil {
		return []string{pattern}
	}
	afterVolume := pattern[len(filepath.VolumeName(pattern)):] // which may be \\?\C:
	if !strings.ContainsAny(afterVolume, "*?") {
		return nil
	}
	folder, name := filepath.Split(pattern)
	folders := []string{""}
	if folder != "" {
		folders = matches(filepath.Clean(folder))
	}
	var found []string
	for _, folder := range folders {
		found = append(found, matchesIn(folder, name)...)
	}
	return found
}

func matchesIn(folder, pattern string) []string {
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	expression, err := regexp.Compile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$")
	if err != nil {
		return nil // the pattern is not valid UTF-8
	}
	entries, _ := os.ReadDir(cmp.Or(folder, ".")) // what cannot be read has no matches
	var found []string
	for _, entry := range entries {
		name := entry.Name()
		// Excel keeps a hidden ~$ file beside each workbook that is open.
		hidden := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
		if !hidden && expression.MatchString(name) {
			found = append(found, filepath.Join(folder, name))
		}
	}
	return found
}
