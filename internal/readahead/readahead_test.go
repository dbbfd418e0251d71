package readahead

import "testing"

func TestItemsComeOnceAndInOrder(t *testing.T) {
	for _, count := range []int{0, 3, batches * batchSize, 10*batchSize + 7} {
		next := 0
		for n, item := range Items(count, func(n int) int { return 2 * n }) {
			if n != next || item != 2*n {
				t.Fatalf("of %d items, number %d came as number %d with the value %d", count, next, n, item)
			}
			next++
		}
		if next != count {
			t.Errorf("%d of %d items came", next, count)
		}
	}
}

func TestLeavingTheLoopStopsThePreparing(t *testing.T) {
	const count = 1000 * batchSize
	prepared := 0
	for range Items(count, func(int) int { prepared++; return 0 }) {
		break
	}
	if prepared == count {
		t.Error("every item was prepared")
	}
}
