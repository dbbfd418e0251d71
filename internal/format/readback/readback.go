// Package readback checks a written MS Project or Primavera file by reading it again.
package readback

import (
	"errors"
	"fmt"

	"pmlevel/internal/cpm"
	"pmlevel/internal/format"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// Check reads data as the next user will. It must hold the leveled dates, be a
// legal leveling, and keep its dates when it is recalculated.
func Check(f format.Format, data []byte, options input.Options, meant format.Leveling) error {
	content := format.NewContent(data)
	content.CodePage = options.CodePage
	written, err := f.Read(content, options)
	if err != nil {
		return err
	}
	before := []*schedule.Schedule{meant.Before}
	var controls schedule.Controls
	if meant.After.Extended {
		controls.Extend = &schedule.Extension{Auto: true}
	}
	if err := schedule.Verify(before, []*schedule.Schedule{written}, controls); err != nil {
		return err
	}
	if err := sameDates(meant.After, written); err != nil {
		return err
	}
	if meant.DatesOnly {
		return nil
	}
	return survives(meant, written)
}

func sameDates(after, written *schedule.Schedule) error {
	for i := range after.Activities {
		want := &after.Activities[i]
		got := &written.Activities[i]
		if want.Scheduled() && (got.Start != want.Start || got.Finish != want.Finish) {
			return fmt.Errorf("%s %q reads back as %s to %s, not %s to %s",
				want.ID, want.Name, got.Start, got.Finish, want.Start, want.Finish)
		}
	}
	return nil
}

func survives(meant format.Leveling, written *schedule.Schedule) error {
	// One after the other: both files are in memory here, and this is the run's peak.
	planned, errPlanned := cpm.Compute(meant.After)
	recalculated, errWritten := cpm.Compute(written)
	if err := errors.Join(errPlanned, errWritten); err != nil {
		return err
	}
	for i := range meant.After.Activities {
		a := &meant.After.Activities[i]
		// P6's own leveling does not survive in the input either.
		leftByTool := a.Imposed != 0 && a.Start == meant.Before.Activities[i].Start
		if planned.Agrees(i) && !recalculated.Agrees(i) && !leftByTool {
			return fmt.Errorf("%s %q would not keep its date on recalculation", a.ID, a.Name)
		}
	}
	return nil
}
