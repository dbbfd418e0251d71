// Package shellquote writes a command so that a user can paste it into a shell,
// and every word arrives as it is.
package shellquote

import (
	"regexp"
	"strings"
)

// A comma is not plain, since PowerShell makes a list of what it joins.
var (
	plainWord        = regexp.MustCompile(`^[\pL\pN_./:=+-]+$`)
	plainWindowsWord = regexp.MustCompile(`^[\pL\pN_./:=+\\-]+$`)
)

// Join returns one command for all the shells of an operating system, named as in runtime.GOOS.
func Join(system string, words []string) string {
	quote := forPOSIX
	if system == "windows" {
		quote = forWindows
	}
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = quote(word)
	}
	return strings.Join(quoted, " ")
}

func forPOSIX(word string) string {
	if plainWord.MatchString(strings.ReplaceAll(word, ",", "")) {
		return word
	}
	return quoteForSh(word)
}

// forWindows uses double quotes, which serve both cmd and PowerShell. Only
// PowerShell can quote the characters that are special inside those.
func forWindows(word string) string {
	switch {
	case plainWindowsWord.MatchString(word):
		return word
	case !strings.ContainsAny(word, "\"$%`“”„") && !strings.HasSuffix(word, `\`):
		return `"` + word + `"`
	}
	return "'" + powerShellQuotes.Replace(word) + "'"
}
