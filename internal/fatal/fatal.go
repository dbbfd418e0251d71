// Package fatal ends a developer's tool at its first error.
package fatal

import "log"

// Must returns a value, or prints the error and exits.
func Must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// Check prints an error, if there is one, and exits.
func Check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
