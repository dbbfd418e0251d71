package mspdi

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// values reads typed fields and remembers the first that is malformed. An
// absent field is zero.
type values struct{ err error }

func (v *values) fail(e *xmlscan.Element, want string) {
	if v.err == nil {
		v.err = input.Errorf(e.Where(), "%q is not %s", e.Text(), want)
	}
}

func (v *values) number(parent *xmlscan.Element, name string, absent float64) float64 {
	e := parent.Child(name)
	if e.Text() == "" {
		return absent
	}
	x, ok := input.Number(e.Text())
	if !ok {
		v.fail(e, "a number")
	}
	return x
}

func (v *values) integer(parent *xmlscan.Element, name string, absent int) int {
	return int(v.number(parent, name, float64(absent)))
}

func flag(parent *xmlscan.Element, name string, absent bool) bool {
	text := parent.Get(name)
	if text == "" {
		return absent
	}
	return text == "1" || strings.EqualFold(text, "true")
}

func (v *values) time(parent *xmlscan.Element, name string) schedule.Time {
	e := parent.Child(name)
	text := e.Text()
	if text == "" || text == "NA" || strings.HasPrefix(text, "0001-01-01") { // .NET writes that for no date
		return 0
	}
	t, ok := input.Timestamp(text)
	if !ok {
		v.fail(e, "a date such as 2027-01-04T08:00:00 "+input.WithinYears)
	}
	return t
}

// minutes reads a duration such as PT16H0M0S.
func (v *values) minutes(parent *xmlscan.Element, name string) float64 {
	e := parent.Child(name)
	text, negative := strings.CutPrefix(e.Text(), "-")
	if text == "" {
		return 0
	}
	minutes, ok := parseDuration(text)
	if !ok {
		v.fail(e, "a duration such as PT16H0M0S")
	}
	if negative {
		return -minutes
	}
	return minutes
}

// parseDuration reads an unsigned duration of ISO 8601 as minutes.
func parseDuration(text string) (float64, bool) {
	rest, ok := strings.CutPrefix(text, "P")
	if !ok {
		return 0, false
	}
	var total float64
	inTime := false // "M" means months before the "T", and minutes after it
	for rest != "" {
		if rest[0] == 'T' {
			inTime = true
			rest = rest[1:]
			continue
		}
		at := strings.IndexAny(rest, "YDHMS")
		amount, ok := input.Number(rest[:max(at, 0)])
		if !ok {
			return 0, false
		}
		switch unit := rest[at]; {
		case unit == 'D':
			total += amount * schedule.MinutesPerDay
		case unit == 'H':
			total += amount * 60
		case unit == 'S':
			total += amount / 60
		case unit == 'M' && inTime:
			total += amount
		case amount != 0: // years and months have no fixed length
			return 0, false
		}
		rest = rest[at+1:]
	}
	return total, true
}

// elapsed reports whether a duration or lag format counts clock time.
func elapsed(format int) bool { return format%2 == 0 && format%32 >= 4 && format%32 <= 20 }

func percent(format int) bool { return format%32 == 19 || format%32 == 20 }

func formatTime(t schedule.Time) string { return t.String() + ":00" }

// hundredthsPerMinute counts the hundredths of a second, to which durations are written.
const hundredthsPerMinute = 6000

func formatDuration(minutes float64) string {
	hundredths := int64(math.Round(minutes * hundredthsPerMinute))
	whole := hundredths / hundredthsPerMinute
	seconds := strconv.FormatFloat(float64(hundredths%hundredthsPerMinute)/100, 'f', -1, 64)
	return fmt.Sprintf("PT%dH%dM%sS", whole/60, whole%60, seconds)
}

func formatTenths(m schedule.Minutes) string { return strconv.FormatInt(10*int64(m), 10) }
