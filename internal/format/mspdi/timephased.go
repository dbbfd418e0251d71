package mspdi

import (
	"cmp"
	"math"
	"slices"

	"pmlevel/internal/format/xmlscan"
	"pmlevel/schedule"
)

// remainingWorkType is the Type of the TimephasedData that hold remaining work.
const remainingWorkType = "1"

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

func (s stretch) rate() float64 { return s.work / float64(s.to-s.from) }

// shape is how an assignment's work is spread: stretches without a gap between them.
type shape []stretch

func (s shape) end() schedule.Minutes {
	if len(s) == 0 {
		return 0
	}
	return s[len(s)-1].to
}

// extended returns the shape with work added that runs from its end to a later time.
func (s shape) extended(to schedule.Minutes, work float64) shape {
	next := stretch{from: s.end(), to: to, work: work}
	if len(s) == 0 {
		return shape{next}
	}
	last := &s[len(s)-1]
	if math.Abs(last.rate()-next.rate()) > 1e-6*next.rate() {
		return append(s, next)
	}
	last.to = to
	last.work += work
	return s
}

func (v *values) remainingRecords(assignment *xmlscan.Element) []record {
	var records []record
	for e := range assignment.All("TimephasedData") {
		if e.Get("Type") != remainingWorkType {
			continue
		}
		r := record{element: e, start: v.time(e, "Start"), finish: v.time(e, "Finish"), work: v.minutes(e, "Value")}
		if r.start != 0 {
			records = append(records, r)
		}
	}
	slices.SortStableFunc(records, func(a, b record) int { return cmp.Compare(a.start, b.start) })
	return records
}

// shapeOf turns records into a shape that covers the assignment. Work in a
// record without working time joins the next stretch.
func shapeOf(records []record, w *schedule.Assignment) shape {
	var s shape
	var carried float64
	for _, r := range records {
		from := min(w.Calendar.Work(w.Start, r.start), w.Span)
		to := min(w.Calendar.Work(w.Start, r.finish), w.Span)
		if from > s.end() {
			s = s.extended(from, 0)
		}
		carried += max(0, r.work)
		if to > s.end() {
			s = s.extended(to, carried)
			carried = 0
		}
	}
	if len(s) == 0 {
		return nil
	}
	s[len(s)-1].work += carried
	if s.end() < w.Span {
		s = s.extended(w.Span, 0)
	}
	return s
}

// curve returns the shape of an assignment's records, or nil if it is flat.
func curve(records []record, w *schedule.Assignment) []schedule.Piece {
	stretches := shapeOf(records, w)
	if len(stretches) < 2 {
		return nil
	}
	var pieces []schedule.Piece
	var total float64
	for _, s := range stretches {
		pieces = append(pieces, schedule.Piece{Span: float64(s.to - s.from), Work: s.work})
		total += s.work
	}
	if total <= 0 {
		return nil
	}
	return pieces
}
