// Package gen makes schedules, and writes them as the tools would, for the
// samples, the tests and the benchmarks.
package gen

import (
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
		if int(d.Weekday()+6)%7 >= days || slices.Contains(holidays, d) {
			return nil
		}
		return hours
	})
}

// Builder puts a schedule together.
type Builder struct {
	*schedule.Schedule
	parent int
}

// New starts a schedule of one project on a calendar.
func New(tool schedule.Tool, name string, calendar *schedule.Calendar) *Builder {
	p := schedule.Project{ID: name, Name: name, Calendar: calendar, Start: Monday, ConstraintsWin: tool == schedule.MSProject}
	if tool == schedule.P6 {
		p.DataDate, p.Float = Monday, schedule.FinishFloat
	}
	return &Builder{&schedule.Schedule{Tool: tool, Path: name, DayLength: Day, Projects: []schedule.Project{p}}, -1}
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
	a := schedule.Activity{
		ID: fmt.Sprint(len(b.Activities) + 1), Name: name, Parent: b.parent, DayLength: Day, Priority: 500,
		Duration: schedule.Minutes(days * float64(Day)), Calendar: calendar,
	}
	if calendar == nil {
		a.Calendar = b.Projects[0].Calendar
	}
	if a.OwnCalendar = a.Calendar; days == 0 {
		a.Kind = schedule.FinishMilestone
	}
	for pair := range slices.Chunk(crew, 2) {
		r := slices.IndexFunc(b.Resources, func(res schedule.Resource) bool { return res.Name == pair[0] })
		if r < 0 {
			r, b.Resources = len(b.Resources), append(b.Resources, schedule.Resource{Name: pair[0].(string)})
		}
		a.Assignments = append(a.Assignments, schedule.Assignment{Resource: r, Calendar: a.Calendar, Span: a.Duration, Work: float64(pair[1].(int)) * float64(a.Duration)})
	}
	b.Activities = append(b.Activities, a)
	return len(b.Activities) - 1
}

// Link joins two activities with a lag in days, on the calendar that the tool uses.
func (b *Builder) Link(from, to int, kind schedule.LinkType, lag float64) {
	calendar := b.Activities[to].OwnCalendar
	if b.Tool == schedule.P6 {
		calendar = b.Activities[from].OwnCalendar
	}
	b.Links = append(b.Links, schedule.Link{From: from, To: to, Type: kind, Lag: schedule.Minutes(lag * float64(Day)), Calendar: calendar})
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
	if err := cpm.Fill(b.Schedule); err != nil {
		panic(err) // a generator made a cycle
	}
	return b.Schedule
}

// flatten turns summaries into WBS codes, and gives the activities P6's kind of ID.
func (b *Builder) flatten() {
	var kept []schedule.Activity
	place, section := make([]int, len(b.Activities)), 0
	for i, a := range b.Activities {
		if place[i] = len(kept); a.Kind == schedule.Summary {
			section++
			continue
		}
		if a.Parent >= 0 {
			a.WBS, a.Codes = fmt.Sprint(section), append(a.Codes, schedule.Code{Name: "Section", Value: b.Activities[a.Parent].Name})
		}
		a.Parent, a.ID = -1, fmt.Sprint("A", 1000+10*len(kept))
		kept = append(kept, a)
	}
	for i := range b.Links {
		b.Links[i].From, b.Links[i].To = place[b.Links[i].From], place[b.Links[i].To]
	}
	b.Activities = kept
}

// Advance enters progress as if everything had gone to plan until a data date.
func Advance(s *schedule.Schedule, dataDate schedule.Time) {
	s.Projects = slices.Clone(s.Projects)
	for p := range s.Projects {
		s.Projects[p].DataDate = dataDate
	}
	for i := range s.Activities {
		a := &s.Activities[i]
		if !a.Scheduled() || a.Start >= dataDate || a.Status == schedule.Finished {
			continue
		}
		if a.Status, a.Duration = schedule.Finished, a.Calendar.Work(a.Start, a.Finish); a.Finish > dataDate {
			a.Status, a.Resume, a.Duration = schedule.InProgress, a.Calendar.StartAfter(dataDate, 0), a.Calendar.Work(dataDate, a.Finish)
		}
		for n := range a.Assignments {
			w := &a.Assignments[n]
			left := max(0, w.Calendar.Work(max(dataDate, w.Start), w.Finish))
			w.Work, w.Span, w.Offset = w.Work*float64(left)/float64(max(1, w.Span)), left, 0
			w.Start = min(w.Finish, max(w.Start, w.Calendar.StartAfter(dataDate, 0)))
		}
	}
}

// week returns a calendar's usual shifts by weekday, and the days within a
// schedule's reach that differ.
func week(c *schedule.Calendar, s *schedule.Schedule) (usual [7][]schedule.Shift, exceptions []schedule.Day) {
	last := Monday
	for i := range s.Activities {
		last = max(last, s.Activities[i].Finish)
	}
	for d := Monday.Day() + 30000; d < Monday.Day()+30007; d++ {
		usual[d.Weekday()] = c.Shifts(d)
	}
	for d := Monday.Day() - 30; d < last.Day()+400; d++ {
		if !slices.Equal(c.Shifts(d), usual[d.Weekday()]) {
			exceptions = append(exceptions, d)
		}
	}
	return usual, exceptions
}

// calendars lists a schedule's calendars, the first project's first.
func calendars(s *schedule.Schedule) []*schedule.Calendar {
	all := []*schedule.Calendar{s.Projects[0].Calendar}
	add := func(c *schedule.Calendar) {
		if c != nil && !slices.Contains(all, c) {
			all = append(all, c)
		}
	}
	for i := range s.Activities {
		add(s.Activities[i].OwnCalendar)
	}
	for _, res := range s.Resources {
		add(res.Calendar)
	}
	return all
}

// fields lists the names of the activities' codes.
func fields(s *schedule.Schedule) []string {
	var names []string
	for i := range s.Activities {
		for _, code := range s.Activities[i].Codes {
			if !slices.Contains(names, code.Name) {
				names = append(names, code.Name)
			}
		}
	}
	return names
}

func computed(s *schedule.Schedule) *cpm.Result {
	r, err := cpm.Compute(s)
	if err != nil {
		panic(err) // a generator made a cycle
	}
	return r
}

func clock(minutes int) string { return fmt.Sprintf("%02d:%02d", minutes/60%24, minutes%60) }
