// Package shortest finds the earliest finish at which every resource keeps
// within its limit, and a floor under that finish.
package shortest

import (
	"context"
	"slices"
	"time"

	"pmlevel/leveler/internal/adapted"
	"pmlevel/leveler/internal/population"
	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/serial"
)

// Options are the settings of one search.
type Options struct {
	Algorithm population.Algorithm
	// Plain runs the algorithm's published formulas on the same decoder.
	Plain bool
	// Anneal runs annealing in place of the algorithm.
	Anneal bool
	Seed   uint64
	// Effort scales the counted work; 1 is normal. Deadline, if set, replaces it.
	Effort   float64
	Deadline time.Time
	// Cores is the most that are used; 0 means all. They decide only the speed.
	Cores int
	// Seeds are legal solutions. The outcome is never later than one that meets the limits.
	Seeds [][]int32
	// Enough, unless it is 0, is a finish at which the search may stop.
	Enough   int32
	Progress func(done float64)
}

// Outcome is the best schedule found.
type Outcome struct {
	Choices []int32 // always legal
	Finish  int32
	// Floor is a finish that no schedule within the limits can beat.
	Floor int32
	// FloorResource is the resource whose limit gives the floor, or -1 if the links do.
	FloorResource int
	Proven        bool // the limits are met, and Finish equals Floor
	// Overload is the demand above the limits and the base, summed over resources
	// and days. It is 0 if the limits are met.
	Overload int64
	// Impossible says that no choices can meet the limits, which is proven.
	Impossible bool
	// Blocked lists the tasks that found no room, if there is overload.
	Blocked []int32

	Method  string
	Stopped Stop
	Phases  []Phase
	Passes  float64 // of the serial scheme
}

// Phase is a part of the search with its counted work, and its gain in the unit
// of the finish. Gains count from the first schedule that met the limits.
type Phase struct {
	Name       string
	Work, Gain float64
}

// Stop is the reason why a search ended.
type Stop int

// The reasons.
const (
	EffortSpent Stop = iota
	TimeSpent
	BoundMet
	LimitsMet // by the finish that was enough
	GenerationsDone
	Cancelled
)

func (s Stop) String() string {
	return [...]string{"effort spent", "time spent", "bound met", "limits met", "published generations done", "cancelled"}[s]
}

// The shares of the budget.
const (
	// hopeShare is spent on meeting the limits at all. After it, the overload that
	// is left is accepted, and the rest goes to the finish.
	hopeShare = 0.3
	// hopelessShare takes its place if the limits are proven impossible.
	hopelessShare = 0.05
	// projectsShare goes to the projects of a portfolio that do not finish last.
	projectsShare = 0.15
)

// run is one call of Run.
type run struct {
	Options
	ctx    context.Context
	given  *problem.Problem
	finish serial.Finish
	model  *serial.Model
	goal   *goal
	budget budget
	out    Outcome
	// justified is the late-start rule's schedule after forward-backward improvement.
	justified []int32
	// shaved says that the costly proof was tried, or is of no use.
	shaved bool
}

// Run searches until the floor is met, or the work or the time is spent. Every
// resource with a Limit is held to it; weights, caps and the objective are
// ignored. If ctx ends, Run returns the best schedule so far with ctx's error.
func Run(ctx context.Context, p *problem.Problem, finish serial.Finish, o Options) (Outcome, error) {
	r := &run{Options: o, ctx: ctx, given: p, finish: finish}
	r.budget = budget{begun: time.Now(), deadline: o.Deadline}
	r.out.Method = o.method()
	fitted, oversized := serial.Fitted(p)
	r.out.Blocked = oversized
	r.start(fitted, o.Seeds)
	r.findFloor()

	err := r.searchAll()
	r.conclude()
	if ctx.Err() != nil {
		return r.out, ctx.Err()
	}
	return r.out, err
}

// start lays a problem out, and records the seeds and the late-start rule's schedule.
func (r *run) start(p *problem.Problem, seeds [][]int32) {
	r.model = serial.NewModel(p, nil)
	r.goal = newGoal(r.model, r.finish, r.Enough)
	for _, seed := range seeds {
		if overload(p, seed) == 0 {
			r.goal.Record(seed)
		}
	}
	r.justifyRule()
}

func (r *run) searchAll() error {
	until := 1.0
	if len(r.finish.ByProject(r.model.Last())) > 1 && !r.Plain && r.Enough == 0 {
		until -= projectsShare
	}
	closest, err := r.search(until)
	if r.goal.best == nil {
		r.acceptOverload(closest)
		if err == nil {
			_, err = r.search(until)
		}
	}
	r.out.Stopped = r.whyStopped()
	if r.goal.critical {
		r.out.Floor = r.goal.value
	}
	if until < 1 && err == nil {
		r.hastenProjects()
	}
	return err
}

