package table

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// entry is one activity's row, before the calendar is known.
type entry struct {
	row                 int
	id, name, project   string
	wbs                 string
	start, finish       date
	duration, remaining *length
	done                float64
	parent              int
	summary             bool
	freeFinish          schedule.Time // its finish with all its free float used
}

// cells reads the typed cells of a sheet and remembers the first fault.
type cells struct {
	*reader
	header
	err error
}

func (r *reader) cellsOf(h header) *cells { return &cells{reader: r, header: h} }

func (c *cells) fail(row, column int, err error) {
	if c.err != nil || err == nil {
		return
	}
	fault := c.errorf(row, column, "%v", err)
	switch {
	case errors.Is(err, errOrder):
		fault.Problem = "the date " + strconv.Quote(c.cell(row, column)) + " can be read day first or month first, and no date in the table settles which"
		fault.Hint = "give --date-order dmy or --date-order mdy"
	case errors.Is(err, errCut):
		fault.Hint = "export the assignments to a sheet of their own, or save the project as XML"
	}
	c.err = fault
}

// text returns a cell that the result depends on.
func (c *cells) text(row, column int) string {
	text := c.cell(row, column)
	if text == "" && len(c.unsaved) > 0 && column >= 0 && c.unsaved[cellName(row, column)] {
		c.fail(row, column, errors.New("the formula has no stored value; open the workbook in Excel or LibreOffice and save it"))
	}
	if len(text) > 3 && text[0] == '#' && (strings.ContainsAny(text[len(text)-1:], "!?#") || text == "#N/A") {
		c.fail(row, column, errors.New("the cell holds the error "+text))
	}
	return text
}

func (c *cells) value(row int, meaning string) string { return c.text(row, c.at(meaning)) }

func (c *cells) date(row int, meaning string) date {
	text := c.value(row, meaning)
	if text == "" {
		return date{}
	}
	d, err := c.dates.parse(text)
	c.fail(row, c.at(meaning), err)
	return d
}

// length returns nil for a blank cell. fallback is the unit if nothing names one.
func (c *cells) length(row int, meaning, fallback string) *length {
	text := c.value(row, meaning)
	if blank(text) {
		return nil
	}
	l, err := parseLength(text, fallback)
	c.fail(row, c.at(meaning), err)
	return &l
}

// unitOf returns the unit of a column's bare numbers.
func (c *cells) unitOf(meaning, setting, fallback string) string {
	if c.p6() {
		fallback = cmp.Or(map[string]string{"qt_hour": "h", "qt_day": "d", "qt_week": "w"}[c.userSetting(setting)], fallback)
	}
	return cmp.Or(c.unit(meaning), fallback)
}

