package main

import (
	"os"
	"syscall"
)

// megabytes returns the most memory that a process held.
func megabytes(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}
