package schedule

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"pmlevel/internal/suggest"
)

// FrozenUntil returns by project the moment before which nothing may move or
// be moved to. It is zero without FreezeDays.
func (c Controls) FrozenUntil(s *Schedule) []Time {
	until := make([]Time, len(s.Projects))
	if c.FreezeDays <= 0 {
		return until
	}
	for i := range s.Activities {
		if a := &s.Activities[i]; a.Scheduled() && a.Start != 0 {
			until[a.Project] = min(cmp.Or(until[a.Project], a.Start), a.Start)
		}
	}
	for i, p := range s.Projects {
		if from := cmp.Or(p.DataDate, until[i]); from != 0 {
			until[i] = p.Calendar.FinishAfter(from, Minutes(math.Round(c.FreezeDays*float64(s.DayLength))))
		}
	}
	return until
}

// Held returns by schedule and activity "pinned", "frozen" or "". A pattern
// that matches a summary pins all that is under it. One that matches nothing
// is an error.
func (c Controls) Held(schedules []*Schedule) ([][]string, error) {
	held := make([][]string, len(schedules))
	for n, s := range schedules {
		held[n] = make([]string, len(s.Activities))
		until := c.FrozenUntil(s)
		for i := range s.Activities {
			if a := &s.Activities[i]; a.Start < until[a.Project] {
				held[n][i] = "frozen"
			}
		}
	}
	for _, pattern := range c.Pins {
		found := false
		for n, s := range schedules {
			matches := matcher(pattern, s)
			for i := range s.Activities {
				for row := i; row >= 0; row = s.Activities[row].Parent {
					if matches(row) && (row == i || pattern != "open-ended") {
						held[n][i], found = "pinned", true
						break
					}
				}
			}
		}
		if !found && pattern != "milestones" && pattern != "open-ended" {
			return held, unmatched(pattern, schedules)
		}
	}
	return held, nil
}

func matcher(pattern string, s *Schedule) func(row int) bool {
	switch pattern {
	case "milestones":
		return func(row int) bool { return s.Activities[row].Milestone() }
	case "open-ended":
		linked := make([]bool, len(s.Activities))
		for _, l := range s.Links {
			linked[l.From] = linked[l.From] || s.Activities[l.To].Kind <= Summary
		}
		return func(row int) bool {
			for row >= 0 && !linked[row] {
				row = s.Activities[row].Parent
			}
			return row < 0
		}
	}
	glob := regexp.MustCompile("(?is)^" + strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(strings.ToValidUTF8(pattern, "?"))) + "$")
	if strings.Contains(pattern, "[") { // a class such as [1-3], unless the brackets are meant as they stand
		classes := strings.NewReplacer(`\[!`, "[^", `\[`, "[", `\]`, "]").Replace(glob.String())
		if either, err := regexp.Compile(glob.String() + "|" + classes); err == nil {
			glob = either
		}
	}
	return func(row int) bool { return slices.ContainsFunc(labels(s, row), glob.MatchString) }
}

// labels returns the texts that a pin pattern is tried on.
func labels(s *Schedule, row int) []string {
	a := &s.Activities[row]
	texts := []string{a.ID, a.Name, a.WBS}
	if s.Tool == P6 && a.WBS != "" { // P6 shows the project's ID in front
		texts = append(texts, s.Projects[a.Project].ID+"."+a.WBS)
	}
	for _, code := range a.Codes {
		texts = append(texts, code.Value)
	}
	return texts
}

func unmatched(pattern string, schedules []*Schedule) error {
	known := []string{"milestones", "open-ended"}
	for _, s := range schedules {
		for i := range s.Activities {
			known = append(known, labels(s, i)...)
		}
	}
	return fmt.Errorf("--pin %q matches no whole ID, name, WBS or activity code%s", pattern, suggest.Hint(strings.Trim(pattern, "*"), known))
}
