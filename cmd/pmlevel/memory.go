package main

import (
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// How far the heap may grow between two collections. Go's default is to double,
// but most of our heap is the files' bytes, which need no room to grow.
const (
	mostGrowthPercent  = 40
	leastGrowthPercent = 15
	enoughGrowth       = 50 << 20 // bytes
)

// keepHeapSmall collects garbage more often as the heap gets large. It never returns.
func keepHeapSmall() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	var current uint64
	for {
		metrics.Read(live)
		percent := 100 * enoughGrowth / max(1, live[0].Value.Uint64())
		percent = min(max(percent, leastGrowthPercent), mostGrowthPercent)
		if percent != current { // setting it stops the program for a moment
			debug.SetGCPercent(int(percent))
			current = percent
		}
		time.Sleep(200 * time.Millisecond)
	}
}
