package state

import (
	"math"
	"slices"
)

// A search for the lowest peaks counts a solution only within the caps, and then
// lowers one. From time to time the resource that resists most gets a step of
// cap from one that resists less.
const (
	// pricesPerTrade is how many changes of the prices pass between two such trades.
	pricesPerTrade = 30
	// resistanceFade is the share of its resistance that a resource loses at each change.
	resistanceFade = 0.05
	noResource     = -1
)

// lowerCapsIfMet updates the value. If all caps are met, they come down to just
// under the solution's peaks.
func (e *PenaltyEvaluator) lowerCapsIfMet() {
	if e.excess > 0 {
		e.value = math.Inf(1)
		return
	}
	for r := range e.caps {
		e.changeCap(r, -slices.Min(e.spareOf(r)))
	}
	e.lowest = e.weightedCaps()
	e.value = e.lowest
	e.tighten(noResource)
}

func (e *PenaltyEvaluator) tradeCaps() {
	mostResistant := slices.Index(e.resistance, slices.Max(e.resistance))
	e.changeCap(mostResistant, e.capStep())
	e.tighten(mostResistant)
}

// tighten lowers caps until meeting them all would be a gain. It lowers that of
// exempt only if no other can fall.
func (e *PenaltyEvaluator) tighten(exempt int) {
	for range 4 * len(e.caps) {
		r := e.drawCapToLower(exempt)
		if r == noResource {
			r = exempt
		}
		if r == noResource || e.weightedCaps() < e.lowest*(1-1e-12) {
			return
		}
		e.changeCap(r, -e.capStep())
	}
}

// drawCapToLower prefers the resources that have resisted least.
func (e *PenaltyEvaluator) drawCapToLower(exempt int) int {
	drawn := noResource
	least := math.Inf(1)
	for r, limit := range e.caps {
		draw := (e.resistance[r] + 1) * e.random.ExpFloat64()
		canFall := r != exempt && limit-e.capStep() >= e.PeakFloors[r] && e.Resources[r].Weight > 0
		if canFall && draw < least {
			drawn = r
			least = draw
		}
	}
	return drawn
}

func (e *PenaltyEvaluator) weightedCaps() float64 {
	var sum float64
	for r, limit := range e.caps {
		sum += e.Resources[r].Weight * float64(limit)
	}
	return sum
}

// capStep is the amount by which a cap moves.
func (e *PenaltyEvaluator) capStep() int32 { return max(1, int32(e.TypicalDemand/16)) }

func (e *PenaltyEvaluator) changeCap(r int, by int32) {
	spare := e.spareOf(r)
	for day, was := range spare {
		spare[day] = was + by
		e.excess += int64(min(0, was) - min(0, was+by))
	}
	e.caps[r] += by
}
