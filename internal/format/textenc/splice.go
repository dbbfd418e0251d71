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
	size := len(f.bom) + len(f.Text)
	order := make([]int, len(splices))
	for i, s := range splices {
		size += len(s.New) - (s.To - s.From)
		order[i] = i
	}
	// Sorting the indexes is several times faster than a stable sort of the splices.
	slices.SortFunc(order, func(i, j int) int {
		a, b := &splices[i], &splices[j]
		if a.From != b.From {
			return cmp.Compare(a.From, b.From)
		}
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(i, j))
	})
	out := make([]byte, 0, max(size, 0))
	out = append(out, f.bom...)
	done := 0
	for _, i := range order {
		s := &splices[i]
		if s.From < done {
			return nil, fmt.Errorf("two changes overlap at line %d", f.Line(s.From))
		}
		out = append(out, f.Text[done:s.From]...)
		out = append(out, s.New...)
		done = s.To
	}
	out = append(out, f.Text[done:]...)
	if f.wide == nil {
		return out, nil
	}
	wide, err := f.wide.NewEncoder().Bytes(out[len(f.bom):])
	return slices.Concat(f.bom, wide), err
}
