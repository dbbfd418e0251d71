package main

import (
	"math"
	"testing"
)

func TestWelchAgreesWithTheTables(t *testing.T) {
	// Two samples of six with equal spread have 10 degrees of freedom, where t = 2.228 is the 5% point.
	spread := math.Sqrt(3)
	got, p := welch(sample{mean: 2.228, deviation: spread, runs: 6}, sample{deviation: spread, runs: 6})
	if math.Abs(got-2.228) > 1e-9 {
		t.Errorf("t = %g, want 2.228", got)
	}
	if math.Abs(p-0.05) > 1e-4 {
		t.Errorf("p = %g, want 0.05", p)
	}
}
