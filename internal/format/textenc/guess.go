package textenc

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// firstHighLetter is the byte from which both guessed code pages have only letters.
const firstHighLetter = 0xC0

// guessPage tells Cyrillic, whose words are runs of high bytes, from Western
// text, where they stand alone.
func guessPage(data []byte) encoding.Encoding {
	var high, inRuns, run int
	for _, b := range data {
		if b < firstHighLetter {
			run = 0
			continue
		}
		high++
		run++
		if run >= 3 {
			inRuns++
		}
	}
	if 3*inRuns > high {
		return charmap.Windows1251
	}
	return charmap.Windows1252
}

// Doubt returns a sentence if the code page is a guess and the decoded names do
// not read like a language that uses it, and else "". Only names are judged,
// since the notes in real files are full of stray bytes that nobody is shown.
func (f *File) Doubt(names []string) string {
	if !f.guessed {
		return ""
	}
	names = slices.DeleteFunc(slices.Clone(names), isASCII)
	if len(names) == 0 {
		return ""
	}
	page, odd := "1252 (Western)", slices.IndexFunc(names, isOddWestern)
	if f.page == charmap.Windows1251 {
		page, odd = "1251 (Cyrillic)", 0
		if readsAsCyrillic(names) {
			odd = -1
		}
	}
	if odd < 0 {
		return ""
	}
	return fmt.Sprintf("the file does not name its code page; it was read as %s, which gives names such as %q. "+
		"If that is wrong, set code-page: 1250 is Central European, 1253 Greek, 1254 Turkish, 1256 Arabic, 936 Chinese",
		page, names[odd])
}

// Real Cyrillic text is some 40% vowels and under 10% rare letters. Greek and
// Hebrew that are read as Windows-1251 have about 30% rare letters, and Arabic,
// Greek and Chinese have capitals in the middle of their words.
const (
	cyrillicVowels = "аеёиіоуыяєї"
	rareCyrillic   = "бжйфцшщъэю"
)

func readsAsCyrillic(names []string) bool {
	var letters, vowels, rare, capitalsInside int
	for _, name := range names {
		previous := ' '
		for _, r := range name {
			if r >= utf8.RuneSelf && unicode.IsLetter(r) {
				letters++
			}
			switch lower := unicode.ToLower(r); {
			case r >= utf8.RuneSelf && lower != r && unicode.IsLower(previous):
				capitalsInside++
			case strings.ContainsRune(cyrillicVowels, lower):
				vowels++
			case strings.ContainsRune(rareCyrillic, lower):
				rare++
			}
			previous = r
		}
	}
	percent := func(count int) int { return 100 * count / max(1, letters) }
	return percent(vowels) >= 25 && percent(rare) <= 18 && percent(capitalsInside) <= 3
}

// What the letters of other code pages look like in Windows-1252.
const (
	// Turkish ğ, ı and ş, and Czech ý. Icelandic has them by right, and is asked too.
	rareLetters = "ðýþÐÝÞ\uFFFD"
	// Polish ł, ą, ż and ź, Slovak ľ and Czech ě, where they stand between letters.
	rareInWords = "³¹¿£¥¯¾¼Ÿì"
)

// isOddWestern reports whether a name has letters that Western languages do not
// put there. The other alphabets give long runs of accented letters.
func isOddWestern(name string) bool {
	runes := []rune(name)
	run := 0
	for i, r := range runes {
		if r > unicode.MaxLatin1 && unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r) {
			return false // Decode found UTF-8
		}
		run++
		if r < utf8.RuneSelf || unicode.IsSpace(r) {
			run = 0
		}
		inWord := i > 0 && i+1 < len(runes) && unicode.IsLetter(runes[i-1]) && unicode.IsLetter(runes[i+1])
		if run >= 4 || strings.ContainsRune(rareLetters, r) || inWord && strings.ContainsRune(rareInWords, r) {
			return true
		}
	}
	// Czech ř reads as Nordic ø, which never shares a name with these.
	return strings.ContainsAny(name, "øØ") && strings.ContainsAny(name, "áíšžùè")
}
