package leveler

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"pmlevel/internal/setting"
	"pmlevel/leveler/internal/exact"
	"pmlevel/leveler/internal/problem"
)

// findSolver looks for the solver of an exact method. It refuses what cannot be
// solved or exported before any time is spent.
func (s *solver) findSolver(m method) error {
	if s.options.ExportModel {
		if err := exact.Fits(s.graph.Problem, exact.MostToExport); err != nil {
			return setting.Wrong("export-model", err)
		}
	}
	if !m.exact {
		return nil
	}
	if err := exact.Fits(s.graph.Problem, exact.MostToSolve); err != nil {
		return setting.Wrong("algorithm", err)
	}
	found, err := exact.Find(s.options.Solver)
	s.mip = &found
	return err
}

func (s *solver) model(start []int32) *exact.Model {
	return exact.New(s.graph.Problem, start, s.options.Controls.MaxMoves)
}

func (s *solver) exportModel(choices []int32) {
	if s.options.ExportModel {
		s.result.Model = s.model(choices).LP()
	}
}

// solveExactly returns the solver's answer if it is legal and better than the
// search's, and else the search's.
func (s *solver) solveExactly(ctx context.Context, searched []int32) []int32 {
	summary := &s.result.Search
	score := s.graph.Recount(searched)
	if s.settings.Enough != nil && s.settings.Enough(score) {
		summary.stop(StopBoundMet)
		summary.Stopped += ", so the solver was not needed"
		return searched
	}
	deadline := s.deadline
	if deadline.IsZero() {
		deadline = time.Now().Add(s.options.effort().solverTime)
	}
	answer, err := s.mip.Solve(ctx, s.model(searched), deadline)
	if err == nil {
		err = s.checkAnswer(answer, score)
	}
	if err != nil {
		if ctx.Err() == nil {
			warning := fmt.Sprintf("the solver %s %v; the result is the search's", s.mip.Name, err)
			s.result.Warnings = append(s.result.Warnings, warning)
		}
		summary.stop(StopSolverFailed)
		return searched
	}
	summary.Method = fmt.Sprintf("MIP by %s, started from %s", s.mip.Name, summary.Method)
	summary.stop(StopSolverTimeSpent)
	if answer.Optimal {
		summary.stop(StopSolved)
	}
	best := searched
	if found := s.graph.Recount(answer.Choices); found.Better(score) {
		best = answer.Choices
		score = found
	}
	s.raiseFloor(answer, score.Value)
	return best
}

// solverTolerance is how far a solver's figure may lie from a value: it works to
// a tolerance, and prints rounded figures.
func solverTolerance(value float64) float64 { return 1e-6 * (1 + math.Abs(value)) }

// checkAnswer holds a solver's answer against the rules and the search's score.
func (s *solver) checkAnswer(answer exact.Answer, searched problem.Score) error {
	found := s.graph.Recount(answer.Choices)
	maxMoves := s.options.Controls.MaxMoves
	if found.Excess > 0 && s.graph.Trades != nil {
		return errors.New("gave a trade a new absence, which its model does not rule out")
	}
	if found.Excess > 0 || maxMoves != nil && s.graph.Changes(answer.Choices, nil) > *maxMoves {
		return errors.New("returned an illegal schedule")
	}
	if !answer.Optimal || !searched.Better(found) {
		return nil
	}
	if found.Overload > searched.Overload || answer.Bound > searched.Value+solverTolerance(searched.Value) {
		return errors.New("called a schedule optimal that is worse than the search's")
	}
	return nil
}

// raiseFloor takes the solver's bound, if it is sound and higher than ours.
func (s *solver) raiseFloor(answer exact.Answer, value float64) {
	floor := answer.Bound
	if !s.floorHoldsAllDemand || math.IsInf(floor, 0) || floor > value+solverTolerance(value) {
		return
	}
	if ours := s.result.Objective.Bound; ours != nil && *ours >= floor {
		return
	}
	if answer.Optimal && value-floor <= solverTolerance(value) {
		floor = value
	}
	s.result.Objective.Bound = &floor
}
