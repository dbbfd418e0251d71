package primavera

import (
	"cmp"
	"strings"

	"pmlevel/schedule"
)

// project holds the options that only the reader needs.
type project struct {
	index          int
	calendar       *calendar
	stub           bool // only the activities that link to an exported project are here
	lagCalendar    string
	ignoresOthers  bool
	expectedFinish bool
}

func (r *reader) readProjects() {
	exported := false
	for _, row := range rows(r.doc, "PROJECT") {
		exported = exported || row.get("export_flag") == "Y"
	}
	for n, row := range rows(r.doc, "PROJECT") {
		if r.projects[row.get("proj_id")] = nil; row.get("orig_proj_id") != "" && r.doc.size("PROJECT") > 1 {
			continue
		}
		p := &project{
			index: len(r.options), calendar: cmp.Or(r.calendars[row.get("clndr_id")], r.fallback),
			stub: exported && row.get("export_flag") != "Y", expectedFinish: true,
		}
		r.projects[row.get("proj_id")], r.options, r.projectRows = p, append(r.options, p), append(r.projectRows, n)
		r.model.Projects = append(r.model.Projects, schedule.Project{
			ID: row.get("proj_short_name"), Name: cmp.Or(row.get("proj_name"), row.get("proj_short_name")), Calendar: p.calendar.Calendar,
			Start: r.time(row, "plan_start_date"), DataDate: r.time(row, "last_recalc_date"), MustFinishBy: r.time(row, "plan_end_date"),
			Float: schedule.FinishFloat,
		})
		if !p.stub && r.model.DayLength == 0 {
			r.model.DayLength = p.calendar.dayLength
		}
	}
	r.model.DayLength = cmp.Or(r.model.DayLength, 480)
	for _, row := range rows(r.doc, "SCHEDOPTIONS") {
		if p := r.projects[row.get("proj_id")]; p != nil {
			r.readOptions(row, p, &r.model.Projects[p.index])
		}
	}
	for _, row := range rows(r.doc, "RSRCLEVELLIST") {
		r.listed[row.get("rsrc_id")] = true
	}
}

func (r *reader) readOptions(row record, own *project, p *schedule.Project) {
	own.lagCalendar = row.get("sched_calendar_on_relationship_lag")
	own.ignoresOthers = row.get("sched_outer_depend_type") == "SD_None"
	own.expectedFinish = row.get("sched_use_expect_end_flag") != "N"
	p.OpenEndsCritical = row.get("sched_open_critical_flag") == "Y"
	p.LagFromDataDate = row.get("sched_lag_early_start_flag") == "N"
	switch {
	case row.get("sched_progress_override") == "Y":
		p.Progress = schedule.ProgressOverride
	case row.get("sched_retained_logic") == "N":
		p.Progress = schedule.ActualDates
	}
	switch row.get("sched_float_type") {
	case "FT_SS":
		p.Float = schedule.StartFloat
	case "FT_Min":
		p.Float = schedule.SmallerFloat
	}
	p.Leveling.Priorities = priorities(row.get("levelprioritylist"))
	if row.get("level_within_float_flag") == "Y" {
		p.Leveling.KeepFloat = r.hours(row, "level_float_thrs_cnt")
		p.Leveling.OverAllocate = r.number(row, "level_over_alloc_pct") / 100
	}
	for _, id := range strings.FieldsFunc(row.get("level_rsrc_list"), func(c rune) bool { return c < '0' || c > '9' }) {
		r.listed[id] = true
	}
}

// priorities reads the leveling order in either format's spelling.
func priorities(text string) []string {
	var fields []string
	add := func(name string, descending bool) {
		if descending {
			name = "-" + name
		}
		fields = append(fields, name)
	}
	if nodes, _, err := parseNodes(text, 0); err == nil {
		for _, n := range nodes {
			add(n.name, n.values["sort_type"] == "DESC")
		}
		return fields
	}
	for _, entry := range strings.FieldsFunc(text, func(c rune) bool { return c == 0x7f }) {
		name, order, _ := strings.Cut(entry, ",")
		add(strings.TrimSpace(name), strings.HasSuffix(order, "DESC"))
	}
	return fields
}
