package week

import (
	"cmp"
	"slices"

	"pmlevel/schedule"
)

// Given is what the user or another sheet says of the calendar.
type Given struct {
	Days Days // none if they are to be inferred
	// Holidays are inferred only if none are given.
	Holidays []schedule.Day
}

// Fitted is the calendar that explains a table best.
type Fitted struct {
	*Calendar
	// Rivals have other working days and fit about as well, the best first.
	Rivals []Rival
	// RunnerUp is the next best week if that is not far behind, and else none.
	RunnerUp Days
}

// Rival is a calendar that fits a table about as well as the best.
type Rival struct {
	*Calendar
	// NeedsFewerExceptions says that it has fewer activities on days off.
	NeedsFewerExceptions bool
}

// Fit returns the calendar of a table with dates.
func Fit(activities []Activity, given Given) Fitted {
	const mostSampled = 2000
	base := Calendar{holidays: map[schedule.Day]bool{}, isInferred: given.Days == 0}
	for _, day := range given.Holidays {
		base.holidays[day] = true
	}
	base.fitHours(activities)
	base.findFractions(activities)

	sample := sampleOf(activities, mostSampled)
	var scores []score
	for _, offset := range finishOffsets(activities) {
		base.FinishOffset = offset
		for _, days := range candidates(sample, given.Days) {
			scores = append(scores, base.withDays(days).score(sample, activities))
		}
	}
	sortScores(scores)
	if len(given.Holidays) > 0 {
		return fitted(scores)
	}
	tryHolidays(scores, sample, activities)
	sortScores(scores)
	f := fitted(scores)
	if len(sample) < len(activities) {
		f.Calendar = f.withFoundHolidays(sampleOf(activities, len(activities)))
	}
	return f
}

// sampleOf returns up to so many activities, from all over the table.
func sampleOf(activities []Activity, most int) []*Activity {
	step := (len(activities) + most - 1) / most
	var sample []*Activity
	for i := 0; i < len(activities); i += step {
		sample = append(sample, &activities[i])
	}
	return sample
}

// finishOffsets returns what a finish date may mean. Only one without a time can
// be the day after the work.
func finishOffsets(activities []Activity) []int {
	hasFinish := slices.ContainsFunc(activities, func(a Activity) bool { return a.Finish.IsSet() })
	hasTimes := slices.ContainsFunc(activities, func(a Activity) bool { return a.Start.Timed || a.Finish.Timed })
	if hasFinish && !hasTimes {
		return []int{0, 1}
	}
	return []int{0}
}

// candidates returns the usual weeks, and every other that has nine in ten of
// the start dates on its working days.
func candidates(sample []*Activity, given Days) []Days {
	if given != 0 {
		return []Days{given}
	}
	starts := map[schedule.Day]bool{}
	for _, a := range sample {
		if a.Start.IsSet() && !a.IsSummary && !a.isMilestone() && !a.isElapsed() {
			starts[a.Start.At.Day()] = true
		}
	}
	var all []Days
	for days := Days(1); days <= everyDay; days++ {
		missed := 0
		for day := range starts {
			if !days.Has(day.Weekday()) {
				missed++
			}
		}
		if isUsual(days) || len(starts) > 1 && missed <= (len(starts)+5)/10 {
			all = append(all, days)
		}
	}
	return all
}

func sortScores(scores []score) {
	slices.SortStableFunc(scores, func(a, b score) int { return cmp.Compare(a.surprise, b.surprise) })
}

// tryHolidays scores the usual weeks and the best others again, with the
// holidays that each would need. scores are sorted.
func tryHolidays(scores []score, sample []*Activity, all []Activity) {
	const bestOthers = 3
	if scores[0].wrongSpans == 0 && isUsual(scores[0].Days) {
		return
	}
	for i, s := range scores {
		if s.wrongSpans > 0 && (i < bestOthers || isUsual(s.Days)) {
			scores[i] = s.withFoundHolidays(sample).score(sample, all)
		}
	}
}

func fitted(scores []score) Fitted {
	best := scores[0]
	f := Fitted{Calendar: best.Calendar}
	seen := map[Days]bool{best.Days: true}
	for _, s := range scores {
		behind := s.surprise - best.surprise
		if seen[s.Days] || behind >= doubtMargin {
			continue
		}
		seen[s.Days] = true
		f.RunnerUp = cmp.Or(f.RunnerUp, s.Days)
		if behind < closeMargin {
			f.Rivals = append(f.Rivals, Rival{Calendar: s.Calendar, NeedsFewerExceptions: s.weekends < best.weekends})
		}
	}
	return f
}

// CountsAlike reports whether two calendars have the same working time between
// any two of the table's dates. The table then cannot tell them apart.
func (c *Calendar) CountsAlike(other *Calendar, activities []Activity) bool {
	var origin schedule.Time
	alike := func(ours, theirs schedule.Time) bool {
		origin = cmp.Or(origin, ours)
		return ours == 0 || c.Time.Work(origin, ours) == other.Time.Work(origin, theirs)
	}
	for i := range activities {
		a := &activities[i]
		if !alike(c.Begin(a.Start), other.Begin(a.Start)) || !alike(c.End(a.Finish), other.End(a.Finish)) {
			return false
		}
	}
	return true
}
