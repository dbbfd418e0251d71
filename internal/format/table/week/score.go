package week

import (
	"math"
	"time"

	"pmlevel/schedule"
)

// A calendar's surprise says how badly it explains a table. The figures are
// natural logarithms of odds, set by judgement: 2.3 is ten to one against.
const (
	// Two calendars within closeMargin of each other both fit. One within
	// doubtMargin of the best is worth a word.
	closeMargin = 2
	doubtMargin = 3

	forWrongSpan     = 4   // an activity's dates do not span its duration
	forDateOnDayOff  = 4   // for each such date
	forFirstWeekend  = 0.5 // an activity lies wholly on a weekend
	forLaterWeekends = 3
	forLateStart     = 1.5 // beside the driven ones; see forLinks
	forEarlyStart    = 1.8
	forAnyEarlyStart = 2.5 // a table that breaks one link often breaks many
	forBreak         = 3.5 // a holiday, or a stretch of them
	forHoliday       = 0.3
	forDayAfter      = 2.5 // the finish dates name the day after the work

	forOtherRun  = 5.5 // any other working days in a row
	forOtherDays = 7
)

// usualWeeks gives the surprise of each common week, before any table is seen.
var usualWeeks = map[Days]float64{
	MondayToFriday:                      0,
	from(time.Monday, time.Saturday):    1,
	from(time.Sunday, time.Thursday):    1,
	everyDay:                            1.5,
	from(time.Saturday, time.Thursday):  1.75,
	from(time.Sunday, time.Friday):      2.75,
	from(time.Monday, time.Thursday):    3,
	from(time.Tuesday, time.Saturday):   4,
	from(time.Saturday, time.Wednesday): 4.5,
}

func isUsual(days Days) bool {
	_, ok := usualWeeks[days]
	return ok
}

func surpriseOf(days Days) float64 {
	switch {
	case isUsual(days):
		return usualWeeks[days]
	case days.isRun():
		return forOtherRun
	}
	return forOtherDays
}

// score is how a calendar fits a table.
type score struct {
	*Calendar
	surprise   float64
	wrongSpans int
	weekends   int // activities that lie wholly on days off
}

// tally counts what a calendar does and does not explain.
type tally struct {
	wrongSpans int
	weekends   int
	links      map[linkFit]int
	onDaysOff  map[schedule.Day]bool
	// chosen holds the start dates that no link explains, so somebody chose them.
	chosen map[schedule.Day]bool
}

func (c *Calendar) score(sample []*Activity, all []Activity) score {
	t := tally{links: map[linkFit]int{}, onDaysOff: map[schedule.Day]bool{}, chosen: map[schedule.Day]bool{}}
	for _, a := range sample {
		if !a.IsSummary && !a.isElapsed() && !a.isMilestone() {
			t.count(c, a, all)
		}
	}
	surprise := surpriseOf(c.Days) + forDayAfter*float64(c.FinishOffset)
	surprise += forWrongSpan*float64(t.wrongSpans) + forDateOnDayOff*float64(len(t.onDaysOff))
	surprise += forBreak*float64(c.breaks()) + forHoliday*float64(len(c.FoundHolidays))
	surprise += t.forLinks()
	if t.weekends > 0 {
		surprise += forFirstWeekend + forLaterWeekends*float64(t.weekends-1)
	}
	// The more days a week has, the odder it is that no chosen date fell on the
	// extra ones. A shorter week gains nothing, since people like to start on Mondays.
	surprise += float64(len(t.chosen)) * math.Log(float64(max(5, c.Days.count()))/5)
	return score{Calendar: c, surprise: surprise, wrongSpans: t.wrongSpans, weekends: t.weekends}
}

func (t *tally) count(c *Calendar, a *Activity, all []Activity) {
	if c.daysOffWorked(a) > 0 {
		t.weekends++
		return
	}
	if c.Excess(a) != 0 {
		t.wrongSpans++
	}
	if a.Finish.IsSet() && !a.Finish.Actual && c.FinishOffset == 0 && !c.works(a.Finish.At.Day()) {
		t.onDaysOff[a.Finish.At.Day()] = true
	}
	if !a.Start.IsSet() || a.Start.Actual {
		return
	}
	day := a.Start.At.Day()
	if !c.works(day) {
		t.onDaysOff[day] = true
	}
	fit := c.fitToLinks(a, all)
	t.links[fit]++
	if fit != driven {
		t.chosen[day] = true
	}
}

// forLinks returns the surprise of the starts that their links do not drive.
// Some tables have every start driven and some next to none, so the share is
// left open: one late start among driven ones is odd, and among late ones is not.
func (t *tally) forLinks() float64 {
	others := t.links[late] + t.links[early]
	surprise := -logBeta(float64(t.links[driven]+2), float64(others+1))
	surprise += forLateStart*float64(t.links[late]) + forEarlyStart*float64(t.links[early])
	if t.links[early] > 0 {
		surprise += forAnyEarlyStart
	}
	return surprise
}

func logBeta(a, b float64) float64 {
	ofA, _ := math.Lgamma(a)
	ofB, _ := math.Lgamma(b)
	ofSum, _ := math.Lgamma(a + b)
	return ofA + ofB - ofSum
}
