package textenc

import (
	"cmp"
	"fmt"
	"slices"
)

// Splice replaces Text[From:To] by New.
type Splice struct {
	From, To int
	New      string
}

// Spliced returns the whole file with the splices made, and every other byte as
// it was. Insertions at one place keep their order.
func (f *File) Spliced(splices []Splice) ([]byte, error) {
	slices.SortStableFunc(splices, func(a, b Splice) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	size := len(f.bom) + len(f.Text)
	for _, s := range splices {
		size += len(s.New) - (s.To - s.From)
	}
	out, done := append(make([]byte, 0, max(size, 0)), f.bom...), 0
	for _, s := range splices {
		if s.From < done {
			return nil, fmt.Errorf("two changes overlap at line %d", f.Line(s.From))
		}
		out, done = append(append(out, f.Text[done:s.From]...), s.New...), s.To
	}
	out = append(out, f.Text[done:]...)
	if f.wide == nil {
		return out, nil
	}
	wide, err := f.wide.NewEncoder().Bytes(out[len(f.bom):])
	return slices.Concat(f.bom, wide), err
}
