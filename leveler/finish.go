package leveler

import (
	"slices"

	"pmlevel/leveler/internal/limits"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

// Finish says when the work ends, and what the limits have to do with that.
type Finish struct {
	// Before and After are those of the last project to finish, in Result.Before and Result.After.
	Before, After schedule.Time

	// LimitsKept says that an extension has brought all work that can move within
	// the limits, but for activities that pass one on their own.
	LimitsKept bool
	// Floor is a finish that no schedule within the limits can beat, among the
	// starts considered. It is known only under an automatic extension; else it is 0.
	Floor  schedule.Time
	Proven bool // the limits are met, and After is at Floor
	// Driver names the resource whose limit does most to set a later finish, or is empty.
	Driver string
	// Search describes the search for the finish; nil if none was needed.
	Search *Search

	// ByRule is the schedules as the best of the tool's own rules levels them, in an
	// emulation with the same limits and the same freedom to finish later. Rule names
	// it. Both are empty unless there was a search.
	ByRule []*schedule.Schedule
	Rule   string
	// RuleKeepsLimits is to ByRule what LimitsKept is to the result.
	RuleKeepsLimits bool

	// Needed is a finish that would meet the limits that After passes. It is 0 if
	// After passes none that more time would mend.
	Needed schedule.Time
	// Obstacles lists what keeps limits from being met however late the finish is.
	Obstacles []Obstacle
}

// ObstacleKind says in what way an activity keeps a limit from being met.
type ObstacleKind uint8

// The kinds. Later releases may add some.
const (
	// TooLarge is an activity that passes the limit on its own. Under an extension
	// it runs with nothing else of that resource beside it.
	TooLarge ObstacleKind = iota
	// FixedWork is an activity that cannot move, and with other such work passes the limit.
	FixedWork
	// FixedDate is an activity that cannot wait for room, because Blocker cannot be pushed.
	FixedDate
)

// Obstacle is one activity that keeps one limit from being met.
type Obstacle struct {
	Kind               ObstacleKind
	Resource           string
	Schedule, Activity int
	// Day is its worst day. Demand and Limit are that day's, in units.
	Day           schedule.Day
	Demand, Limit float64
	// Blocker is the activity of the same schedule whose date is fixed, which may
	// be Activity itself. Reason says why, in the words of Standing.Held.
	Blocker int
	Reason  string
}

var obstacleKinds = map[limits.Cause]ObstacleKind{
	limits.TooLarge:  TooLarge,
	limits.FixedWork: FixedWork,
	limits.FixedDate: FixedDate,
}

func obstaclesIn(start *prepare.Start, after []*schedule.Schedule) []Obstacle {
	var obstacles []Obstacle
	for _, o := range limits.Obstacles(start, after) {
		obstacles = append(obstacles, Obstacle{
			Kind:     obstacleKinds[o.Cause],
			Resource: start.Basis.Resources[o.Resource].Name,
			Schedule: o.Schedule,
			Activity: o.Activity,
			Day:      o.Day,
			Demand:   o.Demand,
			Limit:    o.Limit,
			Blocker:  o.Blocker,
			Reason:   o.Reason,
		})
	}
	return obstacles
}

// plainObstacles returns those that show without a search.
func plainObstacles(start *prepare.Start) []Obstacle {
	start.HardenLimits()
	return slices.DeleteFunc(obstaclesIn(start, start.Before), func(o Obstacle) bool { return o.Kind == FixedDate })
}

// noteFinish fills in the finishes before and after.
func (r *Result) noteFinish() {
	r.Finish.Before = limits.FinishOf(r.Before)
	r.Finish.After = limits.FinishOf(r.After)
}
