package cpm

import "math/bits"

// queue holds distinct small numbers and gives out the lowest first. It is a bit
// set, since a pass only ever adds numbers near and above the one it is at.
type queue struct {
	words  []uint64
	lowest int // no word before this one has a bit set
	count  int
}

func newQueue(size int) queue { return queue{words: make([]uint64, size/64+1)} }

func (q *queue) empty() bool { return q.count == 0 }

func (q *queue) push(n int) {
	word := n / 64
	bit := uint64(1) << (n % 64)
	if q.words[word]&bit != 0 {
		return
	}
	if q.empty() || word < q.lowest {
		q.lowest = word
	}
	q.words[word] |= bit
	q.count++
}

func (q *queue) pop() int {
	for q.words[q.lowest] == 0 {
		q.lowest++
	}
	bit := bits.TrailingZeros64(q.words[q.lowest])
	q.words[q.lowest] &^= 1 << bit
	q.count--
	return 64*q.lowest + bit
}

func (q *queue) clear() {
	for !q.empty() {
		q.pop()
	}
}
