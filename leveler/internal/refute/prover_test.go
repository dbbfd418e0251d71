package refute_test

import (
	"math/rand/v2"
	"testing"

	"pmlevel/leveler/internal/problem"
	"pmlevel/leveler/internal/problem/problemtest"
	"pmlevel/leveler/internal/refute"
	"pmlevel/schedule"
)

// roomOf returns the room that a solution just fills: on every day if exact is
// set, and else at its peaks.
func roomOf(p *problem.Problem, choices []int32, exact bool) [][]int32 {
	room := p.Load(choices)
	for r, peak := range p.Peaks(choices) {
		for day, base := range p.Resources[r].Base {
			if !exact {
				room[r][day] = peak
			}
			room[r][day] -= base
		}
	}
	return room
}

func TestASolutionStaysOpenInTheRoomThatItFills(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var choices, closed int32
	for seed := range uint64(60) {
		p := problemtest.Of(problemtest.Schedule(seed, 25), problemtest.Goal("peak"), schedule.Controls{})
		prover := refute.New(p) // one for all rounds, so that nothing may be left over
		for round := range 4 {
			solution := problemtest.Anywhere(p, random)
			if prover.Refutes(roomOf(p, solution, round%2 == 0), p.Last()) || prover.RefutesByShaving() {
				t.Fatalf("seed %d: refuted the room that %v fits", seed, solution)
			}
			lowest, highest := prover.Open()
			for task, choice := range solution {
				if choice < lowest[task] || choice > highest[task] {
					t.Fatalf("seed %d: closed choice %d of task %d", seed, choice, task)
				}
				choices += p.Tasks[task].Choices
				closed += p.Tasks[task].Choices - (highest[task] - lowest[task] + 1)
			}
		}
	}
	if closed < choices/5 {
		t.Errorf("closed only %d of %d choices", closed, choices)
	}
}
