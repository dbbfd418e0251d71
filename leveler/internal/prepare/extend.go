package prepare

import (
	"math"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/schedule"
)

// extend makes the limits hard, and gives the projects the days that they may slip.
// Under an automatic extension the room stays as it is until Stretch is called.
func (st *Start) extend() error {
	st.HardenLimits()
	for _, s := range st.Before {
		s.Extended = true
	}
	if st.controls.Extend.Auto {
		return nil
	}
	return st.Stretch(Allowance{Finishes: st.SlippedFinishes()})
}

// HardenLimits makes the limits, if there are any, rank before every objective.
func (st *Start) HardenLimits() {
	if !st.Basis.HasLimit() {
		return
	}
	for n := range st.Inputs {
		in := &st.Inputs[n]
		in.HardLimits = true
		in.Oversized = compile.FindOversized(st.Basis, in)
	}
}

// SlippedFinishes returns by schedule and project the finish that the controls' days allow.
func (st *Start) SlippedFinishes() [][]schedule.Time {
	days := st.controls.Extend.Days
	latest := make([][]schedule.Time, len(st.Inputs))
	for n, s := range st.Before {
		for p, finish := range st.Finishes[n] {
			latest[n] = append(latest[n], slipped(s.Projects[p].Calendar, finish, days, s.DayLength))
		}
	}
	return latest
}

// slipped returns the same time of day so many working days after a finish.
func slipped(calendar *schedule.Calendar, finish schedule.Time, days float64, dayLength schedule.Minutes) schedule.Time {
	const longestBreak = 3660 // ends the search on a calendar that has stopped working
	if finish == 0 {
		return 0
	}
	whole, fraction := math.Modf(days)
	day := (finish - 1).Day()
	later := day
	for left, idle := int(whole), 0; left > 0 && idle < longestBreak; {
		later++
		idle++
		if len(calendar.Shifts(later)) > 0 {
			left--
			idle = 0
		}
	}
	finish += later.Start() - day.Start()
	if rest := schedule.Minutes(fraction * float64(dayLength)); rest > 0 {
		return calendar.FinishAfter(finish, rest)
	}
	return finish
}

// Allowance says how far the schedules may slip.
type Allowance struct {
	Finishes [][]schedule.Time // the latest, by schedule and project
	// Like holds versions of the schedules. A deadline then slips only as far as it
	// does in them. With nil, deadlines are ignored.
	Like []*schedule.Schedule
	// Bare leaves out the reserve of float, which gives way to limits. Otherwise
	// it is counted to the new finishes. It is for the search that meets the limits.
	Bare bool
}

// Stretch replaces each activity's room by that which an allowance gives, and
// lays the days out to its end.
func (st *Start) Stretch(allowance Allowance) error {
	for n := range st.Inputs {
		var like *schedule.Schedule
		if allowance.Like != nil {
			like = allowance.Like[n]
		}
		late, err := cpm.Compute(relaxed(st.Before[n], allowance.Finishes[n], like))
		if err != nil {
			return err
		}
		st.Inputs[n].LatestFinish = allowance.Finishes[n]
		st.measureRoom(n)
		for i := range st.Inputs[n].Room {
			room := &st.Inputs[n].Room[i]
			room.Stays = false
			room.LateFinish = late.Dates[i].Late.Finish
			if allowance.Bare {
				room.KeepFloat = 0
			}
		}
	}
	st.layDays()
	coarse := !st.Before[0].DayNumbers && st.activityCount()*len(st.Basis.Days) > mostFineStarts
	for n := range st.Inputs {
		in := &st.Inputs[n]
		in.Coarse = coarse
		in.Rounded = nil
		if coarse && allowance.Bare {
			in.Rounded = st.tasksWithoutDemand(n)
		}
	}
	return nil
}

// tasksWithoutDemand says by activity whether it is a task that only hands links on.
func (st *Start) tasksWithoutDemand(n int) []bool {
	s := st.Before[n]
	view := st.Basis.Bind(s)
	without := make([]bool, len(s.Activities))
	for i := range without {
		a := &s.Activities[i]
		without[i] = a.Kind == schedule.Task && len(view.Needs(a)) == 0
	}
	return without
}

// Sizes in activities times days. Where calendars differ, each costs some tens of
// bytes, and several times that with the starts in the middle of a day. A table of
// day numbers costs next to nothing.
const (
	mostFineStarts     = 4_000_000
	mostSmoothedStarts = 600_000
)

func (st *Start) activityCount() int {
	count := 0
	for _, s := range st.Before {
		count += len(s.Activities)
	}
	return count
}

// Offer adds a start to each activity's choices, where it has room for it.
func (st *Start) Offer(starts [][]schedule.Time) {
	for n := range st.Inputs {
		st.Inputs[n].Offered = starts[n]
	}
}

// NarrowAround leaves each activity only the days near a start, if the horizon is
// too long to smooth over all of it. It reports whether it did.
func (st *Start) NarrowAround(starts [][]schedule.Time) bool {
	const fewestDays = 15
	if !st.Inputs[0].Coarse {
		return false
	}
	reach := schedule.Time(max(fewestDays, mostSmoothedStarts/2/st.activityCount())) * schedule.MinutesPerDay
	for n := range st.Inputs {
		in := &st.Inputs[n]
		for i, start := range starts[n] {
			if room := &in.Room[i]; !in.Follows[i] && !in.Held[i] {
				room.SkipUntil = start - reach
				room.LateFinish = min(room.LateFinish, in.CPM.Place(i, start+reach).Finish)
			}
		}
	}
	return true
}

