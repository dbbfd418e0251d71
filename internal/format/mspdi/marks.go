package mspdi

import (
	"cmp"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/mark"
	"pmlevel/schedule"
)

// elapsedDays is the LevelingDelayFormat that Project's own leveling writes.
const elapsedDays = "8"

// delayAndMark writes a task's delay and keeps its mark in step. The mark's
// delay holds our value, then the first original and its format; those two are
// empty where the task had no such element.
func (w *writer) delayAndMark(e *xmlscan.Element, i int, moved bool) {
	was, is, m := &w.model.Activities[i], &w.now.Schedule.Activities[i], w.marks[i]
	if !was.Scheduled() && m == nil {
		return
	}
	if !w.undoing && !moved && was.Delay == is.Delay {
		if m != nil {
			w.marked++
		}
		return
	}
	if m == nil {
		m = mark.New(was)
	}
	m = m.Copy()
	// A delay that is no longer ours has become the original.
	if ours := m.Has("delay") && m.Get("delay", 0) == formatTenths(was.Delay); !ours {
		m.Set("delay", "", e.Get("LevelingDelay"), e.Get("LevelingDelayFormat"))
	}
	original, format := m.Get("delay", 1), m.Get("delay", 2)
	restored := formatTenths(is.Delay) == cmp.Or(original, "0")
	switch {
	case was.Delay == is.Delay:
	case restored:
		w.restore(e, "LevelingDelay", original)
		w.restore(e, "LevelingDelayFormat", format)
	default:
		w.Put(e, "LevelingDelay", formatTenths(is.Delay), taskOrder)
		w.Put(e, "LevelingDelayFormat", elapsedDays, taskOrder)
	}
	if w.undoing || restored && is.Start == m.Time("was", 0) {
		w.Remove(w.markElement(e))
		return
	}
	if m.Set("delay", formatTenths(is.Delay), original, format); restored {
		m.Set("delay")
	}
	m.SetTimes("start", is.Start)
	w.putMark(e, is, m)
}

func (w *writer) restore(task *xmlscan.Element, name, original string) {
	if original == "" {
		w.Remove(task.Child(name))
	} else {
		w.Put(task, name, original, taskOrder)
	}
}

func (w *writer) putMark(task *xmlscan.Element, a *schedule.Activity, m *mark.Mark) {
	switch w.marked++; {
	case a.Imposed != 0:
		m.Kind = mark.Dated
	case a.Delay != 0:
		m.Kind = mark.Held
	default:
		m.Kind = mark.Pushed
	}
	if old := w.markElement(task); old != nil {
		w.Put(old, "Value", m.String(), nil)
		return
	}
	w.Insert(task, xmlscan.Node{Name: "ExtendedAttribute", Children: []xmlscan.Node{
		{Name: "FieldID", Text: w.field}, {Name: "Value", Text: m.String()},
	}}, taskOrder)
}
