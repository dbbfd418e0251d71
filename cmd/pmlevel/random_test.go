package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
)

var judged = flag.Int("judged", 25, "how many random schedules of each format the judge is given")

func TestTheJudgeAcceptsRandomSchedules(t *testing.T) {
	judge := testenv.Shared(t, "judge")
	testenv.Program(t, "micromamba")
	args := []string{"--json"}
	for _, format := range trip.Formats {
		for seed := range uint64(*judged) {
			name := fmt.Sprint(seed, "-", format.Name)
			input := format.Write(gen.Random(seed, format.Tool, 30))
			_, output := trip.Level(t, trip.Read(t, name, input), trip.Quick)
			args = append(args, testenv.Write(t, name, input), testenv.Write(t, name, output))
		}
	}
	out, err := exec.Command(judge, args...).Output()
	verdicts := 0
	for line := range strings.Lines(string(out)) {
		var verdict struct {
			In     string
			Faults []string
		}
		if err := json.Unmarshal([]byte(line), &verdict); err != nil {
			t.Fatalf("the judge says %q: %v", line, err)
		}
		if len(verdict.Faults) > 0 {
			t.Errorf("%s: %q", verdict.In, verdict.Faults)
		}
		verdicts++
	}
	if want := len(trip.Formats) * *judged; verdicts != want {
		t.Errorf("the judge gave %d verdicts of %d: %v", verdicts, want, err)
	}
}
