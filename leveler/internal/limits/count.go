package limits

import (
	"slices"

	"pmlevel/internal/demand"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

// excessesOf has Verify count one resource of the basis.
func excessesOf(basis *demand.Basis, r int, schedules []*schedule.Schedule) []schedule.Excess {
	var views []demand.View
	for _, s := range schedules {
		views = append(views, basis.Bind(s))
	}
	return schedule.VerifyLimit(schedules, schedule.ResourceLimit{
		Work: func(n int, a *schedule.Activity) []schedule.Assignment {
			return slices.DeleteFunc(views[n].Needs(a), func(need schedule.Assignment) bool { return need.Resource != r })
		},
		Units: func(d schedule.Day) float64 { return basis.LimitOn(&basis.Resources[r], d) },
	})
}

// AvoidableDays counts, for each limit, the days on which work that could move
// passes it. An oversized activity that works alone is excused.
func AvoidableDays(start *prepare.Start, after []*schedule.Schedule) int {
	days := 0
	for r := range start.Basis.Resources {
		if !start.Basis.Resources[r].Limited() {
			continue
		}
		for _, excess := range excessesOf(start.Basis, r, after) {
			if isAvoidable(start, r, excess) {
				days++
			}
		}
	}
	return days
}

func isAvoidable(start *prepare.Start, r int, excess schedule.Excess) bool {
	if len(excess.Users) == 1 && isOversized(start, r, excess.Users[0]) {
		return false
	}
	return slices.ContainsFunc(excess.Users, func(use schedule.Use) bool { return couldMove(start, use) })
}

func isOversized(start *prepare.Start, r int, use schedule.Use) bool {
	oversizes := start.Inputs[use.Schedule].Oversized[use.Activity]
	return slices.ContainsFunc(oversizes, func(o compile.Oversize) bool { return o.Resource == r })
}

func couldMove(start *prepare.Start, use schedule.Use) bool {
	scheduled := start.Before[use.Schedule].Activities[use.Activity].Scheduled()
	return scheduled && !start.Inputs[use.Schedule].Held[use.Activity]
}
