package primavera

import (
	"cmp"
	"slices"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

var (
	kinds = map[string]schedule.Kind{
		"": schedule.Task, "TT_Task": schedule.Task, "TT_Rsrc": schedule.Task, "TT_Mile": schedule.StartMilestone,
		"TT_FinMile": schedule.FinishMilestone, "TT_LOE": schedule.LevelOfEffort, "TT_WBS": schedule.WBSSummary,
	}
	priorityValues = map[string]int{"PT_Top": 900, "PT_High": 700, "PT_Low": 300, "PT_Lowest": 100}
	linkTypes      = []string{"PR_FS", "PR_SS", "PR_FF", "PR_SF"}
)

func (r *reader) readTasks() {
	paths := r.wbsPaths()
	r.model.Activities = make([]schedule.Activity, 0, r.doc.size("TASK"))
	for n, row := range rows(r.doc, "TASK") {
		id, i := row.get("task_id"), len(r.model.Activities)
		p, known := r.projects[row.get("proj_id")]
		if _, taken := r.tasks[id]; taken && r.err == nil {
			r.err = input.Errorf(row.where(), "two activities have the task_id %q", id)
		}
		if r.tasks[id] = i; p == nil {
			if r.tasks[id] = -1; !known {
				delete(r.tasks, id)
				r.warn(row, "the project of activity %s is not in the file; the activity is left out", row.get("task_code"))
			}
			continue
		}
		a := r.task(row, p)
		a.WBS = paths[row.get("wbs_id")]
		if row.get("task_type") == "TT_Rsrc" {
			r.byCrew[i] = true
		}
		if early := r.time(row, "early_start_date"); early != 0 && a.Kind == schedule.Task && a.Status == schedule.NotStarted && a.Calendar.Work(early, a.Start) > 1 {
			r.shifted[i] = true
		}
		r.model.Activities, r.taskRows = append(r.model.Activities, a), append(r.taskRows, n)
	}
}

func (r *reader) task(row record, p *project) schedule.Activity {
	a := schedule.Activity{
		ID: row.get("task_code"), Name: row.get("task_name"), Project: p.index, Parent: -1, Manual: p.stub,
		Duration: max(0, r.hours(row, "remain_drtn_hr_cnt")), Priority: cmp.Or(priorityValues[row.get("priority_type")], 500),
		LateFinish: r.time(row, "late_end_date", "rem_late_end_date"),
	}
	var known bool
	if a.Kind, known = kinds[row.get("task_type")]; !known {
		r.fail(row, "task_type", "a type of activity")
	}
	c := r.calendars[row.get("clndr_id")]
	if c == nil && row.get("clndr_id") != "" && !p.stub {
		r.warn(row, "the calendar %s of activity %s is not in the file; the activity is held", row.get("clndr_id"), a.ID)
		a.Pinned = "its calendar is missing"
	}
	if c = cmp.Or(c, p.calendar); c.broken {
		a.Pinned = "its calendar cannot be read"
	}
	a.Calendar, a.OwnCalendar, a.DayLength = c.Calendar, c.Calendar, c.dayLength
	if a.Milestone() {
		a.Duration = 0
	}
	for slot, fields := range constraintFields {
		kind, date := slices.Index(constraintCodes, row.get(fields.kind)), r.time(row, fields.date)
		if kind < 0 {
			r.fail(row, fields.kind, "a type of constraint")
		} else if kind == int(schedule.AsLateAsPossible) || kind > 0 && date != 0 {
			a.Constraints[slot] = schedule.Constraint{Type: schedule.ConstraintType(kind), Date: date}
		}
	}
	r.dates(row, &a)
	if !p.ignoresOthers {
		if a.NotAfter = r.time(row, "external_late_end_date"); a.Status == schedule.NotStarted {
			a.NotBefore = r.time(row, "external_early_start_date")
		}
	}
	if p.expectedFinish && row.get("expect_end_date") != "" {
		a.Pinned = "it has an expected finish"
	}
	return a
}

func (r *reader) dates(row record, a *schedule.Activity) {
	a.Start = r.time(row, "restart_date", "early_start_date", "shown_start_date", "target_start_date")
	a.Finish = r.time(row, "reend_date", "early_end_date", "shown_end_date", "target_end_date")
	started, finished, status := r.time(row, "act_start_date"), r.time(row, "act_end_date"), row.get("status_code")
	switch {
	case finished != 0 || status == "TK_Complete" || started != 0 && a.Milestone():
		a.Status, a.Start, a.Finish = schedule.Finished, cmp.Or(started, finished, a.Start), cmp.Or(finished, started, a.Finish)
	case started != 0 || status == "TK_Active":
		a.Status, a.Start, a.Resume = schedule.InProgress, cmp.Or(started, a.Start), a.Start
		a.NotBefore = r.time(row, "resume_date")
	case a.Kind == schedule.FinishMilestone:
		a.Start = cmp.Or(a.Finish, a.Start)
	case a.Kind == schedule.StartMilestone:
		a.Finish = cmp.Or(a.Start, a.Finish)
	}
	a.Start, a.Finish = cmp.Or(a.Start, a.Finish), cmp.Or(a.Finish, a.Start)
}

func (r *reader) readLinks() {
	for _, row := range rows(r.doc, "TASKPRED") {
		from, hasFrom := r.tasks[row.get("pred_task_id")]
		to, hasTo := r.tasks[row.get("task_id")]
		if from < 0 || to < 0 {
			continue
		}
		if !hasFrom || !hasTo {
			r.warn(row, "the link from task_id %q to %q has an end that is not in the file; the other end is held", row.get("pred_task_id"), row.get("task_id"))
			if hasFrom || hasTo {
				r.model.Activities[from+to].Pinned = "it is linked to an activity that is not in the file"
			}
			continue
		}
		kind := slices.IndexFunc(linkTypes, func(code string) bool { return strings.HasPrefix(row.get("pred_type"), code) })
		if kind < 0 {
			r.fail(row, "pred_type", "a type of link")
		}
		before, after := &r.model.Activities[from], &r.model.Activities[to]
		p := r.options[after.Project]
		if before.Project != after.Project && p.ignoresOthers {
			continue
		}
		link := schedule.Link{From: from, To: to, Type: schedule.LinkType(max(0, kind)), Lag: r.hours(row, "lag_hr_cnt"), Calendar: before.OwnCalendar}
		switch p.lagCalendar {
		case "rcal_Successor":
			link.Calendar = after.OwnCalendar
		case "rcal_24Hour":
			link.Calendar = schedule.Continuous
		case "rcal_ProjDefault":
			link.Calendar = p.calendar.Calendar
		}
		r.model.Links = append(r.model.Links, link)
	}
}

func isMark(label string) bool { return strings.EqualFold(label, mark.Label) }

// readTexts reads the activity codes and text fields, our marks among them.
func (r *reader) readTexts() {
	r.doc.texts(func(task, name, value string) {
		i, found := r.tasks[task]
		if !found || i < 0 || name == "" || value == "" {
			return
		}
		a := &r.model.Activities[i]
		if !isMark(name) {
			a.Codes = append(a.Codes, schedule.Code{Name: name, Value: value})
			return
		}
		if m, err := mark.Parse(value); err != nil {
			r.err = err
		} else if m != nil {
			r.marks[i], a.Hold = m, holdOf(a, m)
		}
	})
}