// over reports whether the search for the finish should end.
func (r *run) over(until float64) bool {
	if r.goal.best == nil && r.out.Impossible {
		until = hopelessShare
	} else if r.goal.best == nil && r.Enough == 0 {
		until = hopeShare
	}
	done := r.budget.done()
	if r.Progress != nil {
		r.Progress(min(done, 1))
	}
	return r.goal.Reached() || r.ctx.Err() != nil || done >= until
}

// acceptOverload makes the closest schedule legal, or takes a seed if that has
// less overload, and starts again with the limits raised where it passes them.
func (r *run) acceptOverload(closest []int32) {
	p := r.model.Problem
	legal := slices.Clone(closest)
	p.Repair(legal)
	for i := range legal {
		if closest[i] > legal[i] && len(p.Shapes[p.Tasks[i].Shape(legal[i])]) > 0 {
			r.out.Blocked = append(r.out.Blocked, int32(i))
		}
	}
	for _, seed := range r.Seeds {
		if overload(p, seed) < overload(p, legal) {
			legal = seed
		}
	}
	raised := *p
	raised.Resources = slices.Clone(p.Resources)
	for resource, load := range p.Load(legal) {
		limit := slices.Clone(p.Resources[resource].Limit)
		for day := range limit {
			limit[day] = max(limit[day], load[day])
		}
		raised.Resources[resource].Limit = limit
	}
	r.shaved = true
	r.start(&raised, [][]int32{legal})
	r.goal.floor = r.finish.Of(make([]int32, len(legal)))
}

// hastenProjects brings each project's finish forward in turn, and delays no other.
func (r *run) hastenProjects() {
	projects := len(r.finish.ByProject(r.goal.best))
	share := min(projectsShare, 1-r.budget.done()) / float64(projects)
	for project := range projects {
		r.goal.focus(int32(project))
		r.evolve(r.adaptedMethod(), min(1, r.budget.done()+share))
	}
}

func (r *run) whyStopped() Stop {
	switch {
	case r.ctx.Err() != nil:
		return Cancelled
	case r.goal.proven():
		return BoundMet
	case r.goal.Reached():
		return LimitsMet
	case r.out.Stopped == GenerationsDone:
		return GenerationsDone
	case r.budget.timed():
		return TimeSpent
	}
	return EffortSpent
}

func (r *run) conclude() {
	out := &r.out
	out.Choices = r.goal.best
	out.Overload = overload(r.given, out.Choices)
	out.Finish = r.finish.Of(out.Choices)
	for _, seed := range r.Seeds {
		// The search's problem is eased where a task fits nowhere, so its best may
		// have more overload than a seed.
		if over := overload(r.given, seed); over < out.Overload {
			out.Choices = slices.Clone(seed)
			out.Overload = over
			out.Finish = r.finish.Of(seed)
		}
	}
	if out.Overload > 0 {
		slices.Sort(out.Blocked)
		out.Blocked = slices.Compact(out.Blocked)
		out.Floor = min(out.Floor, out.Finish)
		return
	}
	out.Blocked = nil
	out.Proven = out.Finish <= out.Floor
}

func (r *run) credit(name string, work, gain float64) {
	if work == 0 && gain == 0 {
		return
	}
	i := slices.IndexFunc(r.out.Phases, func(p Phase) bool { return p.Name == name })
	if i < 0 {
		i = len(r.out.Phases)
		r.out.Phases = append(r.out.Phases, Phase{Name: name})
	}
	r.out.Phases[i].Work += work
	r.out.Phases[i].Gain += gain
}

// overload sums the demand that passes both the limit and the base.
func overload(p *problem.Problem, choices []int32) int64 {
	var sum int64
	for r, load := range p.Load(choices) {
		for day, limit := range p.Resources[r].Limit {
			sum += int64(max(0, load[day]-max(limit, p.Resources[r].Base[day])))
		}
	}
	return sum
}

func (o Options) adaptedMethod() adapted.Method {
	if o.Anneal {
		return adapted.Annealing
	}
	method, _ := adapted.FormOf(o.Algorithm)
	return method
}

func (o Options) method() string {
	switch {
	case o.Anneal:
		return adapted.Annealing.String()
	case o.Plain:
		return o.Algorithm.Title
	case o.adaptedMethod() == adapted.Annealing:
		return o.Algorithm.Title + " + annealing"
	}
	return o.adaptedMethod().String()
}
