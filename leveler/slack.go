package leveler

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/leveler/internal/search"
	"pmlevel/leveler/internal/slack"
	"pmlevel/schedule"
)

// repairShare is the effort of winning back what keeping MS Project's slack
// costs, as a share of the search's. Under a time limit it is a share of the time.
const repairShare = 0.25

// newSlackRule returns what the slack in MS Project must keep, or nil if there is
// nothing to keep. given is the solution that the search starts from.
func newSlackRule(c schedule.Controls, start *prepare.Start, compiled *compile.Compiled, given []int32) *slack.Rule {
	if len(given) == 0 || !slack.Applies(start.Inputs) {
		return nil
	}
	if c.Extend != nil {
		return slack.NewExtendedRule(compiled, start.Inputs)
	}
	return slack.NewRule(compiled, start.Inputs, given, asksForFloat(c))
}

func asksForFloat(c schedule.Controls) bool { return c.KeepFloatDays > 0 || c.KeepFloatShare > 0 }

// slackFaults checks a schedule's written slack by a full recalculation.
func slackFaults(in *compile.Input, after *cpm.Result, c schedule.Controls) schedule.Faults {
	if c.Extend != nil {
		return nil
	}
	var faults schedule.Faults
	for _, i := range slack.Short(in, after, asksForFloat(c)) {
		a := &after.Schedule.Activities[i]
		problem := fmt.Sprintf("%s %q would lose too much slack to the delays after it", a.ID, a.Name)
		faults = append(faults, schedule.Fault{Activity: i, Problem: problem})
	}
	return faults
}

// warnOfNegativeSlack names the tasks to which an extension's delays leave negative
// slack. The limits come first, and the search that meets them cannot see slack.
func (r *Result) warnOfNegativeSlack(start *prepare.Start) {
	for n, s := range r.After {
		tasks := slack.Unexplained(&start.Inputs[n], s)
		if len(tasks) == 0 {
			continue
		}
		first := &s.Activities[tasks[0]]
		named := fmt.Sprintf("%s %q", first.ID, first.Name)
		if len(tasks) > 1 {
			named += fmt.Sprintf(" and %d more", len(tasks)-1)
		}
		r.Warnings = append(r.Warnings, "Project will show negative slack for "+named+", though no deadline "+
			"causes it: it takes a leveling delay off the predecessors' slack with its days off")
	}
}

// tidyKeepingSlack is tidy for a solution whose leveling delays may take too
// much slack from their predecessors. If they do, it keeps as much of the
// solution as it can, and anneals from there with every move checked.
func (s *solver) tidyKeepingSlack(ctx context.Context, rule *slack.Rule, found []int32) []int32 {
	tidied := s.tidy(ctx, slices.Clone(found))
	if rule == nil {
		return tidied
	}
	// Under an extension a repair may bring the finish forward, which takes slack again.
	const mostRepairs = 3
	for range mostRepairs {
		settled := rule.Settle(s.graph.Start, tidied)
		if settled.Holds(tidied) {
			break
		}
		tidied = s.repair(ctx, settled, found)
		if settled == rule {
			break
		}
		found = slices.Clone(tidied)
	}
	return tidied
}

// repair returns a tidy solution near found that keeps a rule.
func (s *solver) repair(ctx context.Context, rule *slack.Rule, found []int32) []int32 {
	s.result.Unchanged = ""
	s.graph = s.graph.WithVeto(rule.NewVeto)
	if !rule.Holds(s.graph.Start) {
		s.startUnleveled()
	}
	// Part of a solution may pass a cap that the whole keeps. Annealing nearly
	// always mends that, and the second start is there for when it does not.
	near := slack.Approach(s.graph, found)
	withinCaps := near
	if s.graph.Recount(near).Excess > 0 {
		withinCaps = slack.ApproachWithinCaps(s.graph, found)
	}
	choices, work := s.repairSlack(ctx, near, withinCaps, s.graph.Start)
	s.result.Search.noteRepair(work > 0)
	return s.tidy(ctx, choices)
}

func (s *solver) repairSlack(ctx context.Context, starts ...[]int32) (choices []int32, work float64) {
	if s.lowersPeaks() {
		return s.repairAndLowerPeaks(ctx, starts...)
	}
	return search.Recool(ctx, s.graph, s.repairSettings(), s.stability(), starts...)
}

// startUnleveled gives up a starting solution that breaks the rule, and its caps.
func (s *solver) startUnleveled() {
	p := *s.graph.Problem
	p.Start = p.Unleveled()
	p.Resources = slices.Clone(p.Resources)
	for r, unleveled := range p.Capped(p.Start).Resources {
		p.Resources[r].Cap = max(p.Resources[r].Cap, unleveled.Cap)
	}
	s.graph.Problem = &p
}

func (s *solver) repairSettings() search.Options {
	settings := s.settings
	settings.Effort *= repairShare
	settings.Deadline = s.repairDeadline
	settings.Progress = nil
	return settings
}

// stability returns what the number of changes must keep to, or nil.
func (s *solver) stability() *search.Stability {
	switch {
	case s.issued != nil:
		return new(s.nearIssued())
	case s.options.Controls.MaxMoves != nil:
		return &search.Stability{Reference: s.graph.Unleveled(), MostChanges: *s.options.Controls.MaxMoves}
	}
	return nil
}

// noteRepair corrects the account of a search whose answer had to be changed.
func (s *Search) noteRepair(annealed bool) {
	if s.Reason == StopBoundMet || s.Reason == StopSolved {
		s.stop(StopEffortSpent)
	}
	const step = ", then annealing within MS Project's slack"
	if annealed {
		s.Method = strings.TrimSuffix(s.Method, step) + step
	}
}
