package convert

import (
	"slices"
	"time"

	"pmlevel/internal/format/mpp/store"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// The shape of an assignment's remaining work is a header and then segments.
const (
	shapeHeaderSize = 44
	segmentSize     = 28
)

// HasShapes reports whether any assignment has a contour or a split. Their
// segments have no dates, so XML needs the assignments' calendars to place them.
func (p *Project) HasShapes() bool {
	return slices.ContainsFunc(p.assignments, func(assignment store.Record) bool {
		return segmentCount(assignment.Get(assignmentShape)) > 1
	})
}

func segmentCount(shape store.Value) int {
	return min(shape.Uint16(0), len(shape.From(shapeHeaderSize))/segmentSize)
}

// writeRemainingWork writes the regular work that is left. calendar may be nil.
func writeRemainingWork(w *writer, assignment store.Record, calendar *schedule.Calendar) {
	if isComplete(assignment) {
		return
	}
	remaining := assignment.Get(assignmentRemainingWork).Work(0)
	whole := stretch{
		from: assignment.Get(assignmentStart).Date(),
		to:   assignment.Get(assignmentFinish).Date(),
		work: max(0, remaining-assignment.Get(assignmentRemainingOvertime).Work(0)),
	}
	resume := assignment.Get(assignmentResume).Date()
	if resume.After(whole.from) && !resume.After(whole.to) {
		whole.from = resume
	}
	shape := assignment.Get(assignmentShape)
	if calendar == nil || segmentCount(shape) < 2 || whole.from.IsZero() || !whole.to.After(whole.from) {
		if whole.work > noise {
			writeStretch(w, assignment.UID, remainingWork, whole)
		}
		return
	}
	for _, s := range layOut(shape, whole, calendar) {
		writeStretch(w, assignment.UID, remainingWork, s)
	}
}

// layOut gives a shape's segments their dates. They stay within the stored
// dates, which the segments of a manually scheduled task need not fit.
func layOut(shape store.Value, whole stretch, calendar *schedule.Calendar) []stretch {
	const perMinute = 80 // a segment's unit of time
	resume := toSchedule(whole.from)
	span := calendar.Work(resume, toSchedule(whole.to))
	var stretches []stretch
	from := whole.from
	done := 0.0
	for n := range segmentCount(shape) {
		// A segment holds the work and the working time from the resume date to its end.
		segment := shape.From(shapeHeaderSize + n*segmentSize)
		end := input.Round(float64(segment.Int32(24)) / perMinute)
		to := whole.to
		if end < span {
			to = calendar.StartAfter(resume, max(0, end)).UTC()
		}
		if to.Before(from) {
			to = from
		}
		stretches = append(stretches, stretch{from: from, to: to, work: segment.Work(0) - done})
		from = to
		done = segment.Work(0)
	}
	return stretches
}

func toSchedule(t time.Time) schedule.Time {
	return schedule.Date(t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute())
}
