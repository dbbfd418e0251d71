package run

import (
	"time"

	"pmlevel/schedule"
)

// perActivity is about what one pass of preparing and compiling takes for each
// activity.
const perActivity = 30 * time.Microsecond

// budget decides which comparisons fit into a run's time limit.
type budget struct {
	begun      time.Time
	limit      time.Duration // zero if the run counts its work instead
	activities int
	wanted     bool // only a report is worth taking time from the search
}

func newBudget(schedules []*schedule.Schedule, scenario Scenario) budget {
	b := budget{begun: time.Now(), limit: scenario.Level.Time}
	b.wanted = !scenario.Unreported || b.limit == 0
	for _, s := range schedules {
		b.activities += len(s.Activities)
	}
	return b
}

// pass returns about how long it takes to prepare and compile the schedules once.
func (b budget) pass() time.Duration { return time.Duration(b.activities) * perActivity }

// affords reports whether so many passes take at most a fifth of the limit.
func (b budget) affords(passes int) bool {
	if !b.wanted {
		return false
	}
	return b.limit == 0 || time.Duration(passes)*b.pass() <= b.limit/5
}

// leftForSearch returns the time that is left, less what must follow the search.
func (b budget) leftForSearch() time.Duration {
	reserve := b.pass() / 4
	if b.affords(2) {
		reserve = b.pass()
	}
	return b.limit - time.Since(b.begun) - reserve
}
