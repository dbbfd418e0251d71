package leveler

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sourcegraph/conc"

	"pmlevel/internal/cpm"
	"pmlevel/leveler/internal/compile"
	"pmlevel/leveler/internal/prepare"
	"pmlevel/schedule"
)

// errRetry says that more activities are now held, so another search may do.
// Its text is seen only after the last attempt.
var errRetry = errors.New("holding the activities concerned did not help")

// apply puts a solution into the result, and checks it by the tool's rules, by
// Verify and by a recount of the demand. If it fails, it may hold activities in start.
func apply(o Options, start *prepare.Start, compiled *compile.Compiled, choices []int32, result *Result) error {
	for n := range start.Inputs {
		in := &start.Inputs[n]
		starts := compiled.Starts(n, choices)[:len(in.Held)]
		if !o.Relevel && !anyMoved(in.CPM, starts) {
			continue
		}
		after := in.CPM.Hold(starts)
		faults := faultsOf(in.CPM, after, starts, o.Controls)
		if faults == nil {
			faults = slackFaults(in, after, o.Controls)
		}
		if faults != nil {
			if holdAround(start, compiled, n, after.Schedule, faults) {
				return fmt.Errorf("%w (%w)", faults, errRetry)
			}
			return faults
		}
		result.After[n] = after.Schedule
		for i := range starts {
			result.Activities[n][i].FloatLeft = after.Dates[i].TotalFloat
		}
	}
	var unsafe error
	var group conc.WaitGroup
	group.Go(func() { unsafe = schedule.Verify(result.Before, result.After, o.Controls) })
	if o.Cores == 1 {
		group.Wait()
	}
	basis := start.Basis.Covering(result.After...)
	load := basis.Load(result.After...)
	group.Wait()
	result.Objective.After = basis.Value(load)
	// Meeting hard limits may cost evenness, and so may keeping the input's dates.
	mayBeWorse := compiled.Problem.HardLimits || o.Controls.MaxChanges != nil
	if !mayBeWorse && basis.Worse(load, basis.Before) {
		if start.FixSpans() {
			return errRetry
		}
		// Only rounding to the search's whole units is left to blame.
		result.dropMoves("no move gains more than rounding takes away")
		return schedule.Verify(result.Before, result.After, o.Controls)
	}
	return unsafe
}

func anyMoved(before *cpm.Result, starts []schedule.Time) bool {
	for i, start := range starts {
		if start != before.Dates[i].Start {
			return true
		}
	}
	return false
}

// faultsOf checks one schedule on its own.
func faultsOf(before, after *cpm.Result, starts []schedule.Time, controls schedule.Controls) schedule.Faults {
	faults := unkeptDates(before, after, starts, controls.Extend != nil)
	if faults != nil {
		return faults
	}
	// A pattern need not match in every schedule. Pins are checked over all of them at the end.
	controls.Pins = nil
	err := schedule.Verify([]*schedule.Schedule{before.Schedule}, []*schedule.Schedule{after.Schedule}, controls)
	errors.As(err, &faults)
	return faults
}

// unkeptDates lists the activities that the tool would not leave where we put them.
//
// When the finish slips, MS Project drags its as-late-as-possible tasks after it,
// and they push their successors. The dates in after are then the ones that count.
func unkeptDates(before, after *cpm.Result, starts []schedule.Time, extended bool) schedule.Faults {
	anyDragged := extended && after.Schedule.Tool != schedule.P6 &&
		slices.ContainsFunc(after.Schedule.Activities, func(a schedule.Activity) bool {
			return a.Status == schedule.NotStarted && a.Has(schedule.AsLateAsPossible)
		})
	var faults schedule.Faults
	for i, start := range starts {
		if before.Nodes[i].Role != cpm.Work || !before.Agrees(i) {
			continue
		}
		a := &after.Schedule.Activities[i]
		dragged := after.Schedule.Tool == schedule.P6 && a.Has(schedule.AsLateAsPossible)
		inPlace := dragged || anyDragged || cpm.Same(a, after.Dates[i].Start, start)
		if !inPlace || !after.Agrees(i) {
			problem := fmt.Sprintf("%s %q would not keep its date on recalculation", a.ID, a.Name)
			faults = append(faults, schedule.Fault{Activity: i, Problem: problem})
		}
	}
	return faults
}

// holdAround holds the activities at fault in schedule n. For one that had no
// move of its own, it holds the moved activities on either side of it. It reports
// whether that changes anything.
func holdAround(start *prepare.Start, compiled *compile.Compiled, n int, after *schedule.Schedule, faults schedule.Faults) bool {
	unsafe := prepare.Hold{Reason: prepare.Unsafe}
	in := &start.Inputs[n]
	seen := make([]bool, len(in.CPM.Nodes))
	changed := false
	holdIfMoved := func(node int) {
		isActivity := node < len(after.Activities)
		if isActivity && after.Activities[node].Start != in.CPM.Schedule.Activities[node].Start {
			changed = start.Pin(n, node, unsafe) || changed
		}
	}
	for _, fault := range faults {
		i := fault.Activity
		if i < 0 {
			continue
		}
		wasFree := start.Pin(n, i, unsafe)
		if wasFree && compiled.Movable(n, i) && !in.Follows[i] {
			changed = true
			continue
		}
		visitLinked(in.CPM, i, true, seen, holdIfMoved)
		visitLinked(in.CPM, i, false, seen, holdIfMoved)
	}
	return changed
}

// visitLinked visits all successors of a node, or all predecessors, that are not yet seen.
func visitLinked(network *cpm.Result, node int, forward bool, seen []bool, visit func(node int)) {
	edges := network.Nodes[node].In
	if forward {
		edges = network.Nodes[node].Out
	}
	for _, e := range edges {
		next := e.From
		if forward {
			next = e.To
		}
		if !seen[next] {
			seen[next] = true
			visit(next)
			visitLinked(network, next, forward, seen, visit)
		}
	}
}
