package leveler

import (
	"context"
	"fmt"
	"math"
	"slices"

	"pmlevel/leveler/internal/bound"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/search"
	"pmlevel/schedule"
)

// bound finds the proven floor, and lets the search stop when it gets there.
func (s *solver) bound(ctx context.Context) {
	p, rigid := s.withoutSpanning()
	if !rigid && p.Objective == "composite" {
		return // less demand can mean larger steps
	}
	// A unit of the bound's work costs about three steps, and it has one core.
	budget := bound.Budget{Work: search.Work(s.graph) * s.settings.Effort / 100, Deadline: s.until(0.05)}
	if s.Time > 0 {
		budget.Work = math.Inf(1)
	}
	floor, ok := bound.Lower(ctx, p, budget)
	if !ok {
		return
	}
	whole := !slices.ContainsFunc(p.Resources, func(r problem.Resource) bool { return r.Weight != math.Round(r.Weight) })
	if grain := p.Unit * p.Unit; whole && p.Objective == "squares" {
		floor = math.Ceil(floor/grain-1e-6) * grain
	}
	s.result.Objective.Bound = &floor
	s.settings.Enough = func(score problem.Score) bool {
		return score.Excess+score.Overload == 0 && score.Value <= floor+1e-9*math.Abs(floor)
	}
}

// withoutSpanning returns the problem without the demand of summaries and
// level-of-effort rows that can stretch, since the problem takes it as fixed.
// It also reports whether there is none.
func (s *solver) withoutSpanning() (*problem.Problem, bool) {
	elastic := map[*schedule.Activity]bool{}
	for n, in := range s.Inputs {
		for _, row := range s.Spanning(n) {
			if slices.ContainsFunc(in.CPM.Spanned(row), func(i int) bool { return s.compiled.Movable(n, i) }) {
				elastic[&in.CPM.Schedule.Activities[row]] = true
			}
		}
	}
	if len(elastic) == 0 {
		return s.graph.Problem, true
	}
	p := *s.graph.Problem
	p.Resources = slices.Clone(p.Resources)
	load := s.Basis.LoadOf(s.Before, func(_ int, a *schedule.Activity) bool { return elastic[a] })
	for r, units := range append(load, s.Basis.Total(load))[:len(p.Resources)] {
		base := slices.Clone(p.Resources[r].Base)
		for day := range base {
			base[day] = max(0, base[day]-int32(math.Ceil(units[day]/p.Unit-1e-6)))
		}
		p.Resources[r].Base = base
	}
	return &p, false
}

// whyStuck says why no activity with demand can move, or returns "".
func (r *run) whyStuck() string {
	if len(r.Basis.Resources) == 0 {
		return "no unfinished activity has labour or equipment to level; for a schedule without resources, see --crew-code"
	}
	if slices.ContainsFunc(r.compiled.Problem.Tasks, func(t problem.Task) bool { return !t.Follows }) {
		return ""
	}
	counts, commonest, crewed := map[string]int{}, "", 0
	for n, s := range r.Before {
		view := r.Basis.Bind(s)
		for i := range s.Activities {
			if a := &s.Activities[i]; len(view.Needs(a)) > 0 {
				reason := r.Held[n][i].String()
				switch {
				case reason != "":
				case r.Controls.Until != 0 && a.Start >= r.Controls.Until:
					reason = "after --until"
				default:
					reason = "no float to use"
				}
				if crewed, counts[reason] = crewed+1, counts[reason]+1; counts[reason] > counts[commonest] {
					commonest = reason
				}
			}
		}
	}
	return fmt.Sprintf("no activity with a crew can move (for %d of %d: %s)", counts[commonest], crewed, commonest)
}
