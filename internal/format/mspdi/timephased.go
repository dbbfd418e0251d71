package mspdi

import (
	"cmp"
	"math"
	"slices"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/schedule"
)

// record is one TimephasedData element of remaining work.
type record struct {
	element       *xmlscan.Element
	start, finish schedule.Time
	work          float64
}

// stretch is a steady rate of work, in working time from the assignment's start.
type stretch struct {
	from, to schedule.Minutes
	work     float64
}

func (v *values) remainingRecords(assignment *xmlscan.Element) []record {
	var records []record
	for e := range assignment.All("TimephasedData") {
		if e.Get("Type") != "1" {
			continue
		}
		if r := (record{e, v.time(e, "Start"), v.time(e, "Finish"), v.minutes(e, "Value")}); r.start != 0 {
			records = append(records, r)
		}
	}
	slices.SortStableFunc(records, func(a, b record) int { return cmp.Compare(a.start, b.start) })
	return records
}

// stretches turns records into steady rates that cover the assignment without
// a gap. Work in a record without working time joins the next stretch.
func stretches(records []record, w *schedule.Assignment) []stretch {
	var all []stretch
	var done schedule.Minutes
	add := func(to schedule.Minutes, work float64) {
		s := stretch{done, to, work}
		if last := len(all) - 1; last >= 0 && math.Abs(all[last].rate()-s.rate()) <= 1e-6*s.rate() {
			all[last].to, all[last].work = to, all[last].work+work
		} else {
			all = append(all, s)
		}
		done = to
	}
	var carried float64
	for _, r := range records {
		if from := min(w.Calendar.Work(w.Start, r.start), w.Span); from > done {
			add(from, 0)
		}
		carried += max(0, r.work)
		if to := min(w.Calendar.Work(w.Start, r.finish), w.Span); to > done {
			add(to, carried)
			carried = 0
		}
	}
	if len(all) > 0 {
		if all[len(all)-1].work += carried; done < w.Span {
			add(w.Span, 0)
		}
	}
	return all
}

func (s stretch) rate() float64 { return s.work / float64(s.to-s.from) }

// rebuildRecords lays an assignment's remaining work out on its new dates as
// Project does: a record every 24 hours, and another wherever the rate changes.
func (w *writer) rebuildRecords(assignment *xmlscan.Element, was, is *schedule.Assignment) {
	records := w.remainingRecords(assignment)
	if len(records) == 0 {
		return
	}
	first := records[0].element
	shape, span := stretches(records, was), is.Calendar.Work(is.Start, is.Finish)
	if len(shape) == 0 || span != was.Span { // a milestone, or a summary that was stretched
		shape = []stretch{{0, span, 0}}
		for _, r := range records {
			shape[0].work += r.work
		}
	}
	var nodes []xmlscan.Node
	emit := func(from, to schedule.Time, value string) {
		fields := []xmlscan.Node{
			{Name: "Type", Text: "1"}, {Name: "UID", Text: first.Get("UID")}, {Name: "Start", Text: formatTime(from)},
			{Name: "Finish", Text: formatTime(to)}, {Name: "Unit", Text: first.Get("Unit")}, {Name: "Value", Text: value},
		}
		nodes = append(nodes, xmlscan.Node{Name: "TimephasedData", Children: slices.DeleteFunc(fields, func(n xmlscan.Node) bool { return n.Text == "" })})
	}
	at := is.Start
	for _, s := range shape {
		end, written := min(is.Finish, is.Calendar.StartAfter(is.Start, s.to)), 0.0
		if s.to == s.from {
			emit(at, is.Finish, formatDuration(s.work))
			continue
		}
		for at < end {
			next := min(end, at+schedule.MinutesPerDay-(at-is.Start)%schedule.MinutesPerDay)
			value := ""
			if is.Calendar.Work(at, next) > 0 {
				// Rounding the running total keeps the sum exact.
				total := math.Round(6000*s.rate()*float64(is.Calendar.Work(is.Start, next)-s.from)) / 6000
				value, written = formatDuration(total-written), total
			}
			emit(at, next, value)
			at = next
		}
	}
	w.Replace(assignment, first, nodes)
	for _, r := range records[1:] {
		w.Remove(r.element)
	}
}
