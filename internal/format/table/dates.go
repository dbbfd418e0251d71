package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// leastSerial tells Excel's serial dates, from 1954 on, from day numbers.
const leastSerial = 20000

// date is the content of a date cell.
type date struct {
	at                  schedule.Time
	timed               bool // it has a time of day
	dayNumber           bool
	actual, constrained bool // P6's marks A and *
	// layout is the time package's layout for how it was typed, and "" for a true date.
	layout string
}

// dateReader holds what applies to all of a table's dates.
type dateReader struct {
	order     string // "dmy" or "mdy"; "" while it is not known
	epoch1904 bool
}

var (
	dateTokens = regexp.MustCompile(`\d+|\pL+|[^\d\pL]+`)
	clockPart  = regexp.MustCompile(`(?i)([T\s]+)(\d{1,2})([:.])(\d\d)(:\d\d(?:\.\d+)?)?(\s*[ap]m)?(?:Z|[+-]\d\d:?\d\d)?$`)
	// errOrder is returned for a date that reads both ways.
	errOrder = errors.New("ambiguous")
)

func (r dateReader) epoch() schedule.Time {
	if r.epoch1904 {
		return schedule.Date(1904, 1, 1, 0, 0)
	}
	return schedule.Date(1899, 12, 30, 0, 0)
}

// parse reads a serial date, a day number or a typed date. A blank cell gives
// the zero date.
func (r dateReader) parse(text string) (date, error) {
	var d date
	text, d.constrained = strings.CutSuffix(strings.Join(strings.Fields(text), " "), "*")
	if text, d.actual = strings.CutSuffix(strings.TrimSpace(text), " A"); blank(text) {
		return d, nil
	}
	x, numeric := input.Number(text)
	switch {
	case numeric && len(text) == 8 && x > 18e6:
		d.at, numeric = input.Moment(int(x)/10000, int(x)/100%100, int(x)%100, 0, 0)
		if d.layout = "20060102"; numeric {
			return d, nil
		}
	case numeric && math.Abs(x) < leastSerial:
		d.at, d.dayNumber = schedule.DayZero+schedule.Time(math.Round(x*schedule.MinutesPerDay)), true
		return d, nil
	case numeric && x > 0 && x < (input.LastYear-1904)*365:
		d.at = r.epoch() + schedule.Time(math.Round(x*schedule.MinutesPerDay))
		d.timed = d.at != d.at.Day().Start()
		return d, nil
	case !numeric:
		var valid []date
		for _, order := range []string{"dmy", "mdy"} {
			if typed, ok := typedDate(text, order, d); ok && cmp.Or(r.order, order) == order {
				valid = append(valid, typed)
			}
		}
		if len(valid) == 2 && valid[0].at != valid[1].at {
			return d, errOrder
		} else if len(valid) > 0 {
			return valid[0], nil
		}
	}
	if r.order != "" && !numeric {
		return d, fmt.Errorf("cannot read the date %q in the order %s; write it as 2027-01-31", text, r.order)
	}
	return d, fmt.Errorf("cannot read the date %q; write it as 2027-01-31, %s", text, input.WithinYears)
}

