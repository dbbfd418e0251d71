package schedule

import (
	"cmp"
	"slices"
)

const (
	firstDay Day = 657071 // 1 January 1800
	lastDay  Day = 949265 // 1 January 2600
)

var wholeDay = []Shift{{0, MinutesPerDay}}

// dayTable holds a calendar's answers for a range of days. A table is never
// changed: a wider one replaces it, with the same origin for its positions.
type dayTable struct {
	first  Day
	shifts [][]Shift
	before []Minutes // working time from the origin to each day's start; one longer than shifts
}

func (t *dayTable) end() Day { return t.first + Day(len(t.shifts)) }

// covering returns a table that holds d, which must lie in [firstDay, lastDay).
func (c *Calendar) covering(d Day) *dayTable {
	if t := c.table.Load(); t != nil && t.first <= d && d < t.end() {
		return t
	}
	c.grow.Lock()
	defer c.grow.Unlock()
	old := c.table.Load()
	if old == nil {
		old = &dayTable{first: d, before: []Minutes{0}}
	}
	margin := Day(max(128, len(old.shifts)))
	first, end := old.first, old.end()
	if d < first {
		first = max(firstDay, d-margin)
	}
	if d >= end {
		end = min(lastDay, d+margin)
	}

	t := &dayTable{first: first, shifts: make([][]Shift, end-first), before: make([]Minutes, end-first+1)}
	for day := first; day < end; day++ {
		i := day - first
		if old.first <= day && day < old.end() {
			t.shifts[i] = old.shifts[day-old.first]
		} else {
			t.shifts[i] = tidy(c.shifts(day))
		}
		t.before[i+1] = t.before[i]
		for _, s := range t.shifts[i] {
			t.before[i+1] += Minutes(s.To - s.From)
		}
	}
	drift := old.before[0] - t.before[old.first-first]
	for i := range t.before {
		t.before[i] += drift
	}
	c.table.Store(t)
	return t
}

// tidy returns the shifts sorted, merged and cut to the day. Tidy input, which
// is the usual case, is shared rather than copied.
func tidy(shifts []Shift) []Shift {
	end, clean := -1, true
	for _, s := range shifts {
		clean = clean && end < s.From && s.From < s.To && s.To <= MinutesPerDay
		end = s.To
	}
	if clean {
		return shifts
	}
	var merged []Shift
	for _, s := range slices.SortedFunc(slices.Values(shifts), func(a, b Shift) int { return cmp.Compare(a.From, b.From) }) {
		s = Shift{max(s.From, 0), min(s.To, MinutesPerDay)}
		switch last := len(merged) - 1; {
		case s.From >= s.To:
		case last >= 0 && s.From <= merged[last].To:
			merged[last].To = max(merged[last].To, s.To)
		default:
			merged = append(merged, s)
		}
	}
	return merged
}

// position returns the working time from the calendar's origin to at.
func (c *Calendar) position(at Time) Minutes {
	if c.shifts == nil {
		return Minutes(at)
	}
	at = min(max(at, firstDay.Start()), lastDay.Start()-1)
	d := at.Day()
	t := c.covering(d)
	position, clock := t.before[d-t.first], int(at-d.Start())
	for _, s := range t.shifts[d-t.first] {
		position += Minutes(max(0, min(s.To, clock)-s.From))
	}
	return position
}

// minute returns the start of the working minute at a position. The table
// exists already, since position made it.
func (c *Calendar) minute(position Minutes) Time {
	t := c.table.Load()
	for position < t.before[0] {
		if t.first == firstDay {
			return firstDay.Start()
		}
		t = c.covering(t.first - 1)
	}
	for position >= t.before[len(t.shifts)] {
		if t.end() == lastDay {
			return lastDay.Start()
		}
		t = c.covering(t.end())
	}
	next, _ := slices.BinarySearch(t.before, position+1)
	left, shifts := int(position-t.before[next-1]), t.shifts[next-1]
	for left >= shifts[0].To-shifts[0].From {
		left -= shifts[0].To - shifts[0].From
		shifts = shifts[1:]
	}
	return (t.first + Day(next-1)).Start() + Time(shifts[0].From+left)
}
