package pipeline

import (
	"context"
	"path/filepath"
	"slices"
	"time"

	"pmlevel/internal/demand"
	"pmlevel/internal/measure"
	"pmlevel/internal/report"
	"pmlevel/leveler"
	"pmlevel/leveler/native"
	"pmlevel/schedule"
)

// perActivity is about what one pass of preparing and compiling takes for each
// activity. It decides which comparisons fit into --time.
const perActivity = 30 * time.Microsecond

// comparison makes the schedules that our result is set against.
type comparison struct {
	schedules []*schedule.Schedule
	options   leveler.Options
	begun     time.Time
	wanted    bool // under --time, only a report is worth taking time from the search

	emulated *native.Run
	separate []*schedule.Schedule
}

func (c *comparison) pass() time.Duration {
	activities := 0
	for _, s := range c.schedules {
		activities += len(s.Activities)
	}
	return time.Duration(activities) * perActivity
}

// affordable reports whether so many passes take at most a fifth of --time.
func (c *comparison) affordable(passes int) bool {
	return c.wanted && (c.options.Time == 0 || time.Duration(passes)*c.pass() <= c.options.Time/5)
}

// reserve returns the time to leave for what follows the search.
func (c *comparison) reserve() time.Duration {
	if c.affordable(2) {
		return c.pass()
	}
	return c.pass() / 4
}

// leveledByTool reports whether the input carries leveling that is not ours.
func (c *comparison) leveledByTool() bool {
	return slices.ContainsFunc(c.schedules, func(s *schedule.Schedule) bool {
		return !s.Marked && slices.ContainsFunc(s.Activities, func(a schedule.Activity) bool {
			return a.Status == schedule.NotStarted && a.Scheduled() && (a.Delay != 0 || a.Imposed != 0)
		})
	})
}

func (c *comparison) beforeSearch(ctx context.Context, theirs *schedule.Schedule) (err error) {
	o := c.options
	if o.Time /= 30; theirs == nil && !c.leveledByTool() && c.affordable(2) {
		if c.emulated, err = native.WithinFloat(ctx, c.schedules, o); err != nil {
			return err
		}
	}
	return c.levelSeparately(ctx)
}

func (c *comparison) afterSearch(ctx context.Context, in *report.Input, theirs *schedule.Schedule) (err error) {
	n := &report.Native{Source: "emulated", Name: "not run", Limits: []report.Limit{}, Unmatched: []string{}, Wins: []string{}}
	in.Native, in.Separate = n, c.separate
	switch {
	case theirs != nil:
		var unmatched []string
		if in.NativeDates, unmatched, err = align(in.Result.Before, theirs); err != nil {
			return err
		}
		n.Source, n.Name, n.Unmatched = "file", "the schedule in "+filepath.Base(theirs.Path), append(n.Unmatched, unmatched...)
	case c.leveledByTool():
		n.Source, n.Name, in.NativeDates = "input", "the leveling that was in the input", c.schedules
		if !c.options.Relevel {
			n.Name += ", which pmlevel started from (--relevel starts afresh)"
		}
	case c.emulated != nil:
		n.Name, in.NativeDates = "an emulation of "+c.emulated.Rule, c.emulated.Schedules
		for _, limit := range c.emulated.Limits {
			n.Limits = append(n.Limits, report.Limit(limit))
		}
	}
	if in.NativeDates == nil || in.Result.Unchanged != "" || !c.affordable(2) {
		return nil
	}
	basis, err := demand.New(in.Goal, in.Result.Before)
	if err != nil {
		return err
	}
	o := c.options
	o.Goal.Limits = nil
	for r, y := range basis.Load(in.Result.After...) {
		o.Goal.Limits = append(o.Goal.Limits, schedule.Amount{Name: basis.Resources[r].Name, Value: measure.Peak(y)})
	}
	extended, err := native.Extending(ctx, c.schedules, o)
	if err == nil {
		in.Extended = extended.Schedules
	}
	return err
}

// levelSeparately levels each project as if the others were not there, if any
// two of them share a resource.
func (c *comparison) levelSeparately(ctx context.Context) error {
	const mostPasses = 3 * time.Second
	projects, err := c.sharing()
	if err != nil || len(projects) < 2 || !c.affordable(len(projects)/4) || time.Duration(len(projects)/4)*c.pass() > mostPasses {
		return err
	}
	o := c.options
	o.Time, o.Progress, o.ExportModel, o.Plain, o.Algorithm = o.Time/8/time.Duration(len(projects)), nil, false, false, ""
	if o.Goal.Limits = nil; o.Goal.Objective == "overload" {
		o.Goal.Objective = "peak"
	}
	if len(projects) > 5 || c.pass() > 500*perActivity {
		o.Effort = "quick"
	}
	for _, s := range c.schedules {
		c.separate = append(c.separate, s.Clone())
	}
	for _, own := range projects {
		alone := make([]*schedule.Schedule, len(c.schedules))
		for n, s := range c.schedules {
			alone[n] = s.Clone()
			for i := range s.Activities {
				if a := &alone[n].Activities[i]; own != [2]int{n, a.Project} {
					a.Kind = schedule.Inactive
				}
			}
		}
		result, err := leveler.Level(ctx, alone, o)
		if err != nil { // the joint run reports what is wrong, if it is wrong there too
			c.separate = nil
			return ctx.Err()
		}
		for i, a := range result.After[own[0]].Activities {
			if a.Project == own[1] {
				c.separate[own[0]].Activities[i] = a
			}
		}
	}
	return nil
}

// sharing returns the projects that have demand, by schedule and project, or
// nil if no resource serves two of them.
func (c *comparison) sharing() ([][2]int, error) {
	if len(c.schedules) == 1 && len(c.schedules[0].Projects) == 1 {
		return nil, nil
	}
	basis, err := demand.New(c.options.Goal, c.schedules)
	if err != nil {
		return nil, err
	}
	var projects [][2]int
	user, shared := map[int][2]int{}, false
	for n, s := range c.schedules {
		view := basis.Bind(s)
		for i := range s.Activities {
			for _, need := range view.Needs(&s.Activities[i]) {
				own := [2]int{n, s.Activities[i].Project}
				if other, used := user[need.Resource]; used && other != own {
					shared = true
				}
				if user[need.Resource] = own; !slices.Contains(projects, own) {
					projects = append(projects, own)
				}
			}
		}
	}
	if !shared {
		return nil, nil
	}
	return projects, nil
}
