package cell

import (
	"fmt"
	"regexp"
	"strings"

	"pmlevel/internal/format/table/language"
)

// Length is a duration or a lag as it is written, before the calendar is known.
type Length struct {
	Hours   float64
	Days    float64
	Weeks   float64
	Months  float64
	Percent float64 // of the predecessor's duration
	Elapsed bool    // it counts clock time
}

// IsZero reports whether the length is that of a milestone.
func (l Length) IsZero() bool { return l == Length{} }

func (l *Length) add(amount float64, unit language.TimeUnit) {
	l.Elapsed = l.Elapsed || unit.Elapsed
	switch unit.Unit {
	case language.Minutes:
		l.Hours += amount / 60
	case language.Hours:
		l.Hours += amount
	case language.Days:
		l.Days += amount
	case language.Weeks:
		l.Weeks += amount
	case language.Months:
		l.Months += amount
	case language.Years:
		l.Months += 12 * amount
	case language.Percent:
		l.Percent += amount
	}
}

// The units that bare numbers most often have.
var (
	Days  = language.TimeUnit{Unit: language.Days}
	Hours = language.TimeUnit{Unit: language.Hours}
)

// unitWords matches what stands between one number of a length and the next.
// The question mark is MS Project's sign of an estimate.
var unitWords = regexp.MustCompile(`^([\pL\pM%. -]*)\?? ?`)

// Length reads "4", "4 days", "56d 5h", "5 days?", "7ed", "-1 wk" or "50%". A
// bare number is in the given unit.
func (n Notation) Length(text string, bare language.TimeUnit) (Length, error) {
	var length Length
	rest := tidy(strings.ReplaceAll(text, "−", "-"))
	if amount, err := n.Number(rest); err == nil {
		length.add(amount, bare)
		return length, nil
	}
	sign := 1.0
	if strings.HasPrefix(rest, "-") {
		sign = -1
	}
	rest = strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(rest, "+"), "-"))
	for isFirst := true; isFirst || rest != ""; isFirst = false {
		digits, after := cutNumber(rest)
		words := unitWords.FindStringSubmatch(after)
		unit, known := n.Words.Unit(words[1])
		if isFirst && strings.Trim(words[1], ". ") == "" {
			unit = bare
			known = true
		}
		// "2d-3d" is a range, and no sum.
		if digits == "" || !known || strings.HasSuffix(strings.TrimSpace(words[1]), "-") {
			return Length{}, fmt.Errorf(`cannot read the duration %q; write it as "4", "4 days", "2 wks" or "3d 4h"`, text)
		}
		amount, err := n.Number(digits)
		if err != nil {
			return Length{}, err
		}
		length.add(sign*amount, unit)
		rest = after[len(words[0]):]
	}
	return length, nil
}
