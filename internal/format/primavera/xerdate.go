package primavera

import (
	"regexp"
	"strings"
)

// xerDate matches the spellings of a date that occur in XER: 2027-01-04 08:00,
// 2027-1-04 08.00, and either with seconds.
var xerDate = regexp.MustCompile(`^\d{4}(\D)(\d\d?)\D(\d\d?)(\D)(\d\d?)(\D)\d\d(\D[\d.]+)?$`)

// dateStyle is how a file spells its dates. New ones are spelled alike, so that
// undo gives the same bytes back.
type dateStyle struct {
	inDate, beforeTime, inTime      string // the separators
	shortMonth, shortDay, shortHour bool   // without a leading zero
	seconds                         string // with their separator
}

var usualDateStyle = dateStyle{inDate: "-", beforeTime: " ", inTime: ":"}

// like returns the style with what one date shows of it. A date in December does
// not show whether months are padded, so that is only ever learnt.
func (s dateStyle) like(date string) dateStyle {
	if isUsualDate(date) { // by far the commonest, and the pattern is slow
		s.inDate, s.beforeTime, s.inTime = "-", " ", ":"
		s.seconds = ""
		return s
	}
	parts := xerDate.FindStringSubmatch(date)
	if parts == nil {
		return s
	}
	return dateStyle{
		inDate:     parts[1],
		shortMonth: s.shortMonth || len(parts[2]) == 1,
		shortDay:   s.shortDay || len(parts[3]) == 1,
		beforeTime: parts[4],
		shortHour:  s.shortHour || len(parts[5]) == 1,
		inTime:     parts[6],
		seconds:    parts[7],
	}
}

func isUsualDate(date string) bool {
	return len(date) == len("2027-01-04 08:00") && date[7] == '-' && date[10] == ' ' && date[13] == ':'
}

// spell respells a date that is given as 2027-01-04T08:00.
func (s dateStyle) spell(date string) string {
	part := func(at int, short bool) string {
		if short {
			return strings.TrimPrefix(date[at:at+2], "0")
		}
		return date[at : at+2]
	}
	return date[:4] + s.inDate + part(5, s.shortMonth) + s.inDate + part(8, s.shortDay) +
		s.beforeTime + part(11, s.shortHour) + s.inTime + date[14:] + s.seconds
}

// dateStyle returns the style of the dates that leveling leaves alone: those of
// the projects, and the first activities' late dates.
func (doc *xer) dateStyle() dateStyle {
	const activitiesSampled = 100
	style := usualDateStyle
	for n := range min(doc.size("TASK"), activitiesSampled) {
		style = style.like(doc.record("TASK", n).get("late_start_date"))
	}
	for _, row := range rows(doc, "PROJECT") {
		style = style.like(row.get("plan_start_date")).like(row.get("last_recalc_date"))
	}
	return style
}
