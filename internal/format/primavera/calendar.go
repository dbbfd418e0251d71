package primavera

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// workingTime is the content of one calendar.
type workingTime struct {
	week       [7][]schedule.Shift // Sunday first
	exceptions map[schedule.Day][]schedule.Shift
}

func (w *workingTime) empty() bool {
	for _, shifts := range w.week {
		if len(shifts) > 0 {
			return false
		}
	}
	return true
}

// node is one item of P6's nested text: (0||name(key|value|…)(children)).
type node struct {
	name     string
	values   map[string]string
	children []node
}

const deepestNode = 16

var errNodes = errors.New("its brackets do not match")

// parseNodes reads nodes up to a closing bracket or the end, and returns the rest.
func parseNodes(text string, depth int) ([]node, string, error) {
	var nodes []node
	const blank = " \t\r\n\x7f"
	for {
		if text = strings.TrimLeft(text, blank); text == "" || text[0] == ')' {
			return nodes, text, nil
		}
		head, rest, ok := strings.Cut(text[1:], "(")
		pairs, rest, closed := strings.Cut(rest, ")")
		rest, opened := strings.CutPrefix(strings.TrimLeft(rest, blank), "(")
		if text[0] != '(' || !ok || !closed || !opened || depth > deepestNode {
			return nil, "", errNodes
		}
		n := node{name: strings.Trim(head[strings.LastIndex(head, "|")+1:], blank), values: map[string]string{}}
		for parts := strings.Split(pairs, "|"); len(parts) >= 2; parts = parts[2:] {
			n.values[strings.Trim(parts[0], blank)] = strings.Trim(parts[1], blank)
		}
		var err error
		if n.children, text, err = parseNodes(rest, depth+1); err != nil {
			return nil, "", err
		}
		for range 2 {
			if text, ok = strings.CutPrefix(strings.TrimLeft(text, blank), ")"); !ok {
				return nil, "", errNodes
			}
		}
		nodes = append(nodes, n)
	}
}

var serialZero = schedule.Date(1899, 12, 30, 0, 0).Day()

// parseCalendar reads XER's clndr_data.
func parseCalendar(text string) (workingTime, error) {
	w := workingTime{exceptions: map[schedule.Day][]schedule.Shift{}}
	nodes, _, err := parseNodes(text, 0)
	if err != nil || len(nodes) == 0 {
		return w, err
	}
	for _, part := range nodes[0].children {
		for _, day := range part.children {
			if part.name != "DaysOfWeek" && part.name != "Exceptions" {
				continue
			}
			var shifts []schedule.Shift
			for _, s := range day.children {
				if shifts, err = addShift(shifts, s.values["s"], s.values["f"], 0); err != nil {
					return w, err
				}
			}
			weekday, _ := strconv.Atoi(day.name)
			serial, notADay := strconv.ParseInt(day.values["d"], 10, 24)
			switch {
			case part.name == "DaysOfWeek" && weekday >= 1 && weekday <= 7:
				w.week[weekday-1] = shifts
			case part.name == "Exceptions" && notADay == nil:
				w.exceptions[serialZero+schedule.Day(serial)] = shifts
			case part.name == "DaysOfWeek" || day.values["d"] != "":
				return w, fmt.Errorf("%q is not a day", cmp.Or(day.values["d"], day.name))
			}
		}
	}
	return w, nil
}

// addShift appends a working period. slack is added to a finish that is a
// minute short of the hour or so, as P6 XML writes it.
func addShift(shifts []schedule.Shift, start, finish string, slack int) ([]schedule.Shift, error) {
	if start == "" && finish == "" {
		return shifts, nil
	}
	from, okFrom := input.Clock(start)
	to, okTo := input.Clock(finish)
	if !okFrom || !okTo {
		return nil, fmt.Errorf("%q to %q is not a shift", start, finish)
	}
	if to%5 != 0 {
		to += slack
	}
	if to <= from && to != 0 { // a night shift: P6 keeps both parts on the one day
		return append(shifts, schedule.Shift{From: 0, To: to}, schedule.Shift{From: from, To: schedule.MinutesPerDay}), nil
	}
	return append(shifts, schedule.Shift{From: from, To: cmp.Or(to, schedule.MinutesPerDay)}), nil
}

// calendar is a calendar as the activities use it.
type calendar struct {
	*schedule.Calendar
	dayLength schedule.Minutes
	broken    bool
}

func assumedWeek() (week [7][]schedule.Shift) {
	for day := 1; day <= 5; day++ {
		week[day] = []schedule.Shift{{From: 8 * 60, To: 16 * 60}}
	}
	return week
}

func newCalendar(name string, w workingTime) *schedule.Calendar {
	return schedule.NewCalendar(name, func(d schedule.Day) []schedule.Shift {
		if shifts, ok := w.exceptions[d]; ok {
			return shifts
		}
		return w.week[d.Weekday()]
	})
}

func (r *reader) readCalendars() {
	times := map[string]workingTime{}
	for _, row := range rows(r.doc, "CALENDAR") {
		w, err := r.doc.calendar(row)
		if err != nil {
			r.warn(row, "the calendar %q cannot be read (%v); its activities are held", row.get("clndr_name"), err)
			w = workingTime{week: assumedWeek()}
		}
		times[row.get("clndr_id")], r.calendars[row.get("clndr_id")] = w, &calendar{broken: err != nil}
	}
	for _, row := range rows(r.doc, "CALENDAR") {
		w, c := times[row.get("clndr_id")], r.calendars[row.get("clndr_id")]
		if base, ok := times[row.get("base_clndr_id")]; w.empty() && ok && !base.empty() {
			own := w.exceptions
			w = workingTime{base.week, map[schedule.Day][]schedule.Shift{}}
			for _, exceptions := range []map[schedule.Day][]schedule.Shift{base.exceptions, own} {
				for day, shifts := range exceptions {
					w.exceptions[day] = shifts
				}
			}
			c.broken = r.calendars[row.get("base_clndr_id")].broken
		} else if w.empty() {
			r.warn(row, "the calendar %q has no working week; assuming Monday to Friday, 08:00 to 16:00", row.get("clndr_name"))
			w.week = assumedWeek()
		}
		c.Calendar, c.dayLength = newCalendar(row.get("clndr_name"), w), cmp.Or(max(0, r.hours(row, "day_hr_cnt")), 480)
		if row.get("default_flag") == "Y" && r.fallback.broken {
			r.fallback = c
		}
	}
}
