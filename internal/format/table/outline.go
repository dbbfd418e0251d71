package table

import (
	"slices"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/internal/natural"
)

// outline finds the summary rows: by outline level, by WBS, or by indented names.
func (r *reader) outline() error {
	h := r.tasks
	order := make([]int, len(r.entries))
	for i := range order {
		order[i] = i
	}
	switch {
	case h.has("level"):
		// MS Project's IDs give the order of the outline, however the sheet is sorted.
		if !slices.ContainsFunc(r.entries, func(e entry) bool { return strings.Trim(e.id, "0123456789") != "" }) {
			slices.SortStableFunc(order, func(i, j int) int { return natural.Compare(r.entries[i].id, r.entries[j].id) })
		}
		r.nest(order, func(e *entry) int { level, _ := input.Number(h.get(e.row, "level")); return int(level) })
	case h.has("wbs") && !h.p6() && squash(h.get(h.row, "id")) != "activityid":
		r.nestByCode(func(e *entry) string { return e.wbs })
	case h.has("id") && slices.ContainsFunc(r.entries, func(e entry) bool { return strings.Contains(idKey(e.id), ".") }):
		r.nestByCode(func(e *entry) string { return idKey(e.id) })
	default:
		const step = 2 // one stray space is no indent
		r.nest(order, func(e *entry) int {
			name := h.raw(e.row, h.at("name"))
			return (len(name) - len(strings.TrimLeft(name, " "))) / step
		})
		r.keepTrueSummaries()
	}
	for i := range r.entries {
		e := &r.entries[i]
		if e.parent >= 0 {
			r.entries[e.parent].summary = true
		}
		e.summary = e.summary || yes(h.get(e.row, "summary"))
	}
	return r.index()
}

func (r *reader) nest(order []int, level func(*entry) int) {
	var above []int
	for _, i := range order {
		e := &r.entries[i]
		for len(above) > 0 && (level(&r.entries[above[len(above)-1]]) >= level(e) || r.entries[above[len(above)-1]].project != e.project) {
			above = above[:len(above)-1]
		}
		if len(above) > 0 {
			e.parent = above[len(above)-1]
		}
		above = append(above, i)
	}
}

// nestByCode puts 1.2.3 under the row 1.2, if just one row has that code.
func (r *reader) nestByCode(code func(*entry) string) {
	rows := map[[2]string]int{}
	for i := range r.entries {
		key := [2]string{r.entries[i].project, code(&r.entries[i])}
		if _, taken := rows[key]; taken {
			rows[key] = -1
		} else {
			rows[key] = i
		}
	}
	for i := range r.entries {
		e := &r.entries[i]
		for path := code(e); e.parent < 0 && strings.Contains(path, "."); {
			path = path[:strings.LastIndex(path, ".")]
			if parent, ok := rows[[2]string{e.project, path}]; ok && path != "" {
				e.parent = parent
			}
		}
	}
}

// keepTrueSummaries takes an indent for an outline only under a row that has no
// crew of its own and whose dates span the rows under it.
func (r *reader) keepTrueSummaries() {
	wrong := map[int]bool{}
	for _, e := range r.entries {
		if e.parent >= 0 {
			p := &r.entries[e.parent]
			inside := p.start.at == 0 && p.duration == nil || p.start.at != 0 && p.start.at <= e.start.at && e.finish.at <= p.finish.at && e.finish.at != 0
			wrong[e.parent] = wrong[e.parent] || !inside || !blank(r.tasks.get(p.row, "resources"))
		}
	}
	for i := range r.entries {
		if e := &r.entries[i]; wrong[e.parent] {
			e.parent = -1
		}
	}
}
