// Package natural orders IDs as people do: A2 before A10.
package natural

import (
	"cmp"
	"strings"
)

// Compare orders runs of digits by their value, and other text by its bytes.
func Compare(a, b string) int {
	restA := a
	restB := b
	for restA != "" && restB != "" {
		digitsA := digits(restA)
		digitsB := digits(restB)
		if digitsA == 0 || digitsB == 0 {
			if restA[0] != restB[0] {
				return cmp.Compare(restA[0], restB[0])
			}
			restA = restA[1:]
			restB = restB[1:]
			continue
		}
		if order := compareNumbers(restA[:digitsA], restB[:digitsB]); order != 0 {
			return order
		}
		restA = restA[digitsA:]
		restB = restB[digitsB:]
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

// compareNumbers orders two runs of digits of any length.
func compareNumbers(a, b string) int {
	a = strings.TrimLeft(a, "0")
	b = strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

// digits returns how many a text starts with.
func digits(text string) int {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return n
}
