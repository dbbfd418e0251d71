package limits

import (
	"fmt"
	"slices"

	"pmlevel/internal/setting"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

// The horizon lies some way past a finish that a rule has reached: by a share of
// the schedule's length, and by two weeks more for the calendars.
const (
	usualMargin  = 0.02
	wideMargin   = 0.5
	leastMargin  = 14 * schedule.MinutesPerDay
	mostYears    = 100
	mostStarts   = 400e6 // activities times days; each takes some bytes and some time to lay out
	daysEachYear = 365
)

// later returns a finish with a margin added.
func later(start *prepare.Start, finish schedule.Time, share float64) schedule.Time {
	length := finish - firstStart(start)
	return finish + leastMargin + schedule.Time(share*float64(length))
}

// stretchTo lets every project run to one horizon, past any deadline.
func stretchTo(start *prepare.Start, horizon schedule.Time) error {
	var finishes [][]schedule.Time
	for _, s := range start.Before {
		finishes = append(finishes, slices.Repeat([]schedule.Time{horizon}, len(s.Projects)))
	}
	return start.Stretch(prepare.Allowance{Finishes: finishes, Bare: true})
}

// Size returns the activities times the days up to a horizon.
func Size(start *prepare.Start, horizon schedule.Time) float64 {
	activities := 0
	for _, s := range start.Before {
		activities += len(s.Activities)
	}
	return float64(activities) * float64(horizon-firstStart(start)) / schedule.MinutesPerDay
}

// checkSize refuses a horizon that would take more memory than a result is worth.
func checkSize(start *prepare.Start) error {
	horizon := latestAllowed(start)
	years := float64(horizon-firstStart(start)) / schedule.MinutesPerDay / daysEachYear
	if years <= mostYears && Size(start, horizon) <= mostStarts {
		return nil
	}
	return setting.Wrong("extend", fmt.Errorf(
		"the work would be spread over about %.0f years, which is too long to search; check the limits", years))
}

// firstStart returns when the remaining work begins.
func firstStart(start *prepare.Start) schedule.Time {
	if len(start.Basis.Days) == 0 {
		return FinishOf(start.Before)
	}
	return start.Basis.Days[0].Start()
}

func latestAllowed(start *prepare.Start) schedule.Time {
	var latest schedule.Time
	for _, in := range start.Inputs {
		for _, finish := range in.LatestFinish {
			latest = max(latest, finish)
		}
	}
	return latest
}

// FinishOf returns when the last activity of some schedules finishes.
func FinishOf(schedules []*schedule.Schedule) schedule.Time {
	var latest schedule.Time
	for _, finishes := range ProjectFinishes(schedules) {
		for _, finish := range finishes {
			latest = max(latest, finish)
		}
	}
	return latest
}

// ProjectFinishes returns the finish of each project, by schedule.
func ProjectFinishes(schedules []*schedule.Schedule) [][]schedule.Time {
	var all [][]schedule.Time
	for _, s := range schedules {
		finishes := make([]schedule.Time, len(s.Projects))
		for i := range s.Activities {
			if a := &s.Activities[i]; a.Scheduled() {
				finishes[a.Project] = max(finishes[a.Project], a.Finish)
			}
		}
		all = append(all, finishes)
	}
	return all
}
