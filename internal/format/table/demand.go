package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// readDemand takes the crews from the best source: a sheet of assignments, a
// list of resources, or one column a trade.
func (r *reader) readDemand() error {
	c := r.cellsOf(r.tasks)
	listed := c.has("resources") && !r.numeric(c.at("resources")) && slices.ContainsFunc(r.entries, func(e entry) bool { return c.value(e.row, "resources") != "" })
	if r.resources != nil {
		r.readResourceSheet()
	}
	switch {
	case r.work != nil:
		return r.readWorkSheet()
	case listed:
		r.readLists(c)
		r.readTrades(c, c.trades)
	case c.trades != nil:
		r.readTrades(c, c.trades)
	case c.has("labour-hours"):
		r.readLists(c)
	default:
		r.readTrades(c, r.guessTrades())
	}
	return c.err
}

func (r *reader) resource(name string) int {
	key := strings.ToLower(strings.Join(strings.Fields(name), " "))
	if _, known := r.byName[key]; !known {
		r.byName[key], r.model.Resources = len(r.model.Resources), append(r.model.Resources, schedule.Resource{Name: name})
	}
	return r.byName[key]
}

// assign puts so many units of a resource on all that is left of an activity.
func (r *reader) assign(i, resource int, units float64) {
	a := &r.model.Activities[i]
	if units > 0 && a.Kind != schedule.Summary {
		w := schedule.Assignment{Resource: resource, Calendar: a.Calendar, Span: a.Duration, Work: units * float64(a.Duration)}
		if a.Calendar != a.OwnCalendar { // an elapsed day is still one day of the crew
			w.Work *= float64(a.DayLength) / schedule.MinutesPerDay
		}
		if a.Start != 0 {
			w.Start, w.Finish = a.RemainingStart(), a.Finish
		}
		a.Assignments = append(a.Assignments, w)
	}
}

// whole returns an activity's duration with the part that is done, in minutes.
func (r *reader) whole(i int) float64 {
	a := &r.model.Activities[i]
	if e := r.entries[i]; a.Status != schedule.NotStarted && e.duration != nil {
		return max(1, float64(r.week.minutes(*e.duration)))
	}
	return max(1, float64(a.Duration))
}

func (r *reader) setLimit(resource int, limit float64) {
	res := &r.model.Resources[resource]
	res.Limits, res.Credible = []schedule.Limit{{Units: limit}}, limit != 1 && limit != 0
}

func (r *reader) readLists(c *cells) {
	hoursUnit := c.unitOf("labour-hours", "UnitQtyType", "h")
	for i, e := range r.entries {
		text, bare := c.value(e.row, "resources"), 1.0
		if size := c.value(e.row, "units"); !blank(size) {
			var err error
			bare, err = share(size)
			c.fail(e.row, c.at("units"), err)
		} else if hours := c.length(e.row, "labour-hours", hoursUnit); hours != nil {
			text = cmp.Or(text, "Labour")
			over := r.whole(i)
			if strings.HasPrefix(squash(c.get(c.row, "labour-hours")), "remain") {
				over = max(1, float64(r.model.Activities[i].Duration))
			}
			bare = float64(r.week.minutes(*hours)) / over / float64(max(1, len(splitList(text))))
		}
		needs, err := parseNeeds(text, bare)
		c.fail(e.row, c.at("resources"), err)
		for _, n := range needs {
			resource := r.resource(n.name)
			if res := &r.model.Resources[resource]; n.material || res.Kind == schedule.Material {
				res.Kind, n.units = schedule.Material, n.units*float64(r.week.day)/r.whole(i)
			} else if n.limit > 0 {
				r.setLimit(resource, n.limit)
			}
			r.assign(i, resource, n.units)
		}
	}
}

// numeric reports whether most of what a column holds is numbers.
func (r *reader) numeric(column int) bool {
	numbers, others := 0, 0
	for _, e := range r.entries {
		if len(r.tasks.unsaved) > 0 && r.tasks.unsaved[cellName(e.row, column)] {
			numbers++ // so that reading the column reports it
		} else if text := r.tasks.cell(e.row, column); !blank(text) {
			if x, ok := input.Number(strings.TrimSuffix(text, "%")); ok && x < leastSerial {
				numbers++
			} else {
				others++
			}
		}
	}
	return numbers > others
}

