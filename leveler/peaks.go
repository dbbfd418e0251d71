package leveler

import (
	"context"
	"time"

	"pmlevel/leveler/internal/search"
)

// peaksShare is the part of a search that goes to lowering the peaks after it.
// It is taken from a time limit, and added to counted work.
const peaksShare = 0.3

// lowersPeaks reports whether the run goes on to lower the main peaks: it does so
// after smoothing under a preset, unless the number of changes is minded.
func (s *solver) lowersPeaks() bool {
	o := s.options
	return s.graph.Objective.Relative && o.Controls.Rules != 0 && !o.Plain && s.mip == nil && !s.mindsChanges()
}

// beforePeaks returns the settings for a search that leaves time to lower the peaks.
func beforePeaks(settings search.Options) search.Options {
	if !settings.Deadline.IsZero() {
		kept := peaksShare * float64(time.Until(settings.Deadline))
		settings.Deadline = settings.Deadline.Add(-time.Duration(kept))
	}
	return settings
}

// lowerPeaks follows a search that had these settings before beforePeaks.
func (s *solver) lowerPeaks(ctx context.Context, settings search.Options, out *search.Outcome) {
	settings.Effort *= peaksShare
	search.LowerPeaks(ctx, s.graph, settings, out)
}

// smoothAndLowerPeaks is the search of a run that lowers its peaks.
func (s *solver) smoothAndLowerPeaks(ctx context.Context) ([]int32, error) {
	settings := s.settings
	settings.Deadline = s.deadline
	s.progress.BeginCounted("searching", doneSearching-peaksShare*(doneSearching-doneBounding))
	out, err := search.Run(ctx, s.graph, beforePeaks(settings))
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	// A proven optimum is worth more to a planner than the little that is left to gain.
	if out.Stopped != search.BoundMet {
		s.progress.BeginCounted("lowering peaks", doneSearching)
		s.lowerPeaks(ctx, settings, &out)
	}
	s.result.Search = summarise(out)
	return out.Choices, nil
}

// repairAndLowerPeaks is repairSlack for a run that lowers its peaks, which the
// repair lets rise again.
func (s *solver) repairAndLowerPeaks(ctx context.Context, starts ...[]int32) (choices []int32, work float64) {
	settings := s.repairSettings()
	choices, work = search.Recool(ctx, s.graph, beforePeaks(settings), nil, starts...)
	out := search.Outcome{Choices: choices, Score: s.graph.Recount(choices)}
	s.lowerPeaks(ctx, settings, &out)
	return out.Choices, work
}
