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
	rest, negative := strings.CutPrefix(e.Text(), "-")
	if rest == "" {
		return 0
	}
	rest, ok := strings.CutPrefix(rest, "P")
	var total float64
	for clock := false; ok && rest != ""; {
		if rest[0] == 'T' {
			clock, rest = true, rest[1:]
			continue
		}
		at := strings.IndexAny(rest, "YDHMS")
		var x float64
		if x, ok = input.Number(rest[:max(at, 0)]); !ok {
			break
		}
		switch unit := rest[at]; {
		case unit == 'D':
			x *= schedule.MinutesPerDay
		case unit == 'H':
			x *= 60
		case unit == 'S':
			x /= 60
		case !clock:
			ok = x == 0 // years and months have no fixed length
		}
		total, rest = total+x, rest[at+1:]
	}
	if !ok {
		v.fail(e, "a duration such as PT16H0M0S")
	}
	if negative {
		return -total
	}
	return total
}

// elapsed reports whether a duration or lag format counts clock time.
func elapsed(format int) bool { return format%2 == 0 && format%32 >= 4 && format%32 <= 20 }

func percent(format int) bool { return format%32 == 19 || format%32 == 20 }

func formatTime(t schedule.Time) string { return t.String() + ":00" }

func formatDuration(minutes float64) string {
	hundredths := int64(math.Round(minutes * 6000))
	seconds := strconv.FormatFloat(float64(hundredths%6000)/100, 'f', -1, 64)
	return fmt.Sprintf("PT%dH%dM%sS", hundredths/360000, hundredths/6000%60, seconds)
}

func formatTenths(m schedule.Minutes) string { return strconv.FormatInt(10*int64(m), 10) }
