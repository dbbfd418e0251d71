// Package readahead prepares the items of a long loop on a second core.
package readahead

import (
	"iter"

	"github.com/sourcegraph/conc"
)

const (
	batchSize = 256 // large enough that handing a batch over costs nothing
	batches   = 4   // how many may wait, which bounds the memory
)

// Items yields prepare(0) to prepare(count-1) in order. While the caller works
// on some, the next are prepared, so prepare must not touch what the caller changes.
func Items[T any](count int, prepare func(n int) T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		if count < batches*batchSize {
			for n := range count {
				if !yield(n, prepare(n)) {
					return
				}
			}
			return
		}
		ready := make(chan []T, batches)
		stop := make(chan struct{})
		var group conc.WaitGroup // it hands a panic on to the caller
		defer group.Wait()
		defer close(stop)
		group.Go(func() { produce(count, prepare, ready, stop) })
		n := 0
		for batch := range ready {
			for _, item := range batch {
				if !yield(n, item) {
					return
				}
				n++
			}
		}
	}
}

func produce[T any](count int, prepare func(int) T, ready chan<- []T, stop <-chan struct{}) {
	defer close(ready)
	for first := 0; first < count; first += batchSize {
		batch := make([]T, min(batchSize, count-first))
		for i := range batch {
			batch[i] = prepare(first + i)
		}
		select {
		case ready <- batch:
		case <-stop:
			return
		}
	}
}
