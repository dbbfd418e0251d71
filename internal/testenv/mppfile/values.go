package mppfile

import (
	"encoding/binary"
	"time"
	"unicode/utf16"
)

// Pack joins values in little-endian order. A string becomes UTF-16 with a final zero.
func Pack(values ...any) []byte {
	var packed []byte
	for _, value := range values {
		text, isText := value.(string)
		if isText {
			value = utf16.Encode([]rune(text + "\x00"))
		}
		var err error
		packed, err = binary.Append(packed, binary.LittleEndian, value)
		if err != nil {
			panic(err)
		}
	}
	return packed
}

// Date is a stored date: tenths of a minute after midnight, and a day.
type Date struct{ Clock, Day uint16 }

// At returns the date of a text such as "2027-01-04 08:00".
func At(text string) Date {
	moment, err := time.Parse("2006-01-02 15:04", text)
	if err != nil {
		panic(err)
	}
	minutes := int(moment.Sub(time.Date(1983, time.December, 31, 0, 0, 0, 0, time.UTC)).Minutes())
	return Date{Clock: uint16(minutes % 1440 * 10), Day: uint16(minutes / 1440)}
}

// Day returns the day of a text such as "2027-01-04".
func Day(text string) uint16 { return At(text + " 00:00").Day }

// Instant returns the midnight that opens a day, as an availability table holds it.
func Instant(day string) int32 { return int32(Day(day)) * 14400 }

// Days returns a duration of eight-hour days.
func Days(n int) int32 { return int32(n) * 4800 }

// Hours returns an amount of work.
func Hours(n float64) float64 { return n * 60000 }

// Units returns the units of so many people.
func Units(people float64) float64 { return people * 10000 }

// shifts packs five starts and five lengths, from pairs of whole hours.
func shifts(hours []int) []byte {
	var starts [6]uint16
	var lengths [5]int32
	for n := range len(hours) / 2 {
		starts[n] = uint16(600 * hours[2*n])
		lengths[n] = int32(600 * (hours[2*n+1] - hours[2*n]))
	}
	return Pack(starts, lengths)
}

// Week returns a week in which the given days work between pairs of hours, and
// the others inherit.
func Week(days map[time.Weekday][]int) []byte {
	var week []byte
	for day := time.Sunday; day <= time.Saturday; day++ {
		hours, stated := days[day]
		week = Pack(week, !stated, byte(0), int16(len(hours)/2), int32(0), shifts(hours), make([]byte, 20))
	}
	return week
}

// Exception is a calendar's day off or special day.
type Exception struct {
	Name, First, Last string
	Hours             []int
	Type              int16
	Recurrence        [4]byte
}

// WorkWeek is a calendar's hours for a period.
type WorkWeek struct {
	Name, First, Last string
	Days              map[time.Weekday][]int
}

// CalendarHours returns the field of a calendar that holds its hours.
func CalendarHours(week []byte, exceptions []Exception, workWeeks []WorkWeek) []byte {
	field := Pack(week, int32(len(exceptions)))
	for _, e := range exceptions {
		field = Pack(field, Day(e.First), Day(e.Last), int16(1), make([]byte, 8), int16(len(e.Hours)/2), int32(0))
		field = Pack(field, shifts(e.Hours), make([]byte, 20), int32(e.Type), e.Recurrence, int64(0), name(e.Name))
	}
	field = Pack(field, int32(len(workWeeks)))
	for _, w := range workWeeks {
		field = Pack(field, Week(w.Days), Day(w.First), Day(w.Last), int64(0), name(w.Name))
	}
	return field
}

func name(text string) []byte {
	stored := Pack(text)
	return Pack(int32(len(stored)), stored, make([]byte, len(stored)%4))
}

// Segment is a stretch of an assignment, in hours of working time and of work.
type Segment struct{ Time, Work float64 }

// Shape returns the field of an assignment that holds its contour.
func Shape(segments ...Segment) []byte {
	shape := Pack(int16(len(segments)), make([]byte, 42))
	var total Segment
	for _, segment := range segments {
		total.Time += segment.Time
		total.Work += segment.Work
		shape = Pack(shape, Hours(total.Work), make([]byte, 16), int32(total.Time*60*80))
	}
	return shape
}
