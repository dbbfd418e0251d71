package ahp

import (
	"fmt"
	"testing"

	"pmlevel/internal/testenv"
)

func TestWeightsOfThePapersMatrix(t *testing.T) {
	weights, err := Weights([][]float64{{1, 3, 5}, {1.0 / 3, 1, 3}, {0.2, 1.0 / 3, 1}})
	if got := fmt.Sprintf("%.3f", weights); err != nil || got != "[0.637 0.258 0.105]" {
		t.Errorf("weights %s, error %v", got, err)
	}
}

func TestBadMatricesAreRefused(t *testing.T) {
	_, err := Weights([][]float64{{1, 3, 0.2}, {1.0 / 3, 1, 3}, {5, 1.0 / 3, 1}})
	testenv.WantError(t, err, "consistency ratio is 1.585")
	_, err = Weights([][]float64{{1, 3}, {3, 1}})
	testenv.WantError(t, err, "reciprocal")
}
