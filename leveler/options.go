package leveler

import (
	"time"

	"pmlevel/schedule"
)

// Options are the settings of one run. The zero value is the default run,
// except that the command line's default Seed is 1.
type Options struct {
	Goal     schedule.Goal
	Controls schedule.Controls
	// Relevel first clears the leveling that is in the schedules, the tool's or ours.
	Relevel bool

	Algorithm string // "msos" (or ""), "dsos", "fcde", "sfl" or "mip"
	Plain     bool   // the algorithm as published, with no refinement
	// Tuning overrides an algorithm's published parameters, by keys such as
	// "fcde.cr". An unknown key is an error.
	Tuning map[string]float64
	Seed   uint64
	Effort string // "quick", "normal" (or "") or "thorough": counted work, so runs repeat
	// Time is a wall-clock budget for the whole of Level. If set, it replaces Effort.
	Time time.Duration

	Solver string // for "mip": the name or path of HiGHS or CBC; "" looks on the path
	// ModelFile, if set, is where the exact model is written in LP format.
	ModelFile string

	// Progress, if set, is told now and then what share of the run is done. It
	// is never called from two goroutines at once.
	Progress func(done float64)
}
