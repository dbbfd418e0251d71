package mspdi

import (
	"strings"

	"pmlevel/internal/cpm"
	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

// Project's leveling may delay single assignments instead of their task, and
// releveling clears those delays. The task's mark then has these keys:
const (
	crewKey     = "crew"     // each such assignment's UID and delay, as 200:14400
	durationKey = "duration" // the task's Duration, if clearing shortened it
)

// mostCrewDelays is how many delays a mark has room for.
const mostCrewDelays = 7

// crewDelay returns the part of an assignment's offset that leveling added.
func (r *reader) crewDelay(e *xmlscan.Element, a *schedule.Activity, w *schedule.Assignment) schedule.Minutes {
	delay := r.tenths(e, "LevelingDelay")
	if a.Kind != schedule.Task || a.Status != schedule.NotStarted || delay <= 0 || delay > w.Offset {
		return 0
	}
	return delay
}

// keepManyCrewDelays makes a task's assignment delays part of its shape, if undo
// could not put them all back.
func (r *reader) keepManyCrewDelays(i int) {
	a := &r.model.Activities[i]
	delayed := 0
	for n := range a.Assignments {
		if a.Assignments[n].Delay != 0 {
			delayed++
		}
	}
	if delayed <= mostCrewDelays {
		return
	}
	r.warn(r.tasks[i], "task %s has %d assignments with a leveling delay, too many to record; they are never cleared",
		a.ID, delayed)
	for n := range a.Assignments {
		a.Assignments[n].Delay = 0
	}
}

// markedCrewDelay returns the delay that a mark keeps for an assignment, or "".
func markedCrewDelay(m *mark.Mark, assignment *xmlscan.Element) string {
	for _, value := range m.Values(crewKey) {
		uid, tenths, _ := strings.Cut(value, ":")
		if uid == assignment.Open().Get("UID") {
			return tenths
		}
	}
	return ""
}

// restoreCrewDelays gives a task's assignments the delays that its mark keeps,
// unless they have been leveled again since.
func (src *Source) restoreCrewDelays(s *schedule.Schedule, i int, m *mark.Mark) {
	a := &s.Activities[i]
	if !m.Has(crewKey) || a.Status != schedule.NotStarted {
		return
	}
	delays := make([]schedule.Minutes, len(a.Assignments))
	for n := range delays {
		delays[n] = a.Assignments[n].Delay
		tenths, marked := input.Number(markedCrewDelay(m, src.assignments[i][n]))
		if marked && delays[n] == 0 {
			delays[n] = max(0, input.Round(tenths/10))
		}
	}
	cpm.DelayCrew(s, i, delays)
}

// crewDelays writes the changed delays of a task's assignments and its duration,
// and notes the old ones in its mark.
func (w *writer) crewDelays(task *xmlscan.Element, i int, m *mark.Mark) {
	was := &w.model.Activities[i]
	is := &w.now.Schedule.Activities[i]
	var cleared []string
	for n, unopened := range w.assignments[i] {
		if was.Assignments[n].Delay == is.Assignments[n].Delay {
			continue
		}
		e := unopened.Open()
		text := "0"
		if w.undoing {
			text = markedCrewDelay(m, unopened)
		}
		cleared = append(cleared, e.Get("UID")+":"+e.Get("LevelingDelay"))
		w.Set(e.Child("LevelingDelay"), text)
	}
	if len(cleared) == 0 {
		return
	}
	m.Set(crewKey, cleared...)

	duration := ""
	switch {
	case w.undoing:
		duration = m.Get(durationKey, 0)
	case w.minutes(task, "Duration") > float64(is.Duration) && is.Duration < was.Duration:
		duration = formatDuration(float64(is.Duration))
		m.Set(durationKey, task.Get("Duration"))
	}
	if duration != "" {
		for _, name := range []string{"Duration", "ManualDuration", "RemainingDuration"} {
			w.Set(task.Child(name), duration)
		}
	}
}
