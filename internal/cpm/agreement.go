package cpm

import "pmlevel/schedule"

// Checked reports whether an activity counts towards the agreement figure: it
// is unstarted and automatically scheduled.
func (r *Result) Checked(i int) bool {
	return r.Nodes[i].Role == Work && r.activity(i).Status == schedule.NotStarted
}

// Agrees reports whether an activity's stored dates are the computed ones, in
// working time. Activities that are not computed always agree.
func (r *Result) Agrees(i int) bool {
	a, d := r.activity(i), &r.Dates[i]
	return r.Nodes[i].Role != Work || Same(a, a.RemainingStart(), d.Start) && Same(a, a.Finish, d.Finish)
}

// Same reports whether two moments are one in the activity's working time. The
// tools round to the minute in their own ways.
func Same(a *schedule.Activity, x, y schedule.Time) bool {
	if x == y || x == 0 || y == 0 {
		return x == y
	}
	work := a.Calendar.Work(x, y)
	return -1 <= work && work <= 1
}

// Cause returns the likely reason why an activity does not agree.
func (r *Result) Cause(i int) string {
	a, d := r.activity(i), &r.Dates[i]
	switch {
	case a.Start == 0:
		return "the file has no dates for it"
	case !Same(a, a.Finish, r.Place(i, a.RemainingStart()).Finish):
		return "its dates do not fit its duration and calendar"
	}
	driver := d.Driver
	for driver != nil && r.Nodes[driver.From].Gate() {
		driver = r.Dates[driver.From].Driver
	}
	switch {
	case driver != nil && !r.Agrees(driver.From):
		return "it follows " + r.activity(driver.From).ID + ", whose dates disagree"
	case a.RemainingStart() > d.Start:
		return "it starts later than its links and constraints ask; it was edited or leveled after scheduling"
	case driver != nil:
		return "it starts before its link from " + r.activity(driver.From).ID + " allows"
	}
	return "it starts before the data date, the project's start or a constraint allows"
}
