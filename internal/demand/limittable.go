package demand

import "pmlevel/schedule"

// LimitTable remembers the limits of a basis by date, with no end. It is not safe
// for concurrent use.
type LimitTable struct {
	basis  *Basis
	limits [][]float64 // by resource, and by day from the first of the horizon
}

// NewLimitTable returns an empty table.
func NewLimitTable(b *Basis) *LimitTable {
	return &LimitTable{basis: b, limits: make([][]float64, len(b.Resources))}
}

// On returns what Basis.LimitOn does.
func (t *LimitTable) On(r int, d schedule.Day) float64 {
	res := &t.basis.Resources[r]
	first := t.basis.horizon.start.Day()
	if d < first {
		return t.basis.LimitOn(res, d)
	}
	for next := first + schedule.Day(len(t.limits[r])); next <= d; next++ {
		t.limits[r] = append(t.limits[r], t.basis.LimitOn(res, next))
	}
	return t.limits[r][d-first]
}
