package natural

import "testing"

func TestNumbersSortByValue(t *testing.T) {
	order := []string{"", "2", "02", "10", "A", "A2", "A2.9", "A2.10", "A10", "B1"}
	for i, a := range order {
		for _, b := range order[i+1:] {
			if Compare(a, b) >= 0 || Compare(b, a) <= 0 {
				t.Errorf("%q does not come before %q", a, b)
			}
		}
	}
}
