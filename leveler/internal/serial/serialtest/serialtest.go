// Package serialtest makes problems with hard limits for tests, and solves tiny
// ones by brute force.
package serialtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/serial"
)

// Random returns a problem with so many tasks, and its finish. Even seeds give
// regular tasks. Odd ones add days off, uneven demand, leads, a base, a limit
// that varies by day, and tasks whose choices are cut short.
func Random(seed uint64, tasks int) (*problem.Problem, serial.Finish) {
	g := generator{random: rand.New(rand.NewPCG(seed, 5)), irregular: seed%2 == 1}
	g.Problem = &problem.Problem{Days: 3*tasks + 8, Unit: 1, Shapes: [][]problem.Run{nil}, Activities: tasks}
	for range 2 {
		g.addResource()
	}
	for range tasks {
		g.addTask()
	}
	g.trim()
	g.Index()
	return g.Problem, g.finish
}

type generator struct {
	*problem.Problem
	random    *rand.Rand
	irregular bool
	finish    serial.Finish
}

func (g *generator) addResource() {
	limit := slices.Repeat([]int32{4 + g.random.Int32N(3)}, g.Days)
	base := make([]int32, g.Days)
	if g.irregular {
		limit[g.random.IntN(8)] = g.random.Int32N(8)
		base[g.random.IntN(8)] = g.random.Int32N(3)
	}
	g.Resources = append(g.Resources, problem.Resource{Weight: 1, Base: base, Limit: limit})
}

// addTask adds a task with links from earlier ones, and all the choices that
// those links and the horizon allow.
func (g *generator) addTask() {
	index := int32(len(g.Tasks))
	asks := map[int32]func(choice int32) int32{}
	var first int32
	for range min(index, g.random.Int32N(3)) {
		from := g.random.Int32N(index)
		var lag int32
		if g.irregular {
			lag = g.random.Int32N(4) - 2
		}
		asks[from] = func(choice int32) int32 { return g.finish.Ends[from].At(choice) + lag }
	}
	for _, ask := range asks {
		first = max(first, ask(0))
	}

	t, ends := g.choices(first)
	g.Tasks = append(g.Tasks, t)
	g.finish.Ends = append(g.finish.Ends, serial.End{Task: index, Table: ends})
	for from := range index {
		if ask := asks[from]; ask != nil {
			g.addLink(from, index, ask)
		}
	}
}

func (g *generator) choices(first int32) (problem.Task, []int32) {
	duration := 1 + g.random.Int32N(3)
	amounts := []int32{g.random.Int32N(5), g.random.Int32N(5)}
	rests := g.irregular && g.random.IntN(2) == 0
	most := math.MaxInt
	if g.irregular && g.random.IntN(12) == 0 {
		most = 4
	}

	t := problem.Task{Counted: true, Follows: slices.Max(amounts) == 0}
	var ends []int32
	for day := first; len(ends) < most; day++ {
		if rests && day%4 == 3 {
			continue
		}
		shape, end := layOut(day, duration, amounts, rests)
		if int(end) > g.Days {
			break
		}
		if rests || len(ends) == 0 {
			g.Shapes = append(g.Shapes, shape)
		}
		t.Days = append(t.Days, day)
		t.Shapes = append(t.Shapes, int32(len(g.Shapes)-1))
		ends = append(ends, end)
	}
	t.Choices = int32(len(ends))
	t.FirstDay = t.Days[0]
	t.FirstShape = t.Shapes[0]
	if !rests {
		t.Days = nil
		t.Shapes = nil
	}
	return t, ends
}

// layOut returns the shape and the end of work that starts on a day. A task that
// rests takes every fourth day off, and needs one unit less on its first day.
func layOut(start, duration int32, amounts []int32, rests bool) (shape []problem.Run, end int32) {
	var days []int32
	for end = start; int32(len(days)) < duration; end++ {
		if !rests || end%4 != 3 {
			days = append(days, end-start)
		}
	}
	for r, amount := range amounts {
		if amount > 0 && !rests {
			shape = append(shape, problem.Run{Resource: int32(r), Length: duration, Amount: amount})
			continue
		}
		for _, day := range days {
			if units := amount - max(0, 1-day); units > 0 {
				shape = append(shape, problem.Run{Resource: int32(r), Offset: day, Length: 1, Amount: units})
			}
		}
	}
	return shape, end
}

func (g *generator) addLink(from, to int32, ask func(choice int32) int32) {
	link := problem.Link{From: from, To: to}
	if g.Tasks[from].Days == nil && g.Tasks[to].Days == nil {
		link.Offset = ask(0) - g.Tasks[to].FirstDay
	} else {
		var lowest int32
		for choice := range g.Tasks[from].Choices {
			for lowest < g.Tasks[to].Choices && g.Tasks[to].Day(lowest) < ask(choice) {
				lowest++
			}
			link.Table = append(link.Table, lowest)
		}
	}
	g.Links = append(g.Links, link)
}

// trim drops the choices that leave a successor no room.
func (g *generator) trim() {
	for _, link := range slices.Backward(g.Links) {
		for link.Lowest(g.Tasks[link.From].Choices-1) >= g.Tasks[link.To].Choices {
			g.Tasks[link.From].Choices--
		}
	}
	for i := range g.Links {
		if link := &g.Links[i]; link.Table != nil {
			link.Table = link.Table[:g.Tasks[link.From].Choices]
		}
	}
	for i := range g.Tasks {
		if t := &g.Tasks[i]; t.Days != nil {
			t.Days = t.Days[:t.Choices]
			t.Shapes = t.Shapes[:t.Choices]
		}
	}
}

// Within reports whether no day passes both its limit and its base.
func Within(p *problem.Problem, choices []int32) bool {
	for r, load := range p.Load(choices) {
		for day, limit := range p.Resources[r].Limit {
			if load[day] > max(limit, p.Resources[r].Base[day]) {
				return false
			}
		}
	}
	return true
}

// Shortest returns the earliest finish within the limits, by trying all choices.
// It reports false if none meet them.
func Shortest(p *problem.Problem, finish serial.Finish) (int32, bool) {
	best := int32(math.MaxInt32)
	choices := make([]int32, len(p.Tasks))
	placed := *p
	var try func(task int)
	try = func(task int) {
		placed.Tasks = p.Tasks[:task]
		if finish.Of(choices) >= best || !Within(&placed, choices[:task]) {
			return
		}
		if task == len(choices) {
			best = finish.Of(choices)
			return
		}
		for choice := p.LowestChoice(task, choices); choice < p.Tasks[task].Choices; choice++ {
			choices[task] = choice
			try(task + 1)
			if p.Tasks[task].Follows {
				break
			}
		}
		choices[task] = 0
	}
	try(0)
	return best, best < math.MaxInt32
}
