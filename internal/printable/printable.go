// Package printable makes a user's text safe to show on a terminal.
package printable

import (
	"strings"
	"unicode"
)

// Text replaces the control characters that a terminal would obey, and keeps line ends.
func Text(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text)
}
