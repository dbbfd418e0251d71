package table

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// length is a duration or lag as it is written, before the calendar is known.
type length struct {
	hours, days, weeks, months, percent float64
	elapsed                             bool
}

var units = func() map[string]length {
	all := map[string]length{}
	for words, unit := range map[string]length{
		"m min mins minute minutes": {hours: 1.0 / 60}, "h hr hrs hour hours": {hours: 1},
		"d dy dys day days wd workdays": {days: 1}, "w wk wks week weeks": {weeks: 1},
		"mo mon mons month months": {months: 1}, "y yr yrs year years": {months: 12}, "%": {percent: 1},
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = unit
			unit := unit
			unit.elapsed = true
			all["e"+word] = unit
		}
	}
	all["cd"], all["working days"], all["calendar days"] = all["ed"], all["d"], all["ed"]
	return all
}()

var (
	lengthPart = regexp.MustCompile(`^\s*(\d[\d.,]*|[.,]\d+)\s*((?:working |calendar )?[a-z%]*)\.?\??`)
	thousands  = regexp.MustCompile(`^-?[1-9]\d{0,2},\d{3}$`)
	grouped    = regexp.MustCompile(`^-?\d{1,3}((,\d{3})+\.\d+|(\.\d{3})+,\d+|([ ']\d{3})+([.,]\d+)?)$`)
)

// number reads a number with a decimal point or comma.
func number(text string) (float64, error) {
	if strings.ContainsAny(text, ", '\u00a0\u202f") {
		text = strings.NewReplacer("\u00a0", " ", "\u202f", " ").Replace(text)
		if thousands.MatchString(text) {
			return 0, fmt.Errorf("%q may have a decimal comma or a thousands separator; write it without the comma or with fewer decimals", text)
		}
		if grouped.MatchString(text) {
			at := strings.IndexAny(text, "., '")
			text = strings.ReplaceAll(text, text[at:at+1], "")
		}
	}
	x, ok := input.Number(text)
	if !ok {
		return 0, fmt.Errorf("%q is not a number", text)
	}
	return x, nil
}

// parseLength reads "4", "4 days", "56d 5h", "5 days?", "7ed", "-1 wk" or "50%".
// A bare number is in the given unit.
func parseLength(text, unit string) (length, error) {
	var sum length
	rest := strings.ToLower(strings.Join(strings.Fields(strings.ReplaceAll(text, "−", "-")), " "))
	add := func(x float64, u length) {
		sum = length{sum.hours + x*u.hours, sum.days + x*u.days, sum.weeks + x*u.weeks, sum.months + x*u.months, sum.percent + x*u.percent, sum.elapsed || u.elapsed}
	}
	if x, err := number(rest); err == nil {
		add(x, units[unit])
		return sum, nil
	}
	rest, negative := strings.CutPrefix(strings.TrimPrefix(rest, "+"), "-")
	for first := true; first || strings.TrimSpace(rest) != ""; first = false {
		m := lengthPart.FindStringSubmatch(rest)
		if m != nil && m[2] == "" && first {
			m[2] = unit
		}
		if m == nil || units[m[2]] == (length{}) {
			return sum, fmt.Errorf(`cannot read the duration %q; write it as "4", "4 days", "2 wks" or "3d 4h"`, text)
		}
		x, err := number(m[1])
		if err != nil {
			return sum, err
		}
		if negative {
			x = -x
		}
		add(x, units[m[2]])
		rest = rest[len(m[0]):]
	}
	return sum, nil
}

// splitList splits at commas, semicolons and line breaks outside brackets. A
// list that has semicolons keeps its commas.
func splitList(text string) []string {
	var items []string
	depth, from, commas := 0, 0, !strings.Contains(text, ";")
	for i, r := range text + ";" {
		switch {
		case r == '[' || r == '(':
			depth++
		case (r == ']' || r == ')') && depth > 0:
			depth--
		case i == len(text) || depth == 0 && (r == ';' || r == '\n' || r == ',' && commas):
			if item := strings.TrimSpace(text[from:i]); item != "" {
				items = append(items, item)
			}
			from = i + 1
		}
	}
	return items
}

// blank reports whether a cell says that there is nothing.
func blank(text string) bool {
	return len(text) <= 4 && slices.Contains([]string{"", "-", "--", "–", "—", "na", "n/a", "none", "null"}, strings.ToLower(text))
}

var errCut = errors.New("the list ends in dots, so MS Project cut it at 256 characters")

func cut(list string) bool { return strings.HasSuffix(list, "...") || strings.HasSuffix(list, "…") }

// link is one item of a list of predecessors or successors.
type link struct {
	other int // the activity at its other end
	kind  schedule.LinkType
	lag   length
}

var (
	linkKinds = []string{"FS", "SS", "FF", "SF"}
	linkForms = []*regexp.Regexp{
		regexp.MustCompile(`(?i)^(?P<id>.+?)[\s:(]*(?P<kind>FS|SS|FF|SF)\s*(?P<lag>[-+−]?\s*[\d.,].*?)?\)?$`),
		regexp.MustCompile(`(?i)^(?P<id>.+?)\s*(?P<kind>)(?P<lag>\+\s*[\d.,].*|[-−]\s*[\d.,]+\s*[a-z%][^-]*)$`),
		regexp.MustCompile(`(?i)^(?P<kind>FS|SS|FF|SF)\s*(?P<id>[^-+]+?)\s*(?P<lag>[-+].*)?$`),
	}
)