func (r *reader) readEntries() error {
	c := r.cellsOf(r.tasks)
	start, finish := "start", "finish"
	if r.options.Table.Leveled && c.has("leveled-start") {
		start, finish = "leveled-start", "leveled-finish"
	}
	durationUnit, remainingUnit := c.unitOf("duration", "DurationQtyType", "d"), c.unitOf("remaining", "DurationQtyType", "d")
	percentScale, pasted, band := r.percentScale(), squash(c.get(c.row, "id")) == "activityid" && c.has("name"), ""
	for row := c.first; row < len(c.sheet.rows) && c.err == nil; row++ {
		e := entry{row: row, id: c.value(row, "id"), name: c.get(row, "name"), project: c.get(row, "project"), wbs: cmp.Or(c.get(row, "wbs"), band), parent: -1}
		linked := !blank(c.get(row, "predecessors"))
		switch {
		case filled(c.sheet.rows[row]) == 0 && len(c.unsaved) == 0, c.get(row, "duration") == c.get(c.row, "duration") && e.id == c.get(c.row, "id") && e.name == c.get(c.row, "name"):
			continue
		case !linked && (e.id == "" && slices.ContainsFunc(c.sheet.rows[row], totals) || totals(e.id)):
			continue
		case pasted && e.name == "" && !linked && (!strings.ContainsAny(e.id, "0123456789") || strings.Contains(e.id, " ") || e.id != c.raw(row, c.at("id")) || c.get(row, "resources") == ""):
			band = cmp.Or(e.id, band) // a WBS band of P6's activity table
			continue
		}
		e.start, e.finish = c.date(row, start), c.date(row, finish)
		e.duration, e.remaining = c.length(row, "duration", durationUnit), c.length(row, "remaining", remainingUnit)
		if text := c.value(row, "percent"); !blank(text) {
			e.done = r.percent(c, row, text, percentScale)
		}
		timed := e.duration != nil || e.remaining != nil || e.start.at != 0 || e.finish.at != 0
		switch {
		case !timed && !linked && blank(c.get(row, "resources")) && (e.id == "" || e.name == "" && filled(c.sheet.rows[row]) == 1):
			continue // a heading or a note
		case e.id == "" && c.has("id") && e.name == "" && !linked && e.start.at == 0:
			continue // totals without a label
		case e.id == "" && c.has("id"):
			c.fail(row, c.at("id"), errors.New("the activity has no ID"))
		case e.id == "":
			e.id = strconv.Itoa(len(r.entries) + 1)
		}
		r.entries = append(r.entries, e)
		if limit := r.options.Limits.WithDefaults().Activities; len(r.entries) > limit {
			return input.OverLimit("", "the number of activities", "activities", limit)
		}
	}
	if c.err == nil && len(r.entries) == 0 {
		return c.errorf(c.row, -1, "the table has no activities under its header")
	}
	if !c.has("id") {
		r.assume("there is no ID column, so the activities are numbered from 1 in row order")
	}
	return c.err
}

// percentScale tells a column of fractions, as Excel stores percentages, from
// one that counts to 100.
func (r *reader) percentScale() float64 {
	for row := r.tasks.first; row < len(r.tasks.rows) && r.tasks.has("percent"); row++ {
		if x, ok := input.Number(r.tasks.get(row, "percent")); ok && x > 1 {
			return 100
		}
	}
	return 1
}

func (r *reader) percent(c *cells, row int, text string, scale float64) float64 {
	if word := strings.ToLower(text); word == "no" || word == "yes" || word == "done" {
		return map[bool]float64{true: 1}[word != "no"]
	}
	done, err := share(text)
	if !strings.HasSuffix(text, "%") {
		done /= scale
	}
	if err == nil && (done < 0 || done > 1) {
		err = errors.New(strconv.Quote(text) + " is not a percentage from 0 to 100")
	}
	c.fail(row, c.at("percent"), err)
	return done
}

// idKey lets 7, 07 and 7.0 be one ID.
func idKey(id string) string {
	id = strings.ToLower(strings.TrimSpace(id))
	if whole := strings.TrimSuffix(strings.TrimSuffix(id, ".0"), ".00"); whole != "" && strings.Trim(whole, "0123456789") == "" {
		return cmp.Or(strings.TrimLeft(whole, "0"), "0")
	}
	return id
}

// find returns the activity with an ID: in the project, or else the only one in the table.
func (r *reader) find(project, id string) int {
	key := idKey(id)
	if i, ok := r.ids[[2]string{"=" + project, key}]; ok {
		return i
	}
	if i, ok := r.ids[[2]string{"", key}]; ok {
		return i
	}
	return -1
}

func (r *reader) index() error {
	for i, e := range r.entries {
		key := [2]string{"=" + e.project, idKey(e.id)}
		if other, taken := r.ids[key]; taken {
			return r.tasks.errorf(e.row, r.tasks.at("id"), "the ID %q is a duplicate: it is also at %s", e.id, r.tasks.where(r.entries[other].row, r.tasks.at("id")))
		}
		r.ids[key] = i
		r.indexAnywhere(key[1], i)
	}
	for i, e := range r.entries {
		if !r.tasks.has("id") && e.name != "" {
			r.indexAnywhere(idKey(e.name), i)
		}
	}
	return nil
}

func (r *reader) indexAnywhere(key string, i int) {
	if _, taken := r.ids[[2]string{"", key}]; taken {
		i = -1
	}
	r.ids[[2]string{"", key}] = i
}
