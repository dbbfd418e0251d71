package table

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// constraintWords is indexed by schedule.ConstraintType. P6's caption comes first.
var constraintWords = [][]string{
	{"", "As Soon As Possible", "None"}, {"As Late As Possible", "CS_ALAP"},
	{"Start On or After", "CS_MSOA", "Start No Earlier Than"}, {"Start On or Before", "CS_MSOB", "Start No Later Than"},
	{"Start On", "CS_MSO"}, {"Mandatory Start", "CS_MANDSTART", "Must Start On"},
	{"Finish On or After", "CS_MEOA", "Finish No Earlier Than"}, {"Finish On or Before", "CS_MEOB", "Finish No Later Than"},
	{"Finish On", "CS_MEO"}, {"Mandatory Finish", "CS_MANDFIN", "Must Finish On"},
}

var constraintMeanings = [2]string{"constraint", "constraint2"}

func (r *reader) makeActivities() error {
	s, c := r.model, r.cellsOf(r.tasks)
	s.DayLength, s.Activities = r.week.day, make([]schedule.Activity, len(r.entries))
	projects, fractions, misfit, misfits := map[string]int{}, r.fractions(), 0, 0
	first := schedule.Time(0)
	floatUnit, codes := c.unitOf("float", "DurationQtyType", "d"), r.spareColumns()
	for i := range r.entries {
		e, a := &r.entries[i], &s.Activities[i]
		if _, known := projects[e.project]; !known {
			projects[e.project], s.Projects = len(s.Projects), append(s.Projects, schedule.Project{ID: e.project, Name: e.project, Calendar: r.week.calendar})
		}
		*a = schedule.Activity{
			ID: e.id, Name: e.name, Project: projects[e.project], Parent: e.parent, WBS: e.wbs, Priority: 500,
			Calendar: r.week.calendar, OwnCalendar: r.week.calendar, DayLength: r.week.day,
		}
		r.rows = append(r.rows, e.row)
		if err := r.time(c, e, a); err != nil {
			return err
		}
		if excess := r.excess(e, fractions); excess != 0 && a.Duration+excess > 0 {
			if a.Duration += excess; misfits == 0 {
				misfit = e.row
			}
			misfits++
		}
		r.settings(c, i, a)
		r.progress(c, e, a)
		r.ceiling(c, e, a, floatUnit)
		for _, column := range codes {
			if value := c.cell(e.row, column); value != "" {
				a.Codes = append(a.Codes, schedule.Code{Name: c.cell(c.first-1, column), Value: value})
			}
		}
		if start := cmp.Or(a.NotBefore, a.Start); start != 0 {
			p := &s.Projects[a.Project]
			p.Start, first = min(cmp.Or(p.Start, start), start), min(cmp.Or(first, start), start)
		}
	}
	for i := range s.Projects {
		if p := &s.Projects[i]; s.DayNumbers {
			p.Start = min(cmp.Or(first, schedule.DayZero), schedule.DayZero)
		} else {
			p.Start = cmp.Or(p.Start, first)
		}
	}
	if misfits > 0 {
		r.warn(c.where(misfit, c.at("duration")), "for %d activities, this the first, the duration does not fit the dates on the calendar; the dates count (check --work-days and --holiday)", misfits)
	}
	return c.err
}

// spareColumns returns the columns whose text can serve as activity codes.
func (r *reader) spareColumns() []int {
	h := r.tasks
	taken := slices.Concat(slices.Collect(maps.Values(h.columns)), h.ignored)
	var spare []int
	for column := range h.rows[h.row] {
		if h.cell(h.row, column) != "" && (!slices.Contains(taken, column) || column == h.at("resources")) {
			spare = append(spare, column)
		}
	}
	return spare
}

// time sets an activity's kind, duration and floor.
func (r *reader) time(c *cells, e *entry, a *schedule.Activity) error {
	start, finish, duration := r.begin(e.start), r.end(e.finish), cmp.Or(e.duration, e.remaining)
	kind := squash(c.get(e.row, "type"))
	switch {
	case e.summary || kind == "wbssummary" || kind == "ttwbs":
		a.Kind = schedule.Summary
		return nil
	case duration != nil:
		if a.Duration = r.week.minutes(*duration); duration.elapsed {
			a.Calendar = schedule.Continuous
		}
	case start != 0 && finish != 0:
		a.Duration = a.Calendar.Work(start, finish)
	case c.has("duration") && (!c.has("finish") || start == 0 && finish == 0) && !strings.Contains(kind, "mile"):
		return c.errorf(e.row, c.at("duration"), "the activity %s has no duration", e.id).WithHint("write 0 for a milestone")
	}
	if a.Duration < 0 || duration != nil && duration.percent != 0 || a.Duration > 0 && finish != 0 && finish < start {
		return c.errorf(e.row, c.at("duration"), "the activity %s has a negative duration, or finishes before it starts", e.id)
	}
	if limits := r.options.Limits.WithDefaults(); a.Duration/r.week.day > 366*schedule.Minutes(limits.HorizonYears) {
		return input.OverLimit(c.where(e.row, c.at("duration")), "the activity's length in years", "horizon-years", limits.HorizonYears)
	}
	switch a.NotBefore = start; {
	case a.Duration == 0 && start != 0 && finish == 0 && c.has("finish"):
		a.Kind = schedule.StartMilestone
	case a.Duration == 0:
		a.Kind, a.NotBefore = schedule.FinishMilestone, cmp.Or(start, finish)
	case start == 0 && finish != 0:
		a.NotBefore = a.Calendar.StartAfter(finish, -a.Duration)
	}
	if kind == "levelofeffort" || kind == "ttloe" {
		a.Kind, a.Start, a.Finish = schedule.LevelOfEffort, a.NotBefore, a.Calendar.FinishAfter(a.NotBefore, a.Duration)
	}
	return nil
}

