package input

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"pmlevel/schedule"
)

// The years that calendars cover, less a margin for float.
const (
	FirstYear = 1850
	LastYear  = 2500
)

// WithinYears says so in a message.
var WithinYears = fmt.Sprintf("within the limits of the horizon, the years %d to %d", FirstYear, LastYear)

// Timestamp reads a year-first date with an optional time, as the tools and
// their neighbours write it: 2027-01-04T08:00:00, 2027-1-04 08.00, 2027/01/04.
// Seconds are dropped and a zone is ignored.
func Timestamp(text string) (schedule.Time, bool) {
	var field [5]int
	n, digits := 0, 0
	for i := 0; i < len(text) && n < len(field); i++ {
		switch c := text[i]; {
		case '0' <= c && c <= '9' && digits < 4:
			field[n] = 10*field[n] + int(c-'0')
			digits++
		case digits == 0 && (c == ' ' || c == '-' && n == 4): // MS Project has written 17:-0:00
		case digits == 0 || !strings.ContainsRune("-/.:T Z+", rune(c)):
			return 0, false
		default:
			n++
			digits = 0
		}
	}
	hour := field[3]
	suffix := text[max(0, len(text)-2):]
	if strings.EqualFold(suffix, "PM") && hour < 12 {
		hour += 12
	} else if strings.EqualFold(suffix, "AM") && hour == 12 {
		hour = 0
	}
	return Moment(field[0], field[1], field[2], hour, field[4])
}

// Moment returns the time with these fields, if there is one in the years that
// calendars cover.
func Moment(year, month, day, hour, minute int) (schedule.Time, bool) {
	if year < FirstYear || year > LastYear || month < 1 || month > 12 || day < 1 {
		return 0, false
	}
	if minute > 59 || 60*hour+minute > schedule.MinutesPerDay {
		return 0, false
	}
	if day > 28 && time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Day() != day {
		return 0, false
	}
	return schedule.Date(year, time.Month(month), day, hour, minute), true
}

// Clock reads a time of day as minutes after midnight: 08:00:00, 8:00, 8.00 or 8:00 AM.
func Clock(text string) (int, bool) {
	t, ok := Timestamp("2001-01-01 " + text)
	return int(t - schedule.DayZero), ok && text != ""
}

// Number reads a finite number with a decimal point or comma.
func Number(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	return x, err == nil && math.Abs(x) < 1e15
}

// Round returns the nearest whole number of minutes.
func Round(minutes float64) schedule.Minutes { return schedule.Minutes(math.Round(minutes)) }
