package cell

import (
	"fmt"
	"regexp"
	"strings"

	"pmlevel/internal/format/table/language"
	"pmlevel/internal/input"
)

// DecimalMark is what a table puts before decimals. It matters only for a number
// such as 1,200 or 1.200, which reads both ways.
type DecimalMark uint8

// The decimal marks.
const (
	UnknownMark DecimalMark = iota
	DecimalPoint
	DecimalComma
)

var (
	readsBothWays = regexp.MustCompile(`^-?[1-9]\d{0,2}[.,]\d{3}$`)
	// These have thousands separators for certain: 1,234.5 or 1.234.567 or 1 234.
	groupedByComma = regexp.MustCompile(`^-?\d{1,3}(,\d{3})+(,\d{3}|\.\d+)$`)
	groupedByPoint = regexp.MustCompile(`^-?\d{1,3}(\.\d{3})+(\.\d{3}|,\d+)$`)
	groupedBySpace = regexp.MustCompile(`^-?\d{1,3}([ ']\d{3})+([.,]\d+)?$`)
	plainDecimal   = regexp.MustCompile(`^-?\d+[.,]\d+$`)
	// Nobody writes 1.2% as 1.200%, so this is whole people in any notation.
	wholePeople = regexp.MustCompile(`^[1-9][.,]\d[05]0$`)

	noGroups = strings.NewReplacer(" ", "", "'", "")
	noMarks  = strings.NewReplacer(".", "", ",", "")
)

// Number reads a number with a decimal point or comma, and any thousands separators.
func (n Notation) Number(text string) (float64, error) {
	plain := text
	if !AllDigits(text) {
		var err error
		plain, err = n.withoutGroups(strings.ReplaceAll(tidy(text), "’", "'"))
		if err != nil {
			return 0, err
		}
	}
	x, ok := input.Number(plain)
	if !ok {
		return 0, fmt.Errorf("%q is not a number", text)
	}
	return x, nil
}

func (n Notation) withoutGroups(text string) (string, error) {
	switch {
	case groupedBySpace.MatchString(text):
		return noGroups.Replace(text), nil
	case groupedByComma.MatchString(text):
		return strings.ReplaceAll(text, ",", ""), nil
	case groupedByPoint.MatchString(text):
		return strings.ReplaceAll(text, ".", ""), nil
	case !readsBothWays.MatchString(text):
		return text, nil
	}
	hasComma := strings.Contains(text, ",")
	switch {
	case hasComma && n.Decimal == UnknownMark:
		return "", fmt.Errorf("%q may have a decimal comma or a thousands separator; "+
			"write it without the comma or with fewer decimals", text)
	case hasComma && n.Decimal == DecimalPoint, !hasComma && n.Decimal == DecimalComma:
		return noMarks.Replace(text), nil
	}
	return text, nil
}

// Share reads "50%" or "0.5" as 0.5.
func (n Notation) Share(text string) (float64, error) {
	digits, isPercent := strings.CutSuffix(text, "%")
	if !isPercent {
		return n.Number(text)
	}
	digits = strings.TrimSpace(digits)
	if wholePeople.MatchString(digits) {
		digits = noMarks.Replace(digits)
	}
	if n.Decimal == UnknownMark {
		n.Decimal = DecimalPoint // as MS Project writes 10,000%
	}
	percent, err := n.Number(digits)
	return percent / 100, err
}

// CrewSize reads "4", "400%" or "4 men".
func (n Notation) CrewSize(text string) (float64, error) {
	size, err := n.Share(text)
	if err == nil {
		return size, nil
	}
	digits, label := cutNumber(strings.TrimLeft(text, "xX× "))
	if digits == "" || label != "" && !n.countsHeads(label) {
		return 0, err
	}
	return n.Number(digits)
}

// countsHeads reports whether a label such as "men" or "men/day" makes the
// number before it the size of a crew.
func (n Notation) countsHeads(label string) bool {
	if label == "×" || n.Words.Is(language.Heads, label) {
		return true
	}
	words := language.Split(label)
	if len(words) > 1 && n.Words.Is(language.Heads, words[0]) {
		words = words[1:]
	} else if !strings.HasPrefix(label, "/") && len(words) < 2 {
		return false // "4 d" is no crew, though "4/d" is
	}
	return n.Words.Is(language.PerDay, strings.Join(words, ""))
}

var leadingNumber = regexp.MustCompile(`^(?:\d{1,3}(?:[ '’\x{a0}\x{202f}]\d{3})+\b(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*)`)

// cutNumber splits "20 m3" into "20" and "m3".
func cutNumber(text string) (digits, rest string) {
	digits = leadingNumber.FindString(text)
	return digits, strings.TrimSpace(text[len(digits):])
}

// MarkShownBy returns the decimal mark that the number at the start of a text
// proves, if it proves one.
func MarkShownBy(text string) DecimalMark {
	digits, _ := cutNumber(text)
	switch {
	case groupedByComma.MatchString(digits):
		return DecimalPoint
	case groupedByPoint.MatchString(digits):
		return DecimalComma
	case readsBothWays.MatchString(digits) || !plainDecimal.MatchString(digits):
		return UnknownMark
	case strings.Contains(digits, ","):
		return DecimalComma
	}
	return DecimalPoint
}

// ReadsBothWays returns the number at the start of a text if its value depends
// on the decimal mark, and else "".
func ReadsBothWays(text string) string {
	digits, rest := cutNumber(text)
	isWholePeople := strings.HasPrefix(rest, "%") && wholePeople.MatchString(digits)
	if isWholePeople || !readsBothWays.MatchString(digits) {
		return ""
	}
	return digits
}