// settings reads the constraints and the switches that hold an activity.
func (r *reader) settings(c *cells, i int, a *schedule.Activity) {
	e := &r.entries[i]
	if c.has("leveled-start") {
		if last, err := r.dates.parse(c.get(e.row, "leveled-start")); err == nil {
			a.LastLeveled, r.model.Marked = r.begin(last), true
		}
	}
	for slot, meaning := range constraintMeanings {
		text := c.value(e.row, meaning)
		if blank(text) {
			continue
		}
		kind := slices.IndexFunc(constraintWords, func(words []string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return squash(word) == squash(text) })
		})
		constraint, when := schedule.Constraint{Type: schedule.ConstraintType(max(0, kind))}, c.date(e.row, meaning+"-date")
		if constraint.Date = r.begin(when); constraint.Type >= schedule.FinishOnOrAfter {
			constraint.Date = r.end(when)
		}
		shift, _ := input.Number(c.get(e.row, "shift"))
		switch {
		case kind < 0:
			c.fail(e.row, c.at(meaning), errors.New(strconv.Quote(text)+" is not a type of constraint"))
		case constraint.Type == schedule.StartOnOrAfter && c.p6() && shift > 0 && constraint.Date.Day() == a.LastLeveled.Day():
			r.ours[2*i+slot] = true
		case constraint.Type == schedule.AsLateAsPossible:
			a.Pinned = "as late as possible"
		case kind > 0 && constraint.Date == 0:
			a.Pinned = "it has a constraint without a date"
		case kind > 0:
			a.Constraints[slot] = constraint
		}
	}
	if (e.start.constrained || e.finish.constrained) && !c.has("constraint") {
		a.Pinned = "its date is marked * as constrained"
	}
	a.Deadline = r.end(c.date(e.row, "deadline"))
	if priority, ok := input.Number(c.get(e.row, "priority")); ok && priority >= 100 {
		if a.Priority = int(priority); priority == 1000 {
			a.Pinned = "priority 1000"
		}
	}
	if text := strings.ToLower(c.get(e.row, "active")); text == "no" || text == "false" || text == "0" {
		a.Kind, a.Start, a.Finish = schedule.Inactive, r.begin(e.start), r.end(e.finish)
	}
	if strings.HasPrefix(strings.ToLower(c.get(e.row, "mode")), "manual") && a.Scheduled() && a.NotBefore != 0 {
		a.Manual, a.Start, a.Finish = true, a.NotBefore, a.NotBefore
		if a.Duration > 0 {
			a.Finish = a.Calendar.FinishAfter(a.Start, a.Duration)
		}
	}
}

func (r *reader) progress(c *cells, e *entry, a *schedule.Activity) {
	started, finished, status := c.date(e.row, "actual-start"), c.date(e.row, "actual-finish"), squash(c.get(e.row, "status"))
	switch {
	case !a.Scheduled():
		return
	case finished.at != 0 || e.finish.actual || e.done >= 1 || slices.Contains([]string{"completed", "complete", "done", "finished", "tkcomplete"}, status):
		a.Status = schedule.Finished
	case started.at != 0 || e.start.actual || e.done > 0 || slices.Contains([]string{"inprogress", "started", "ongoing", "underway", "tkactive"}, status):
		a.Status = schedule.InProgress
	default:
		return
	}
	if a.Start = cmp.Or(r.begin(started), a.NotBefore); a.Start == 0 {
		a.Status, a.Pinned = schedule.NotStarted, "started" // without dates, it stays where its links put it
		return
	}
	if a.Finish = cmp.Or(r.end(finished), r.end(e.finish)); a.Duration == 0 {
		a.Status, a.Finish = schedule.Finished, a.Start
	} else if a.Finish == 0 {
		a.Finish = a.Calendar.FinishAfter(a.Start, a.Duration)
	}
	if a.NotBefore = 0; a.Status == schedule.InProgress {
		if a.Duration = input.Round(float64(a.Duration) * (1 - e.done)); e.remaining != nil {
			a.Duration = max(0, r.week.minutes(*e.remaining))
		}
		a.Duration = min(a.Duration, max(0, a.Calendar.Work(a.Start, a.Finish)))
		a.Resume = min(a.Finish, a.Calendar.StartAfter(a.Finish, -a.Duration))
	}
}

// ceiling takes the table's own float or late dates as a bound. Without links
// they are the only one, and free float is then the safe kind.
func (r *reader) ceiling(c *cells, e *entry, a *schedule.Activity, unit string) {
	if !a.Scheduled() || a.Status != schedule.NotStarted || a.NotBefore == 0 || r.options.Table.Leveled {
		return
	}
	after := func(start schedule.Time, float schedule.Minutes) schedule.Time {
		if a.Duration == 0 && float == 0 {
			return start
		}
		return a.OwnCalendar.FinishAfter(a.Calendar.FinishAfter(start, a.Duration), float)
	}
	if float := c.length(e.row, "float", unit); float != nil {
		a.LateFinish = after(a.NotBefore, r.week.minutes(*float))
	}
	if late := r.begin(c.date(e.row, "late-start")); late != 0 {
		a.LateFinish = after(late, 0)
	}
	a.LateFinish = cmp.Or(r.end(c.date(e.row, "late-finish")), a.LateFinish)
	if free := c.length(e.row, "free-float", unit); free != nil {
		e.freeFinish = after(a.NotBefore, r.week.minutes(*free))
	}
}
