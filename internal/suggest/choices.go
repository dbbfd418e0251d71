package suggest

import (
	"fmt"
	"strings"
)

const (
	// closeLikeness is about one slip of the finger in a word of five letters.
	closeLikeness = 0.85
	mostListed    = 30
)

// IfClose is Hint, but returns "" unless a known word is much like the typed one.
func IfClose(typed string, known []string) string {
	if Likeness(typed, Nearest(typed, known)) < closeLikeness {
		return ""
	}
	return Hint(typed, known)
}

// List joins words for a message, and cuts a long list short.
func List(words []string) string {
	if len(words) <= mostListed {
		return strings.Join(words, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(words[:mostListed], ", "), len(words)-mostListed)
}
