package cpm

import (
	"cmp"
	"strings"

	"pmlevel/schedule"
)

// spanRows gives dates to the rows that only span others.
func (r *Result) spanRows() {
	var efforts map[int][]schedule.Link
	for i := range r.Schedule.Activities {
		switch a := &r.Schedule.Activities[i]; a.Kind {
		case schedule.Summary:
			if a.Parent < 0 {
				r.rollUp(i)
			}
		case schedule.WBSSummary:
			r.cover(i, r.Spanned(i))
		case schedule.LevelOfEffort:
			if efforts == nil {
				efforts = r.effortLinks()
			}
			r.stretch(i, efforts[i])
		}
	}
}

// Spanned returns the activities whose dates can set those of a spanning row.
func (r *Result) Spanned(row int) []int {
	s, own := r.Schedule, &r.Schedule.Activities[row]
	var rows []int
	switch own.Kind {
	case schedule.Summary:
		for _, child := range r.children[row] {
			rows = append(append(rows, child), r.Spanned(child)...)
		}
	case schedule.WBSSummary:
		for i := range s.Activities {
			a := &s.Activities[i]
			if a.Scheduled() && a.Project == own.Project && (own.WBS == "" || strings.HasPrefix(a.WBS+".", own.WBS+".")) {
				rows = append(rows, i)
			}
		}
	case schedule.LevelOfEffort:
		for _, l := range r.effortLinks()[row] {
			rows = append(rows, l.From+l.To-row)
		}
	}
	return rows
}

func (r *Result) rollUp(summary int) {
	for _, child := range r.children[summary] {
		if r.Schedule.Activities[child].Kind == schedule.Summary {
			r.rollUp(child)
		}
	}
	r.cover(summary, r.children[summary])
	if a := r.activity(summary); a.Manual {
		r.Dates[summary].Span = Span{a.Start, a.Finish}
	}
}

// shown returns the dates that the user sees for a row: actual ones where
// there are any.
func (r *Result) shown(row int) Span {
	a, span := r.activity(row), r.Dates[row].Span
	if a.Scheduled() && a.Status != schedule.NotStarted {
		span.Start = a.Start
	}
	if a.Scheduled() && a.Status == schedule.Finished {
		span.Finish = a.Finish
	}
	return span
}

func (s *Span) widen(other Span) {
	if other.Start != 0 {
		s.Start = min(cmp.Or(s.Start, other.Start), other.Start)
	}
	s.Finish = max(s.Finish, other.Finish)
}

func (r *Result) cover(row int, under []int) {
	d := &r.Dates[row]
	for _, i := range under {
		shown, late := r.shown(i), r.Dates[i].Late
		switch r.activity(i).Status {
		case schedule.InProgress:
			late.Start = shown.Start
		case schedule.Finished:
			late = shown
		}
		d.widen(shown)
		d.Late.widen(late)
	}
	if d.LogicStart = d.Start; d.Start != 0 && d.Late.Start != 0 {
		d.TotalFloat = r.totalFloat(row)
	}
}

func (r *Result) effortLinks() map[int][]schedule.Link {
	links := map[int][]schedule.Link{}
	for _, l := range r.Schedule.Links {
		from, to := r.activity(l.From), r.activity(l.To)
		if from.Kind == schedule.LevelOfEffort && to.Scheduled() {
			links[l.From] = append(links[l.From], l)
		}
		if to.Kind == schedule.LevelOfEffort && from.Scheduled() {
			links[l.To] = append(links[l.To], l)
		}
	}
	return links
}

// stretch spans a level-of-effort row from the first date that a link gives its
// start to the last that one gives its finish.
func (r *Result) stretch(row int, links []schedule.Link) {
	a, d := r.activity(row), &r.Dates[row]
	for _, l := range links {
		other, otherFinish, ownFinish, lag := l.From, !l.Type.FromStart(), l.Type.ToFinish(), l.Lag
		if l.From == row {
			other, otherFinish, ownFinish, lag = l.To, l.Type.ToFinish(), !l.Type.FromStart(), -l.Lag
		}
		t := r.shown(other).Start
		if otherFinish {
			t = r.shown(other).Finish
		}
		if t == 0 {
			continue
		}
		if lag != 0 {
			t = l.Calendar.FinishAfter(t, lag)
		}
		if ownFinish {
			d.widen(Span{Finish: a.Calendar.FinishAfter(t, 0)})
		} else {
			d.widen(Span{Start: a.Calendar.StartAfter(max(t, r.project(row).DataDate), 0)})
		}
	}
	d.Start = cmp.Or(d.Start, a.RemainingStart())
	d.Finish = max(cmp.Or(d.Finish, a.Finish), d.Start)
	d.LogicStart = d.Start
}
