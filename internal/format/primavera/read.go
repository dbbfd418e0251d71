package primavera

import (
	"cmp"

	"pmlevel/internal/format"
	"pmlevel/internal/input"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

// Source is the record of a file that Write and Undo need.
type Source struct {
	format      format.Format
	readWith    input.Options
	doc         document
	model       *schedule.Schedule // as read
	projectRows []int              // by project
	taskRows    []int              // by activity
	workRows    [][]int            // by activity and assignment
	marks       map[int]*mark.Mark
}

type reader struct {
	values
	*Source
	calendars map[string]*calendar
	fallback  *calendar
	projects  map[string]*project // by proj_id; nil for a baseline
	options   []*project          // by index
	tasks     map[string]int      // by task_id; -1 in a baseline
	resources map[string]int      // by rsrc_id, or "role " and role_id
	listed    map[string]bool     // the resources that P6 was told to level
	byCrew    map[int]bool        // the resource-dependent activities
	shifted   map[int]bool        // the activities whose remaining dates follow their early ones
}

func read(f format.Format, doc document, s *schedule.Schedule, options input.Options) (*schedule.Schedule, error) {
	limits := options.Limits
	r := &reader{
		Source:    &Source{format: f, readWith: options, doc: doc, model: s, marks: map[int]*mark.Mark{}},
		calendars: map[string]*calendar{}, projects: map[string]*project{}, tasks: map[string]int{},
		resources: map[string]int{}, listed: map[string]bool{}, byCrew: map[int]bool{}, shifted: map[int]bool{},
		fallback: &calendar{newCalendar("assumed", workingTime{week: assumedWeek()}), 480, true},
	}
	s.Tool, s.Source = schedule.P6, r.Source
	r.readCalendars()
	if r.readProjects(); len(s.Projects) == 0 {
		return nil, input.Errorf("", "the file holds no project").WithHint("in P6 choose File > Export and the export type Project")
	}
	r.readResources()
	r.readTasks()
	r.readLinks()
	if err := cmp.Or(r.err, limits.Check(s)); err != nil {
		return nil, err
	}
	r.readAssignments()
	r.readTexts()
	if r.err != nil {
		return nil, r.err
	}
	mark.Adopt(s, r.marks)
	return s, r.findLeveling()
}

func (r *reader) warn(row record, format string, args ...any) {
	input.Warn(r.model, row.where, format, args...)
}
