package exporters

import (
	"errors"
	"fmt"

	"pmlevel/importers"
	"pmlevel/internal/cpm"
	"pmlevel/internal/format/table"
	"pmlevel/schedule"
)

// readBack reads an output as the next user will. It must hold the leveled
// dates, be a legal leveling, and keep its dates when it is recalculated.
func readBack(path string, data []byte, before, after *schedule.Schedule, o Options) error {
	if src, ok := before.Source.(*table.Source); ok {
		return src.Check(data, after)
	}
	written, err := importers.Parse(path, data, importers.Options{Limits: o.Limits})
	if err != nil {
		return err
	}
	if err := schedule.Verify([]*schedule.Schedule{before}, []*schedule.Schedule{written}, schedule.Controls{}); err != nil {
		return err
	}
	// One after the other: both files are in memory here, and this is the run's peak.
	meant, errMeant := cpm.Compute(after)
	recalculated, errWritten := cpm.Compute(written)
	if err := errors.Join(errMeant, errWritten); err != nil {
		return err
	}
	for i := range after.Activities {
		want, got := &after.Activities[i], &written.Activities[i]
		switch {
		case want.Scheduled() && (got.Start != want.Start || got.Finish != want.Finish):
			return fmt.Errorf("%s %q reads back as %s to %s, not %s to %s", want.ID, want.Name, got.Start, got.Finish, want.Start, want.Finish)
		case !o.DatesOnly && meant.Agrees(i) && !recalculated.Agrees(i) && (want.Imposed == 0 || want.Start != before.Activities[i].Start):
			return fmt.Errorf("%s %q would not keep its date on recalculation", want.ID, want.Name)
		}
	}
	return nil
}
