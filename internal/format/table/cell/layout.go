package cell

import (
	"errors"
	"strings"
	"unicode/utf8"

	"pmlevel/internal/format/table/language"
	"pmlevel/schedule"
)

// Layout is how a date was typed, so that new dates can be written alike. The
// zero value stands for a true date, which has no text.
type Layout struct {
	layoutPart
	timed       bool
	words       *language.Language
	capitalised bool // names start with a capital
}

// layoutPart is a piece of a layout, for the time package and for Excel.
type layoutPart struct {
	goLayout string
	excel    string
}

func (p *layoutPart) append(next layoutPart) {
	p.goLayout += next.goLayout
	p.excel += next.excel
}

// The layouts of ISO 8601.
var (
	ISODate       = Layout{layoutPart: layoutPart{goLayout: "2006-01-02", excel: "yyyy-mm-dd"}}
	ISOTime       = Layout{layoutPart: layoutPart{goLayout: "2006-01-02 15:04", excel: "yyyy-mm-dd hh:mm"}, timed: true}
	compactLayout = Layout{layoutPart: layoutPart{goLayout: "20060102", excel: "yyyymmdd"}}
)

var (
	longMonth    = layoutPart{goLayout: "January", excel: "mmmm"}
	shortMonth   = layoutPart{goLayout: "Jan", excel: "mmm"}
	longWeekday  = layoutPart{goLayout: "Monday", excel: "dddd"}
	shortWeekday = layoutPart{goLayout: "Mon", excel: "ddd"}
)

type numberShape struct {
	field  dateField
	digits int
}

var numberLayouts = map[numberShape]layoutPart{
	{field: yearField, digits: 4}:  {goLayout: "2006", excel: "yyyy"},
	{field: yearField, digits: 2}:  {goLayout: "06", excel: "yy"},
	{field: monthField, digits: 2}: {goLayout: "01", excel: "mm"},
	{field: monthField, digits: 1}: {goLayout: "1", excel: "m"},
	{field: dayField, digits: 2}:   {goLayout: "02", excel: "dd"},
	{field: dayField, digits: 1}:   {goLayout: "2", excel: "d"},
}

// longestShortName is the length of "Sept" and "Tues".
const longestShortName = 4

func monthLayout(typed, fullName string) layoutPart {
	letters := utf8.RuneCountInString(typed)
	if letters > longestShortName || letters == longestShortName && typed == fullName {
		return longMonth
	}
	return shortMonth
}

func weekdayLayout(typed string) layoutPart {
	if utf8.RuneCountInString(typed) > longestShortName {
		return longWeekday
	}
	return shortWeekday
}

// IsSet reports whether this is the layout of a typed date.
func (l Layout) IsSet() bool { return l.goLayout != "" }

// Excel returns the layout as a number format.
func (l Layout) Excel() string { return l.excel }

// ShowsMoreThan reports whether l is the better guide to a column's spelling:
// only the shortest date shows whether days and months are padded.
func (l Layout) ShowsMoreThan(other Layout) bool {
	if !other.IsSet() {
		return l.IsSet()
	}
	return l.IsSet() && l.timed == other.timed && len(l.goLayout) < len(other.goLayout)
}

// Format writes a moment in the layout.
func (l Layout) Format(t schedule.Time) string {
	moment := t.UTC()
	if l.words == nil || l.words == language.English() {
		return moment.Format(l.goLayout)
	}
	// The time package has English names only, so ours go in after it has run.
	marked := markNames.Replace(l.goLayout)
	month := l.words.Months[moment.Month()-1]
	weekday := l.words.Weekdays[moment.Weekday()]
	names := strings.NewReplacer(
		"\x01", l.cased(month[0]), "\x02", l.cased(month[1]),
		"\x03", l.cased(weekday[0]), "\x04", l.cased(weekday[1]),
	)
	return names.Replace(moment.Format(marked))
}

var markNames = strings.NewReplacer(
	longMonth.goLayout, "\x01", shortMonth.goLayout, "\x02",
	longWeekday.goLayout, "\x03", shortWeekday.goLayout, "\x04",
)

func (l Layout) cased(name string) string {
	if !l.capitalised {
		return name
	}
	_, size := utf8.DecodeRuneInString(name)
	return strings.ToUpper(name[:size]) + name[size:]
}

// Writable returns the layout if dates that are written in it read back, and
// else the ISO one.
func (n Notation) Writable(layout Layout) Layout {
	if !layout.IsSet() {
		return layout
	}
	for _, sample := range []schedule.Time{schedule.Date(2027, 11, 23, 13, 45), schedule.Date(2031, 5, 4, 8, 5)} {
		date, err := n.Date(layout.Format(sample))
		if errors.Is(err, ErrDateOrder) {
			continue
		}
		if err != nil || date.At != sample && date.At != sample.Day().Start() {
			return ISOTime
		}
	}
	return layout
}
