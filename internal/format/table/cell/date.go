package cell

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// FirstSerial tells Excel's serial dates, from 1954 on, from day numbers,
// unless the table as a whole has day numbers.
const FirstSerial = 20000

// DateOrder says whether typed dates put the day or the month first. Its values
// are those of the setting.
type DateOrder string

// The orders.
const (
	UnknownOrder DateOrder = ""
	DayFirst     DateOrder = "dmy"
	MonthFirst   DateOrder = "mdy"
)

// ErrDateOrder is returned for a date that reads both ways.
var ErrDateOrder = errors.New("the date can be read day first or month first")

// Date is the content of a date cell. The zero value is a blank cell.
type Date struct {
	At        schedule.Time
	Timed     bool // it has a time of day
	DayNumber bool
	// Actual and Constrained are P6's marks "A" and "*" after a date.
	Actual      bool
	Constrained bool
	// Layout is how it was typed. A true date and a day number have none.
	Layout Layout
}

// IsSet reports whether the cell holds a date or a day number.
func (d Date) IsSet() bool { return d.At != 0 }

// Epoch returns the moment from which serial dates count.
func (n Notation) Epoch() schedule.Time {
	if n.Epoch1904 {
		return schedule.Date(1904, 1, 1, 0, 0)
	}
	return schedule.Date(1899, 12, 30, 0, 0)
}

// Date reads a serial date, a day number or a typed date.
func (n Notation) Date(text string) (Date, error) {
	text, constrained := strings.CutSuffix(tidy(text), "*")
	text, actual := strings.CutSuffix(strings.TrimSpace(text), " A")
	if n.Blank(text) {
		return Date{}, nil
	}
	date, err := n.unmarkedDate(text)
	date.Actual = actual
	date.Constrained = constrained
	return date, err
}

func (n Notation) unmarkedDate(text string) (Date, error) {
	number, isNumber := input.Number(text)
	if !isNumber {
		return n.typedDateInOrder(text)
	}
	date, ok := n.numericDate(text, number)
	if !ok {
		return Date{}, unreadableDate(text)
	}
	return date, nil
}

func unreadableDate(text string) error {
	return fmt.Errorf("cannot read the date %q; write it as 2027-01-31, %s", text, input.WithinYears)
}

// numericDate reads 20270104, a day number or a serial date.
func (n Notation) numericDate(text string, number float64) (Date, bool) {
	const lastSerial = (input.LastYear - 1904) * 365
	minutes := schedule.Time(math.Round(number * schedule.MinutesPerDay))
	switch {
	case len(text) == len("20270104") && number > 18e6:
		digits := int(number)
		at, ok := input.Moment(digits/10000, digits/100%100, digits%100, 0, 0)
		return Date{At: at, Layout: compactLayout}, ok
	case number <= -FirstSerial || number >= lastSerial:
		return Date{}, false
	case number < FirstSerial || n.DayNumbers:
		return Date{At: schedule.DayZero + minutes, DayNumber: true}, true
	}
	at := n.Epoch() + minutes
	return Date{At: at, Timed: at != at.Day().Start()}, true
}

func (n Notation) typedDateInOrder(text string) (Date, error) {
	if n.DateOrder != UnknownOrder {
		date, ok := n.typedDate(text, n.DateOrder)
		if !ok {
			return Date{}, fmt.Errorf("cannot read the date %q in the order %s; write it as 2027-01-31", text, n.DateOrder)
		}
		return date, nil
	}
	dayFirst, readsDayFirst := n.typedDate(text, DayFirst)
	if readsDayFirst && startsWithYear(text) {
		return dayFirst, nil
	}
	monthFirst, readsMonthFirst := n.typedDate(text, MonthFirst)
	switch {
	case readsDayFirst && readsMonthFirst && dayFirst.At != monthFirst.At:
		return Date{}, ErrDateOrder
	case readsDayFirst:
		return dayFirst, nil
	case readsMonthFirst:
		return monthFirst, nil
	}
	return Date{}, unreadableDate(text)
}

func startsWithYear(text string) bool { return len(text) > 4 && AllDigits(text[:4]) }

// OrderShownBy returns the order of day and month that a typed date proves, if
// it proves one.
func (n Notation) OrderShownBy(text string) DateOrder {
	if len(text) < len("1/2/27") || startsWithYear(text) {
		return UnknownOrder
	}
	n.DateOrder = DayFirst
	_, notDayFirst := n.Date(text)
	n.DateOrder = MonthFirst
	_, notMonthFirst := n.Date(text)
	switch {
	case notDayFirst == nil && notMonthFirst != nil:
		return DayFirst
	case notDayFirst != nil && notMonthFirst == nil:
		return MonthFirst
	}
	return UnknownOrder
}