// parseLinks reads "12", "12FS+2 days", "A1010: SS 2" or a list of them. find
// returns the activity with an ID, or -1.
func parseLinks(text string, find func(id string) int) ([]link, error) {
	if blank(text) {
		return nil, nil
	}
	if cut(text) {
		return nil, errCut
	}
	if other := find(text); other >= 0 {
		return []link{{other: other}}, nil
	}
	var links []link
	items := splitList(text)
	for i, item := range items {
		l, err := parseLink(item, find)
		if err == nil {
			links = append(links, l)
			continue
		}
		if i > 0 { // the comma may have been a lag's decimal comma
			if l, joinErr := parseLink(items[i-1]+","+item, find); joinErr == nil {
				links[len(links)-1] = l
				continue
			}
		}
		parts := strings.FieldsFunc(item, func(r rune) bool { return r == ',' || r == ' ' })
		if len(parts) < 2 {
			return nil, err
		}
		for _, part := range parts {
			l, partErr := parseLink(part, find)
			if partErr != nil {
				return nil, err
			}
			links = append(links, l)
		}
	}
	return links, nil
}

func parseLink(item string, find func(id string) int) (link, error) {
	if other := find(item); other >= 0 {
		return link{other: other}, nil
	}
	unknown := item
	for _, form := range slices.Backward(linkForms) {
		m := form.FindStringSubmatch(item)
		if m == nil {
			continue
		}
		unknown = m[form.SubexpIndex("id")]
		l := link{other: find(unknown), kind: schedule.LinkType(max(0, slices.Index(linkKinds, strings.ToUpper(m[form.SubexpIndex("kind")]))))}
		var err error
		if lag := m[form.SubexpIndex("lag")]; l.other >= 0 && lag != "" {
			l.lag, err = parseLength(lag, "d")
		}
		if l.other >= 0 {
			return l, err
		}
	}
	return link{}, fmt.Errorf(`the link %q names %q, and no one activity has that ID`, item, unknown)
}

// need is one item of a list of resources.
type need struct {
	name         string
	units, limit float64
	material     bool
}

var (
	bracketed = regexp.MustCompile(`^(.+?)\s*(?:\[(.*)\]|\(\s*([\d.,]+\s*%?)\s*\)|(?::|=|\sx|\s?[×*])\s*([\d.,]+\s*%?))$`)
	counted   = regexp.MustCompile(`^([\d.,]+)\s*(?:x\s|×)\s*(.+)$`)
	amount    = regexp.MustCompile(`^([\d.,]+)\s*(%?)\s*(?:#\s*([\d.,]+)|([^\d#\s].*))?$`)
)

// parseNeeds reads "Crane[50%]", "R1[4],R2[3]", "Secretary;Programmers[1.50 #3]"
// or "Concrete[20 m3]". A bare name needs so many units.
func parseNeeds(text string, bare float64) ([]need, error) {
	if blank(text) {
		return nil, nil
	}
	if cut(text) {
		return nil, errCut
	}
	var needs []need
	for _, item := range splitList(text) {
		n, quantity := need{name: item, units: bare}, ""
		if m := bracketed.FindStringSubmatch(item); m != nil {
			n.name, quantity = m[1], m[2]+m[3]+m[4]
		} else if m := counted.FindStringSubmatch(item); m != nil {
			n.name, quantity = m[2], m[1]
		}
		m := amount.FindStringSubmatch(strings.TrimLeft(strings.TrimSpace(quantity), "$€£"))
		if strings.Count(n.name, "[") != strings.Count(n.name, "]") || quantity != "" && m == nil {
			return nil, fmt.Errorf(`cannot read the resource %q; write it as "Crane", "Crane[2]" or "Crane[50%%]"`, item)
		}
		if m != nil {
			var err error
			if m[2] == "%" && thousands.MatchString(m[1]) { // MS Project writes 1,000%
				m[1] = strings.Replace(m[1], ",", "", 1)
			}
			if n.units, err = number(m[1]); err != nil {
				return nil, err
			}
			if m[2] == "%" {
				n.units /= 100
			}
			n.limit, _ = input.Number(m[3])
			n.material = m[4] != "" || strings.ContainsAny(quantity, "$€£")
		}
		needs = append(needs, n)
	}
	return needs, nil
}

// share reads "50%" or "0.5" as 0.5.
func share(text string) (float64, error) {
	digits, percent := strings.CutSuffix(text, "%")
	if percent && thousands.MatchString(digits) {
		digits = strings.Replace(digits, ",", "", 1)
	}
	x, err := number(strings.TrimSpace(digits))
	if percent {
		x /= 100
	}
	return x, err
}

func yes(text string) bool {
	return slices.Contains([]string{"yes", "y", "true", "1", "x"}, strings.ToLower(text))
}

var totalsLabel = regexp.MustCompile(`(?i)^((grand|sub)[ -]?)?(totals?|sum)\b`)

func totals(text string) bool {
	return len(text) >= 3 && text[0] > '9' && totalsLabel.MatchString(text)
}
