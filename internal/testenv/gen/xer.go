package gen

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"pmlevel/schedule"
)

type xer struct {
	bytes.Buffer
	content
	wbs []string // the codes, which have one level; the first is the project's
}

// XER returns a schedule as P6 exports it.
func XER(s *schedule.Schedule) []byte {
	x := &xer{content: contentOf(s), wbs: []string{""}}
	for i := range s.Activities {
		x.wbs = appendNew(x.wbs, s.Activities[i].WBS)
	}
	x.WriteString("ERMHDR\t20.12\t2027-01-01\tProject\tadmin\tadmin\tdbxDatabaseNoName\tProject Management\tGBP\r\n")
	x.table("CURRTYPE", `curr_id decimal_digit_cnt curr_symbol decimal_symbol digit_group_symbol
		curr_type curr_short_name`)
	x.row(1, 2, "GBP", ".", ",", "Pound Sterling", "GBP")
	x.userFields()
	x.projectAndCalendars()
	x.breakdown()
	x.resources()
	x.activities()
	x.links()
	x.assignments()
	x.userValues()
	x.WriteString("%E\r\n")
	return x.Bytes()
}

func (x *xer) table(name, fields string) {
	fmt.Fprintf(x, "%%T\t%s\r\n%%F\t%s\r\n", name, strings.Join(strings.Fields(fields), "\t"))
}

func (x *xer) row(cells ...any) {
	x.WriteString("%R")
	for _, cell := range cells {
		var text string
		switch cell := cell.(type) {
		case schedule.Time:
			text = strings.Replace(cell.String(), "T", " ", 1)
		case bool:
			text = "N"
			if cell {
				text = "Y"
			}
		default:
			text = strings.ReplaceAll(fmt.Sprint(cell), `"`, `""`)
		}
		x.WriteString("\t" + text)
	}
	x.WriteString("\r\n")
}

func (x *xer) userFields() {
	if len(x.codeNames) == 0 {
		return
	}
	x.table("UDFTYPE", "udf_type_id table_name udf_type_name udf_type_label logical_data_type super_flag")
	for _, name := range x.codeNames {
		id := x.userField(name)
		x.row(id, "TASK", fmt.Sprint("user_field_", id), name, "FT_TEXT", false)
	}
}

func (x *xer) userValues() {
	if len(x.codeNames) == 0 {
		return
	}
	x.table("UDFVALUE", "udf_type_id fk_id proj_id udf_date udf_number udf_text udf_code_id")
	for i := range x.Schedule.Activities {
		for _, code := range x.Schedule.Activities[i].Codes {
			x.row(x.userField(code.Name), i+1, 1, "", "", code.Value, "")
		}
	}
}

func (x *xer) projectAndCalendars() {
	p := x.project
	x.table("PROJECT", `proj_id proj_short_name orig_proj_id clndr_id
		last_recalc_date plan_start_date plan_end_date scd_end_date export_flag`)
	x.row(1, p.ID, "", 1, p.DataDate, p.Start, p.MustFinishBy, x.Finish[0], true)
	x.table("CALENDAR", `clndr_id default_flag clndr_name proj_id base_clndr_id clndr_type
		day_hr_cnt week_hr_cnt month_hr_cnt year_hr_cnt clndr_data`)
	for n, c := range x.calendars {
		x.row(n+1, n == 0, c.Name(), "", "", "CA_Base", 8, 40, 172, 2000, x.calendarData(c))
	}
	x.table("SCHEDOPTIONS", `schedoptions_id proj_id sched_retained_logic sched_progress_override
		sched_lag_early_start_flag sched_float_type sched_calendar_on_relationship_lag`)
	x.row(1, 1, p.Progress == schedule.RetainedLogic, p.Progress == schedule.ProgressOverride,
		true, "FT_FF", "rcal_Predecessor")
}

// node returns one item of P6's nested text.
func node(name any, values string, children ...string) string {
	return fmt.Sprintf("(0||%v(%s)(%s))", name, values, strings.Join(children, ""))
}

func shiftNodes(shifts []schedule.Shift) []string {
	var nodes []string
	for n, shift := range shifts {
		nodes = append(nodes, node(n, "s|"+clock(shift.From)+"|f|"+clock(shift.To)))
	}
	return nodes
}

