package read

import (
	"cmp"
	"strings"

	"pmlevel/internal/format/table/language"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// percentScale tells a column of fractions, as Excel stores percentages, from
// one that counts to 100.
func (r *reader) percentScale() float64 {
	h := r.Header
	if h.Has(language.Loads) { // GanttProject counts to 100
		return 100
	}
	var one place
	hasFraction := false
	for p := range textsIn(h, r.end, h.All(language.PercentDone)) {
		number, _ := input.Number(p.text)
		switch {
		case number > 1:
			return 100
		case number == 1 && one.text == "":
			one = p
		case number > 0 && number < 1:
			hasFraction = true
		}
	}
	if one.text != "" && !hasFraction {
		r.doubt("%s: a progress of 1 means finished, and not 1%%", r.sheet.Where(one.row, one.column))
	}
	return 1
}

// percentDone returns how much of an activity is done, from 0 to 1.
func (r *reader) percentDone(c *cursor, row int, scale float64) float64 {
	column := c.At(language.PercentDone)
	text := c.textAt(row, column)
	if c.notation.Blank(text) {
		return 0
	}
	done, err := c.notationAt(row, column).Share(text)
	switch {
	case err == nil:
	case r.words.Is(language.No, text):
		return 0
	case r.isYesOrNo(text):
		return 1
	}
	if !strings.HasSuffix(text, "%") {
		done /= scale
	}
	c.fail(row, column, err)
	if done < 0 || done > 1 {
		c.failf(row, column, "%q is not a percentage from 0 to 100", text)
	}
	return done
}

func (b *builder) readProgress(e *entry, a *schedule.Activity) {
	started := b.week.Begin(b.cells.date(e.row, language.ActualStart))
	finished := b.week.End(b.cells.date(e.row, language.ActualFinish))
	status := b.cells.Text(e.row, language.Status)
	switch {
	case !a.Scheduled():
		return
	case finished != 0 || e.Finish.Actual || e.done >= 1 || b.words.Is(language.Finished, status):
		a.Status = schedule.Finished
	case started != 0 || e.HasProgress || b.words.Is(language.Started, status):
		a.Status = schedule.InProgress
	default:
		return
	}
	a.Start = cmp.Or(started, a.NotBefore)
	if a.Start == 0 { // without dates, it stays where its links put it
		a.Status = schedule.NotStarted
		a.Pinned = "started"
		return
	}
	a.NotBefore = 0
	a.Finish = cmp.Or(finished, b.week.End(e.Finish))
	if a.Duration == 0 {
		a.Status = schedule.Finished
		a.Finish = a.Start
	}
	if a.Finish == 0 {
		a.Finish = a.Calendar.FinishAfter(a.Start, a.Duration)
	}
	if a.Status == schedule.InProgress {
		b.placeRemainingWork(e, a)
	}
}

// placeRemainingWork puts what is left of an activity just before its finish,
// since a table has no data date.
func (b *builder) placeRemainingWork(e *entry, a *schedule.Activity) {
	left := input.Round(float64(a.Duration) * (1 - e.done))
	if e.remaining != nil {
		left = b.week.Minutes(*e.remaining)
	}
	a.Duration = max(0, min(left, a.Calendar.Work(a.Start, a.Finish)))
	a.Resume = min(a.Finish, a.Calendar.StartAfter(a.Finish, -a.Duration))
}
