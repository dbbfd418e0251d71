// Package problem is the leveling task as plain integer arrays. It knows no
// dates, calendars or file formats.
//
// A solution is one choice for each task. Choice 0 is the task's floor, and
// higher choices start later. Choosing 0 everywhere is legal, and so is choosing
// the last everywhere: a push along the links never runs out of choices.
package problem

import (
	"slices"

	"pmlevel/schedule"
)

// Problem is read-only once Index has run, and safe to share between goroutines.
type Problem struct {
	// Days is the horizon. Days on which nobody works are left out.
	Days int
	// Unit is the demand, in the user's units, that the integer 1 stands for.
	// Objective values are always in the user's units.
	Unit float64

	// Objective is the name of a measure of one resource's daily demand; the
	// value of a solution is its weighted sum over Resources. "smooth" is the
	// sum of squares, with each Cap and Limit in force (see Score).
	Objective  string
	Parameters schedule.Parameters

	Resources []Resource
	Tasks     []Task // every link runs from a lower index to a higher one
	Links     []Link
	Shapes    [][]Run // shape 0 is empty

	// Start is a legal solution that meets every Cap. No answer may be worse.
	Start []int32
	// Activities counts the activities with remaining work or a link, those
	// that cannot move included. The published population sizes depend on it.
	Activities int
}

// Resource is one row of daily demand. Under "smooth", total labour is a row too.
type Resource struct {
	Name   string
	Weight float64
	Base   []int32 // by day: the demand of everything that cannot move
	Cap    int32   // "smooth": no day may pass it
	Limit  []int32 // "smooth" and "overload", by day; nil if there is none
}

// Run is a steady demand for one resource on consecutive days.
type Run struct {
	Resource int32
	Offset   int32 // from the choice's day
	Length   int32
	Amount   int32
}

// Task is an activity, or a junction of links, with at least two choices.
type Task struct {
	Choices int32

	// A regular task has nil Days and Shapes: choice c starts on FirstDay + c
	// with FirstShape. Otherwise both hold one entry a choice, and Days never
	// falls. Runs of one shape do not overlap within a resource.
	FirstDay, FirstShape int32
	Days, Shapes         []int32

	// Follows says that it has no move of its own: it must always sit at the
	// lowest choice that its predecessors allow.
	Follows bool
	// Counted says that a planner sees it as a move when it leaves choice 0.
	Counted bool

	In, Out []int32 // indexes in Links, set by Index
}

// Day returns the day that choice c starts on.
func (t *Task) Day(c int32) int32 {
	if t.Days == nil {
		return t.FirstDay + c
	}
	return t.Days[c]
}

// Shape returns the index in Problem.Shapes of choice c's demand.
func (t *Task) Shape(c int32) int32 {
	if t.Shapes == nil {
		return t.FirstShape
	}
	return t.Shapes[c]
}

// Link gives the lowest choice of To for each choice of From. One pair of tasks
// has at most one link.
type Link struct {
	From, To int32
	// With a nil Table the lowest choice is From's choice plus Offset, which is
	// zero or negative. Table has one entry a choice of From, and never falls.
	Offset int32
	Table  []int32
}

// Lowest returns the lowest choice of To when From takes choice c.
func (l *Link) Lowest(c int32) int32 {
	if l.Table == nil {
		return max(0, c+l.Offset)
	}
	return l.Table[c]
}

// Index fills in each task's In and Out, and Start if it is nil.
func (p *Problem) Index() {
	for i := range p.Tasks {
		p.Tasks[i].In, p.Tasks[i].Out = nil, nil
	}
	for i, l := range p.Links {
		p.Tasks[l.From].Out = append(p.Tasks[l.From].Out, int32(i))
		p.Tasks[l.To].In = append(p.Tasks[l.To].In, int32(i))
	}
	if p.Start == nil {
		p.Start = make([]int32, len(p.Tasks))
	}
}

// Floor returns the lowest choice that a task's predecessors leave it.
func (p *Problem) Floor(task int, choices []int32) int32 {
	var floor int32
	for _, i := range p.Tasks[task].In {
		floor = max(floor, p.Links[i].Lowest(choices[p.Links[i].From]))
	}
	return floor
}

// Repair makes any choices legal, in link order: it clamps each to its range,
// pushes it past its predecessors, and puts followers where they belong.
func (p *Problem) Repair(choices []int32) {
	for i := range p.Tasks {
		floor := p.Floor(i, choices)
		if p.Tasks[i].Follows {
			choices[i] = floor
		} else {
			choices[i] = max(floor, min(choices[i], p.Tasks[i].Choices-1))
		}
	}
}

// Legal reports whether choices is a solution. It does not look at Cap.
func (p *Problem) Legal(choices []int32) bool {
	if len(choices) != len(p.Tasks) {
		return false
	}
	for i, c := range choices {
		floor := p.Floor(i, choices)
		if c < floor || c >= p.Tasks[i].Choices || p.Tasks[i].Follows && c != floor {
			return false
		}
	}
	return true
}

// Away counts the tasks that a planner sees away from their choices in home. A
// nil home stands for the floors.
func (p *Problem) Away(choices, home []int32) int {
	count := 0
	for i, c := range choices {
		if p.Tasks[i].Counted && (home == nil && c != 0 || home != nil && c != home[i]) {
			count++
		}
	}
	return count
}

// Capped returns the problem with each cap at its peak under a solution, which
// becomes its Start.
func (p *Problem) Capped(choices []int32) *Problem {
	capped := *p
	capped.Resources, capped.Start = slices.Clone(p.Resources), slices.Clone(choices)
	for r, load := range p.Load(choices) {
		capped.Resources[r].Cap = slices.Max(append(load, 0))
	}
	return &capped
}
