package compile_test

import (
	"reflect"
	"runtime"
	"testing"

	"pmlevel/internal/testenv/gen"
	"pmlevel/leveler/internal/problem/problemtest"
	"pmlevel/schedule"
)

func TestTheProblemIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	s := gen.Site(schedule.P6, 1500)
	runtime.GOMAXPROCS(1)
	want := problemtest.Of(s, schedule.Goal{}, schedule.Controls{})
	runtime.GOMAXPROCS(3)
	got := problemtest.Of(s, schedule.Goal{}, schedule.Controls{})
	if len(want.Tasks) < 750 {
		t.Fatalf("%d tasks are too few to share among three cores", len(want.Tasks))
	}
	if !reflect.DeepEqual(got.Tasks, want.Tasks) || !reflect.DeepEqual(got.Shapes, want.Shapes) {
		t.Error("the tasks or their shapes differ between one core and three")
	}
}
