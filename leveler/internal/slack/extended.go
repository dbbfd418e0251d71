package slack

import (
	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/schedule"
)

// NewExtendedRule returns the rule for a finish that may slip. It asks nothing
// until Settle has told it the finish.
func NewExtendedRule(compiled *compile.Compiled, inputs []compile.Input) *Rule {
	return &Rule{compiled: compiled, inputs: inputs, least: make([][]schedule.Minutes, len(inputs)), unsettled: true}
}

// Settle returns the rule that no slack turns negative, counted to the finish of
// the solution found and without the deadlines, which may slip. It gives way
// where the solution given has less. Any other rule is returned as it is.
func (r *Rule) Settle(given, found []int32) *Rule {
	if !r.unsettled {
		return r
	}
	settled := &Rule{compiled: r.compiled, least: make([][]schedule.Minutes, len(r.inputs))}
	for n, in := range r.inputs {
		if hasDelays(in) {
			in.CPM = withoutDeadlines(in.CPM.Hold(r.compiled.Starts(n, found)[:len(in.Room)]))
		}
		settled.inputs = append(settled.inputs, in)
	}
	for n, in := range settled.inputs {
		if !hasDelays(in) {
			continue
		}
		atGiven := settled.trial(n, given)
		settled.least[n] = make([]schedule.Minutes, len(in.Room))
		for i := range in.Room {
			if in.CPM.HasFloat(i) {
				settled.least[n][i] = min(0, atGiven.Float(i))
			}
		}
	}
	return settled
}

// Unexplained returns the tasks whose slack in after, an extended version of a
// schedule, is negative because of leveling delays, and not of a deadline.
func Unexplained(in *compile.Input, after *schedule.Schedule) []int {
	if !hasDelays(*in) {
		return nil
	}
	was := withoutDeadlines(in.CPM)
	is := withoutDeadlines(in.CPM.Reschedule(after.Clone()))
	var tasks []int
	for i := range after.Activities {
		if is.HasFloat(i) && is.Dates[i].TotalFloat < min(0, was.Dates[i].TotalFloat) {
			tasks = append(tasks, i)
		}
	}
	return tasks
}

// withoutDeadlines leaves only the deadlines that set a date: those of the tasks
// that are as late as possible.
func withoutDeadlines(logic *cpm.Result) *cpm.Result {
	s := logic.Schedule.Clone()
	for i := range s.Activities {
		if a := &s.Activities[i]; !a.Has(schedule.AsLateAsPossible) {
			a.Deadline = 0
			a.NotAfter = 0
		}
	}
	return logic.Reschedule(s)
}
