package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

func (r *reader) readLinks() error {
	var err error
	if r.links != nil {
		err = r.readLinkSheet()
	} else {
		err = r.readLinkColumns()
	}
	parents := map[int]bool{}
	for _, e := range r.entries {
		parents[e.parent] = true
	}
	for _, l := range r.model.Links {
		for _, i := range []int{l.From, l.To} {
			if err == nil && r.model.Activities[i].Kind == schedule.Summary && !parents[i] {
				err = r.tasks.errorf(r.rows[i], -1, "the summary %s has links, but nothing shows which rows are under it", r.entries[i].id).WithHint("add an Outline Level or WBS column")
			}
		}
	}
	for i := 0; i < len(r.entries) && len(r.model.Links) == 0; i++ {
		a := &r.model.Activities[i]
		if a.NotAfter = cmp.Or(r.entries[i].freeFinish, a.LateFinish); a.NotAfter == 0 && a.Status == schedule.NotStarted {
			a.Pinned = "the table gives it neither links nor float"
		}
	}
	return err
}

func (r *reader) readLinkColumns() error {
	c := r.cellsOf(r.tasks)
	known := map[[2]int]bool{}
	for _, meaning := range []string{"predecessors", "successors"} {
		// A list of successors mostly repeats the other, in a spelling of its own.
		repeats := meaning == "successors" && len(r.model.Links) > 0
		for i := 0; i < len(r.entries) && c.has(meaning); i++ {
			e := &r.entries[i]
			links, err := parseLinks(c.value(e.row, meaning), func(id string) int { return r.find(e.project, id) })
			if !repeats {
				c.fail(e.row, c.at(meaning), err)
			}
			for _, l := range links {
				ends := [2]int{l.other, i}
				if meaning == "successors" {
					ends = [2]int{i, l.other}
				}
				if !repeats || !known[ends] {
					r.addLink(ends[0], ends[1], l)
				}
				if c.has("successors") {
					known[ends] = true
				}
			}
		}
	}
	return c.err
}

func (r *reader) readLinkSheet() error {
	c := r.cellsOf(*r.links)
	unit := c.unitOf("lag", "DurationQtyType", "d")
	for row := c.first; row < len(c.sheet.rows) && c.err == nil; row++ {
		if filled(c.sheet.rows[row]) == 0 {
			continue
		}
		var l link
		if lag := c.length(row, "lag", unit); lag != nil {
			l.lag = *lag
		}
		kind := strings.TrimPrefix(squash(cmp.Or(c.value(row, "type"), "FS")), "pr")
		kind = strings.ToUpper(strings.NewReplacer("finish", "f", "start", "s", "to", "").Replace(kind))
		if !slices.Contains(linkKinds, kind) {
			c.fail(row, c.at("type"), fmt.Errorf("%q is not FS, SS, FF or SF", c.get(row, "type")))
		}
		l.kind = schedule.LinkType(max(0, slices.Index(linkKinds, kind)))
		if from, to := c.activity(row, "from"), c.activity(row, "to"); c.err == nil {
			r.addLink(from, to, l)
		}
	}
	return c.err
}

// activity returns the activity whose ID a cell holds.
func (c *cells) activity(row int, meaning string) int {
	i := c.find("", c.value(row, meaning))
	if i < 0 {
		c.fail(row, c.at(meaning), fmt.Errorf("no one activity has the ID %q", c.get(row, meaning)))
	}
	return i
}

func (r *reader) addLink(from, to int, l link) {
	added := schedule.Link{From: from, To: to, Type: l.kind, Calendar: r.week.calendar}
	added.Lag = r.week.minutes(l.lag) + input.Round(l.lag.percent/100*float64(r.model.Activities[from].Duration))
	if l.lag.elapsed {
		added.Calendar = schedule.Continuous
	}
	r.model.Links = append(r.model.Links, added)
}