// typedDate reads "2027-01-04", "Thu 6/14/12", "01-Jan-27" or "2026 January 02 12:00 AM".
func typedDate(text, order string, d date) (date, bool) {
	var hour, minute int
	var clockLayout string
	if m := clockPart.FindStringSubmatch(text); m != nil {
		clock, ok := input.Clock(m[2] + ":" + m[4] + " " + strings.TrimSpace(m[6]))
		if clockLayout = m[1] + "15" + m[3] + "04"; m[6] != "" {
			clockLayout = m[1] + "3" + m[3] + "04"
		}
		if m[5] != "" {
			clockLayout += ":05"
		}
		if m[6] != "" {
			clockLayout += m[6][:len(m[6])-2] + "PM"
		}
		if text, hour, minute, d.timed = text[:len(text)-len(m[0])], clock/60, clock%60, clock != 0; !ok {
			return d, false
		}
	}
	tokens := dateTokens.FindAllString(text, 12)
	var numbers []int // the tokens' places
	month, weekday := 0, -1
	for i, token := range tokens {
		switch m, w := nameIndex(token, 12, func(n int) string { return time.Month(n + 1).String() }), nameIndex(token, 7, func(n int) string { return time.Weekday(n).String() }); {
		case '0' <= token[0] && token[0] <= '9':
			numbers = append(numbers, i)
		case m >= 0:
			month, tokens[i] = m+1, "January"[:map[bool]int{true: 3, false: 7}[len(token) <= 4 && token != time.Month(m+1).String() || len(token) == 3]]
		case w >= 0:
			weekday, tokens[i] = w, "Monday"[:map[bool]int{true: 3, false: 6}[len(token) <= 4]]
		case slices.Contains([]string{"st", "nd", "rd", "th"}, token):
			tokens[i] = ""
		case strings.Trim(token, " ,./-'") != "":
			return d, false
		}
	}
	roles := order
	switch {
	case len(numbers) != 3-min(month, 1):
		return d, false
	case len(tokens[numbers[0]]) == 4:
		roles = "ymd"
	case month == 0 && tokens[numbers[0]+1] == ".": // nobody puts the month first with dots
		roles = "dmy"
	}
	if month != 0 {
		roles = strings.Replace(roles, "m", "", 1)
	}
	field := map[byte]int{'m': month}
	for n, i := range numbers {
		value, _ := strconv.Atoi(tokens[i])
		if roles[n] == 'y' && len(tokens[i]) == 2 {
			value += 2000 - 100*(value/70)
		}
		field[roles[n]], tokens[i] = value, map[string]string{"y4": "2006", "y2": "06", "m1": "1", "m2": "01", "d1": "2", "d2": "02"}[fmt.Sprint(roles[n:n+1], len(tokens[i]))]
	}
	var ok bool
	d.at, ok = input.Moment(field['y'], field['m'], field['d'], hour, minute)
	d.layout = strings.Join(tokens, "") + clockLayout
	return d, ok && (weekday < 0 || weekday == int(d.at.Day().Weekday()))
}

// writable returns a layout if every date written in it reads back, and else
// the ISO one.
func (r dateReader) writable(layout string) string {
	for _, t := range []schedule.Time{schedule.Date(2027, 11, 23, 13, 45), schedule.Date(2031, 5, 4, 8, 5)} {
		if d, err := r.parse(t.UTC().Format(layout)); layout != "" && !errors.Is(err, errOrder) && (err != nil || d.at != t && d.at != t.Day().Start()) {
			return "2006-01-02 15:04"
		}
	}
	return layout
}

// nameIndex returns which of n English names starts with word, or -1.
func nameIndex(word string, n int, name func(int) string) int {
	for i := 0; i < n && len(word) >= 3; i++ {
		if full := name(i); len(word) <= len(full) && strings.EqualFold(word, full[:len(word)]) {
			return i
		}
	}
	return -1
}

// Weekday reads "Mon" or "monday".
func Weekday(word string) (time.Weekday, bool) {
	n := nameIndex(word, 7, func(n int) string { return time.Weekday(n).String() })
	return time.Weekday(n), n >= 0
}

// tellOrder returns the order of day and month that a typed date proves, or "".
func tellOrder(text string) string {
	if len(text) < 6 || len(text) > 4 && text[4] == '-' && text[1] != '-' && text[2] != '-' || !strings.ContainsAny(text, "/- ") {
		return ""
	}
	_, notDayFirst := dateReader{order: "dmy"}.parse(text)
	_, notMonthFirst := dateReader{order: "mdy"}.parse(text)
	switch {
	case notDayFirst == nil && notMonthFirst != nil:
		return "dmy"
	case notDayFirst != nil && notMonthFirst == nil:
		return "mdy"
	}
	return ""
}

// excelFormat turns a layout into Excel's number format.
var excelFormat = strings.NewReplacer("2006", "yyyy", "January", "mmmm", "Jan", "mmm", "Monday", "dddd", "Mon", "ddd",
	"06", "yy", "01", "mm", "02", "dd", "15", "hh", "04", "mm", "05", "ss", "PM", "AM/PM", "1", "m", "2", "d", "3", "h", "T", " ")
