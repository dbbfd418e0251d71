package primavera

import (
	"cmp"
	"slices"
	"strconv"

	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

// The keys of a P6 mark, beside start and was:
//
//	hold     the slot of our constraint (1 or 2), and the type and date that it replaced
//	leveled  P6's own leveling had set the old start
//	data     the data date, on which the kept values below depend
//
// and one for each pair of fields whose old values do not follow from was.
var keptFields = []struct {
	key    string
	fields [2]string
}{
	{"early", [2]string{"early_start_date", "early_end_date"}},
	{"plan", [2]string{"target_start_date", "target_end_date"}},
	{"late", [2]string{"rem_late_start_date", "rem_late_end_date"}},
}

var floatFields = [2]string{"total_float_hr_cnt", "free_float_hr_cnt"}

// holdOf returns our constraint on an activity, if it is still as we wrote it.
func holdOf(a *schedule.Activity, m *mark.Mark) *schedule.Hold {
	slot, _ := strconv.Atoi(m.Get("hold", 0))
	if slot != 1 && slot != 2 {
		return nil
	}
	c := a.Constraints[slot-1]
	if c.Date != m.Start() || c.Type != schedule.StartOnOrAfter && c.Type != schedule.FinishOnOrAfter {
		return nil
	}
	replaced := schedule.ConstraintType(max(0, slices.Index(constraintCodes, m.Get("hold", 1))))
	return &schedule.Hold{Slot: slot - 1, Replaced: schedule.Constraint{Type: replaced, Date: m.Time("hold", 2)}}
}

// markFor returns the mark of an activity that is being changed, or nil if it
// is back as it first was.
func (w *writer) markFor(i int, row record) *mark.Mark {
	was, is, m := &w.model.Activities[i], &w.now.Schedule.Activities[i], w.marks[i]
	if m == nil {
		m = w.firstMark(was, row)
	}
	m = m.Copy()
	m.SetTimes("start", is.Start)
	m.Set("hold")
	switch m.Kind = mark.Pushed; {
	case is.Hold != nil:
		m.Kind = mark.Held
		m.Set("hold", strconv.Itoa(is.Hold.Slot+1), constraintCodes[is.Hold.Replaced.Type], mark.Stamp(is.Hold.Replaced.Date))
	case is.Imposed != 0:
		m.Kind = mark.Dated
	case is.Start == m.Time("was", 0) && !m.Has("data"):
		return nil
	}
	return m
}

func (w *writer) firstMark(a *schedule.Activity, row record) *mark.Mark {
	m, leveled := mark.New(a), w.leveled[a.Project]
	for _, kept := range keptFields {
		start, finish := w.time(row, kept.fields[0]), w.time(row, kept.fields[1])
		if differs := cmp.Or(start, a.Start) != a.Start || cmp.Or(finish, a.Finish) != a.Finish; differs && kept.key != "late" || leveled && kept.key == "late" {
			m.SetTimes(kept.key, start, finish)
		}
	}
	if a.Imposed != 0 {
		m.Set("leveled", "1")
	}
	if leveled {
		m.SetTimes("data", w.model.Projects[a.Project].DataDate)
		m.Set("float", row.get(floatFields[0]), row.get(floatFields[1]))
	}
	return m
}

// restore takes our constraint off an activity for undo.
func (src *Source) restore(a *schedule.Activity, m *mark.Mark) string {
	if m.Has("leveled") && a.Status == schedule.NotStarted {
		a.Imposed = m.Time("was", 0)
	}
	switch {
	case a.Hold != nil:
		a.Constraints[a.Hold.Slot], a.Hold = a.Hold.Replaced, nil
	case m.Has("hold"):
		return "its constraint was changed since and stays"
	}
	return ""
}

// originals returns the fields that an activity's mark kept, if undo has put
// the activity back where they apply.
func (w *writer) originals(i int) map[string]string {
	a, m := &w.now.Schedule.Activities[i], w.marks[i]
	if m == nil || a.Status != schedule.NotStarted || a.Start != m.Time("was", 0) {
		return nil
	}
	fields, sameUpdate := map[string]string{}, m.Time("data", 0) == w.model.Projects[a.Project].DataDate
	for _, kept := range keptFields {
		for n, field := range kept.fields {
			if t := m.Time(kept.key, n); t != 0 && (kept.key != "late" || sameUpdate) {
				if fields[field] = t.String(); kept.key == "late" {
					fields[field[len("rem_"):]] = t.String()
				}
			}
		}
	}
	for n, field := range floatFields {
		if m.Has("float") && sameUpdate {
			fields[field] = m.Get("float", n)
		}
	}
	return fields
}