func (r *reader) guessTrades() []int {
	h := r.tasks
	var trades []int
	var names []string
	for _, column := range append(r.spareColumns(), h.at("units")) {
		if name := h.cell(h.first-1, column); column >= 0 && !h.p6() && (!notATrade.MatchString(unitInHeader.ReplaceAllString(name, "")) && !strings.ContainsAny(name, "$€£%") || column == h.at("units")) && r.numeric(column) {
			trades, names = append(trades, column), append(names, name)
		}
	}
	if len(trades) > 0 {
		r.assume("the columns %s give each trade's crew size (columns in the config file can say otherwise)", strings.Join(names, ", "))
	}
	return trades
}

func (r *reader) readTrades(c *cells, columns []int) {
	for _, column := range columns {
		resource := r.resource(c.cell(c.first-1, column))
		for i, e := range r.entries {
			if text := c.text(e.row, column); !blank(text) {
				units, err := share(text)
				if err == nil && units < 0 {
					err = errors.New("a crew size cannot be negative")
				}
				c.fail(e.row, column, err)
				r.assign(i, resource, units)
			}
		}
	}
}

func resourceKind(text string) schedule.ResourceKind {
	switch squash(text) {
	case "material", "cost", "consumable", "rtmat":
		return schedule.Material
	case "nonlabor", "equipment", "plant", "rtequip":
		return schedule.Equipment
	}
	return schedule.Labour
}

func (r *reader) readResourceSheet() {
	h := r.resources
	for row := h.first; row < len(h.rows); row++ {
		if name := h.get(row, "name"); name != "" {
			resource := r.resource(name)
			res := &r.model.Resources[resource]
			if res.Kind, res.Code = resourceKind(h.get(row, "kind")), h.get(row, "code"); res.Code != "" && h.p6() {
				r.byName[strings.ToLower(res.Code)] = resource
			}
			if limit, err := share(strings.TrimLeft(h.get(row, "limit"), "#")); err == nil && limit >= 0 && res.Kind != schedule.Material {
				r.setLimit(resource, limit)
			}
		}
	}
}

func (r *reader) readWorkSheet() error {
	c, byName := r.cellsOf(*r.work), map[string]int{}
	for i, e := range r.entries {
		if _, taken := byName[e.name]; taken {
			i = -1
		}
		byName[e.name] = i
	}
	workUnit, remainingUnit := c.unitOf("work", "UnitQtyType", "h"), c.unitOf("remaining", "UnitQtyType", "h")
	for row := c.first; row < len(c.sheet.rows) && c.err == nil; row++ {
		name := cmp.Or(c.value(row, "resource"), c.get(row, "role"))
		if name == "" {
			continue
		}
		i, found := byName[c.get(row, "task-name")]
		if c.has("task") {
			i = c.activity(row, "task")
		} else if !found || i < 0 {
			c.fail(row, c.at("task-name"), fmt.Errorf("no one activity has the name %q; export the assignments with their Task ID", c.get(row, "task-name")))
		}
		if c.err != nil {
			break
		}
		resource := r.resource(name)
		if res := &r.model.Resources[resource]; c.has("kind") {
			res.Kind = resourceKind(c.get(row, "kind"))
		}
		if r.model.Resources[resource].Kind == schedule.Material {
			quantity, _ := input.Number(append(strings.Fields(cmp.Or(c.get(row, "remaining"), c.get(row, "work"))), "")[0])
			r.assign(i, resource, quantity*float64(r.week.day)/r.whole(i))
		} else if remaining := c.length(row, "remaining", remainingUnit); remaining != nil {
			r.assign(i, resource, float64(r.week.minutes(*remaining))/max(1, float64(r.model.Activities[i].Duration)))
		} else if work := c.length(row, "work", workUnit); work != nil {
			r.assign(i, resource, float64(r.week.minutes(*work))/r.whole(i))
		} else {
			units, err := share(cmp.Or(c.value(row, "units"), "1"))
			c.fail(row, c.at("units"), err)
			r.assign(i, resource, units)
		}
	}
	return c.err
}
