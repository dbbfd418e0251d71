package cpm

import (
	"cmp"
	"strings"

	"pmlevel/schedule"
)

// spanRows gives dates to the rows that only span others.
func (r *Result) spanRows() {
	var effortLinks map[int][]schedule.Link
	for i := range r.Schedule.Activities {
		switch a := &r.Schedule.Activities[i]; a.Kind {
		case schedule.Summary:
			if a.Parent < 0 {
				r.rollUp(i)
			}
		case schedule.WBSSummary:
			r.cover(i, r.Spanned(i))
		case schedule.LevelOfEffort:
			if effortLinks == nil {
				effortLinks = r.effortLinks()
			}
			r.spanEffort(i, effortLinks[i])
		}
	}
}

// Spanned returns the activities whose dates can set those of a spanning row.
func (r *Result) Spanned(row int) []int {
	var rows []int
	switch own := r.activity(row); own.Kind {
	case schedule.Summary:
		for _, child := range r.children[row] {
			rows = append(rows, child)
			rows = append(rows, r.Spanned(child)...)
		}
	case schedule.WBSSummary:
		for i := range r.Schedule.Activities {
			a := &r.Schedule.Activities[i]
			if a.Scheduled() && a.Project == own.Project && underWBS(a.WBS, own.WBS) {
				rows = append(rows, i)
			}
		}
	case schedule.LevelOfEffort:
		for _, link := range r.effortLinks()[row] {
			rows = append(rows, seenFrom(row, link).other)
		}
	}
	return rows
}

// underWBS reports whether a WBS path is the top one or lies under it.
func underWBS(path, top string) bool {
	return top == "" || path == top || strings.HasPrefix(path, top+".")
}

func (r *Result) rollUp(summary int) {
	for _, child := range r.children[summary] {
		if r.activity(child).Kind == schedule.Summary {
			r.rollUp(child)
		}
	}
	r.cover(summary, r.children[summary])
}

// shown returns the dates that the user sees for a row: actual ones where
// there are any.
func (r *Result) shown(row int) Span {
	a := r.activity(row)
	span := r.Dates[row].Span
	if a.Scheduled() && a.Status != schedule.NotStarted {
		span.Start = a.Start
	}
	if a.Scheduled() && a.Status == schedule.Finished {
		span.Finish = a.Finish
	}
	return span
}

// widen makes a span cover another. Unset dates count for nothing.
func (s *Span) widen(other Span) {
	if other.Start != 0 && (s.Start == 0 || other.Start < s.Start) {
		s.Start = other.Start
	}
	s.Finish = max(s.Finish, other.Finish)
}

// cover gives a row the early and late dates that cover some others. A manual
// summary keeps its own early dates.
func (r *Result) cover(row int, under []int) {
	d := &r.Dates[row]
	for _, i := range under {
		shown := r.shown(i)
		late := r.Dates[i].Late
		switch r.activity(i).Status {
		case schedule.InProgress:
			late.Start = shown.Start
		case schedule.Finished:
			late = shown
		}
		d.widen(shown)
		d.Late.widen(late)
	}
	if a := r.activity(row); a.Kind == schedule.Summary && a.Manual {
		d.Span = Span{Start: a.Start, Finish: a.Finish}
	}
	d.LogicStart = d.Start
	if d.Start != 0 && d.Late.Start != 0 {
		d.TotalFloat = r.totalFloat(row)
	}
}

// effortLinks returns by level-of-effort row its links to and from scheduled activities.
func (r *Result) effortLinks() map[int][]schedule.Link {
	links := map[int][]schedule.Link{}
	for _, link := range r.Schedule.Links {
		from := r.activity(link.From)
		to := r.activity(link.To)
		if from.Kind == schedule.LevelOfEffort && to.Scheduled() {
			links[link.From] = append(links[link.From], link)
		}
		if to.Kind == schedule.LevelOfEffort && from.Scheduled() {
			links[link.To] = append(links[link.To], link)
		}
	}
	return links
}

// tie is a link as seen from one of its ends.
type tie struct {
	other                int
	otherStart, ownStart bool             // which ends it joins
	lag                  schedule.Minutes // from the other's date to its own
}

func seenFrom(row int, link schedule.Link) tie {
	if link.To == row {
		return tie{other: link.From, otherStart: link.Type.FromStart(), ownStart: !link.Type.ToFinish(), lag: link.Lag}
	}
	return tie{other: link.To, otherStart: !link.Type.ToFinish(), ownStart: link.Type.FromStart(), lag: -link.Lag}
}

// spanEffort spans a level-of-effort row from the first date that a link gives
// its start to the last that one gives its finish.
func (r *Result) spanEffort(row int, links []schedule.Link) {
	a := r.activity(row)
	d := &r.Dates[row]
	for _, link := range links {
		t := seenFrom(row, link)
		date := r.shown(t.other).end(t.otherStart)
		if date == 0 {
			continue
		}
		if t.lag != 0 {
			date = link.Calendar.FinishAfter(date, t.lag)
		}
		if t.ownStart {
			d.widen(Span{Start: a.Calendar.StartAfter(max(date, r.project(row).DataDate), 0)})
		} else {
			d.widen(Span{Finish: a.Calendar.FinishAfter(date, 0)})
		}
	}
	d.Start = cmp.Or(d.Start, a.RemainingStart())
	d.Finish = max(cmp.Or(d.Finish, a.Finish), d.Start)
	d.LogicStart = d.Start
}
