package primavera

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// writtenDecimals is the precision of the numbers that we compute.
const writtenDecimals = 6

func formatHours(hours float64) string {
	scale := math.Pow10(writtenDecimals)
	rounded := math.Round(hours*scale)/scale + 0 // adding zero turns -0 into 0
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// addDecimal adds to a number that is written with a decimal point. It works on
// the digits, so adding the opposite gives the same text back, however many
// decimals it had. padding returns the decimals that its neighbours are filled to.
func addDecimal(text string, amount float64, padding func() int) string {
	whole, err := strconv.ParseInt(text, 10, 64)
	if err == nil && amount == math.Trunc(amount) {
		return strconv.FormatInt(whole+int64(amount), 10)
	}
	if strings.ContainsAny(text, "eExX") { // no tool writes these, and their digits can be endless
		number, _ := strconv.ParseFloat(text, 64)
		return formatHours(number + amount)
	}
	sum, ok := new(big.Rat).SetString(text)
	if !ok {
		return text
	}
	added, _ := new(big.Rat).SetString(formatHours(amount))
	sum.Add(sum, added)
	decimals, _ := sum.FloatPrec()
	if isPadded(text) {
		decimals = max(decimals, decimalsOf(text))
	}
	return sum.FloatString(max(decimals, padding()))
}

func decimalsOf(text string) int {
	_, decimals, _ := strings.Cut(text, ".")
	return len(decimals)
}

// isPadded reports whether a number is filled up with zeros, as 8.50 is.
func isPadded(text string) bool { return decimalsOf(text) > 0 && strings.HasSuffix(text, "0") }

// withPoint returns a number with a decimal point in place of a comma.
func withPoint(text string) string { return strings.Replace(text, ",", ".", 1) }

// paddingOf returns the decimals that all numbers in a column are filled to, or 0.
func paddingOf(doc document, table, field string) int {
	fewest := math.MaxInt
	padded := false
	for _, row := range rows(doc, table) {
		text := withPoint(row.get(field))
		if text == "" {
			continue
		}
		fewest = min(fewest, decimalsOf(text))
		if fewest == 0 {
			return 0
		}
		padded = padded || isPadded(text)
	}
	if !padded {
		return 0
	}
	return fewest
}
