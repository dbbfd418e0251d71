package primavera

import (
	"cmp"
	"regexp"
	"slices"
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

type xmlRecord struct {
	*xmlscan.Element
	project string
	fields  map[string]string
}

var externalProject = regexp.MustCompile(`external\s*=\s*["'](true|1)`)

func parseXML(file *textenc.File, limits input.Limits) (*p6xml, error) {
	root, err := xmlscan.Parse(file, limits.WithDefaults().XMLDepth)
	if err != nil {
		return nil, err
	}
	doc := &p6xml{file, root, map[string][]xmlPlace{}}
	for i := range root.Children {
		e, project := &root.Children[i], ""
		if e.Name == "Project" {
			project = cmp.Or(e.Get("ObjectId"), e.Get("Id"))
			for j := range e.Children {
				doc.places[e.Children[j].Name] = append(doc.places[e.Children[j].Name], xmlPlace{&e.Children[j], project})
			}
		}
		doc.places[e.Name] = append(doc.places[e.Name], xmlPlace{e, project})
	}
	return doc, nil
}

func (doc *p6xml) size(table string) int { return len(doc.places[xmlTables[table].element]) }

func (doc *p6xml) record(table string, n int) record {
	place := doc.places[xmlTables[table].element][n]
	if table != "PROJECT" {
		place.element = place.element.Open()
	}
	return &xmlRecord{place.element, place.project, xmlTables[table].fields}
}

func (r *xmlRecord) where() string { return r.Where() }

func (r *xmlRecord) get(field string) string {
	yes := map[bool]string{true: "Y", false: "N"}
	switch field {
	case "proj_id":
		return r.project
	case "export_flag":
		return yes[!externalProject.MatchString(r.Tag())]
	case "sched_retained_logic":
		return yes[cmp.Or(r.Get("OutOfSequenceScheduleType"), "Retained Logic") == "Retained Logic"]
	case "sched_progress_override":
		return yes[r.Get("OutOfSequenceScheduleType") == "Progress Override"]
	case "sched_outer_depend_type":
		return map[string]string{"Y": "SD_None"}[xmlCodes[r.Get("IgnoreOtherProjectRelationships")]]
	}
	if step, ok := strings.CutPrefix(field, "pct_usage_"); ok {
		n, _ := strconv.Atoi(step)
		return r.Child("Values").Get("Value" + strconv.Itoa(5*n))
	}
	text := r.Get(r.fields[field])
	if coded(field) {
		return cmp.Or(xmlCodes[text], text)
	}
	return text
}

func (doc *p6xml) calendar(r record) (w workingTime, err error) {
	w.exceptions = map[schedule.Day][]schedule.Shift{}
	shifts := func(day *xmlscan.Element) (all []schedule.Shift) {
		for t := range day.All("WorkTime") {
			var bad error
			all, bad = addShift(all, t.Get("Start"), t.Get("Finish"), 1)
			err = cmp.Or(err, bad)
		}
		return all
	}
	for day := range r.(*xmlRecord).Child("StandardWorkWeek").All("StandardWorkHours") {
		for weekday := range w.week {
			if time.Weekday(weekday).String() == day.Get("DayOfWeek") {
				w.week[weekday] = shifts(day)
			}
		}
	}
	for day := range r.(*xmlRecord).Child("HolidayOrExceptions").All("HolidayOrException") {
		if t, ok := input.Timestamp(day.Get("Date")); ok {
			w.exceptions[t.Day()] = shifts(day)
		}
	}
	return w, err
}

func (doc *p6xml) texts(yield func(task, name, value string)) {
	types, codes := lookup(doc, "ACTVTYPE", "actv_code_type_id", "actv_code_type"), lookup(doc, "ACTVCODE", "actv_code_id", "short_name")
	fields := taskFields(doc)
	for _, r := range rows(doc, "TASK") {
		for e := range r.(*xmlRecord).All("Code") {
			yield(r.get("task_id"), types[e.Get("TypeObjectId")], codes[e.Get("ValueObjectId")])
		}
		for e := range r.(*xmlRecord).All("UDF") {
			yield(r.get("task_id"), fields[e.Get("TypeObjectId")], e.Get("TextValue"))
		}
	}
}

// beforeUDFType lists what P6 writes ahead of its UDFType elements.
var beforeUDFType = []string{"ProjectList", "DisplayCurrency", "UnitOfMeasure", "CostAccount", "Currency", "UDFType"}

func afterUDFTypes(e *xmlscan.Element) bool { return !slices.Contains(beforeUDFType, e.Name) }
