package mspdi_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

func ruleCase(t *testing.T, name string) string {
	return string(testenv.Must(os.ReadFile(testenv.Root(t, "testdata", "cases", "rules", name))))
}

func wantText(t *testing.T, file []byte, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(string(file), text) {
			t.Errorf("the output has no %s", text)
		}
	}
}

func wantUndone(t *testing.T, input string, output []byte) {
	t.Helper()
	restored, undone := trip.Undo(t, "x.xml", output)
	if diff := cmp.Diff(input, string(restored)); diff != "" || undone.Left != nil {
		t.Errorf("undo leaves %q and differs: %s", undone.Left, diff)
	}
}

var releveling = leveler.Options{Seed: 1, Effort: "quick", Relevel: true, Controls: schedule.Controls{MaxMoves: new(0)}}

func TestRelevelClearsAnAssignmentsDelayAndUndoPutsItBack(t *testing.T) {
	input := ruleCase(t, "assignment-delay-shortens.xml")
	_, output := trip.Level(t, trip.Read(t, "x.xml", []byte(input)), releveling)
	wantText(t, output, "<Duration>PT16H0M0S</Duration>", "crew=200:14400 duration=PT40H0M0S")
	fence := trip.Read(t, "x.xml", output).Activities[1]
	if crane := fence.Assignments[1]; crane.Delay != 0 || crane.Start != fence.Start || crane.Finish != fence.Finish {
		t.Errorf("the crane works %s to %s with a delay of %d", crane.Start, crane.Finish, crane.Delay)
	}
	wantUndone(t, input, output)
}

func TestClearedTaskStillWaitsForItsLongestAssignment(t *testing.T) {
	input := ruleCase(t, "assignment-delay-shortens.xml")
	input = testenv.Replace(t, input, "<Finish>2027-01-05T17:00:00", "<Finish>2027-01-08T17:00:00")
	result, output := trip.Level(t, trip.Read(t, "x.xml", []byte(input)), releveling)
	fence := trip.Read(t, "x.xml", output).Activities[1]
	if fence.Finish != schedule.Date(2027, 1, 8, 17, 0) || fence.Assignments[1].Start != fence.Start {
		t.Errorf("Fence ends %s, and the crane starts %s", fence.Finish, fence.Assignments[1].Start)
	}
	if !result.Changed[0] {
		t.Error("the result does not say that the file changed")
	}
	wantUndone(t, input, output)
}

func TestAssignmentsDelayStaysOnAPinnedTask(t *testing.T) {
	input := ruleCase(t, "assignment-delay-shortens.xml")
	o := releveling
	o.Controls.Pins = []string{"Fence"}
	if _, output := trip.Level(t, trip.Read(t, "x.xml", []byte(input)), o); string(output) != input {
		t.Error("the file changed")
	}
}

func TestTaskBeforeTheProjectKeepsItsRuleOnceItHasMoved(t *testing.T) {
	input := ruleCase(t, "msp-before-project-start.xml")
	result, output := trip.Level(t, trip.Read(t, "x.xml", []byte(input)), trip.Quick)
	moved := result.After[0].Activities[1]
	if moved.Delay == 0 {
		t.Fatal("the task did not move")
	}
	wantText(t, output, "<EarlyFinish>"+moved.Finish.String()+":00</EarlyFinish>")
	restored, _ := trip.Undo(t, "x.xml", output)
	if got := trip.Read(t, "x.xml", restored).Activities[1].Start; got != schedule.Date(2027, 1, 5, 8, 0) {
		t.Errorf("undo puts it on %s, want 5 January", got)
	}
}

func TestMoveKeepsTheSecondsAndStaysOffTheLateFinish(t *testing.T) {
	task := func(uid, finish, duration string) string {
		return "<Task><UID>" + uid + "</UID><Start>2027-01-04T08:00:00</Start><Finish>" + finish + "</Finish><Duration>" +
			duration + "</Duration><LateFinish>2027-01-06T17:00:00</LateFinish></Task>"
	}
	work := func(uid string) string {
		return "<Assignment><TaskUID>" + uid + "</TaskUID><ResourceUID>1</ResourceUID></Assignment>"
	}
	input := project("<ProjectExternallyEdited>0</ProjectExternallyEdited><Tasks>" +
		task("1", "2027-01-06T17:00:00", "PT24H0M0S") +
		task("2", "2027-01-05T08:00:36", "PT8H0M36S") +
		task("3", "2027-01-04T17:00:00", "PT8H0M0S") +
		"</Tasks><Resources><Resource><UID>1</UID></Resource></Resources><Assignments>" +
		work("2") + work("3") + "</Assignments>")
	o := trip.Quick
	o.Controls.Pins = []string{"3"}
	_, output := trip.Level(t, trip.Read(t, "x.xml", input), o)
	// On Wednesday it would end 36 seconds into Thursday, after the project.
	wantText(t, output, "<Start>2027-01-05T08:00:00</Start>", "<Finish>2027-01-05T17:00:36</Finish>")
}
