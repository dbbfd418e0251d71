package config

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// rank says which source of a value wins.
type rank uint8

const (
	fromFile rank = iota
	fromVariable
	fromFlag
	fromOwnFile // the config file of one schedule in a batch
)

// value is what was given for a key, as it would be typed after the flag.
type value struct {
	texts  []string
	origin string // the flag, variable or line, for messages
	rank   rank
}

func (v value) text() string { return strings.TrimSpace(strings.Join(v.texts, ",")) }

// wrong returns the error for a text that is not what the key takes.
func (v value) wrong(text, want string) error {
	return fmt.Errorf("%s: %q is not %s", v.origin, text, want)
}

func (v value) choice(choices ...string) (string, error) {
	text := strings.ToLower(v.text())
	if !slices.Contains(choices, text) {
		return "", v.wrong(text, "one of "+strings.Join(choices, ", "))
	}
	return text, nil
}

func (v value) on() (bool, error) {
	text, err := v.choice("true", "false", "1", "0", "yes", "no", "on", "off")
	return slices.Contains([]string{"true", "1", "yes", "on"}, text), err
}

func (v value) whole() (uint64, error) {
	n, err := strconv.ParseUint(v.text(), 10, 63)
	if err != nil {
		return 0, v.wrong(v.text(), "a whole number from 0 up")
	}
	return n, nil
}

// count reads a whole number that fits an int on any machine.
func (v value) count() (int, error) {
	n, err := v.whole()
	return int(min(n, math.MaxInt32/2+1)), err
}

// dayUnits gives the working days in each unit of time.
var dayUnits = map[string]float64{"": 1, "d": 1, "day": 1, "days": 1, "w": 5, "wk": 5, "wks": 5, "week": 5, "weeks": 5}

// days reads "5d", "5" or "2w" as working days.
func (v value) days() (float64, error) {
	const most = 1e5
	text := strings.ToLower(v.text())
	digits := strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyz ")
	unit, known := dayUnits[strings.TrimSpace(text[len(digits):])]
	number, ok := input.Number(digits)
	if !ok || !known || number < 0 || number >= most {
		return 0, v.wrong(text, "a number of working days such as 5d or 2w")
	}
	return number * unit, nil
}

// amount reads NAME=NUMBER. want describes that form for the message.
func (v value) amount(text, want string) (schedule.Amount, error) {
	at := strings.LastIndex(text, "=")
	if at < 0 {
		return schedule.Amount{}, v.wrong(text, want)
	}
	name := strings.TrimSpace(text[:at])
	number, ok := input.Number(text[at+1:])
	if !ok || number < 0 || name == "" {
		return schedule.Amount{}, v.wrong(text, want)
	}
	return schedule.Amount{Name: name, Value: number}, nil
}

// switched returns the reader of a key that only turns a field on or off.
func switched(field func(*Settings) *bool) func(value, *Settings) error {
	return func(v value, s *Settings) error {
		on, err := v.on()
		*field(s) = on
		return err
	}
}

// copied returns the reader of a key whose text goes into a field as it is.
func copied(field func(*Settings) *string) func(value, *Settings) error {
	return func(v value, s *Settings) error {
		*field(s) = v.text()
		return nil
	}
}
