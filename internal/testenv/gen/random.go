package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// tiny is the largest size that a test solves by brute force. Such a schedule has
// no summaries, and none of the rarer features.
const tiny = 8

func oneOf[T any](r *rand.Rand, values ...T) T { return values[r.IntN(len(values))] }

// randomizer builds one random schedule.
type randomizer struct {
	*Builder
	*rand.Rand
	size             int
	holidays         []schedule.Day
	calendars        []*schedule.Calendar // to draw from; nil is the project's
	tasks, summaries []int
}

// Random returns a network of about so many activities with all that real
// schedules have: mixed calendars, night shifts, half days, all link types, lags
// and leads, constraints, milestones, summaries, limits, inactive and manual
// tasks, level of effort, and progress both in and out of sequence.
func Random(seed uint64, tool schedule.Tool, size int) *schedule.Schedule {
	r := &randomizer{Rand: rand.New(rand.NewPCG(seed, 7)), size: size}
	r.holidays = []schedule.Day{Monday.Day() + 9, Monday.Day() + 14 + schedule.Day(r.IntN(10))}
	r.Builder = New(tool, "Random", Week("Five days", 5, r.holidays...))
	r.calendars = []*schedule.Calendar{nil, nil, nil, Week("Six days", 6, r.holidays[0]), Week("Seven days", 7)}
	if r.rarely(3) {
		r.calendars = append(r.calendars, Nights())
	}
	for n := range size {
		if size > tiny && n%7 == 0 {
			r.summaries = append(r.summaries, r.Section(fmt.Sprint("Section ", n)))
		}
		r.addActivity(n)
	}
	r.Section("")
	r.Task("Long lead", float64(4+size/2+r.IntN(4)), nil, "Labourers", 1)
	if tool == schedule.P6 && r.rarely(3) {
		r.addLevelOfEffort()
	}
	if r.oneIn(3) {
		r.Resources[0].Limits = []schedule.Limit{{Units: 5}}
		r.Resources[0].Credible = true
	}
	if tool == schedule.MSProject && r.oneIn(2) {
		leave := append([]schedule.Day{Monday.Day() + 2, Monday.Day() + 17}, r.holidays...)
		r.takeLeave(r.IntN(len(r.Resources)), Week("On leave", 5, leave...))
	}
	s := r.Done()
	if tool == schedule.MSProject && r.rarely(4) {
		r.scheduleByHand()
	}
	if r.oneIn(3) {
		r.addProgress()
	}
	return s
}

func (r *randomizer) oneIn(n int) bool { return r.IntN(n) == 0 }

// rarely is oneIn for the features that tiny schedules lack.
func (r *randomizer) rarely(n int) bool { return r.size > tiny && r.oneIn(n) }

func (r *randomizer) addActivity(n int) {
	days := float64(1+r.IntN(5)) - oneOf(r.Rand, 0, 0, 0, 0, 0.5)
	crew := []any{fmt.Sprint("Trade ", r.IntN(2)), 1 + r.IntN(5), "Labourers", 1 + r.IntN(3)}
	resources := oneOf(r.Rand, 0, 0, 1, 2, 2)
	crew = crew[:2*resources]
	if r.oneIn(8) {
		days = 0
		crew = nil
	}
	i := r.Task(fmt.Sprint("Activity ", n), days, oneOf(r.Rand, r.calendars...), crew...)
	r.addPredecessors(i)
	r.tasks = append(r.tasks, i)
	if r.Tool != schedule.P6 && len(r.summaries) > 1 && r.oneIn(12) {
		last := len(r.summaries) - 1
		to := oneOf(r.Rand, i, r.summaries[last])
		r.Link(r.summaries[last-1], to, oneOf(r.Rand, schedule.FinishToStart, schedule.StartToStart), 0)
	}
	a := &r.Activities[i]
	r.constrain(a)
	switch {
	case r.Tool == schedule.MSProject && n%7 != 0 && r.rarely(12): // each summary keeps an active subtask
		a.Kind = schedule.Inactive
	case r.Tool == schedule.P6 && a.Milestone() && r.rarely(2):
		a.Kind = schedule.StartMilestone
	}
}

