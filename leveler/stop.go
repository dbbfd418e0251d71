package leveler

import "pmlevel/leveler/internal/search"

// StopReason says why a search ended.
type StopReason uint8

// The reasons. Later releases may add some.
const (
	StopNone            StopReason = iota // there was no search, as in Check
	StopEffortSpent                       // the counted work is done
	StopTimeSpent                         // Options.Time has passed
	StopBoundMet                          // the result is at the proven floor
	StopGenerationsDone                   // a plain algorithm ran its published generations
	StopNothingCanMove
	StopCancelled // the context ended, and Options.KeepBest kept the best so far
	StopSolved    // the solver proved its answer
	StopSolverTimeSpent
	StopSolverFailed
	StopLimitsMet // within the days that the finish may slip
)

// String words the reason for people.
func (r StopReason) String() string {
	switch r {
	case StopEffortSpent:
		return "effort spent"
	case StopTimeSpent:
		return "time spent"
	case StopBoundMet:
		return "bound met"
	case StopGenerationsDone:
		return "published generations done"
	case StopNothingCanMove:
		return "nothing can move"
	case StopCancelled:
		return "cancelled"
	case StopSolved:
		return "solved"
	case StopSolverTimeSpent:
		return "solver's time spent"
	case StopSolverFailed:
		return "the solver failed"
	case StopLimitsMet:
		return "limits met"
	}
	return ""
}

var searchStops = map[search.Stop]StopReason{
	search.EffortSpent:     StopEffortSpent,
	search.TimeSpent:       StopTimeSpent,
	search.BoundMet:        StopBoundMet,
	search.GenerationsDone: StopGenerationsDone,
	search.NothingCanMove:  StopNothingCanMove,
}

// stop records a reason, and its wording with it.
func (s *Search) stop(reason StopReason) {
	s.Reason = reason
	s.Stopped = reason.String()
}
