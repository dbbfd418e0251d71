package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/cpm"
	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
	"pmlevel/internal/suggest"
	"pmlevel/schedule"
)

// Source is the record of a table that Write needs.
type Source struct {
	extensions []string // that fit the file
	file       container
	tasks      header
	model      *schedule.Schedule
	rows       []int // by activity
	options    input.Options

	dates     dateReader
	layouts   [2]string // of the start and finish columns
	timed     bool      // the dates have times of day
	finishOff int       // the table's finish less ours, in days
	comma     bool      // decimals have a comma
	ours      map[int]bool
}

type reader struct {
	*Source
	entries   []entry
	links     *header // the sheets beside that of the activities, if any
	work      *header
	resources *header
	week      workWeek
	ids       map[[2]string]int // by project and ID; with no project, -1 if several have the ID
	byName    map[string]int    // resources
}

// ReadText reads delimited text.
func ReadText(file *textenc.File, options input.Options) (*schedule.Schedule, error) {
	d, err := openText(file, options.Table)
	if err != nil {
		return nil, err
	}
	return read(&Source{extensions: []string{".csv", ".tsv"}, file: d, model: &schedule.Schedule{Format: "delimited text"}, options: options, comma: d.separator == ';'})
}

// ReadWorkbook reads an .xlsx or .xlsm file.
func ReadWorkbook(data []byte, options input.Options) (*schedule.Schedule, error) {
	w, err := openWorkbook(data, options.Limits.WithDefaults())
	if err != nil {
		return nil, err
	}
	return read(&Source{extensions: []string{workbookExtension(data)}, file: w, model: &schedule.Schedule{Format: "Excel workbook"}, options: options, dates: dateReader{epoch1904: w.epoch1904}})
}

