package primavera

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

var resourceKinds = map[string]schedule.ResourceKind{"RT_Equip": schedule.Equipment, "RT_Mat": schedule.Material}

func (r *reader) readResources() {
	add := func(key string, res schedule.Resource) {
		res.Name = cmp.Or(res.Name, res.Code)
		r.resources[key], r.model.Resources = len(r.model.Resources), append(r.model.Resources, res)
	}
	for _, row := range rows(r.doc, "RSRC") {
		res := schedule.Resource{Code: row.get("rsrc_short_name"), Name: row.get("rsrc_name"), Kind: resourceKinds[row.get("rsrc_type")]}
		if c := r.calendars[row.get("clndr_id")]; c != nil {
			res.Calendar = c.Calendar
		}
		add(row.get("rsrc_id"), res)
	}
	for _, row := range rows(r.doc, "ROLES") {
		add("role "+row.get("role_id"), schedule.Resource{Code: row.get("role_short_name"), Name: row.get("role_name")})
	}
	for _, table := range []string{"RSRCRATE", "ROLELIMIT", "ROLERATE"} {
		for _, row := range rows(r.doc, table) {
			i, found := r.resources[resourceKey(row)]
			if !found || row.get("max_qty_per_hr") == "" || r.model.Resources[i].Kind == schedule.Material {
				continue
			}
			res, limit := &r.model.Resources[i], schedule.Limit{From: r.time(row, "start_date"), Units: r.number(row, "max_qty_per_hr")}
			res.Limits = append(res.Limits, limit)
			slices.SortStableFunc(res.Limits, func(a, b schedule.Limit) int { return cmp.Compare(a.From, b.From) })
			res.Credible = res.Credible || limit.Units != 0 && (limit.Units != 1 || r.listed[row.get("rsrc_id")])
		}
	}
}

func resourceKey(row record) string { return cmp.Or(row.get("rsrc_id"), "role "+row.get("role_id")) }

func (r *reader) readAssignments() {
	curves := r.readCurves()
	united := map[[2]*schedule.Calendar]*schedule.Calendar{}
	r.workRows = make([][]int, len(r.taskRows))
	for n, row := range rows(r.doc, "TASKRSRC") {
		i, found := r.tasks[row.get("task_id")]
		if !found {
			r.warn(row, "the assignment's activity, task_id %q, is not in the file", row.get("task_id"))
		}
		if !found || i < 0 {
			continue
		}
		a := &r.model.Activities[i]
		w := schedule.Assignment{Calendar: a.OwnCalendar, Work: 60 * max(0, r.number(row, "remain_qty")), Curve: curves[row.get("curv_id")]}
		if w.Resource, found = r.resources[resourceKey(row)]; !found {
			w.Resource = -1
			r.warn(row, "the assignment's resource is not in the file")
		} else if res := &r.model.Resources[w.Resource]; res.Kind == schedule.Material {
			w.Work *= float64(r.model.DayLength) / 60
		} else if r.byCrew[i] && res.Calendar != nil {
			if w.Calendar = res.Calendar; !a.ByAssignments {
				a.Calendar, a.ByAssignments = w.Calendar, true
			}
			key := [2]*schedule.Calendar{a.Calendar, w.Calendar}
			if united[key] == nil {
				united[key] = a.Calendar.Union(w.Calendar)
			}
			a.Calendar = united[key]
		}
		if manual := r.manualCurve(row); manual != nil {
			w.Curve = manual
		}
		r.place(row, a, &w)
		a.Assignments, r.workRows[i] = append(a.Assignments, w), append(r.workRows[i], n)
	}
}

// place sets where an assignment lies in its activity: by its own dates, or
// else by its lag.
func (r *reader) place(row record, a *schedule.Activity, w *schedule.Assignment) {
	start := a.RemainingStart()
	w.Start, w.Finish = r.time(row, "restart_date"), r.time(row, "reend_date")
	switch {
	case start == 0:
	case w.Start != 0 && w.Finish != 0:
		w.Offset, w.Span = max(0, w.Calendar.Work(start, w.Start)), max(0, w.Calendar.Work(w.Start, w.Finish))
	case a.Status == schedule.Finished:
		w.Start, w.Finish = a.Finish, a.Finish
	default:
		w.Offset = min(max(0, r.hours(row, "relag_drtn_hr_cnt")), a.Duration)
		w.Span = a.Duration - w.Offset
		w.Start, w.Finish = w.At(start)
	}
}

// readCurves returns the named curves: a share of the work for each 5% of the
// duration, and one that is used up at the start.
func (r *reader) readCurves() map[string][]schedule.Piece {
	curves := map[string][]schedule.Piece{}
	for _, row := range rows(r.doc, "RSRCCURVDATA") {
		pieces := make([]schedule.Piece, 20)
		for step := 0; step <= len(pieces); step++ {
			piece := &pieces[max(0, step-1)]
			piece.Span, piece.Work = 1, piece.Work+max(0, r.number(row, fmt.Sprint("pct_usage_", step)))
		}
		curves[row.get("curv_id")] = pieces
	}
	return curves
}

// manualCurve reads "142:76;8:4", which is units:working hours.
func (r *reader) manualCurve(row record) []schedule.Piece {
	var pieces []schedule.Piece
	for part := range strings.SplitSeq(row.get("remain_crv"), ";") {
		if strings.TrimSpace(part) == "" {
			continue
		}
		units, hours, _ := strings.Cut(part, ":")
		work, okWork := input.Number(units)
		span, okSpan := input.Number(hours)
		if !okWork || !okSpan || work < 0 || span < 0 {
			r.warn(row, "the curve %q cannot be read; the work is spread evenly", row.get("remain_crv"))
			return nil
		}
		pieces = append(pieces, schedule.Piece{Span: span, Work: work})
	}
	return pieces
}
