// Package ahp turns pairwise comparisons into weights, by Saaty's analytic
// hierarchy process.
package ahp

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// randomIndex is Saaty's mean consistency index of random matrices, by size.
var randomIndex = []float64{0, 0, 0, 0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.48, 1.56, 1.57, 1.59}

// Weights returns the principal eigenvector, scaled to add up to 1. matrix[i][j]
// says how many times more i matters than j. A consistency ratio over 0.1 is an error.
func Weights(matrix [][]float64) ([]float64, error) {
	n := len(matrix)
	if n == 0 || slices.ContainsFunc(matrix, func(row []float64) bool { return len(row) != n }) {
		return nil, errors.New("the AHP matrix must be square, with a row for each resource")
	}
	for i, row := range matrix {
		for j, x := range row {
			const typed = 0.05 // 0.33 passes for a third
			if !(x > 0) || math.Abs(x*matrix[j][i]-1) > typed {
				return nil, fmt.Errorf("in the AHP matrix, row %d, column %d must be positive and the reciprocal of row %d, column %d", i+1, j+1, j+1, i+1)
			}
		}
	}
	weights, eigenvalue := slices.Repeat([]float64{1 / float64(n)}, n), 0.0
	for range 200 {
		next := make([]float64, n)
		eigenvalue = 0
		for i, row := range matrix {
			for j, x := range row {
				next[i] += x * weights[j]
			}
			eigenvalue += next[i]
		}
		for i := range next {
			weights[i] = next[i] / eigenvalue
		}
	}
	if n > 2 {
		if ratio := (eigenvalue - float64(n)) / float64(n-1) / randomIndex[min(n, len(randomIndex)-1)]; ratio > 0.1 {
			return nil, fmt.Errorf("the AHP matrix contradicts itself: its consistency ratio is %.3f, and at most 0.1 is accepted", ratio)
		}
	}
	return weights, nil
}
