package mspdi

import (
	"cmp"
	"strconv"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// detail is what links and assignments need to know of a task.
type detail struct {
	level         int
	calendar      *schedule.Calendar // the task's own; nil if it has none
	duration      float64            // the whole, in minutes
	fixedDuration bool
	ignoresCrew   bool // resource calendars do not apply
	predecessors  []predecessor
}

type predecessor struct {
	uid, kind, format int
	lag               float64
	external          bool
}

func (r *reader) readTasks() {
	var above []int // the summaries that the next row may lie under
	tasks := r.root.Child("Tasks")
	r.model.Activities = make([]schedule.Activity, 0, len(tasks.Children))
	for unopened := range tasks.All("Task") {
		e, i := unopened.Open(), len(r.model.Activities)
		uid := r.integer(e, "UID", -1-i)
		if _, taken := r.byUID[uid]; taken && r.err == nil {
			r.err = input.Errorf(e.Where(), "two tasks have the UID %d", uid)
		}
		if r.byUID[uid] = i; flag(e, "IsNull", false) {
			r.byUID[uid] = -1
			continue
		}
		a, d := r.task(e)
		if a.ID = cmp.Or(a.ID, strconv.Itoa(uid)); uid == 0 && (flag(e, "Summary", true) || d.level == 0) {
			d.level, a.Kind = -1, schedule.Summary
		}
		for len(above) > 0 && r.details[above[len(above)-1]].level >= d.level {
			above = above[:len(above)-1]
		}
		if len(above) > 0 {
			a.Parent = above[len(above)-1]
			parent := &r.model.Activities[a.Parent]
			if parent.Kind == schedule.Inactive {
				a.Kind = schedule.Inactive
			} else {
				parent.Kind = schedule.Summary
			}
		}
		above = append(above, i)
		r.model.Activities, r.details, r.tasks = append(r.model.Activities, a), append(r.details, d), append(r.tasks, unopened)
		r.readCodes(e, i)
	}
	if p := &r.model.Projects[0]; p.Start == 0 {
		for i := range r.model.Activities {
			if start := r.model.Activities[i].Start; start != 0 {
				p.Start = min(cmp.Or(p.Start, start), start)
			}
		}
	}
}

func (r *reader) task(e *xmlscan.Element) (schedule.Activity, detail) {
	d := detail{
		level: r.integer(e, "OutlineLevel", 1), duration: r.minutes(e, "Duration"),
		fixedDuration: r.integer(e, "Type", 0) == 1,
	}
	a := schedule.Activity{
		ID: e.Get("ID"), Name: e.Get("Name"), Parent: -1, WBS: cmp.Or(e.Get("WBS"), e.Get("OutlineNumber")),
		DayLength: r.model.DayLength, Duration: max(0, input.Round(d.duration)),
		Start: r.time(e, "Start"), Finish: r.time(e, "Finish"), LateFinish: r.time(e, "LateFinish"), Deadline: r.time(e, "Deadline"),
		Manual:   flag(e, "Manual", false) || flag(e, "ExternalTask", false) || flag(e, "IsSubproject", false),
		Priority: r.integer(e, "Priority", 500), Delay: input.Round(r.number(e, "LevelingDelay", 0) / 10),
	}
	a.Start, a.Finish = cmp.Or(a.Start, a.Finish), cmp.Or(a.Finish, a.Start)
	a.Constraints[0] = r.constraint(e)
	if a.Priority >= 1000 {
		a.Pinned = "priority 1000"
	}
	if uid := r.integer(e, "CalendarUID", -1); uid > 0 {
		if d.calendar = r.calendarOf(uid); d.calendar == nil {
			r.warn(e, "the calendar %d of task %s is not in the file; the task is held", uid, a.ID)
			a.Pinned = "its calendar is missing"
		}
	}
	a.OwnCalendar = cmp.Or(d.calendar, r.model.Projects[0].Calendar)
	a.Calendar, d.ignoresCrew = a.OwnCalendar, d.calendar != nil && flag(e, "IgnoreResourceCalendar", false)
	if elapsed(r.integer(e, "DurationFormat", 7)) {
		a.Calendar, d.ignoresCrew = schedule.Continuous, true
	}
	if e.Child("Duration") == nil && a.Finish > a.Start {
		a.Duration = a.Calendar.Work(a.Start, a.Finish)
	}
	switch {
	case !flag(e, "Active", true):
		a.Kind = schedule.Inactive
	case a.Duration == 0:
		a.Kind = schedule.FinishMilestone
	}
	r.progress(e, &a)
	for link := range e.All("PredecessorLink") {
		d.predecessors = append(d.predecessors, predecessor{
			r.integer(link, "PredecessorUID", -1), r.integer(link, "Type", 1), r.integer(link, "LagFormat", 7),
			r.number(link, "LinkLag", 0), flag(link, "CrossProject", false),
		})
	}
	return a, d
}

func (r *reader) progress(e *xmlscan.Element, a *schedule.Activity) {
	done := r.number(e, "PercentComplete", 0)
	switch {
	case r.time(e, "ActualFinish") != 0 || done >= 100:
		a.Status = schedule.Finished
	case r.time(e, "ActualStart") != 0 || done > 0 || r.number(e, "PercentWorkComplete", 0) > 0 ||
		r.minutes(e, "ActualDuration") > 0 || r.minutes(e, "ActualWork") > 0:
		a.Status, a.Resume = schedule.InProgress, min(r.time(e, "Resume"), a.Finish)
		if a.Duration = input.Round(float64(a.Duration) * (1 - done/100)); e.Child("RemainingDuration") != nil {
			a.Duration = max(0, input.Round(r.minutes(e, "RemainingDuration")))
		}
		if a.Resume == 0 && a.Finish != 0 {
			a.Resume = min(a.Finish, a.Calendar.StartAfter(a.Finish, -a.Duration))
		}
	}
}

func (r *reader) constraint(e *xmlscan.Element) schedule.Constraint {
	types := []schedule.ConstraintType{
		schedule.NoConstraint, schedule.AsLateAsPossible, schedule.StartOn, schedule.FinishOn,
		schedule.StartOnOrAfter, schedule.StartOnOrBefore, schedule.FinishOnOrAfter, schedule.FinishOnOrBefore,
	}
	if r.model.Projects[0].ConstraintsWin {
		types[2], types[3] = schedule.MandatoryStart, schedule.MandatoryFinish
	}
	switch n, date := r.integer(e, "ConstraintType", 0), r.time(e, "ConstraintDate"); {
	case n < 0 || n >= len(types):
		r.fail(e.Child("ConstraintType"), "a constraint type from 0 to 7")
	case n == 1:
		return schedule.Constraint{Type: types[n]}
	case n > 1 && date != 0:
		return schedule.Constraint{Type: types[n], Date: date}
	}
	return schedule.Constraint{}
}

func (r *reader) readLinks() {
	types := []schedule.LinkType{schedule.FinishToFinish, schedule.FinishToStart, schedule.StartToFinish, schedule.StartToStart}
	for to, d := range r.details {
		a := &r.model.Activities[to]
		for _, p := range d.predecessors {
			from, found := r.byUID[p.uid]
			switch {
			case p.external:
				a.Manual = true
			case !found || p.kind < 0 || p.kind >= len(types):
				r.warn(r.tasks[to], "task %s has a link of type %d from UID %d, which cannot be followed; the task is held", a.ID, p.kind, p.uid)
				a.Manual = true
			}
			if !found || from < 0 || p.kind < 0 || p.kind >= len(types) {
				continue
			}
			link := schedule.Link{From: from, To: to, Type: types[p.kind], Lag: input.Round(p.lag / 10), Calendar: a.OwnCalendar}
			if percent(p.format) {
				link.Lag = input.Round(p.lag * r.details[from].duration / 100)
			}
			if elapsed(p.format) {
				link.Calendar = schedule.Continuous
			}
			r.model.Links = append(r.model.Links, link)
		}
	}
}