// addPredecessors links an activity to up to two of the last ten.
func (r *randomizer) addPredecessors(i int) {
	const fs = schedule.FinishToStart
	var linked []int
	for range min(r.IntN(3), len(r.tasks)) {
		from := r.tasks[max(0, len(r.tasks)-1-r.IntN(10))]
		if slices.Contains(linked, from) {
			continue
		}
		linked = append(linked, from)
		kind := oneOf(r.Rand, fs, fs, fs, fs, schedule.StartToStart, schedule.FinishToFinish, schedule.StartToFinish)
		r.Link(from, i, kind, oneOf(r.Rand, 0.0, 0, 0, 1, 2, -1))
	}
}

func (r *randomizer) constrain(a *schedule.Activity) {
	soon := a.Calendar.StartAfter(Monday, schedule.Minutes(r.IntN(r.size))*Day/2)
	later := a.Calendar.FinishAfter(soon, schedule.Minutes(4+r.IntN(r.size))*Day)
	laterStart := a.Calendar.StartAfter(later, 0)
	constraints := []schedule.Constraint{
		{Type: schedule.StartOnOrAfter, Date: soon},
		{Type: schedule.StartOnOrAfter, Date: soon},
		{Type: schedule.FinishOnOrAfter, Date: later},
		{Type: schedule.FinishOnOrBefore, Date: later},
		{Type: schedule.StartOnOrBefore, Date: laterStart},
		{Type: schedule.MandatoryStart, Date: laterStart},
		{Type: schedule.AsLateAsPossible},
	}
	draw := r.IntN(30)
	if draw < len(constraints) {
		a.Constraints[0] = constraints[draw]
	} else if draw == len(constraints) && r.Tool == schedule.MSProject {
		a.Deadline = later
	}
}

func (r *randomizer) addLevelOfEffort() {
	effort := r.Task("Supervision", 1, nil, "Labourers", 1)
	r.Activities[effort].Kind = schedule.LevelOfEffort
	r.Link(r.tasks[0], effort, schedule.StartToStart, 0)
	for range 2 {
		r.Link(oneOf(r.Rand, r.tasks...), effort, schedule.FinishToFinish, 0)
	}
}

// takeLeave gives a resource a calendar of its own, which in MS Project times
// its work on the tasks that have none.
func (b *Builder) takeLeave(resource int, calendar *schedule.Calendar) {
	b.Resources[resource].Calendar = calendar
	for i := range b.Activities {
		a := &b.Activities[i]
		n := slices.IndexFunc(a.Assignments, func(w schedule.Assignment) bool { return w.Resource == resource })
		if n < 0 || a.OwnCalendar != b.Projects[0].Calendar {
			continue
		}
		a.Assignments[n].Calendar = calendar
		a.Calendar = calendar
		a.ByAssignments = len(a.Assignments) > 1
		if a.ByAssignments {
			a.Calendar = calendar.Union(a.OwnCalendar)
		}
	}
}

// scheduleByHand makes a task and a summary manual, at the dates that they have.
func (r *randomizer) scheduleByHand() {
	r.Activities[oneOf(r.Rand, r.tasks...)].Manual = true
	r.Activities[oneOf(r.Rand, r.summaries...)].Manual = true
	reschedule(r.Schedule)
}

// addProgress moves the data date on by a few days. Some work may then have been
// done ahead of its predecessors, and P6 may show it as finished in the future.
func (r *randomizer) addProgress() {
	dataDate := Monday + schedule.Time(1+r.IntN(3))*schedule.MinutesPerDay
	if r.size <= tiny {
		Advance(r.Schedule, dataDate)
		return
	}
	var ahead []*schedule.Activity
	for i := range r.Activities {
		a := &r.Activities[i]
		if a.Scheduled() && a.Start > dataDate && r.oneIn(6) {
			span := cpm.Place(a, Monday)
			a.MoveTo(span.Start, span.Finish)
			ahead = append(ahead, a)
		}
	}
	if r.Tool == schedule.P6 {
		const retained = schedule.RetainedLogic
		r.Projects[0].Progress = oneOf(r.Rand, retained, retained, schedule.ProgressOverride, schedule.ActualDates)
		if len(ahead) > 0 {
			advance(ahead[0], ahead[0].Finish)
		}
	}
	Advance(r.Schedule, dataDate)
	reschedule(r.Schedule)
}
