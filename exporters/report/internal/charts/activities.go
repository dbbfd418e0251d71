package charts

import (
	"path/filepath"

	"pmlevel/exporters/report/internal/facts"
	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// Activity is a row of the facts, with what the charts add to it.
type Activity struct {
	*facts.Activity
	// File and Index are its places in the run's schedules and in their
	// activities. Both are -1 for one that only another version has.
	File, Index int
	Group       int // index in Groups, or -1
	// Listed is false for a row that is here only for its crews: a summary, or
	// an activity that only another version has.
	Listed bool
	// HasFloat is false where float means nothing, as for finished work.
	HasFloat bool
	// LatestStart and FloatEnd are its start and finish once the float that is
	// left is used up; unset if there is none.
	LatestStart, FloatEnd schedule.Time
	// Stays says why it starts no later than it does in the result.
	Stays string
}

func (b *builder) listActivities() error {
	result := b.source.Result
	listed := b.report.Activities
	for n, s := range result.Before {
		logic, err := cpm.AsStored(result.After[n].Clone())
		if err != nil {
			return err
		}
		outline := b.newOutline(s, len(result.Before) > 1)
		reasons := b.newReasons(n, logic)
		rows := make([]int, len(s.Activities))
		for i := range s.Activities {
			a := &s.Activities[i]
			row := Activity{File: n, Index: i, Group: outline.groupOf(i)}
			switch {
			case a.Kind != schedule.Summary:
				row.Activity = listed[0]
				listed = listed[1:]
				row.Listed = true
				b.setFloat(&row, &result.After[n].Activities[i])
			case len(a.Assignments) > 0:
				row.Activity = &facts.Activity{Project: s.Projects[a.Project].ID, ID: a.ID, Name: a.Name}
			default:
				rows[i] = -1
				continue
			}
			row.Stays = reasons.why(i, &row)
			rows[i] = len(b.Activities)
			b.Activities = append(b.Activities, row)
		}
		b.rows = append(b.rows, rows)
	}
	return nil
}

// setFloat measures from the leveled finish, so the line is as long as the figure beside it.
func (b *builder) setFloat(row *Activity, leveled *schedule.Activity) {
	row.HasFloat = leveled.Scheduled() && leveled.Status != schedule.Finished && leveled.Finish != 0
	left := b.source.Result.Activities[row.File][row.Index].FloatLeft
	if row.HasFloat && left > 0 {
		row.LatestStart = leveled.OwnCalendar.StartAfter(leveled.RemainingStart(), left)
		row.FloatEnd = leveled.OwnCalendar.FinishAfter(leveled.Finish, left)
	}
}

// addUnmatched adds a row for an activity that the original lacks, and returns its index.
func (b *builder) addUnmatched(s *schedule.Schedule, a *schedule.Activity) int {
	b.Activities = append(b.Activities, Activity{
		Activity: &facts.Activity{Project: s.Projects[a.Project].ID, ID: a.ID, Name: a.Name},
		File:     -1,
		Index:    -1,
		Group:    -1,
		Stays:    "only in " + filepath.Base(s.Path),
	})
	return len(b.Activities) - 1
}
