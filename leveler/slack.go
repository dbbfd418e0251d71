package leveler

import (
	"context"
	"fmt"
	"slices"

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
// nothing to keep: an extension lets slack turn negative. given is the solution
// that the search starts from.
func newSlackRule(c schedule.Controls, start *prepare.Start, compiled *compile.Compiled, given []int32) *slack.Rule {
	if len(given) == 0 || c.Extend != nil || !slack.Applies(start.Inputs) {
		return nil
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

// tidyKeepingSlack is tidy for a solution whose leveling delays may take too
// much slack from their predecessors. If they do, it keeps as much of the
// solution as it can, and anneals from there with every move checked.
func (s *solver) tidyKeepingSlack(ctx context.Context, rule *slack.Rule, found []int32) []int32 {
	tidied := s.tidy(ctx, slices.Clone(found))
	if rule == nil || rule.Holds(tidied) {
		return tidied
	}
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
	if annealed {
		s.Method += ", then annealing within MS Project's slack"
	}
}
