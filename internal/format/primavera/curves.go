package primavera

import (
	"fmt"
	"strings"

	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// curveSteps is the number of pieces in a named curve, each 5% of the duration.
const curveSteps = 20

// readCurves returns the named curves by their ID.
func (r *reader) readCurves() map[string][]schedule.Piece {
	curves := map[string][]schedule.Piece{}
	for _, row := range rows(r.doc, "RSRCCURVDATA") {
		share := func(step int) float64 { return max(0, r.number(row, fmt.Sprint("pct_usage_", step))) }
		pieces := make([]schedule.Piece, curveSteps)
		for i := range pieces {
			pieces[i] = schedule.Piece{Span: 1, Work: share(i + 1)}
		}
		pieces[0].Work += share(0) // what is used up at the very start
		curves[row.get("curv_id")] = pieces
	}
	return curves
}

// curveOf returns an assignment's curve, or nil if it is flat. One that was
// typed in beats a named one.
func (r *reader) curveOf(row record, named map[string][]schedule.Piece) []schedule.Piece {
	if manual := r.manualCurve(row); manual != nil {
		return manual
	}
	return named[row.get("curv_id")]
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
