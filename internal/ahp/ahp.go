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
	if err := checkReciprocal(matrix); err != nil {
		return nil, err
	}
	weights, eigenvalue := principalEigenvector(matrix)
	n := len(matrix)
	if n <= 2 {
		return weights, nil // two things cannot be compared inconsistently
	}
	consistencyIndex := (eigenvalue - float64(n)) / float64(n-1)
	ratio := consistencyIndex / randomIndex[min(n, len(randomIndex)-1)]
	if ratio > 0.1 {
		return nil, fmt.Errorf("the AHP matrix contradicts itself: its consistency ratio is %.3f, "+
			"and at most 0.1 is accepted", ratio)
	}
	return weights, nil
}

func checkReciprocal(matrix [][]float64) error {
	const tolerance = 0.05 // 0.33 passes for a third
	n := len(matrix)
	if n == 0 || slices.ContainsFunc(matrix, func(row []float64) bool { return len(row) != n }) {
		return errors.New("the AHP matrix must be square, with a row for each resource")
	}
	for i, row := range matrix {
		for j, x := range row {
			if !(x > 0) || math.Abs(x*matrix[j][i]-1) > tolerance {
				return fmt.Errorf("in the AHP matrix, row %d, column %d must be positive "+
					"and the reciprocal of row %d, column %d", i+1, j+1, j+1, i+1)
			}
		}
	}
	return nil
}

// principalEigenvector works by power iteration.
func principalEigenvector(matrix [][]float64) (vector []float64, eigenvalue float64) {
	const iterations = 200
	n := len(matrix)
	vector = slices.Repeat([]float64{1 / float64(n)}, n)
	for range iterations {
		next := make([]float64, n)
		eigenvalue = 0
		for i, row := range matrix {
			for j, x := range row {
				next[i] += x * vector[j]
			}
			eigenvalue += next[i]
		}
		for i := range next {
			vector[i] = next[i] / eigenvalue
		}
	}
	return vector, eigenvalue
}
