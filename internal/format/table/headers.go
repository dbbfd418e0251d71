package table

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"pmlevel/internal/input"
)

// vocabulary lists for each meaning its headers, the likeliest first, in lower
// case and without spaces or punctuation.
type vocabulary map[string]string

var (
	taskHeaders = vocabulary{
		"id":           "id activityid taskcode taskid actid activityno taskno activitynumber tasknumber no nr number # ref itemno item code",
		"project":      "project projectid projid projectname",
		"name":         "name activityname taskname activity task activitydescription taskdescription description workitem title",
		"duration":     "duration originalduration targetdrtnhrcnt plannedduration origdur dur durationdays days workingdays workdays od baselineduration",
		"remaining":    "remainingduration remaindrtnhrcnt remdur rd",
		"predecessors": "predecessordetails predecessors predecessor preds pred predecessorids dependson dependencies dependency after follows",
		"successors":   "successordetails successors successor",
		"start":        "start startdate earlystart earlystartdate plannedstart plannedstartdate scheduledstart begin begindate starts startday baselinestart",
		"finish":       "finish finishdate enddate end earlyfinish earlyenddate plannedfinish plannedend scheduledfinish ends endday finishday baselinefinish baselineend",
		"resources":    "resources resourcenames resourcedemand resource resourcename resourcelist resourceids trade trades crew crews",
		"units":        "crewsize units headcount workers people persons men manpower gangsize noofworkers",
		"labour-hours": "remaininglaborunits remainworkqty budgetedlaborunits targetworkqty labourhours laborhours manhours",
		"float":        "totalfloat totalslack totalfloathrcnt float slack tf",
		"free-float":   "freefloat freeslack freefloathrcnt",
		"late-start":   "latestart latestartdate lateststart",
		"late-finish":  "latefinish lateenddate latefinishdate latestfinish lateend",
		"percent":      "%complete percentcomplete activity%complete duration%complete completepct pctcomplete %done complete progress %",
		"status":       "activitystatus statuscode status",
		"actual-start": "actualstart actstartdate", "actual-finish": "actualfinish actenddate actualend",
		"wbs": "wbs wbscode wbsid outlinenumber", "level": "outlinelevel", "summary": "summary",
		"active": "active", "mode": "taskmode", "priority": "priority", "deadline": "deadline", "type": "activitytype tasktype",
		"constraint": "constrainttype cstrtype primaryconstraint", "constraint-date": "constraintdate cstrdate primaryconstraintdate",
		"constraint2": "cstrtype2 secondaryconstraint", "constraint2-date": "cstrdate2 secondaryconstraintdate",
		"leveled-start": "leveledstart levelledstart", "leveled-finish": "leveledfinish levelledfinish", "shift": "shift",
	}
	linkHeaders = vocabulary{
		"from": "predtaskid predecessor predecessorid from", "to": "taskid successor successorid to",
		"type": "predtype relationshiptype type", "lag": "laghrcnt lag",
	}
	workHeaders = vocabulary{
		"task": "taskid activityid", "task-name": "taskname activityname",
		"resource": "resourcename rsrcid resourceid resource", "role": "roleid", "kind": "rsrctype resourcetype",
		"units": "units assignmentunits", "work": "work scheduledwork targetqty budgetedunits", "remaining": "remainqty remainingwork remainingearlyunits remainingunits",
	}
	resourceHeaders = vocabulary{
		"name": "resourcename rsrcname name resource trade", "code": "rsrcshortname resourceid code", "kind": "type rsrctype resourcetype",
		"limit": "maxunits availability available limit max maxqtyperhr",
	}
	// notATrade matches the headers of number columns that are no crew.
	notATrade = regexp.MustCompile(`(?i)(^|[^\pL])(costs?|price|budget(ed)?|amount|value|rate|total|sum|qty|quantity|volume|weight|percent|hours|hrs|days|weeks?|months?|year|` +
		`date|start|finish|end|duration|float|slack|lag|unique|u?id|no|notes?|check|critical|milestone|flag|m2|m3)($|[^\pL])|[%$€£²³]|` +
		`^(work|level|floor|zone|area|phase|stage|section|order|seq|sequence|row|rank|[\d\s./:-]*)$`)
	unitInHeader = regexp.MustCompile(`\s*[(\[]([^)\]]*)[)\]]`)
)

// Meanings lists what the config file may call a column. "trade" makes it the
// daily demand of one resource, and "ignore" leaves it out.
func Meanings() []string { return append(slices.Sorted(maps.Keys(taskHeaders)), "trade", "ignore") }

