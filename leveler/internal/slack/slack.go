// Package slack keeps the guarantees on the slack that MS Project will show.
//
// Project takes a task's leveling delay, in elapsed time, off the late dates of
// all its predecessors. Delays therefore add up along a path, and one that spans
// a weekend can take more working time than it uses. The integer problem bounds
// each start on its own and cannot express that, so this package checks whole
// solutions, and vetoes single moves.
package slack

import (
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/state"
	"pmlevel/schedule"
)

// Rule holds the total slack that each task must keep. It is read-only.
type Rule struct {
	compiled *compile.Compiled
	inputs   []compile.Input
	least    [][]schedule.Minutes // by schedule and activity; nil for another tool's
	// unsettled says that the finish may slip, and is not known yet.
	unsettled bool
}

// Applies reports whether any of the schedules is held by leveling delays.
func Applies(inputs []compile.Input) bool { return slices.ContainsFunc(inputs, hasDelays) }

func hasDelays(in compile.Input) bool { return in.CPM.Schedule.Tool == schedule.MSProject }

// NewRule returns the rule that each task keeps its room's float, or all that it
// has if that is less. Unless the user asked for that float, it gives way where
// the solution given has less, though never below zero.
func NewRule(compiled *compile.Compiled, inputs []compile.Input, given []int32, asked bool) *Rule {
	rule := &Rule{compiled: compiled, inputs: inputs, least: make([][]schedule.Minutes, len(inputs))}
	for n, in := range inputs {
		if !hasDelays(in) {
			continue
		}
		unleveled := rule.trial(n, compiled.Problem.Unleveled())
		atGiven := unleveled
		if slices.Max(given) > 0 {
			atGiven = rule.trial(n, given)
		}
		rule.least[n] = make([]schedule.Minutes, len(in.Room))
		for i, room := range in.Room {
			if !in.CPM.HasFloat(i) {
				continue
			}
			least := leastFloat(&in, i, room.KeepFloat)
			if !asked {
				least = min(least, max(leastFloat(&in, i, 0), atGiven.Float(i)))
			}
			// Dates that nothing held get delays even where nothing moves.
			rule.least[n][i] = min(least, unleveled.Float(i))
		}
	}
	return rule
}

// leastFloat returns the computed float that leaves an activity keep. Its stored
// late finish may give it less than we compute, and loses as much as ours does.
func leastFloat(in *compile.Input, i int, keep schedule.Minutes) schedule.Minutes {
	dates := &in.CPM.Dates[i]
	calendar := in.CPM.Schedule.Activities[i].OwnCalendar
	has := min(dates.TotalFloat, calendar.Work(dates.Finish, in.Room[i].LateFinish))
	mayLose := max(0, has-max(0, keep))
	return dates.TotalFloat - mayLose
}

func (r *Rule) trial(n int, choices []int32) *cpm.Trial {
	in := &r.inputs[n]
	trial := in.CPM.NewTrial(r.compiled.Starts(n, choices)[:len(in.Room)])
	trial.Least = r.least[n]
	return trial
}

// Short returns the tasks of a schedule whose slack in after is newly negative
// or, if the user asked for their rooms' float, less than that.
func Short(in *compile.Input, after *cpm.Result, asked bool) []int {
	if !hasDelays(*in) {
		return nil
	}
	var short []int
	for i, room := range in.Room {
		keep := room.KeepFloat
		if !asked {
			keep = 0
		}
		if after.HasFloat(i) && after.Dates[i].TotalFloat < leastFloat(in, i, keep) {
			short = append(short, i)
		}
	}
	return short
}

// Holds reports whether a solution keeps the rule.
func (r *Rule) Holds(choices []int32) bool { return r.NewVeto().Reset(choices) }

// NewVeto returns a veto of the moves that break the rule.
func (r *Rule) NewVeto() state.Veto {
	return &veto{rule: r, trials: make([]*cpm.Trial, len(r.inputs)), moves: make([][]cpm.Move, len(r.inputs))}
}