func read(src *Source) (*schedule.Schedule, error) {
	r := &reader{Source: src, ids: map[[2]string]int{}, byName: map[string]int{}}
	src.model.Source, src.ours = src, map[int]bool{}
	for _, step := range []func() error{
		r.findSheets, r.settleDateOrder, r.readEntries, r.outline, r.fitCalendar, r.makeActivities, r.readLinks, r.readDemand,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	s := src.model
	if err := cmp.Or(src.options.Limits.Check(s), r.checkFreedom()); err != nil {
		return nil, err
	}
	if err := cpm.Fill(s); err != nil {
		return nil, err
	}
	r.noteBrokenLinks()
	return s, src.options.Limits.Check(s)
}

func (r *reader) assume(format string, args ...any) {
	r.model.Assumed = append(r.model.Assumed, fmt.Sprintf(format, args...))
}

func (r *reader) warn(where, format string, args ...any) {
	input.Warn(r.model, func() string { return where }, format, args...)
}

func (r *reader) findSheets() error {
	options := &r.options.Table
	for _, c := range options.Columns {
		if !slices.Contains(Meanings(), c.Meaning) {
			return fmt.Errorf("the config gives a column the unknown meaning %q%s", c.Meaning, suggest.Hint(c.Meaning, Meanings()))
		}
	}
	var names []string
	for _, s := range r.file.sheets() {
		if names = append(names, s.name); options.Sheet != "" && s.name != "" && !strings.EqualFold(s.name, options.Sheet) {
			continue
		}
		h := findHeader(s, taskHeaders, options.Columns)
		if r.tasks.sheet == nil || cmp.Or(cmp.Compare(h.score(), r.tasks.score()), max(0, 1-h.score())*cmp.Compare(len(h.columns), len(r.tasks.columns))) > 0 {
			r.tasks = h
		}
	}
	h := &r.tasks
	switch {
	case h.sheet == nil:
		return fmt.Errorf("the workbook has no sheet %q%s", options.Sheet, suggest.Hint(options.Sheet, names))
	case h.score() == 0:
		return unknownLayout(*h)
	case h.twice != nil:
		return h.errorf(h.row, h.twice[1], "the header %q stands twice", h.cell(h.row, h.twice[1])).WithHint("rename the one that does not count")
	case len(names) > 1 && options.Sheet == "":
		r.assume("the activities are on the sheet %q (--sheet picks another)", h.name)
	}
	options.Sheet = h.name
	if d, ok := r.file.(*delimited); ok {
		return d.checkRows(*h)
	}
	for _, s := range r.file.sheets() {
		links, work, resources := findHeader(s, linkHeaders, nil), findHeader(s, workHeaders, nil), findHeader(s, resourceHeaders, nil)
		switch {
		case s == h.sheet:
		case r.links == nil && links.has("from") && links.has("to") && links.has("type", "lag"):
			r.links = &links
		case r.work == nil && work.has("task", "task-name") && work.has("resource") && work.has("units", "work", "remaining"):
			r.work = &work
		case r.resources == nil && resources.has("name") && resources.has("limit") && findHeader(s, taskHeaders, nil).score() == 0:
			r.resources = &resources
		}
	}
	return nil
}

var dateMeanings = []string{
	"start", "finish", "actual-start", "actual-finish", "late-start", "late-finish", "deadline",
	"constraint-date", "constraint2-date", "leveled-start", "leveled-finish",
}

// userSetting returns a value from the USERDATA sheet of P6's export.
func (r *reader) userSetting(key string) string {
	for _, s := range r.file.sheets() {
		for row := 0; strings.EqualFold(s.name, "USERDATA") && row < len(s.rows); row++ {
			if _, rest, ok := strings.Cut(strings.Join(s.rows[row], "\n"), key+"="); ok {
				return strings.ToLower(append(strings.Fields(rest), "")[0])
			}
		}
	}
	return ""
}

// settleDateOrder finds out whether typed dates put the day or the month first.
func (r *reader) settleDateOrder() error {
	h, order := r.tasks, &r.options.Table.DateOrder
	if *order != "" && *order != "dmy" && *order != "mdy" {
		return fmt.Errorf("the date order is %q; it must be dmy or mdy", *order)
	}
	for row := h.first; row < len(h.rows) && *order == ""; row++ {
		for _, meaning := range dateMeanings {
			if text := h.get(row, meaning); *order == "" && !strings.HasPrefix(meaning, "leveled") {
				*order = tellOrder(text)
			}
		}
	}
	if format := r.userSetting("DateFormat"); *order == "" && format != "" {
		*order = map[byte]string{'d': "dmy", 'm': "mdy"}[format[0]]
	}
	r.dates.order = *order
	return nil
}

// checkFreedom refuses a table that gives no bound on how far its work may move.
func (r *reader) checkFreedom() error {
	h := r.tasks
	switch {
	case len(r.model.Links) > 0 || r.options.Table.Leveled:
	case !h.has("float", "free-float", "late-start", "late-finish") || !h.has("start", "finish"):
		return h.errorf(h.row, -1, "the table has no links and no float, so nothing says how far an activity may move").
			WithHint("add a Predecessors column, or a Start column with a Total Float or Late Finish column; if one is there under another header, map it in the config file:\ncolumns:\n  - {meaning: predecessors, header: \"...\"}")
	case !h.has("free-float"):
		r.warn(h.where(h.row, -1), "the table has no links, so each activity may use all its float; activities in one chain share theirs, so check their order afterwards")
	}
	return nil
}

// noteBrokenLinks warns of activities that their links start later than the table does.
func (r *reader) noteBrokenLinks() {
	first, count := 0, 0
	for i := range slices.Backward(r.entries) {
		a, e := &r.model.Activities[i], &r.entries[i]
		if a.Kind == schedule.Task && e.start.at != 0 && a.Start.Day() > e.start.at.Day() && a.Calendar.Work(e.start.at, a.Start.Day().Start()) > 0 {
			first, count = i, count+1
		}
	}
	if count > 0 {
		r.warn(r.tasks.where(r.rows[first], r.tasks.at("start")), "%d activities, this the first, start before their links allow; they are taken to start when the links do allow", count)
	}
}
