package input

import (
	"cmp"
	"fmt"

	"pmlevel/schedule"
)

// Limits stop a broken or hostile file before it uses up the machine. A zero
// field takes its default, which lies well above any real schedule.
type Limits struct {
	FileMB       int
	UnzippedMB   int
	XMLDepth     int
	Activities   int
	Links        int
	HorizonYears int
}

// WithDefaults fills in the zero fields.
func (l Limits) WithDefaults() Limits {
	return Limits{
		FileMB:       cmp.Or(l.FileMB, 500),
		UnzippedMB:   cmp.Or(l.UnzippedMB, 500),
		XMLDepth:     cmp.Or(l.XMLDepth, 100),
		Activities:   cmp.Or(l.Activities, 500_000),
		Links:        cmp.Or(l.Links, 2_000_000),
		HorizonYears: cmp.Or(l.HorizonYears, 100),
	}
}

// OverLimit returns the refusal for a limit that was passed. key is the limit's
// name in the config file's max section, such as "xml-depth".
func OverLimit(where, what, key string, limit int) *Error {
	return Errorf(where, "%s is over the limit max.%s = %d", what, key, limit).
		WithHint("if the file is sound, raise max.%s in the config file", key)
}

// Check refuses a schedule that is too large or too long. It does no calendar
// arithmetic, so a reader calls it before any.
func (l Limits) Check(s *schedule.Schedule) error {
	l = l.WithDefaults()
	if len(s.Activities) > l.Activities {
		return OverLimit("", "the number of activities", "activities", l.Activities)
	}
	if len(s.Links) > l.Links {
		return OverLimit("", "the number of links", "links", l.Links)
	}
	horizon := schedule.Minutes(l.HorizonYears) * 366 * schedule.MinutesPerDay
	tooLong := func(a *schedule.Activity, what string) error {
		return OverLimit(fmt.Sprintf("activity %s %q", a.ID, a.Name), what+" in years", "horizon-years", l.HorizonYears)
	}
	var first, last schedule.Time
	for i := range s.Activities {
		a := &s.Activities[i]
		if max(a.Duration, a.Delay) > horizon {
			return tooLong(a, "its length")
		}
		if a.Start != 0 {
			first = min(cmp.Or(first, a.Start), a.Start)
			last = max(last, a.Finish)
		}
		if schedule.Minutes(last-first) > horizon {
			return tooLong(a, "the schedule's length")
		}
	}
	for _, link := range s.Links {
		if max(link.Lag, -link.Lag) > horizon {
			return tooLong(&s.Activities[link.To], "the lag of a link")
		}
	}
	return nil
}
