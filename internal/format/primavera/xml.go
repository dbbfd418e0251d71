package primavera

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// p6xml is an index of a P6 XML file. Baseline projects are not in it.
type p6xml struct {
	file   *textenc.File
	root   *xmlscan.Element
	places map[string][]xmlPlace // by element name
}

type xmlPlace struct {
	element *xmlscan.Element // unopened
	project string
}

// xmlRecord is an element seen as a row of one of XER's tables.
type xmlRecord struct {
	*xmlscan.Element
	project string
	fields  map[string]string // element names by XER's field name
}

var externalProject = regexp.MustCompile(`external\s*=\s*["'](true|1)`)

func parseXML(file *textenc.File, limits input.Limits) (*p6xml, error) {
	root, err := xmlscan.Parse(file, limits.WithDefaults().XMLDepth)
	if err != nil {
		return nil, err
	}
	doc := &p6xml{file: file, root: root, places: map[string][]xmlPlace{}}
	for i := range root.Children {
		e := &root.Children[i]
		project := ""
		if e.Name == "Project" {
			project = cmp.Or(e.Get("ObjectId"), e.Get("Id"))
		}
		if e.Name == "Project" || e.Name == "Shift" { // these hold records of other tables
			for j := range e.Children {
				doc.add(&e.Children[j], project)
			}
		}
		doc.add(e, project)
	}
	return doc, nil
}

func (doc *p6xml) add(e *xmlscan.Element, project string) {
	doc.places[e.Name] = append(doc.places[e.Name], xmlPlace{element: e, project: project})
}

func (doc *p6xml) size(table string) int { return len(doc.places[xmlTables[table].element]) }

func (doc *p6xml) hasEmpty(string) bool { return false }

func (doc *p6xml) record(table string, n int) record {
	layout := xmlTables[table]
	place := doc.places[layout.element][n]
	if table != "PROJECT" { // which has its children already, and is most of the file
		place.element = place.element.Open()
	}
	return &xmlRecord{Element: place.element, project: place.project, fields: layout.fields}
}

func (r *xmlRecord) where() string { return r.Where() }

func (r *xmlRecord) get(field string) string {
	switch field {
	case "proj_id":
		return r.project
	case "export_flag":
		return xerFlag(!externalProject.MatchString(r.Tag()))
	case "sched_retained_logic":
		return xerFlag(cmp.Or(r.Get("OutOfSequenceScheduleType"), "Retained Logic") == "Retained Logic")
	case "sched_progress_override":
		return xerFlag(r.Get("OutOfSequenceScheduleType") == "Progress Override")
	case "sched_outer_depend_type":
		if xmlCodes[r.Get("IgnoreOtherProjectRelationships")] == "Y" {
			return "SD_None"
		}
		return ""
	}
	if step, isCurve := strings.CutPrefix(field, "pct_usage_"); isCurve {
		n, _ := strconv.Atoi(step)
		return r.Child("Values").Get("Value" + strconv.Itoa(n*100/curveSteps))
	}
	text := r.Get(r.fields[field])
	if coded(field) {
		return cmp.Or(xmlCodes[text], text)
	}
	return text
}

func xerFlag(set bool) string {
	if set {
		return "Y"
	}
	return "N"
}

func (doc *p6xml) calendar(r record) (workingTime, error) {
	e := r.(*xmlRecord)
	w := workingTime{exceptions: map[schedule.Day][]schedule.Shift{}}
	var err error
	for day := range e.Child("StandardWorkWeek").All("StandardWorkHours") {
		for weekday := range w.week {
			if time.Weekday(weekday).String() != day.Get("DayOfWeek") {
				continue
			}
			w.week[weekday], err = xmlShifts(day)
			if err != nil {
				return w, err
			}
		}
	}
	for day := range e.Child("HolidayOrExceptions").All("HolidayOrException") {
		date, ok := input.Timestamp(day.Get("Date"))
		if !ok {
			continue
		}
		w.exceptions[date.Day()], err = xmlShifts(day)
		if err != nil {
			return w, err
		}
	}
	return w, nil
}

func xmlShifts(day *xmlscan.Element) ([]schedule.Shift, error) {
	var shifts []schedule.Shift
	for period := range day.All("WorkTime") {
		var err error
		shifts, err = addShift(shifts, period.Get("Start"), period.Get("Finish"), 1)
		if err != nil {
			return nil, err
		}
	}
	return shifts, nil
}

func (doc *p6xml) texts(yield func(task, name, value string)) {
	types := lookup(doc, "ACTVTYPE", "actv_code_type_id", "actv_code_type")
	codes := lookup(doc, "ACTVCODE", "actv_code_id", "short_name")
	fields := taskFields(doc)
	for _, row := range rows(doc, "TASK") {
		activity := row.(*xmlRecord)
		task := row.get("task_id")
		for e := range activity.All("Code") {
			yield(task, types[e.Get("TypeObjectId")], codes[e.Get("ValueObjectId")])
		}
		for e := range activity.All("UDF") {
			yield(task, fields[e.Get("TypeObjectId")], e.Get("TextValue"))
		}
	}
}
