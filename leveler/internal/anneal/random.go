package anneal

import (
	"math"
	"math/bits"
)

// Seed starts the stream of random numbers afresh.
func (a *Annealer) Seed(seed uint64) { a.seed = seed }

// random is the wyrand generator, which the compiler can inline.
func (a *Annealer) random() uint64 {
	a.seed += 0xa0761d6478bd642f
	high, low := bits.Mul64(a.seed, a.seed^0xe7037ed1a0b428db)
	return high ^ low
}

// below maps the lowest 16 random bits to 0 up to n.
func below(random uint64, n int32) int32 { return int32((random & 0xffff) * uint64(n) >> 16) }

// oneOf maps the lowest 32 random bits to one of some tasks.
func oneOf(tasks []int32, random uint64) int32 {
	return tasks[(random&0xffffffff)*uint64(len(tasks))>>32]
}

// exponential holds evenly spaced quantiles of the rise that a unit
// temperature allows.
var exponential = func() (table [1024]float64) {
	for i := range table {
		table[i] = -math.Log((float64(i) + 0.5) / float64(len(table)))
	}
	return table
}()
