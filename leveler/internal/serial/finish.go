package serial

import (
	"math"
	"sort"
)

// Finish says when the work ends under any choices, in any one unit of time.
type Finish struct {
	// Fixed is the latest finish of all that cannot move.
	Fixed int32
	// Ends lists every task that could be the last of its project to finish.
	Ends []End
}

// End gives the finish of each of a task's choices, which never falls: it is
// Table[c], or First + Step*c if Table is nil.
type End struct {
	Task, Project int32
	First, Step   int32
	Table         []int32
}

// At returns the finish of a choice.
func (e *End) At(choice int32) int32 {
	if e.Table == nil {
		return e.First + e.Step*choice
	}
	return e.Table[choice]
}

// LastBy returns the last of so many choices that finishes by a deadline, or -1.
func (e *End) LastBy(deadline, choices int32) int32 {
	return int32(sort.Search(int(choices), func(c int) bool { return e.At(int32(c)) > deadline })) - 1
}

// Of returns the finish of all the work.
func (f Finish) Of(choices []int32) int32 {
	finish := f.Fixed
	for i := range f.Ends {
		finish = max(finish, f.Ends[i].At(choices[f.Ends[i].Task]))
	}
	return finish
}

// ByProject returns the finish of each project's tasks. A project with no entry
// in Ends gets the lowest int32.
func (f Finish) ByProject(choices []int32) []int32 {
	var finishes []int32
	for i := range f.Ends {
		end := &f.Ends[i]
		for len(finishes) <= int(end.Project) {
			finishes = append(finishes, math.MinInt32)
		}
		finishes[end.Project] = max(finishes[end.Project], end.At(choices[end.Task]))
	}
	return finishes
}

// Latest returns each task's last choice if every project is to meet its
// deadline. It reports false if the links alone forbid that.
func (m *Model) Latest(f Finish, deadline func(project int32) int32) ([]int32, bool) {
	latest := append([]int32(nil), m.last...)
	for i := range f.Ends {
		end := &f.Ends[i]
		latest[end.Task] = min(latest[end.Task], end.LastBy(deadline(end.Project), m.Tasks[end.Task].Choices))
	}
	return latest, m.Tighten(latest)
}
