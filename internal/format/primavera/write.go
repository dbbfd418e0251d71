package primavera

import (
	"cmp"
	"maps"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

type writer struct {
	*Source
	editor
	values
	was, now *cpm.Result
	undoing  bool
	leveled  []bool // by project: P6's own leveling is in the input
	written  map[int]string
}

// Write returns the file with the dates and constraints of after, a leveled copy
// of the schedule that was read.
func (src *Source) Write(after *schedule.Schedule) ([]byte, error) {
	w, err := src.leveling(after)
	if err != nil {
		return nil, err
	}
	return w.finish()
}

// Marks returns by activity the marks that Write would add, change or (as "") remove.
func (src *Source) Marks(after *schedule.Schedule) (map[int]string, error) {
	w, err := src.leveling(after)
	if err != nil {
		return nil, err
	}
	return w.written, nil
}

// MarkField returns P6's name for the field that holds the marks.
func (src *Source) MarkField() string {
	field, id := markField(src.doc)
	if field != nil && field.get("udf_type_name") != "" {
		return field.get("udf_type_name")
	}
	return "user_field_" + id
}

func (src *Source) leveling(after *schedule.Schedule) (*writer, error) {
	was, now, err := cpm.ComputeBoth(src.model, after)
	if err != nil {
		return nil, err
	}
	return src.apply(was, now, false), nil
}

// Undo returns the file without our leveling.
func (src *Source) Undo() ([]byte, mark.Undone, error) {
	was, now, undone, err := mark.Undo(src.model, src.marks, src.restore)
	if err != nil {
		return nil, undone, err
	}
	data, err := src.apply(was, now, true).finish()
	return data, undone, err
}

func (src *Source) apply(was, now *cpm.Result, undoing bool) *writer {
	w := &writer{
		Source: src, editor: src.doc.edit(), was: was, now: now, undoing: undoing,
		leveled: make([]bool, len(src.model.Projects)), written: map[int]string{},
	}
	for i := range src.model.Activities {
		if a := &src.model.Activities[i]; a.Imposed != 0 && src.marks[i] == nil && now.Schedule.Activities[i].Imposed == 0 {
			w.leveled[a.Project] = true
		}
	}
	for i := range src.taskRows {
		w.task(i)
	}
	for p, n := range src.projectRows {
		if row := src.doc.record("PROJECT", n); was.Finish[p] != now.Finish[p] && w.time(row, "scd_end_date") == was.Finish[p] {
			w.set(row, "scd_end_date", now.Finish[p].String())
		}
	}
	return w
}

func (w *writer) finish() ([]byte, error) {
	marked := false
	for i := range w.taskRows {
		text, touched := w.written[i]
		marked = marked || text != "" || !touched && w.marks[i] != nil
	}
	if w.err != nil {
		return nil, w.err
	}
	return w.bytes(marked)
}

func (w *writer) task(i int) {
	was, is := &w.model.Activities[i], &w.now.Schedule.Activities[i]
	before, after := &w.was.Dates[i], &w.now.Dates[i]
	moved := was.RemainingStart() != is.RemainingStart() || was.Finish != is.Finish
	// Under P6's leveling the stored early dates, late dates and float are not
	// those of the logic, so all of them are written afresh.
	afresh := w.leveled[was.Project] && w.now.Checked(i) && w.was.Agrees(i)
	changed := moved || was.Constraints != is.Constraints || afresh || w.undoing && w.marks[i] != nil
	if !changed && before.TotalFloat == after.TotalFloat && before.FreeFloat == after.FreeFloat && before.Late == after.Late {
		return
	}
	row, fields := w.doc.record("TASK", w.taskRows[i]), map[string]string{}
	if moved || afresh {
		w.dates(row, fields, was, is)
	}
	if was.Scheduled() && was.Status != schedule.Finished && !was.Manual {
		w.float(row, fields, i, afresh)
	}
	for slot, c := range is.Constraints {
		if c != was.Constraints[slot] {
			fields[constraintFields[slot].kind], fields[constraintFields[slot].date] = constraintCodes[c.Type], c.Date.String()
		}
	}
	m := w.marks[i]
	if !w.undoing && was.Scheduled() && changed && (moved || w.differs(row, fields)) {
		m = w.markFor(i, row)
	}
	if w.undoing || m == nil {
		maps.Copy(fields, w.originals(i))
		m = nil
	}
	if m != w.marks[i] {
		if w.written[i] = ""; m != nil {
			w.written[i] = m.String()
		}
		defer w.mark(row, w.written[i])
	}
	for _, field := range slices.Sorted(maps.Keys(fields)) {
		w.set(row, field, fields[field])
	}
	for n := range was.Assignments {
		w.assignment(w.workRows[i][n], &was.Assignments[n], &is.Assignments[n])
	}
}

func (w *writer) differs(row record, fields map[string]string) bool {
	for field, value := range fields {
		if slices.Contains(floatFields[:], field) {
			if formatHours(w.number(row, field)) != value {
				return true
			}
		} else if field == "cstr_type" || field == "cstr_type2" || w.time(row, field).String() != value {
			return true
		}
	}
	return false
}

// dates sets the early, remaining and planned dates, which F9 leaves equal. A
// date that the file leaves blank stays blank.
func (w *writer) dates(row record, fields map[string]string, was, is *schedule.Activity) {
	starts, finishes := []string{"early_start_date", "restart_date"}, []string{"early_end_date", "reend_date", "shown_end_date"}
	if is.Status == schedule.NotStarted {
		starts, finishes = append(starts, "target_start_date", "shown_start_date"), append(finishes, "target_end_date")
	}
	for _, field := range slices.Concat(starts, finishes) {
		if row.get(field) == "" {
			continue
		}
		if fields[field] = is.Finish.String(); slices.Contains(starts, field) {
			fields[field] = is.RemainingStart().String()
		}
	}
	if growth := is.Calendar.Work(is.Start, is.Finish) - was.Calendar.Work(was.Start, was.Finish); !is.Scheduled() && growth != 0 {
		fields["remain_drtn_hr_cnt"] = formatHours(max(0, w.number(row, "remain_drtn_hr_cnt")+float64(growth)/60))
		if is.Status == schedule.NotStarted {
			fields["target_drtn_hr_cnt"] = formatHours(max(0, w.number(row, "target_drtn_hr_cnt")+float64(growth)/60))
		}
	}
}

// float changes the stored float by as much as ours changed, which undo can
// reverse. Late dates change only when releveling moves the project's finish.
func (w *writer) float(row record, fields map[string]string, i int, afresh bool) {
	was, is := &w.was.Dates[i], &w.now.Dates[i]
	for n, pair := range [2][2]schedule.Minutes{{was.TotalFloat, is.TotalFloat}, {was.FreeFloat, is.FreeFloat}} {
		switch field := floatFields[n]; {
		case row.get(field) == "":
		case afresh:
			fields[field] = formatHours(float64(pair[1]) / 60)
		case pair[0] != pair[1]:
			fields[field] = formatHours(w.number(row, field) + float64(pair[1]-pair[0])/60)
		}
	}
	calendar := w.model.Activities[i].Calendar
	for field, pair := range map[string][2]schedule.Time{"late_start_date": {was.Late.Start, is.Late.Start}, "late_end_date": {was.Late.Finish, is.Late.Finish}} {
		for _, field := range []string{field, "rem_" + field} {
			if stored := w.time(row, field); stored != 0 && pair[0] != pair[1] && afresh {
				fields[field] = pair[1].String()
			} else if stored != 0 && pair[0] != pair[1] {
				fields[field] = mark.Follow(calendar, stored, pair[0], pair[1]).String()
			}
		}
	}
}

func (w *writer) assignment(n int, was, is *schedule.Assignment) {
	if was.Start == is.Start && was.Finish == is.Finish {
		return
	}
	row := w.doc.record("TASKRSRC", n)
	move := func(from, to schedule.Time, fields ...string) {
		for _, field := range fields {
			started := row.get("act_start_date") != "" && field != "restart_date" && field != "reend_date"
			if stored := w.time(row, field); stored != 0 && from != to && !started {
				w.set(row, field, mark.Follow(is.Calendar, stored, cmp.Or(from, stored), to).String())
			}
		}
	}
	move(was.Start, is.Start, "restart_date", "target_start_date", "shown_start_date")
	move(was.Finish, is.Finish, "reend_date", "target_end_date", "shown_end_date")
}
