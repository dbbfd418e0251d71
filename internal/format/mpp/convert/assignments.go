package convert

import (
	"fmt"
	"math"
	"time"

	"pmlevel/internal/format/mpp/store"
	"pmlevel/schedule"
)

// The fields of an assignment.
const (
	assignmentTask              store.Field = 1
	assignmentResource          store.Field = 2
	assignmentUnits             store.Field = 7
	assignmentWork              store.Field = 8
	assignmentOvertime          store.Field = 9
	assignmentActualWork        store.Field = 10
	assignmentRegularWork       store.Field = 11
	assignmentRemainingWork     store.Field = 12
	assignmentRemainingOvertime store.Field = 14
	assignmentStart             store.Field = 20
	assignmentFinish            store.Field = 21
	assignmentResume            store.Field = 24
	assignmentDelay             store.Field = 25
	assignmentIsEdited          store.Field = 40
	assignmentShape             store.Field = 49
	assignmentLevelingFormat    store.Field = 55
	assignmentLevelingDelay     store.Field = 145
	assignmentStop              store.Field = 264
)

// noise is the amount of work, in minutes, below which it is a rounding error.
const noise = 1e-3

// addAssignments keeps the assignments that have their task.
func (p *Project) addAssignments(table *store.Table) {
	for _, assignment := range table.Records {
		if p.hasTask(assignment.Get(assignmentTask).Number()) {
			p.assignments = append(p.assignments, assignment)
		}
	}
}

func (p *Project) writeAssignments(w *writer, worksOn map[int]*schedule.Calendar) {
	w.open("Assignments")
	for _, assignment := range p.assignments {
		if w.failed() {
			break
		}
		task := assignment.Get(assignmentTask).Number()
		w.subject = fmt.Sprint("an assignment of the task with the Unique ID ", task)
		w.open("Assignment")
		w.integer("UID", assignment.UID)
		w.integer("TaskUID", task)
		w.integer("ResourceUID", assignment.Get(assignmentResource).Number())
		writeAssignmentProgress(w, assignment, p.taskByUID[task])
		writeAssignmentPlan(w, assignment)
		writeActualWork(w, assignment)
		writeRemainingWork(w, assignment, worksOn[assignment.UID])
		w.close()
	}
	w.close()
}

func hasActualWork(assignment store.Record) bool {
	return assignment.Get(assignmentActualWork).Work(0) > noise
}

func isComplete(assignment store.Record) bool {
	return hasActualWork(assignment) && assignment.Get(assignmentRemainingWork).Work(0) <= noise
}

// actualOvertime is the overtime that no longer remains.
func actualOvertime(assignment store.Record) float64 {
	return max(0, assignment.Get(assignmentOvertime).Work(0)-assignment.Get(assignmentRemainingOvertime).Work(0))
}

func writeAssignmentProgress(w *writer, assignment, task store.Record) {
	// On a finished milestone an assignment is complete without any work.
	taskFinished := !task.Get(taskActualFinish).Date().IsZero()
	if !hasActualWork(assignment) && !taskFinished {
		return
	}
	actual := assignment.Get(assignmentActualWork).Work(0)
	if isComplete(assignment) || taskFinished {
		w.integer("PercentWorkComplete", 100)
		w.date("ActualFinish", assignment.Get(assignmentFinish).Date())
	} else {
		share := actual / (actual + assignment.Get(assignmentRemainingWork).Work(0))
		w.integer("PercentWorkComplete", min(99, int(math.Round(100*share))))
	}
	w.minutes("ActualOvertimeWork", actualOvertime(assignment))
	w.date("ActualStart", assignment.Get(assignmentStart).Date())
	w.minutes("ActualWork", actual)
}

func writeAssignmentPlan(w *writer, assignment store.Record) {
	w.tenths("Delay", assignment.Get(assignmentDelay))
	w.date("Finish", assignment.Get(assignmentFinish).Date())
	w.tenths("LevelingDelay", assignment.Get(assignmentLevelingDelay))
	w.format("LevelingDelayFormat", assignment.Get(assignmentLevelingFormat))
	w.work("OvertimeWork", assignment.Get(assignmentOvertime))
	w.work("RegularWork", assignment.Get(assignmentRegularWork))
	w.work("RemainingOvertimeWork", assignment.Get(assignmentRemainingOvertime))
	w.work("RemainingWork", assignment.Get(assignmentRemainingWork))
	w.date("Start", assignment.Get(assignmentStart).Date())
	w.date("Stop", assignment.Get(assignmentStop).Date())
	w.date("Resume", assignment.Get(assignmentResume).Date())
	w.units("Units", assignment.Get(assignmentUnits).Units(0))
	w.work("Work", assignment.Get(assignmentWork))
	w.integer("WorkContour", contour(assignment))
}

func contour(assignment store.Record) int {
	const edited = 8
	if assignment.Flag(assignmentIsEdited) {
		return edited
	}
	return min(assignment.Get(assignmentShape).Uint16(28), edited)
}

// The types of timephased record.
const (
	remainingWork = 1
	actualWork    = 2
)

// stretch is work at an even rate between two moments.
type stretch struct {
	from, to time.Time
	work     float64
}

func writeStretch(w *writer, assignmentUID, kind int, s stretch) {
	const days = 2
	if s.from.IsZero() || s.to.Before(s.from) {
		return
	}
	w.open("TimephasedData")
	w.integer("Type", kind)
	w.integer("UID", assignmentUID)
	w.date("Start", s.from)
	w.date("Finish", s.to)
	w.integer("Unit", days)
	w.minutes("Value", s.work)
	w.close()
}

// writeActualWork spreads the work done evenly: its own shape is not read.
func writeActualWork(w *writer, assignment store.Record) {
	if !hasActualWork(assignment) {
		return
	}
	writeStretch(w, assignment.UID, actualWork, stretch{
		from: assignment.Get(assignmentStart).Date(),
		to:   assignment.Get(assignmentStop).Date(),
		work: max(0, assignment.Get(assignmentActualWork).Work(0)-actualOvertime(assignment)),
	})
}
