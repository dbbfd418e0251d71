// Package suggest finds the known word that a mistyped one was meant to be.
package suggest

import (
	"fmt"
	"strings"

	"github.com/xrash/smetrics"
)

// Nearest returns the known word that is most like typed, or "" if none is known.
func Nearest(typed string, known []string) string {
	best, highest := "", -1.0
	for _, word := range known {
		if likeness := Likeness(typed, word); word != "" && likeness > highest {
			best, highest = word, likeness
		}
	}
	return best
}

// Likeness rates two words from 0 to 1, without regard to case.
func Likeness(a, b string) float64 {
	return smetrics.JaroWinkler(strings.ToLower(a), strings.ToLower(b), 0.7, 4)
}

// Hint returns `; did you mean "x"?` for the end of a message, or "".
func Hint(typed string, known []string) string {
	if word := Nearest(typed, known); word != "" {
		return fmt.Sprintf("; did you mean %q?", word)
	}
	return ""
}
