// Package gen makes schedules, and writes them as the tools would, for the
// samples, the tests and the benchmarks.
package gen

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// Day is the working day of every generated schedule.
const Day schedule.Minutes = 480

// Monday is where generated schedules start.
var Monday = schedule.Date(2027, time.January, 4, 8, 0)

// Week returns a calendar that works office hours on so many days from Monday on.
func Week(name string, days int, holidays ...schedule.Day) *schedule.Calendar {
	hours := []schedule.Shift{{From: 8 * 60, To: 12 * 60}, {From: 13 * 60, To: 17 * 60}}
	return schedule.NewCalendar(name, func(d schedule.Day) []schedule.Shift {
		if sinceMonday(d) >= days || slices.Contains(holidays, d) {
			return nil
		}
		return hours
	})
}

// Nights returns a calendar that works from 20:00 to 04:00, on the nights that
// begin on Monday to Friday.
func Nights() *schedule.Calendar {
	const nights = 5
	return schedule.NewCalendar("Nights", func(d schedule.Day) []schedule.Shift {
		var shifts []schedule.Shift
		if sinceMonday(d-1) < nights {
			shifts = append(shifts, schedule.Shift{From: 0, To: 4 * 60})
		}
		if sinceMonday(d) < nights {
			shifts = append(shifts, schedule.Shift{From: 20 * 60, To: schedule.MinutesPerDay})
		}
		return shifts
	})
}

func sinceMonday(d schedule.Day) int { return int(d.Weekday()+6) % 7 }

func inMinutes(days float64) schedule.Minutes { return schedule.Minutes(days * float64(Day)) }

// Builder puts a schedule together.
type Builder struct {
	*schedule.Schedule
	parent int
}

// New starts a schedule of one project on a calendar.
func New(tool schedule.Tool, name string, calendar *schedule.Calendar) *Builder {
	p := schedule.Project{ID: name, Name: name, Calendar: calendar, Start: Monday}
	switch tool {
	case schedule.MSProject:
		p.ConstraintsWin = true
	case schedule.P6:
		p.DataDate = Monday
		p.Float = schedule.FinishFloat
	}
	s := &schedule.Schedule{Tool: tool, Path: name, DayLength: Day, Projects: []schedule.Project{p}}
	return &Builder{Schedule: s, parent: -1}
}

// Section opens a summary under the top level; "" closes the last. P6 has no
// summary rows, so there it only sets the WBS of what follows.
func (b *Builder) Section(name string) int {
	b.parent = -1
	if name != "" {
		b.parent = b.Task(name, 0, nil)
		b.Activities[b.parent].Kind = schedule.Summary
	}
	return b.parent
}

// Task adds an activity of so many days on a calendar, which may be nil. crew
// alternates resource names and units.
func (b *Builder) Task(name string, days float64, calendar *schedule.Calendar, crew ...any) int {
	calendar = cmp.Or(calendar, b.Projects[0].Calendar)
	a := schedule.Activity{
		ID:          fmt.Sprint(len(b.Activities) + 1),
		Name:        name,
		Parent:      b.parent,
		Calendar:    calendar,
		OwnCalendar: calendar,
		DayLength:   Day,
		Duration:    inMinutes(days),
		Priority:    500,
	}
	if days == 0 {
		a.Kind = schedule.FinishMilestone
	}
	for pair := range slices.Chunk(crew, 2) {
		a.Assignments = append(a.Assignments, schedule.Assignment{
			Resource: b.resource(pair[0].(string)),
			Calendar: calendar,
			Span:     a.Duration,
			Work:     float64(pair[1].(int)) * float64(a.Duration),
		})
	}
	b.Activities = append(b.Activities, a)
	return len(b.Activities) - 1
}

// resource returns the index of a resource, and adds it on first use.
func (b *Builder) resource(name string) int {
	r := slices.IndexFunc(b.Resources, func(res schedule.Resource) bool { return res.Name == name })
	if r >= 0 {
		return r
	}
	b.Resources = append(b.Resources, schedule.Resource{Name: name})
	return len(b.Resources) - 1
}

// Link joins two activities with a lag in days, on the calendar that the tool uses.
func (b *Builder) Link(from, to int, kind schedule.LinkType, lag float64) {
	calendar := b.Activities[to].OwnCalendar
	if b.Tool == schedule.P6 {
		calendar = b.Activities[from].OwnCalendar
	}
	b.Links = append(b.Links, schedule.Link{From: from, To: to, Type: kind, Lag: inMinutes(lag), Calendar: calendar})
}

// After links an activity to the finish of others, and returns it.
func (b *Builder) After(to int, from ...int) int {
	for _, i := range from {
		b.Link(i, to, schedule.FinishToStart, 0)
	}
	return to
}

// Done computes the dates and returns the schedule.
func (b *Builder) Done() *schedule.Schedule {
	if b.Tool == schedule.P6 {
		b.flatten()
	}
	reschedule(b.Schedule)
	return b.Schedule
}

// reschedule sets the dates as the tool would.
func reschedule(s *schedule.Schedule) {
	if err := cpm.Fill(s); err != nil {
		panic(err) // a generator made a cycle
	}
	for i := range s.Activities {
		a := &s.Activities[i]
		switch a.Kind {
		case schedule.Inactive:
			span := cpm.Place(a, Monday)
			a.MoveTo(span.Start, span.Finish)
		case schedule.LevelOfEffort:
			fitEffort(a)
		}
	}
}

// fitEffort gives a level of effort the duration and the work of the dates that it spans.
func fitEffort(a *schedule.Activity) {
	a.Duration = a.Calendar.Work(a.Start, a.Finish)
	for n := range a.Assignments {
		w := &a.Assignments[n]
		w.Work *= float64(a.Duration) / float64(max(1, w.Span))
		w.Span = a.Duration
	}
}

// flatten turns summaries into WBS codes, and gives the activities P6's kind of ID.
func (b *Builder) flatten() {
	var kept []schedule.Activity
	newIndex := make([]int, len(b.Activities))
	section := 0
	for i, a := range b.Activities {
		newIndex[i] = len(kept)
		if a.Kind == schedule.Summary {
			section++
			continue
		}
		if a.Parent >= 0 {
			a.WBS = fmt.Sprint(section)
			a.Codes = append(a.Codes, schedule.Code{Name: "Section", Value: b.Activities[a.Parent].Name})
		}
		a.Parent = -1
		a.ID = fmt.Sprint("A", 1000+10*len(kept))
		kept = append(kept, a)
	}
	for i := range b.Links {
		link := &b.Links[i]
		link.From = newIndex[link.From]
		link.To = newIndex[link.To]
	}
	b.Activities = kept
}
