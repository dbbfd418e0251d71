package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"pmlevel/schedule"
)

// column is one that Write fills.
type column struct {
	meaning, header, caption string // the caption stands under the header in P6's export
	like                     string // the column whose style it takes
}

var (
	leveledColumns = []column{
		{"leveled-start", "Leveled Start", "(*)Leveled Start", "start"},
		{"leveled-finish", "Leveled Finish", "(*)Leveled Finish", "finish"},
		{"shift", "Shift", "(*)Shift", "duration"},
	}
	constraintColumns = [2][]column{
		{{"constraint", "cstr_type", "Primary Constraint", "id"}, {"constraint-date", "cstr_date", "Primary Constraint Date", "start"}},
		{{"constraint2", "cstr_type2", "Secondary Constraint", "id"}, {"constraint2-date", "cstr_date2", "Secondary Constraint Date", "start"}},
	}
)

// filler collects new cells, and adds the columns that the table lacks.
type filler struct {
	*Source
	cells []newCell
	added map[string]int
	width int
}

// Write returns the table with the dates of after, a leveled copy of the
// schedule that was read, in three columns of their own.
func (src *Source) Write(after *schedule.Schedule) ([]byte, error) {
	f := &filler{Source: src, added: map[string]int{}}
	for _, row := range src.tasks.rows[src.tasks.row:] {
		f.width = max(f.width, len(row))
	}
	for _, name := range src.tasks.merged { // a cell written inside a merged range would replace its text
		if column, row, err := excelize.CellNameToCoordinates(name); err == nil && row > src.tasks.row {
			f.width = max(f.width, column)
		}
	}
	for i, a := range src.Constrained(after).Activities {
		for slot, c := range a.Constraints {
			if c != src.model.Activities[i].Constraints[slot] {
				f.put(i, constraintColumns[slot][0], newCell{text: constraintWords[c.Type][0]})
				f.put(i, constraintColumns[slot][1], f.dateCell(c.Date, false, true))
			}
		}
	}
	for i := range after.Activities {
		was, is := &src.model.Activities[i], &after.Activities[i]
		if is.Start == 0 {
			continue
		}
		f.put(i, leveledColumns[0], f.dateCell(is.Start, false, false))
		f.put(i, leveledColumns[1], f.dateCell(is.Finish, is.Finish > is.Start, false))
		f.put(i, leveledColumns[2], f.numberCell(Shift(was, is)))
	}
	slices.SortStableFunc(f.cells, func(x, y newCell) int { return cmp.Or(cmp.Compare(x.row, y.row), cmp.Compare(x.column, y.column)) })
	return src.file.with(src.tasks.sheet, f.cells)
}

// Shift returns by how many of its working days an activity starts later.
func Shift(was, is *schedule.Activity) float64 {
	return float64(was.OwnCalendar.Work(was.Start, is.Start)) / float64(was.DayLength)
}

// FromP6 reports whether the table is P6's Excel export.
func (src *Source) FromP6() bool { return src.tasks.p6() }

// Constrained returns after with the constraints that P6 needs to keep its
// dates, if the table is P6's export.
func (src *Source) Constrained(after *schedule.Schedule) *schedule.Schedule {
	if !src.FromP6() {
		return after
	}
	held := after.Clone()
	for i := range held.Activities {
		a, slot := &held.Activities[i], 0
		if kind := a.Constraints[0].Type; kind == schedule.StartOnOrBefore || kind == schedule.FinishOnOrBefore {
			slot = 1
		}
		// A constraint of an earlier run may have replaced the user's, so it is moved rather than removed.
		if a.Imposed != 0 || src.ours[2*i+slot] {
			a.Constraints[slot] = schedule.Constraint{Type: schedule.StartOnOrAfter, Date: a.Start}
		}
	}
	return held
}

func (f *filler) put(activity int, c column, cell newCell) {
	h := f.tasks
	cell.row, cell.column, cell.like = f.rows[activity], h.at(c.meaning), h.at(c.like)
	for _, meaning := range []string{"start", "finish"} { // a milestone has only one of them
		if cell.date != "" && h.cell(cell.row, cell.like) == "" && h.get(cell.row, meaning) != "" {
			cell.like = h.at(meaning)
		}
	}
	if cell.like < 0 {
		cell.like = max(h.at("start"), h.at("duration"), 0)
	}
	if cell.column < 0 {
		if _, ok := f.added[c.meaning]; !ok {
			f.added[c.meaning], f.width = f.width, f.width+1
			for n, text := range []string{c.header, c.caption}[:h.first-h.row] {
				f.cells = append(f.cells, newCell{row: h.row + n, column: f.width - 1, text: text, like: cell.like})
			}
		}
		cell.column = f.added[c.meaning]
	}
	f.cells = append(f.cells, cell)
}

func (f *filler) numberCell(x float64) newCell {
	x = math.Round(x*1e4) / 1e4
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if f.comma {
		text = strings.Replace(text, ".", ",", 1)
	}
	return newCell{text: text, number: &x}
}

// dateCell writes a moment as the table writes its own. typed keeps it text
// where the table's dates are text.
func (f *filler) dateCell(t schedule.Time, finish, typed bool) newCell {
	layout := f.layouts[0]
	if finish {
		layout = f.layouts[1]
	}
	if finish && f.model.DayNumbers {
		t += schedule.Time(f.finishOff * schedule.MinutesPerDay)
	}
	if f.model.DayNumbers {
		return f.numberCell(float64(t-schedule.DayZero) / schedule.MinutesPerDay)
	}
	if !f.timed && finish {
		t = ((t - 1).Day() + schedule.Day(f.finishOff)).Start()
	} else if !f.timed {
		t = t.Day().Start()
	}
	serial := float64(t-f.dates.epoch()) / schedule.MinutesPerDay
	cell := f.numberCell(serial)
	cell.number, cell.date = &serial, excelFormat.Replace(cmp.Or(layout, "2006-01-02"+map[bool]string{true: " 15:04"}[f.timed]))
	if layout != "" {
		if cell.text = t.UTC().Format(layout); typed {
			cell.number = nil
		}
	}
	return cell
}
