package leveler

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"pmlevel/internal/measure"
	"pmlevel/internal/suggest"
	"pmlevel/leveler/internal/population"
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
	// ExportModel asks for Result.Model.
	ExportModel bool

	// Progress, if set, is told now and then what share of the run is done. It
	// is never called from two goroutines at once.
	Progress func(done float64)
}

// efforts gives the counted work beside the normal, and a solver's time.
var efforts = map[string]struct {
	work   float64
	solver time.Duration
}{"quick": {0.15, 15 * time.Second}, "normal": {1, 3 * time.Minute}, "thorough": {8, 30 * time.Minute}}

// Validate returns an error for options that no schedule could be leveled with.
func (o Options) Validate() error {
	c, k := o.Controls, cmp.Or(o.Goal.Parameters, &schedule.Parameters{})
	bad := func(x float64) bool { return !(x >= 0) || math.IsInf(x, 0) }
	_, err := o.algorithm()
	switch objective := cmp.Or(o.Goal.Objective, measure.Smooth); {
	case err != nil:
		return err
	case !slices.Contains(measure.Names(), objective):
		return fmt.Errorf("there is no objective %q%s", objective, suggest.Hint(objective, measure.Names()))
	case efforts[cmp.Or(o.Effort, "normal")].work == 0:
		return fmt.Errorf("the effort %q is not quick, normal or thorough", o.Effort)
	case o.Plain && o.Algorithm == "mip":
		return errors.New("--plain does not go with mip, which has no refinement to leave out")
	case o.Time < 0 || bad(c.KeepFloatDays) || bad(c.FreezeDays) || c.MaxShiftDays != nil && bad(*c.MaxShiftDays) || c.MaxMoves != nil && *c.MaxMoves < 0:
		return errors.New("times, days and counts cannot be negative")
	case bad(c.KeepFloatShare) || c.KeepFloatShare > 1:
		return errors.New("the share of float to keep must lie between 0% and 100%")
	case slices.ContainsFunc([]float64{k.Alpha, k.Beta, k.Gamma, k.Lambda, k.Wx, k.Wy}, bad):
		return errors.New("an objective's parameters cannot be negative")
	}
	for _, amount := range slices.Concat(o.Goal.Resources, o.Goal.Limits) {
		if bad(amount.Value) {
			return fmt.Errorf("the weight or limit of %q cannot be negative", amount.Name)
		}
	}
	return nil
}

// algorithm returns the population algorithm, which for mip finds the start.
func (o Options) algorithm() (population.Algorithm, error) {
	if o.Algorithm == "" || o.Algorithm == "mip" {
		return population.Get("msos", o.Tuning)
	}
	return population.Get(o.Algorithm, o.Tuning)
}
