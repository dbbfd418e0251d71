package language

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold returns text as words are compared: in lower case, and without accents,
// spaces or punctuation. So "№" is "no", and "m³" is "m3".
func Fold(text string) string {
	if !isASCII(text) {
		text = strings.ReplaceAll(norm.NFKD.String(text), "ß", "ss")
	}
	return strings.Map(func(r rune) rune {
		if !inWord(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) || r == '%' || r == '#' }

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Split returns the folded words of a text such as "Total float", "Float_Days"
// or "FloatDays".
func Split(text string) []string {
	var words []string
	from := 0
	flush := func(to int) {
		word := Fold(text[from:to])
		if word != "" {
			words = append(words, word)
		}
		from = to
	}
	var previous rune
	for at, r := range text {
		isBreak := !inWord(r) && !unicode.IsMark(r)
		if isBreak || unicode.IsUpper(r) && unicode.IsLower(previous) {
			flush(at)
		}
		previous = r
	}
	flush(len(text))
	return words
}
