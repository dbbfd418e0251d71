package read

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/header"
	"pmlevel/internal/format/table/language"
	"pmlevel/schedule"
)

// need is one item of an activity's list of resources.
type need struct {
	cell.Need
	entry       int
	row, column int
	// size is what a name alone needs: 1, or what another column gives.
	size    float64
	hasSize bool
}

// givesCount reports whether an item clearly has an amount.
func givesCount(n cell.Need) bool {
	return n.Form != cell.NameAlone && n.Form != cell.NumberLast && n.Form != cell.NumberInName
}

// readCrewLists reads the columns of resources, with any sizes or hours beside them.
func (r *reader) readCrewLists(c *cursor) {
	columns := c.All(language.Resources)
	if len(columns) == 0 {
		columns = []int{header.None} // there are only labour hours
	}
	hoursUnit := r.workUnit(r.Header)
	var needs []need
	for i := range r.entries {
		for _, p := range r.cellsOf(&r.entries[i], columns) {
			needs = append(needs, r.needsAt(c, i, p, hoursUnit)...)
		}
	}
	r.settleNeeds(needs)
	for _, n := range needs {
		r.assignNeed(n)
	}
	if !slices.ContainsFunc(needs, func(n need) bool { return n.hasSize && n.Form == cell.NameAlone }) {
		r.setAside = columnsOf(r.Header, language.CrewSize, language.LabourHours)
	}
}

func (r *reader) needsAt(c *cursor, entry int, p place, hoursUnit language.TimeUnit) []need {
	text := c.textAt(p.row, p.column)
	if loads := c.value(p.row, language.Loads); loads != "" {
		return r.ganttNeeds(c, entry, p, loads)
	}
	nth := max(0, slices.Index(c.All(language.Resources), p.column))
	size, hasSize := c.crewSize(p.row, c.Nth(language.CrewSize, nth))
	if !hasSize && nth == 0 {
		if hours := c.length(p.row, language.LabourHours, hoursUnit); hours != nil {
			text = cmp.Or(text, "Labour")
			size = r.crewFromHours(entry, *hours) / float64(max(1, len(cell.SplitList(text))))
			hasSize = true
		}
	}
	if !hasSize {
		size = 1
	}
	items, err := c.notation.Needs(text)
	c.fail(p.row, p.column, err)
	needs := make([]need, len(items))
	for i, item := range items {
		needs[i] = need{Need: item, entry: entry, row: p.row, column: p.column, size: size, hasSize: hasSize}
	}
	return needs
}

func (r *reader) crewFromHours(entry int, hours cell.Length) float64 {
	work := float64(r.calendar.Minutes(hours))
	column := r.Header.At(language.LabourHours)
	if r.words.Mentions(language.RemainingWork, r.sheet.Text(r.Header.Main, column)) {
		return work / r.remainingMinutes(entry)
	}
	return work / r.wholeMinutes(entry)
}

// ganttNeeds pairs GanttProject's names with its loads, which are in the same order.
func (r *reader) ganttNeeds(c *cursor, entry int, p place, loadList string) []need {
	loads := strings.Split(loadList, ";")
	names := []string{r.sheet.Text(p.row, p.column)}
	if len(loads) > 1 {
		names = cell.SplitList(names[0])
	}
	column := c.At(language.Loads)
	if len(names) != len(loads) || names[0] == "" {
		c.failf(p.row, column, "the %d assignments do not match the resources beside them", len(loads))
		return nil
	}
	var needs []need
	for i, load := range loads {
		match := ganttLoad.FindStringSubmatch(strings.TrimSpace(load))
		if match == nil {
			c.failf(p.row, column, "cannot read the assignment %q; GanttProject writes it as 0:100.00", load)
			return nil
		}
		percent, _ := strconv.ParseFloat(match[1], 64)
		item := cell.Need{Text: names[i], Name: names[i], Form: cell.Counted, Amount: percent / 100}
		needs = append(needs, need{Need: item, entry: entry, row: p.row, column: p.column})
	}
	return needs
}

func (r *reader) assignNeed(n need) {
	resource := r.resourceNamed(n.Name)
	amount := n.Amount
	switch n.Form {
	case cell.NameAlone:
		amount = n.size
	case cell.WorkHours:
		amount = float64(r.calendar.Minutes(cell.Length{Hours: n.Amount})) / r.wholeMinutes(n.entry)
	case cell.Quantity:
		r.resource(resource).Kind = schedule.Material
	}
	if r.resource(resource).Kind == schedule.Material {
		r.assignQuantity(n.entry, resource, amount)
		return
	}
	if n.Limit > 0 {
		r.setLimit(resource, n.Limit)
	}
	r.assign(n.entry, resource, amount)
}