func squash(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' || r == '#' {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// header is a sheet's header row with the meaning of its columns.
type header struct {
	*sheet
	row, first int // the header's row and the first row of data
	columns    map[string]int
	trades     []int // the columns that the config calls trades
	ignored    []int
	twice      []int // two columns with one header that has a meaning
}

// findHeader returns the row near the top in which most headers are known.
func findHeader(s *sheet, words vocabulary, given []input.Column) header {
	const titleRows = 50
	best := header{sheet: s}
	for row := range min(len(s.rows), titleRows) {
		if h := readHeader(s, row, words, given); len(h.columns) > len(best.columns) && !best.p6() {
			best = h
		}
	}
	if best.first = best.row + 1; best.p6() {
		best.first++ // P6 writes captions under its field names
	}
	return best
}

func readHeader(s *sheet, row int, words vocabulary, given []input.Column) header {
	h := header{sheet: s, row: row, columns: map[string]int{}}
	names := map[string][]int{}
	for column := range s.rows[row] {
		text := s.cell(row, column)
		i := slices.IndexFunc(given, func(c input.Column) bool { return squash(c.Header) == squash(text) })
		switch {
		case text == "" || len(text) > 80:
		case i < 0:
			name := squash(unitInHeader.ReplaceAllString(text, ""))
			names[name] = append(names[name], column)
		case given[i].Meaning == "trade":
			h.trades = append(h.trades, column)
		case given[i].Meaning == "ignore":
			h.ignored = append(h.ignored, column)
		default:
			h.columns[given[i].Meaning] = column
		}
	}
	for meaning, headers := range words {
		for name := range strings.FieldsSeq(headers) {
			if found := names[name]; !h.has(meaning) && len(found) > 0 {
				if h.columns[meaning] = found[0]; len(found) > 1 && (h.twice == nil || found[0] < h.twice[0]) {
					h.twice = found
				}
			}
		}
	}
	// A user's own Shift column says day or night.
	if !h.has("leveled-start") {
		delete(h.columns, "shift")
	}
	return h
}

func (h header) has(meanings ...string) bool {
	return slices.ContainsFunc(meanings, func(meaning string) bool { _, ok := h.columns[meaning]; return ok })
}

// at returns the column with a meaning, or -1.
func (h header) at(meaning string) int {
	if column, ok := h.columns[meaning]; ok {
		return column
	}
	return -1
}

func (h header) get(row int, meaning string) string { return h.cell(row, h.at(meaning)) }

// p6 reports whether this is a sheet of P6's Excel export, with field names
// above captions.
func (h header) p6() bool {
	return h.columns != nil && slices.ContainsFunc(h.rows[h.row], func(name string) bool { return name == "task_code" || name == "task_id" || name == "rsrc_short_name" }) &&
		h.row+1 < len(h.rows) && slices.ContainsFunc(h.rows[h.row+1], func(caption string) bool {
		return slices.Contains([]string{"activityid", "predecessor", "successor", "resourceid"}, squash(caption))
	})
}

// unit returns the unit that a column's header or caption gives in brackets.
func (h header) unit(meaning string) string {
	for row := h.first - 1; row >= h.row; row-- {
		for _, m := range unitInHeader.FindAllStringSubmatch(h.get(row, meaning), -1) {
			if _, known := units[strings.ToLower(m[1])]; known {
				return strings.ToLower(m[1])
			}
		}
	}
	return ""
}

// score rates a header as that of the activities; 0 means that it is not.
func (h header) score() int {
	if !h.has("id", "name") || !h.has("duration", "remaining") && (!h.has("start") || !h.has("finish")) {
		return 0
	}
	score := len(h.columns)
	if h.has("predecessors", "successors") || h.p6() && h.get(h.row, "id") == "task_code" {
		score += 20
	}
	return score
}

// unknownLayout returns the error for a table whose headers do not say enough,
// with the config lines that would.
func unknownLayout(h header) error {
	row := h.row
	for r := range min(len(h.rows), 10) {
		if len(h.columns) < 2 && filled(h.rows[r]) > filled(h.rows[row]) {
			row = r
		}
	}
	if len(h.rows) == 0 || filled(h.rows[row]) < 2 {
		return input.Errorf("", "this is not a schedule that pmlevel can read: it has no row of headers").WithHint("a table needs at least the columns ID, Duration and Predecessors")
	}
	var found []string
	for column := range min(len(h.rows[row]), 20) {
		if text := h.cell(row, column); text != "" {
			found = append(found, fmt.Sprintf("%q", text))
		}
	}
	lines := "columns:"
	for _, meaning := range []string{"id", "name", "duration", "predecessors", "start", "resources"} {
		if !h.has(meaning) || row != h.row {
			lines += fmt.Sprintf("\n  - {meaning: %s, header: \"...\"}", meaning)
		}
	}
	return h.errorf(row, -1, "cannot tell which of the headers %s give the activities' ID and duration", strings.Join(found, ", ")).
		WithHint("rename them, or add those of these lines that apply to the config file, with your headers:\n%s", lines)
}

func filled(cells []string) int {
	n := 0
	for _, text := range cells {
		if strings.TrimSpace(text) != "" {
			n++
		}
	}
	return n
}
