package shellquote

import (
	"regexp"
	"strings"
	"unicode"
)

// Shell is one shell's way of quoting.
type Shell struct {
	Name string
	// quote returns "" for a word that it cannot keep as text.
	quote        func(word string) string
	readsNumbers bool
}

// Shells lists those that users have.
var Shells = []Shell{
	{Name: "Command Prompt", quote: quoteForCmd},
	{Name: "PowerShell", quote: quoteForPowerShell, readsNumbers: true},
	{Name: "macOS or Linux", quote: quoteForSh},
}

// plainEverywhere needs no quotes in any shell, and plainAmount none but in PowerShell,
// which reads 5d as a number.
var (
	plainEverywhere = regexp.MustCompile(`^(--?[a-z][a-z0-9=-]*|[A-Za-z][A-Za-z0-9_.:/-]*)$`)
	plainAmount     = regexp.MustCompile(`^[0-9][0-9.]*[a-z]*$`)
)

// Script returns the commands, one a line, or "" if any word cannot be quoted.
func (sh Shell) Script(commands [][]string) string {
	var lines []string
	for _, command := range commands {
		var words []string
		for _, word := range command {
			plain := plainEverywhere.MatchString(word) || (plainAmount.MatchString(word) && !sh.readsNumbers)
			if !plain {
				word = sh.quote(word)
			}
			// A terminal acts on a pasted control character, in quotes or not.
			if word == "" || strings.ContainsFunc(word, unicode.IsControl) {
				return ""
			}
			words = append(words, word)
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return strings.Join(lines, "\n")
}

func quoteForSh(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// quoteForCmd gives up on % and !, which expand inside quotes too, and whose
// escapes differ between the prompt and a batch file.
func quoteForCmd(word string) string {
	if strings.ContainsAny(word, `"%!`) || strings.HasSuffix(word, `\`) {
		return ""
	}
	return `"` + word + `"`
}

// powerShellQuotes doubles each character that PowerShell takes for a single quote.
var powerShellQuotes = strings.NewReplacer("'", "''", "‘", "‘‘", "’", "’’", "‚", "‚‚", "‛", "‛‛")

// quoteForPowerShell gives up on a double quote and a last backslash, which
// versions 5 and 7 hand to a program differently.
func quoteForPowerShell(word string) string {
	if strings.Contains(word, `"`) || strings.HasSuffix(word, `\`) {
		return ""
	}
	return "'" + powerShellQuotes.Replace(word) + "'"
}
