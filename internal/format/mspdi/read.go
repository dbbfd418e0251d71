// Package mspdi reads and writes MS Project XML.
package mspdi

import (
	"cmp"
	"fmt"
	"slices"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

// Source is the record of a file that Write and Undo need.
type Source struct {
	options     input.Options
	file        *textenc.File
	root        *xmlscan.Element
	model       *schedule.Schedule // as read
	tasks       []*xmlscan.Element // by activity, unopened
	assignments [][]*xmlscan.Element
	marks       map[int]*mark.Mark
	markField   string          // the FieldID of our marks, if the file has it
	usedFields  map[string]bool // by FieldID
}

type reader struct {
	values
	*Source
	calendars  map[int]*calendar
	byUID      map[int]int // task UID to activity; -1 for a blank row
	resources  map[int]int // resource UID to index
	fieldNames map[string][]string
	details    []detail // by activity
	shared     map[[2]*schedule.Calendar]*schedule.Calendar
	united     map[[2]*schedule.Calendar]*schedule.Calendar
}

// read reads a file whose root element is Project.
func read(file *textenc.File, options input.Options) (*schedule.Schedule, error) {
	limits := options.Limits
	root, err := xmlscan.Parse(file, limits.WithDefaults().XMLDepth)
	if err != nil {
		return nil, err
	}
	if root.Child("Tasks") == nil {
		return nil, input.Errorf("", "this XML has no <Tasks>, so it is not a schedule").WithHint("in MS Project choose File > Save As > XML Format")
	}
	if !flag(root, "ScheduleFromStart", true) {
		return nil, input.Errorf(root.Child("ScheduleFromStart").Where(), "the project is scheduled from its finish date, so its tasks already sit at their late dates").
			WithHint("in Project Information choose Schedule from: Project Start Date, and save again")
	}
	s := &schedule.Schedule{Format: "MS Project XML", Tool: schedule.MSProject}
	r := &reader{
		Source:    &Source{options: options, file: file, root: root, model: s, marks: map[int]*mark.Mark{}, usedFields: map[string]bool{}},
		calendars: map[int]*calendar{}, byUID: map[int]int{}, resources: map[int]int{}, fieldNames: map[string][]string{},
		shared: map[[2]*schedule.Calendar]*schedule.Calendar{}, united: map[[2]*schedule.Calendar]*schedule.Calendar{},
	}
	s.Source = r.Source
	r.readCalendars()
	r.readProject()
	r.readFields()
	r.readResources()
	r.readTasks()
	r.readLinks()
	if err := cmp.Or(r.err, limits.Check(s)); err != nil {
		return nil, err
	}
	r.readAssignments()
	mark.Adopt(s, r.marks)
	return s, r.err
}

func (r *reader) warn(e *xmlscan.Element, format string, args ...any) {
	input.Warn(r.model, e.Where, format, args...)
}

func (r *reader) readProject() {
	p := schedule.Project{
		Name:     cmp.Or(r.root.Get("Title"), r.root.Get("Name")),
		Calendar: r.calendarOf(r.integer(r.root, "CalendarUID", 1)),
		Start:    r.time(r.root, "StartDate"), DataDate: r.time(r.root, "StatusDate"),
		// The field is inverted: 0 is "Tasks will always honor their constraint dates".
		ConstraintsWin:   !flag(r.root, "HonorConstraints", false),
		OpenEndsCritical: flag(r.root, "MultipleCriticalPaths", false),
	}
	if p.ID = p.Name; p.Calendar == nil {
		r.warn(r.root, "the project's calendar is not in the file; assuming Monday to Friday, 08:00 to 17:00")
		p.Calendar = schedule.NewCalendar("Standard", func(d schedule.Day) []schedule.Shift { return shiftsOn(nil, d) })
	}
	r.model.Projects = []schedule.Project{p}
	r.model.DayLength = schedule.Minutes(cmp.Or(max(0, r.integer(r.root, "MinutesPerDay", 0)), 480))
}

func (r *reader) readResources() {
	for e := range r.root.Child("Resources").All("Resource") {
		e = e.Open()
		uid := r.integer(e, "UID", 0)
		if uid <= 0 || flag(e, "IsNull", false) {
			continue
		}
		res := schedule.Resource{Code: e.Get("Code"), Name: cmp.Or(e.Get("Name"), fmt.Sprint("Resource ", uid))}
		if r.integer(e, "Type", 1) != 1 || flag(e, "IsCostResource", false) {
			res.Kind = schedule.Material
		} else {
			res.Calendar = r.calendarOf(r.integer(e, "CalendarUID", -1))
			res.Limits = r.availability(e)
			res.Credible = slices.ContainsFunc(res.Limits, func(l schedule.Limit) bool { return l.Units != 1 && l.Units != 0 })
		}
		r.resources[uid] = len(r.model.Resources)
		r.model.Resources = append(r.model.Resources, res)
	}
}

// availability returns a resource's limits. Outside its periods it has none of
// its units.
func (r *reader) availability(resource *xmlscan.Element) []schedule.Limit {
	type period struct {
		from, to schedule.Time
		units    float64
	}
	var periods []period
	for e := range resource.Child("AvailabilityPeriods").All("AvailabilityPeriod") {
		periods = append(periods, period{r.time(e, "AvailableFrom"), r.time(e, "AvailableTo"), r.number(e, "AvailableUnits", 1)})
	}
	if len(periods) == 0 {
		return []schedule.Limit{{Units: r.number(resource, "MaxUnits", 1)}}
	}
	slices.SortFunc(periods, func(a, b period) int { return cmp.Compare(a.from, b.from) })
	limits := []schedule.Limit{{}}
	for _, p := range periods {
		if from := p.from.Day().Start(); limits[len(limits)-1].From >= from {
			limits[len(limits)-1] = schedule.Limit{From: from, Units: p.units}
		} else {
			limits = append(limits, schedule.Limit{From: from, Units: p.units})
		}
		if p.to != 0 {
			limits = append(limits, schedule.Limit{From: (p.to.Day() + 1).Start()})
		}
	}
	return limits
}
