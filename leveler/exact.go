package leveler

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"pmlevel/leveler/internal/exact"
)

// readyExact returns the solver if mip is asked for. It refuses what cannot be
// solved or exported before any time is spent.
func (s *solver) readyExact() (*exact.Solver, error) {
	if s.ExportModel {
		if err := exact.Fits(s.graph.Problem, exact.MostToExport); err != nil {
			return nil, err
		}
	}
	if s.Algorithm != "mip" {
		return nil, nil
	}
	found, err := exact.Find(s.Solver)
	return &found, cmp.Or(exact.Fits(s.graph.Problem, exact.MostToSolve), err)
}

func (s *solver) exportModel(choices []int32) {
	if s.ExportModel {
		s.result.Model = exact.New(s.graph.Problem, choices, s.Controls.MaxMoves).LP()
	}
}

// solveExactly returns the solver's answer if it is legal and better than the
// search's, and else the search's.
func (s *solver) solveExactly(ctx context.Context, solver exact.Solver, searched []int32) []int32 {
	g, summary := s.graph, &s.result.Search
	score := g.Recount(searched)
	if s.settings.Enough != nil && s.settings.Enough(score) {
		summary.Stopped = "bound met, so the solver was not needed"
		return searched
	}
	deadline := s.deadline
	if deadline.IsZero() {
		deadline = time.Now().Add(efforts[cmp.Or(s.Effort, "normal")].solver)
	}
	answer, err := solver.Solve(ctx, exact.New(g.Problem, searched, s.Controls.MaxMoves), deadline)
	if err == nil {
		found := g.Recount(answer.Choices)
		switch most := s.Controls.MaxMoves; {
		case found.Excess > 0 || most != nil && g.Away(answer.Choices, nil) > *most:
			err = errors.New("returned an illegal schedule")
		case score.Better(found) && answer.Optimal && (found.Overload > score.Overload || answer.Bound > score.Value+1e-6*(1+math.Abs(score.Value))):
			err = errors.New("called a schedule optimal that is worse than the search's")
		case found.Better(score):
			searched, score = answer.Choices, found
		}
	}
	if err != nil {
		s.result.Warnings = append(s.result.Warnings, fmt.Sprintf("the solver %s %v; the result is the search's", solver.Name, err))
		summary.Stopped = "the solver failed"
		return searched
	}
	summary.Method = "MIP by " + solver.Name + ", started from " + summary.Method
	if summary.Stopped = "solver's time spent"; answer.Optimal {
		summary.Stopped = "solved"
	}
	_, rigid := s.withoutSpanning()
	if o := &s.result.Objective; rigid && !math.IsInf(answer.Bound, 0) && answer.Bound <= score.Value+1e-6*(1+math.Abs(score.Value)) && (o.Bound == nil || answer.Bound > *o.Bound) {
		// The solver works to a tolerance, and prints rounded figures.
		if o.Bound = &answer.Bound; answer.Optimal && score.Value-answer.Bound <= 1e-6*(1+math.Abs(score.Value)) {
			answer.Bound = score.Value
		}
	}
	return searched
}
