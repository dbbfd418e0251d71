package convert

import (
	"cmp"
	"strconv"
)

// outline numbers the tasks in row order. Outline numbers are not stored, and
// a WBS code only where the user typed one.
type outline []outlineLevel

// outlineLevel is the latest task at one level.
type outlineLevel struct {
	position    int // among the tasks under the same summary
	number, wbs string
}

// next returns the outline number of the next task, such as 2.1.3, and its WBS
// code, which continues its summary's unless it has its own.
func (o *outline) next(level int, typedWBS string) (number, wbs string) {
	const deepestNumbered = 100
	if level <= 0 {
		return "0", cmp.Or(typedWBS, "0")
	}
	levels := *o
	above := min(level-1, len(levels), deepestNumbered)
	task := outlineLevel{position: 1}
	if above < len(levels) {
		task.position = levels[above].position + 1
	}
	task.number = strconv.Itoa(task.position)
	task.wbs = task.number
	if above > 0 {
		summary := levels[above-1]
		task.wbs = summary.wbs + "." + task.number
		task.number = summary.number + "." + task.number
	}
	task.wbs = cmp.Or(typedWBS, task.wbs)
	levels = append(levels[:above], task)
	*o = levels
	return task.number, task.wbs
}
