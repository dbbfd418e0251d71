package gen

import (
	"fmt"
	"time"

	"pmlevel/schedule"
)

// Building returns an invented six-storey block of flats, six weeks into the
// work. Groundworks and frame work six days a week, and the rest five.
func Building(tool schedule.Tool) *schedule.Schedule {
	var holidays []schedule.Day
	for _, day := range [][2]int{{3, 26}, {3, 29}, {5, 3}, {5, 31}, {8, 30}, {12, 24}, {12, 27}, {12, 28}} {
		holidays = append(holidays, schedule.Date(2027, time.Month(day[0]), day[1], 0, 0).Day())
	}
	b, six := New(tool, "Alder Court", Week("Five-day week", 5, holidays...)), Week("Six-day week", 6, holidays...)

	b.Section("Site set-up and substructure")
	hoarding := b.Task("Hoarding and welfare cabins", 5, six, "Labourers", 6, "Carpenters", 2)
	power := b.After(b.Task("Temporary power and water", 4, nil, "Electricians", 2, "Plumbers", 2), hoarding)
	strip := b.After(b.Task("Strip and reduce levels", 6, six, "Labourers", 4, "Excavator", 2), hoarding)
	piles := b.After(b.Task("Bored piles", 14, six, "Concreters", 4, "Steel fixers", 3), strip)
	caps := b.Task("Pile caps and ground beams", 12, six, "Carpenters", 6, "Steel fixers", 5, "Concreters", 3)
	b.Link(piles, caps, schedule.StartToStart, 10)
	b.Link(piles, caps, schedule.FinishToFinish, 4)
	if tool != schedule.P6 {
		b.Links = b.Links[:len(b.Links)-1] // MS Project allows one link for a pair
	}
	drains := b.After(b.Task("Drainage under the slab", 6, six, "Plumbers", 3, "Labourers", 3, "Excavator", 1), caps)
	crane := b.After(b.Task("Erect tower crane", 3, six, "Labourers", 4), caps, power)
	deck := b.After(b.Task("Ground slab", 7, six, "Steel fixers", 5, "Concreters", 5), drains, crane)

	b.Section("Frame")
	var struck []int
	for floor := 1; floor <= 6; floor++ {
		level := fmt.Sprintf("L%d ", floor)
		columns := b.After(b.Task(level+"columns and core walls", 5, six, "Carpenters", 6, "Steel fixers", 4, "Concreters", 2), deck)
		soffit := b.After(b.Task(level+"slab formwork", 5, six, "Carpenters", 8, "Labourers", 3), columns)
		steel := b.Task(level+"slab reinforcement", 4, six, "Steel fixers", 7)
		b.Link(soffit, steel, schedule.StartToStart, 3)
		sleeves := b.After(b.Task(level+"sleeves and conduits", 1, six, "Electricians", 2, "Plumbers", 2), soffit)
		deck = b.After(b.Task(level+"slab pour", 1, six, "Concreters", 7, "Labourers", 4), steel, sleeves)
		struck = append(struck, b.Task(level+"strike formwork", 3, six, "Carpenters", 4, "Labourers", 4))
		b.Link(deck, struck[floor-1], schedule.FinishToStart, 6)
	}
	topped := b.After(b.Task("Topping out", 0, six), deck)

	b.Section("Envelope")
	roof := b.After(b.Task("Roof parapets", 6, nil, "Masons", 5, "Labourers", 2), topped, struck[5])
	roof = b.After(b.Task("Roof membrane and insulation", 12, nil, "Roofers", 5), roof)
	sealed, scaffolds := []int{roof}, []int(nil)
	for n, side := range []string{"North", "East", "South", "West"} {
		scaffold := b.After(b.Task(side+" scaffold", 4, nil, "Labourers", 5), struck[2])
		bricks := b.After(b.Task(side+" facing brickwork", float64(22-8*(n%2)), nil, "Masons", 6, "Labourers", 3), scaffold, struck[3])
		sealed = append(sealed, b.After(b.Task(side+" windows", float64(8-3*(n%2)), nil, "Carpenters", 4), bricks))
		scaffolds = append(scaffolds, b.After(b.Task(side+" strike scaffold", 3, nil, "Labourers", 5), sealed[n+1], roof))
	}
	tight := b.After(b.Task("Weathertight", 0, nil), sealed...)

	var ready []int
	for floor := 1; floor <= 6; floor++ {
		ready = append(ready, fitOut(b, floor, struck[floor-1], tight))
	}

	b.Section("Plant and lift")
	plant := b.After(b.Task("Plant room pipework", 15, nil, "Plumbers", 4), struck[1])
	boards := b.After(b.Task("Main switchboard and risers", 14, nil, "Electricians", 4), struck[4])
	lift := b.After(b.Task("Lift installation", 30, nil, "Electricians", 2), roof)
	solar := b.After(b.Task("Roof solar panels", 6, nil, "Electricians", 3, "Roofers", 2), roof)

	b.Section("External works")
	services := b.After(b.Task("Incoming services trench", 8, nil, "Labourers", 4, "Excavator", 1), struck[0])
	store := b.After(b.Task("Bin and cycle store", 10, nil, "Masons", 3, "Carpenters", 2), services)
	paving := b.After(b.Task("Kerbs and paving", 14, nil, "Labourers", 6, "Excavator", 1), append(scaffolds, services)...)
	garden := b.After(b.Task("Planting and fences", 8, nil, "Labourers", 4), paving, store)

	b.Section("Completion")
	tested := b.After(b.Task("Commission services", 15, nil, "Electricians", 3, "Plumbers", 3), append(ready, plant, boards, lift, solar)...)
	snags := b.After(b.Task("Snagging and final clean", 15, nil, "Painters", 3, "Labourers", 4), tested)
	b.After(b.Task("Practical completion", 0, nil), snags, garden)
	s := b.Done()
	Advance(s, schedule.Date(2027, time.February, 15, 8, 0))
	return s
}

// fitOut adds a floor's interior, and returns its last activity.
func fitOut(b *Builder, floor, struck, tight int) int {
	b.Section(fmt.Sprintf("Fit-out, level %d", floor))
	task := func(name string, days float64, crew ...any) int {
		return b.Task(fmt.Sprintf("L%d %s", floor, name), days, nil, crew...)
	}
	blocks := b.After(task("party walls", 7, "Masons", 5, "Labourers", 2), struck)
	studs := b.After(task("stud partitions", 6, "Dryliners", 5), blocks)
	wires := b.After(task("electrical first fix", 7, "Electricians", 4), studs)
	pipes := b.After(task("plumbing first fix", 6, "Plumbers", 4), studs)
	ducts := b.After(task("ventilation ducts", 4, "Plumbers", 2), studs)
	boards := b.After(task("board and skim", 9, "Dryliners", 7), wires, pipes, ducts)
	screed := b.After(task("floor screed", 2, "Concreters", 4), boards)
	doors := task("doors and skirtings", 6, "Carpenters", 4)
	b.Link(screed, doors, schedule.FinishToStart, 5)
	b.After(doors, tight)
	kitchens := b.After(task("kitchens", 6, "Carpenters", 3, "Plumbers", 1), doors)
	sockets := b.After(task("electrical second fix", 5, "Electricians", 4), doors)
	baths := b.After(task("bathrooms", 6, "Plumbers", 4), doors)
	paint := b.After(task("decoration", 8, "Painters", 5), doors)
	return b.After(task("floor finishes", 4, "Labourers", 3), kitchens, sockets, baths, paint)
}
