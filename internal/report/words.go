package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// figure writes a number with as many decimals as a reader needs.
func figure(x float64) string {
	decimals := 2
	if math.Abs(x) >= 1000 {
		decimals = 0
	}
	return trimmed(x, decimals)
}

// value writes an objective's value, which people compare digit by digit.
func value(x float64) string { return trimmed(x, 4) }

func trimmed(x float64, decimals int) string {
	scale := math.Pow(10, float64(decimals))
	return strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', -1, 64)
}

// precise drops the noise that sums leave in the last digits.
func precise(x float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 13, 64), 64)
	return short
}

func percent(share float64) string {
	if math.Abs(share) < 0.095 {
		return trimmed(100*share, map[bool]int{true: 2, false: 1}[math.Abs(share) < 0.001]) + "%"
	}
	return trimmed(100*share, 0) + "%"
}

// count writes "1 move" or "2 moves".
func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// dayCount writes "1 day" or "2.5 working days".
func dayCount(days float64, kind string) string {
	if days == 1 {
		return "1 " + kind + "day"
	}
	return figure(days) + " " + kind + "days"
}

// some lists the first few items, and says how many more there are.
func some(items []string, most int) string {
	if len(items) <= most {
		return strings.Join(items, "; ")
	}
	return fmt.Sprintf("%s; and %d more", strings.Join(items[:most], "; "), len(items)-most)
}

func sentence(text string) string {
	if text == "" {
		return ""
	}
	return strings.ToUpper(text[:1]) + text[1:] + "."
}