func (x *xer) calendarData(c *schedule.Calendar) string {
	serialZero := schedule.Date(1899, 12, 30, 0, 0).Day()
	usual, exceptions := x.week(c)
	var weekdays, special []string
	for day, shifts := range usual {
		weekdays = append(weekdays, node(day+1, "", shiftNodes(shifts)...))
	}
	for n, d := range exceptions {
		special = append(special, node(n, fmt.Sprint("d|", d-serialZero), shiftNodes(c.Shifts(d))...))
	}
	return node("CalendarData", "", node("DaysOfWeek", "", weekdays...), node("Exceptions", "", special...))
}

func (x *xer) breakdown() {
	x.table("PROJWBS", "wbs_id proj_id seq_num proj_node_flag wbs_short_name wbs_name parent_wbs_id")
	x.row(1, 1, 0, true, x.project.ID, x.project.Name, "")
	for n, code := range x.wbs[1:] {
		x.row(n+2, 1, n+1, false, code, "Section "+code, 1)
	}
}

func (x *xer) resources() {
	resources := x.Schedule.Resources
	x.table("RSRC", "rsrc_id clndr_id rsrc_seq_num rsrc_name rsrc_short_name def_qty_per_hr active_flag rsrc_type")
	for n, res := range resources {
		x.row(n+1, 1, n+1, res.Name, res.Name, 1, true, "RT_Labor")
	}
	x.table("RSRCRATE", "rsrc_rate_id rsrc_id max_qty_per_hr cost_per_qty start_date")
	for n := range resources {
		x.row(n+1, n+1, limitOf(&resources[n]), 0, "2026-01-01 00:00")
	}
}

func (x *xer) activities() {
	x.table("TASK", `task_id proj_id wbs_id clndr_id
		complete_pct_type task_type duration_type status_code task_code task_name
		total_float_hr_cnt free_float_hr_cnt remain_drtn_hr_cnt target_drtn_hr_cnt
		cstr_date act_start_date act_end_date late_start_date late_end_date
		early_start_date early_end_date restart_date reend_date
		target_start_date target_end_date rem_late_start_date rem_late_end_date
		cstr_type priority_type cstr_date2 cstr_type2`)
	for i := range x.Schedule.Activities {
		a := &x.Schedule.Activities[i]
		d := x.p6Dates(i)
		primary, secondary := a.Constraints[0], a.Constraints[1]
		x.row(i+1, 1, 1+slices.Index(x.wbs, a.WBS), x.calendarNumber(a.OwnCalendar),
			"CP_Drtn", p6Kinds[a.Kind].xer, "DT_FixedDUR2", p6Statuses[a.Status].xer, a.ID, a.Name,
			hours(x.Dates[i].TotalFloat), hours(x.Dates[i].FreeFloat), d.remainingHours, d.wholeHours,
			primary.Date, d.actual.Start, d.actual.Finish, d.late.Start, d.late.Finish,
			d.early.Start, d.early.Finish, d.early.Start, d.early.Finish,
			a.Start, a.Finish, d.late.Start, d.late.Finish,
			p6Constraints[primary.Type].xer, "PT_Normal", secondary.Date, p6Constraints[secondary.Type].xer)
	}
}

func (x *xer) links() {
	x.table("TASKPRED", "task_pred_id task_id pred_task_id proj_id pred_proj_id pred_type lag_hr_cnt")
	for n, link := range x.Schedule.Links {
		x.row(n+1, link.To+1, link.From+1, 1, 1, p6Links[link.Type].xer, hours(link.Lag))
	}
}

func (x *xer) assignments() {
	x.table("TASKRSRC", `taskrsrc_id task_id proj_id rsrc_id
		remain_qty target_qty remain_qty_per_hr target_qty_per_hr relag_drtn_hr_cnt
		act_start_date act_end_date restart_date reend_date target_start_date target_end_date rsrc_type`)
	for i := range x.Schedule.Activities {
		a := &x.Schedule.Activities[i]
		d := x.p6Dates(i)
		for n, w := range a.Assignments {
			units := max(w.Work, 1) / float64(max(1, w.Span))
			x.row(assignmentNumber(i, n), i+1, 1, w.Resource+1,
				hours(w.Work), units*d.wholeHours, units, units, 0,
				d.actual.Start, d.actual.Finish, d.early.Start, d.early.Finish, a.Start, a.Finish, "RT_Labor")
		}
	}
}
