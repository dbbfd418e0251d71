//go:build !linux

package main

import (
	"math"
	"os"
)

// megabytes is measured only on Linux.
func megabytes(*os.ProcessState) float64 { return math.NaN() }
