package gen

import (
	"fmt"
	"time"

	"pmlevel/schedule"
)

const floors = 6

// Building returns an invented six-storey block of flats, six weeks into the
// work. Groundworks and frame work six days a week, and the rest five.
func Building(tool schedule.Tool) *schedule.Schedule {
	day := func(month time.Month, day int) schedule.Day { return schedule.Date(2027, month, day, 0, 0).Day() }
	holidays := []schedule.Day{
		day(time.March, 26), day(time.March, 29), day(time.May, 3), day(time.May, 31), day(time.August, 30),
		day(time.December, 24), day(time.December, 27), day(time.December, 28),
	}
	b := New(tool, "Alder Court", Week("Five-day week", 5, holidays...))
	six := Week("Six-day week", 6, holidays...)

	struck, topped := frame(b, six, substructure(b, six))
	roof, tight, scaffolds := envelope(b, struck, topped)
	var ready []int
	for floor := 1; floor <= floors; floor++ {
		ready = append(ready, fitOut(b, floor, struck[floor-1], tight))
	}
	ready = append(ready, plantAndLift(b, struck, roof)...)
	garden := externalWorks(b, struck[0], scaffolds)

	b.Section("Completion")
	tested := b.After(b.Task("Commission services", 15, nil, "Electricians", 3, "Plumbers", 3), ready...)
	snags := b.After(b.Task("Snagging and final clean", 15, nil, "Painters", 3, "Labourers", 4), tested)
	b.After(b.Task("Practical completion", 0, nil), snags, garden)
	s := b.Done()
	Advance(s, schedule.Date(2027, time.February, 15, 8, 0))
	return s
}

// substructure adds the work up to the ground slab, and returns that.
func substructure(b *Builder, six *schedule.Calendar) int {
	b.Section("Site set-up and substructure")
	hoarding := b.Task("Hoarding and welfare cabins", 5, six, "Labourers", 6, "Carpenters", 2)
	power := b.After(b.Task("Temporary power and water", 4, nil, "Electricians", 2, "Plumbers", 2), hoarding)
	strip := b.After(b.Task("Strip and reduce levels", 6, six, "Labourers", 4, "Excavator", 2), hoarding)
	piles := b.After(b.Task("Bored piles", 14, six, "Concreters", 4, "Steel fixers", 3), strip)
	caps := b.Task("Pile caps and ground beams", 12, six, "Carpenters", 6, "Steel fixers", 5, "Concreters", 3)
	b.Link(piles, caps, schedule.StartToStart, 10)
	if b.Tool == schedule.P6 { // MS Project allows one link for a pair
		b.Link(piles, caps, schedule.FinishToFinish, 4)
	}
	drains := b.After(b.Task("Drainage under the slab", 6, six, "Plumbers", 3, "Labourers", 3, "Excavator", 1), caps)
	crane := b.After(b.Task("Erect tower crane", 3, six, "Labourers", 4), caps, power)
	return b.After(b.Task("Ground slab", 7, six, "Steel fixers", 5, "Concreters", 5), drains, crane)
}

// frame builds the floors on a deck. It returns by floor the striking of its
// formwork, and the topping out.
func frame(b *Builder, six *schedule.Calendar, deck int) (struck []int, topped int) {
	b.Section("Frame")
	for floor := 1; floor <= floors; floor++ {
		level := fmt.Sprintf("L%d ", floor)
		columns := b.Task(level+"columns and core walls", 5, six, "Carpenters", 6, "Steel fixers", 4, "Concreters", 2)
		b.After(columns, deck)
		soffit := b.After(b.Task(level+"slab formwork", 5, six, "Carpenters", 8, "Labourers", 3), columns)
		steel := b.Task(level+"slab reinforcement", 4, six, "Steel fixers", 7)
		b.Link(soffit, steel, schedule.StartToStart, 3)
		sleeves := b.After(b.Task(level+"sleeves and conduits", 1, six, "Electricians", 2, "Plumbers", 2), soffit)
		deck = b.After(b.Task(level+"slab pour", 1, six, "Concreters", 7, "Labourers", 4), steel, sleeves)
		struck = append(struck, b.Task(level+"strike formwork", 3, six, "Carpenters", 4, "Labourers", 4))
		b.Link(deck, struck[floor-1], schedule.FinishToStart, 6)
	}
	return struck, b.After(b.Task("Topping out", 0, six), deck)
}

// envelope returns the roof, the weathertight milestone, and the striking of each scaffold.
func envelope(b *Builder, struck []int, topped int) (roof, tight int, scaffolds []int) {
	b.Section("Envelope")
	parapets := b.After(b.Task("Roof parapets", 6, nil, "Masons", 5, "Labourers", 2), topped, struck[5])
	roof = b.After(b.Task("Roof membrane and insulation", 12, nil, "Roofers", 5), parapets)
	sealed := []int{roof}
	sides := []struct {
		name                  string
		brickDays, windowDays float64
	}{
		{name: "North", brickDays: 22, windowDays: 8},
		{name: "East", brickDays: 14, windowDays: 5},
		{name: "South", brickDays: 22, windowDays: 8},
		{name: "West", brickDays: 14, windowDays: 5},
	}
	for _, side := range sides {
		scaffold := b.After(b.Task(side.name+" scaffold", 4, nil, "Labourers", 5), struck[2])
		bricks := b.Task(side.name+" facing brickwork", side.brickDays, nil, "Masons", 6, "Labourers", 3)
		b.After(bricks, scaffold, struck[3])
		windows := b.After(b.Task(side.name+" windows", side.windowDays, nil, "Carpenters", 4), bricks)
		strike := b.After(b.Task(side.name+" strike scaffold", 3, nil, "Labourers", 5), windows, roof)
		sealed = append(sealed, windows)
		scaffolds = append(scaffolds, strike)
	}
	return roof, b.After(b.Task("Weathertight", 0, nil), sealed...), scaffolds
}

// plantAndLift returns the services that commissioning waits for.
func plantAndLift(b *Builder, struck []int, roof int) []int {
	b.Section("Plant and lift")
	plant := b.After(b.Task("Plant room pipework", 15, nil, "Plumbers", 4), struck[1])
	boards := b.After(b.Task("Main switchboard and risers", 14, nil, "Electricians", 4), struck[4])
	lift := b.After(b.Task("Lift installation", 30, nil, "Electricians", 2), roof)
	solar := b.After(b.Task("Roof solar panels", 6, nil, "Electricians", 3, "Roofers", 2), roof)
	return []int{plant, boards, lift, solar}
}

// externalWorks returns the last of the work outside.
func externalWorks(b *Builder, firstStruck int, scaffolds []int) int {
	b.Section("External works")
	services := b.After(b.Task("Incoming services trench", 8, nil, "Labourers", 4, "Excavator", 1), firstStruck)
	store := b.After(b.Task("Bin and cycle store", 10, nil, "Masons", 3, "Carpenters", 2), services)
	paving := b.After(b.Task("Kerbs and paving", 14, nil, "Labourers", 6, "Excavator", 1), scaffolds...)
	b.After(paving, services)
	return b.After(b.Task("Planting and fences", 8, nil, "Labourers", 4), paving, store)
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
