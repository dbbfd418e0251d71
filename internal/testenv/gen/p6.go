package gen

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// p6Dates are an activity's dates as P6 stores them.
type p6Dates struct {
	actualStart, actualFinish, start, finish, lateStart, lateFinish schedule.Time
	whole, remaining                                                float64 // hours
}

func datesOf(r *cpm.Result, i int) p6Dates {
	a := &r.Schedule.Activities[i]
	d := p6Dates{whole: float64(a.Calendar.Work(a.Start, a.Finish)) / 60}
	if a.Status != schedule.NotStarted {
		d.actualStart = a.Start
	}
	if a.Status == schedule.Finished {
		d.actualFinish = a.Finish
		return d
	}
	d.start, d.finish, d.lateStart, d.lateFinish, d.remaining = a.RemainingStart(), a.Finish, r.Dates[i].Late.Start, r.Dates[i].Late.Finish, float64(a.Duration)/60
	return d
}

// nodes lists the WBS codes, which have one level.
func nodes(s *schedule.Schedule) []string {
	codes := []string{""}
	for i := range s.Activities {
		if code := s.Activities[i].WBS; code != codes[len(codes)-1] && !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	return codes
}

type xer struct{ bytes.Buffer }

func (x *xer) table(name, fields string) {
	fmt.Fprintf(x, "%%T\t%s\r\n%%F\t%s\r\n", name, strings.Join(strings.Fields(fields), "\t"))
}

func (x *xer) row(cells ...any) {
	x.WriteString("%R")
	for _, cell := range cells {
		text := strings.ReplaceAll(fmt.Sprint(cell), `"`, `""`)
		if _, ok := cell.(schedule.Time); ok {
			text = strings.Replace(text, "T", " ", 1)
		}
		x.WriteString("\t" + text)
	}
	x.WriteString("\r\n")
}

func calendarData(c *schedule.Calendar, s *schedule.Schedule) string {
	shifts := func(all []schedule.Shift) (text string) {
		for n, shift := range all {
			text += fmt.Sprintf("(0||%d(s|%s|f|%s)())", n, clock(shift.From), clock(shift.To))
		}
		return text
	}
	usual, exceptions := week(c, s)
	text := "(0||CalendarData()((0||DaysOfWeek()("
	for day := range usual {
		text += fmt.Sprintf("(0||%d()(%s))", day+1, shifts(usual[day]))
	}
	text += "))(0||Exceptions()("
	for n, d := range exceptions {
		text += fmt.Sprintf("(0||%d(d|%d)(%s))", n, d-schedule.Date(1899, 12, 30, 0, 0).Day(), shifts(c.Shifts(d)))
	}
	return text + "))))"
}

// XER returns a schedule as P6 exports it.
func XER(s *schedule.Schedule) []byte {
	x, r, p, all, names, codes := &xer{}, computed(s), s.Projects[0], calendars(s), fields(s), nodes(s)
	x.WriteString("ERMHDR\t20.12\t2027-01-01\tProject\tadmin\tadmin\tdbxDatabaseNoName\tProject Management\tGBP\r\n")
	x.table("CURRTYPE", "curr_id decimal_digit_cnt curr_symbol decimal_symbol digit_group_symbol curr_type curr_short_name")
	x.row(1, 2, "GBP", ".", ",", "Pound Sterling", "GBP")
	if len(names) > 0 {
		x.table("UDFTYPE", "udf_type_id table_name udf_type_name udf_type_label logical_data_type super_flag")
	}
	for n, name := range names {
		x.row(900+n, "TASK", fmt.Sprint("user_field_", 900+n), name, "FT_TEXT", "N")
	}
	x.table("PROJECT", "proj_id proj_short_name orig_proj_id clndr_id last_recalc_date plan_start_date plan_end_date scd_end_date export_flag")
	x.row(1, p.ID, "", 1, p.DataDate, p.Start, p.MustFinishBy, r.Finish[0], "Y")
	x.table("CALENDAR", "clndr_id default_flag clndr_name proj_id base_clndr_id clndr_type day_hr_cnt week_hr_cnt month_hr_cnt year_hr_cnt clndr_data")
	for n, c := range all {
		x.row(n+1, "YN"[min(n, 1):min(n, 1)+1], c.Name(), "", "", "CA_Base", 8, 40, 172, 2000, calendarData(c, s))
	}
	x.table("SCHEDOPTIONS", "schedoptions_id proj_id sched_retained_logic sched_progress_override sched_lag_early_start_flag sched_float_type sched_calendar_on_relationship_lag")
	x.row(1, 1, "Y", "N", "Y", "FT_FF", "rcal_Predecessor")
	x.table("PROJWBS", "wbs_id proj_id seq_num proj_node_flag wbs_short_name wbs_name parent_wbs_id")
	x.row(1, 1, 0, "Y", p.ID, p.Name, "")
	for n, code := range codes[1:] {
		x.row(n+2, 1, n+1, "N", code, "Section "+code, 1)
	}
	x.table("RSRC", "rsrc_id clndr_id rsrc_seq_num rsrc_name rsrc_short_name def_qty_per_hr active_flag rsrc_type")
	for n, res := range s.Resources {
		x.row(n+1, 1, n+1, res.Name, res.Name, 1, "Y", "RT_Labor")
	}
	x.table("RSRCRATE", "rsrc_rate_id rsrc_id max_qty_per_hr cost_per_qty start_date")
	for n, res := range s.Resources {
		x.row(n+1, n+1, max(1, res.LimitAt(0)), 0, "2026-01-01 00:00")
	}
	x.activities(r, all, codes)
	if len(names) > 0 {
		x.table("UDFVALUE", "udf_type_id fk_id proj_id udf_date udf_number udf_text udf_code_id")
	}
	for i := range s.Activities {
		for _, code := range s.Activities[i].Codes {
			x.row(900+slices.Index(names, code.Name), i+1, 1, "", "", code.Value, "")
		}
	}
	x.WriteString("%E\r\n")
	return x.Bytes()
}

func (x *xer) activities(r *cpm.Result, all []*schedule.Calendar, codes []string) {
	s := r.Schedule
	kinds := strings.Split(",CS_ALAP,CS_MSOA,CS_MSOB,CS_MSO,CS_MANDSTART,CS_MEOA,CS_MEOB,CS_MEO,CS_MANDFIN", ",")
	x.table("TASK", `task_id proj_id wbs_id clndr_id complete_pct_type task_type duration_type status_code task_code task_name total_float_hr_cnt
		free_float_hr_cnt remain_drtn_hr_cnt target_drtn_hr_cnt cstr_date act_start_date act_end_date late_start_date late_end_date
		early_start_date early_end_date restart_date reend_date target_start_date target_end_date rem_late_start_date rem_late_end_date
		cstr_type priority_type cstr_date2 cstr_type2`)
	for i := range s.Activities {
		a, d := &s.Activities[i], datesOf(r, i)
		x.row(i+1, 1, 1+slices.Index(codes, a.WBS), 1+slices.Index(all, a.OwnCalendar), "CP_Drtn", []string{"TT_Task", "TT_Mile", "TT_FinMile", "", "TT_WBS", "TT_LOE"}[a.Kind],
			"DT_FixedDUR2", []string{"TK_NotStart", "TK_Active", "TK_Complete"}[a.Status], a.ID, a.Name, float64(r.Dates[i].TotalFloat)/60,
			float64(r.Dates[i].FreeFloat)/60, d.remaining, d.whole, a.Constraints[0].Date, d.actualStart, d.actualFinish, d.lateStart, d.lateFinish,
			d.start, d.finish, d.start, d.finish, a.Start, a.Finish, d.lateStart, d.lateFinish,
			kinds[a.Constraints[0].Type], "PT_Normal", a.Constraints[1].Date, kinds[a.Constraints[1].Type])
	}
	x.table("TASKPRED", "task_pred_id task_id pred_task_id proj_id pred_proj_id pred_type lag_hr_cnt")
	for n, l := range s.Links {
		x.row(n+1, l.To+1, l.From+1, 1, 1, "PR_"+l.Type.String(), float64(l.Lag)/60)
	}
	x.table("TASKRSRC", `taskrsrc_id task_id proj_id rsrc_id remain_qty target_qty remain_qty_per_hr target_qty_per_hr relag_drtn_hr_cnt
		act_start_date act_end_date restart_date reend_date target_start_date target_end_date rsrc_type`)
	for i := range s.Activities {
		a, d := &s.Activities[i], datesOf(r, i)
		for n, w := range a.Assignments {
			units := max(w.Work, 1) / float64(max(1, w.Span))
			x.row(4*i+n+1, i+1, 1, w.Resource+1, w.Work/60, units*d.whole, units, units, 0, d.actualStart, d.actualFinish, d.start, d.finish, a.Start, a.Finish, "RT_Labor")
		}
	}
}

// P6XML returns a schedule as P6 XML.
func P6XML(s *schedule.Schedule) []byte {
	t, r, p, all, names := &tree{}, computed(s), s.Projects[0], calendars(s), fields(s)
	t.line(`<?xml version="1.0" encoding="utf-8"?>`)
	t.line(`<APIBusinessObjects xmlns="http://xmlns.oracle.com/Primavera/P6Professional/V20.12/API/BusinessObjects" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">`)
	t.depth++
	for n, name := range names {
		t.open("UDFType", "DataType", "Text", "ObjectId", 900+n, "SubjectArea", "Activity", "Title", name)()
	}
	for n, c := range all {
		t.p6Calendar(n+1, c, s)
	}
	for n, res := range s.Resources {
		t.open("Resource", "CalendarObjectId", 1, "Id", res.Name, "Name", res.Name, "ObjectId", n+1, "ResourceType", "Labor")()
		t.open("ResourceRate", "EffectiveDate", "2026-01-01T00:00:00", "MaxUnitsPerTime", max(1, res.LimitAt(0)), "ObjectId", n+1, "ResourceObjectId", n+1)()
	}
	end := t.open("Project", "ActivityDefaultCalendarObjectId", 1, "DataDate", p.DataDate, "Id", p.ID, "Name", p.Name, "ObjectId", 1, "PlannedStartDate", p.Start)
	kinds := strings.Split(",As Late As Possible,Start On or After,Start On or Before,Start On,Mandatory Start,Finish On or After,Finish On or Before,Finish On,Mandatory Finish", ",")
	for i := range s.Activities {
		a, d := &s.Activities[i], datesOf(r, i)
		end := t.open("Activity", "ActualFinishDate", d.actualFinish, "ActualStartDate", d.actualStart, "CalendarObjectId", 1+slices.Index(all, a.OwnCalendar),
			"FinishDate", a.Finish, "Id", a.ID, "Name", a.Name, "ObjectId", i+1, "PlannedDuration", d.whole, "PlannedFinishDate", a.Finish, "PlannedStartDate", a.Start)
		constraint := func(slot string, c schedule.Constraint) {
			if c.Type == schedule.NoConstraint {
				t.line("<" + slot + `ConstraintDate xsi:nil="true" />`)
				t.line("<" + slot + "ConstraintType />")
			} else {
				t.leaves(slot+"ConstraintDate", c.Date, slot+"ConstraintType", kinds[c.Type])
			}
		}
		constraint("Primary", a.Constraints[0])
		t.leaves("ProjectObjectId", 1, "RemainingDuration", d.remaining, "RemainingEarlyFinishDate", d.finish, "RemainingEarlyStartDate", d.start,
			"RemainingLateFinishDate", d.lateFinish, "RemainingLateStartDate", d.lateStart)
		constraint("Secondary", a.Constraints[1])
		t.leaves("StartDate", a.Start, "Status", []string{"Not Started", "In Progress", "Completed"}[a.Status],
			"Type", []string{"Task Dependent", "Start Milestone", "Finish Milestone", "", "WBS Summary", "Level of Effort"}[a.Kind])
		for _, code := range a.Codes {
			t.open("UDF", "TypeObjectId", 900+slices.Index(names, code.Name), "TextValue", code.Value)()
		}
		end()
		for n, w := range a.Assignments {
			t.open("ResourceAssignment", "ActivityObjectId", i+1, "ActualFinishDate", d.actualFinish, "ActualStartDate", d.actualStart, "FinishDate", a.Finish,
				"ObjectId", 4*i+n+1, "ProjectObjectId", 1, "RemainingFinishDate", d.finish, "RemainingStartDate", d.start, "RemainingUnits", w.Work/60,
				"ResourceObjectId", w.Resource+1, "StartDate", a.Start)()
		}
	}
	for n, l := range s.Links {
		t.open("Relationship", "Lag", float64(l.Lag)/60, "ObjectId", n+1, "PredecessorActivityObjectId", l.From+1, "SuccessorActivityObjectId", l.To+1,
			"Type", []string{"Finish to Start", "Start to Start", "Finish to Finish", "Start to Finish"}[l.Type])()
	}
	end()
	t.WriteString("</APIBusinessObjects>\r\n")
	return t.Bytes()
}

func (t *tree) p6Calendar(id int, c *schedule.Calendar, s *schedule.Schedule) {
	defer t.open("Calendar", "HoursPerDay", 8, "IsDefault", id == 1, "Name", c.Name(), "ObjectId", id, "Type", "Global")()
	day := func(shifts []schedule.Shift, name string, pairs ...any) {
		defer t.open(name, pairs...)()
		for _, shift := range shifts {
			t.open("WorkTime", "Start", clock(shift.From)+":00", "Finish", clock(shift.To-1)+":00")()
		}
	}
	usual, exceptions := week(c, s)
	end := t.open("StandardWorkWeek")
	for n, shifts := range usual {
		day(shifts, "StandardWorkHours", "DayOfWeek", (Monday.Day() + schedule.Day(n+6)).Weekday())
	}
	end()
	defer t.open("HolidayOrExceptions")()
	for _, d := range exceptions {
		day(c.Shifts(d), "HolidayOrException", "Date", d.Start())
	}
}