// LiftPreferences leaves the activities all the room that the finishes allow.
func (st *Start) LiftPreferences() error {
	if st.controls.Extend == nil {
		return nil
	}
	return st.Stretch(Allowance{Finishes: st.SlippedFinishes(), Bare: true})
}

// EarlierStarts returns where the leveling that was cleared had put each activity.
func (st *Start) EarlierStarts() [][]schedule.Time {
	var starts [][]schedule.Time
	for _, in := range st.Inputs {
		starts = append(starts, in.Wanted)
	}
	return starts
}

// layDays gives the basis the days that the inputs' room and reservations need.
func (st *Start) layDays() {
	st.Basis = st.unstretched.Until(max(horizon(st.Inputs), st.reservedUntil))
}

// relaxed returns a copy of a schedule whose backward pass starts at the given
// finishes, and knows only the dates that may not slip.
func relaxed(s *schedule.Schedule, finishes []schedule.Time, like *schedule.Schedule) *schedule.Schedule {
	loose := s.Clone()
	loose.Projects = slices.Clone(s.Projects)
	for p := range loose.Projects {
		loose.Projects[p].MustFinishBy = finishes[p]
		loose.Projects[p].OpenEndsCritical = false
	}
	for i := range loose.Activities {
		a := &loose.Activities[i]
		reached := cpm.Span{Start: cpm.Never, Finish: cpm.Never}
		if like != nil {
			reached = cpm.Span{Start: like.Activities[i].Start, Finish: like.Activities[i].Finish}
		}
		a.Deadline = putOff(a.Deadline, reached.Finish)
		a.NotAfter = putOff(a.NotAfter, reached.Finish)
		if s.Tool == schedule.P6 {
			for slot, c := range a.Constraints {
				a.Constraints[slot] = relaxedConstraint(c, reached)
			}
		}
	}
	return loose
}

// putOff moves a deadline to the date that is reached. Never drops it.
func putOff(deadline, reached schedule.Time) schedule.Time {
	if deadline == 0 || reached == cpm.Never {
		return 0
	}
	return max(deadline, reached)
}

// relaxedConstraint puts off those of P6's constraints that yield to links.
func relaxedConstraint(c schedule.Constraint, reached cpm.Span) schedule.Constraint {
	switch c.Type {
	case schedule.StartOnOrBefore, schedule.StartOn:
		c = schedule.Constraint{Type: schedule.StartOnOrBefore, Date: putOff(c.Date, reached.Start)}
	case schedule.FinishOnOrBefore, schedule.FinishOn:
		c = schedule.Constraint{Type: schedule.FinishOnOrBefore, Date: putOff(c.Date, reached.Finish)}
	default:
		return c
	}
	if c.Date == 0 {
		return schedule.Constraint{}
	}
	return c
}

// Allow makes each of some starts, by schedule and activity, one that the
// activity may take, whatever room it has otherwise.
func (st *Start) Allow(starts [][]schedule.Time) {
	for n := range st.Inputs {
		for i, start := range starts[n] {
			st.Inputs[n].Room[i].Needed = start
		}
	}
}

// Reserve keeps room under the limits for work that went where the search had not
// put it: that of summaries and levels of effort, which stretch, and that which
// the tool drags as late as possible. It reports whether any of that is new.
func (st *Start) Reserve(planned [][]schedule.Time, after []*schedule.Schedule) bool {
	changed := false
	for n, s := range after {
		in := &st.Inputs[n]
		view := st.Basis.Bind(s)
		for i := range s.Activities {
			a := &s.Activities[i]
			needs := view.Needs(a)
			if !drifted(a, &st.Before[n].Activities[i], planned[n][i]) || !st.anyLimited(needs) {
				continue
			}
			isKnown := func(reserved []schedule.Assignment) bool { return sameDates(reserved, needs) }
			if slices.ContainsFunc(in.Reserved[i], isKnown) {
				continue
			}
			if in.Reserved == nil {
				in.Reserved = map[int][][]schedule.Assignment{}
			}
			in.Reserved[i] = append(in.Reserved[i], needs)
			for _, need := range needs {
				st.reservedUntil = max(st.reservedUntil, need.Finish)
			}
			changed = true
		}
	}
	st.layDays()
	return changed
}

func drifted(is, was *schedule.Activity, planned schedule.Time) bool {
	if is.Start == was.Start && is.Finish == was.Finish {
		return false
	}
	return !is.Scheduled() || !cpm.Same(is, is.RemainingStart(), planned)
}

func (st *Start) anyLimited(needs []schedule.Assignment) bool {
	return slices.ContainsFunc(needs, func(need schedule.Assignment) bool {
		return st.Basis.Resources[need.Resource].Limited()
	})
}

func sameDates(x, y []schedule.Assignment) bool {
	return slices.EqualFunc(x, y, func(a, b schedule.Assignment) bool { return a.Start == b.Start && a.Finish == b.Finish })
}

// excusePushedByLateTasks excuses from the preset MS Project's as-late-as-possible
// tasks, which an extension drags after the finish, and all that they can push.
func (st *Start) excusePushedByLateTasks(n int) {
	logic := st.Inputs[n].CPM
	activities := st.Before[n].Activities
	dragged := make([]bool, len(logic.Nodes))
	for _, node := range logic.Order {
		isActivity := node < len(activities)
		if isActivity && logic.Checked(node) && activities[node].Has(schedule.AsLateAsPossible) {
			dragged[node] = true
		}
		if !dragged[node] {
			continue
		}
		if isActivity {
			activities[node].Excused = schedule.AnyStart
		}
		for _, e := range logic.Nodes[node].Out {
			dragged[e.To] = true
		}
	}
}
