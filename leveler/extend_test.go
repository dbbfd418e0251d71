package leveler_test

import (
	"context"
	"flag"
	"maps"
	"slices"
	"strings"
	"testing"

	"pmlevel/internal/demand"
	"pmlevel/internal/measure"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

var cases = flag.Int("extension-cases", 40, "how many random schedules each test of extension tries")

func untilLimitsAreMet(goal schedule.Goal) leveler.Options {
	return leveler.Options{
		Goal:     goal,
		Controls: schedule.Controls{Extend: &schedule.Extension{Auto: true}},
		Seed:     1,
		Effort:   "quick",
	}
}

func limitOf(name string, units float64) schedule.Goal {
	return schedule.Goal{Limits: []schedule.Amount{{Name: name, Value: units}}}
}

func finishOf(schedules ...*schedule.Schedule) schedule.Time {
	var finish schedule.Time
	for _, s := range schedules {
		for i := range s.Activities {
			if a := &s.Activities[i]; a.Scheduled() {
				finish = max(finish, a.Finish)
			}
		}
	}
	return finish
}

// endOfDay returns the end of the nth working day of a five-day week, counted from 1.
func endOfDay(n int) schedule.Time {
	return gen.Week("Five days", 5).FinishAfter(gen.Monday, schedule.Minutes(n)*gen.Day)
}

func levelAll(t *testing.T, o leveler.Options, schedules ...*schedule.Schedule) *leveler.Result {
	t.Helper()
	result, err := leveler.Level(context.Background(), schedules, o)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// threeWalls has three walls of two days and four masons side by side, and then a handover.
func threeWalls(tool schedule.Tool) (b *gen.Builder, handover *schedule.Activity) {
	b = gen.New(tool, "Walls", gen.Week("Five days", 5))
	for _, name := range []string{"North", "East", "West"} {
		b.Task(name, 2, nil, "Masons", 4)
	}
	last := b.After(b.Task("Handover", 0, nil), 0, 1, 2)
	return b, &b.Activities[last]
}

func TestWhatSlipsUnderAnExtension(t *testing.T) {
	due := endOfDay(4)
	for name, c := range map[string]struct {
		tool  schedule.Tool
		set   func(*schedule.Project, *schedule.Activity)
		slips bool
	}{
		"a deadline":            {tool: schedule.MSProject, set: withDeadline(due), slips: true},
		"Must Finish By":        {tool: schedule.P6, set: withRequiredFinish(due), slips: true},
		"P6's on or before":     {tool: schedule.P6, set: constrained(schedule.FinishOnOrBefore, due), slips: true},
		"P6's finish on":        {tool: schedule.P6, set: constrained(schedule.FinishOn, due), slips: true},
		"P6's mandatory finish": {tool: schedule.P6, set: constrained(schedule.MandatoryFinish, due)},
		"no later than":         {tool: schedule.MSProject, set: constrained(schedule.FinishOnOrBefore, due)},
	} {
		t.Run(name, func(t *testing.T) {
			b, handover := threeWalls(c.tool)
			c.set(&b.Projects[0], handover)
			finish := levelAll(t, untilLimitsAreMet(limitOf("Masons", 4)), b.Done()).Finish
			if c.slips {
				if finish.After != endOfDay(6) || !finish.Proven || finish.Driver != "Masons" {
					t.Errorf("the finish is %s, proven: %v, driven by %q; want day 6, proven, by Masons",
						finish.After, finish.Proven, finish.Driver)
				}
				return
			}
			if finish.After > due || finish.LimitsKept {
				t.Errorf("the finish is %s, limits kept: %v; want the date kept and the limit not",
					finish.After, finish.LimitsKept)
			}
			namesHandover := func(o leveler.Obstacle) bool { return o.Kind == leveler.FixedDate && o.Blocker == 3 }
			if !slices.ContainsFunc(finish.Obstacles, namesHandover) {
				t.Errorf("no obstacle names the handover: %+v", finish.Obstacles)
			}
		})
	}
}

func withDeadline(due schedule.Time) func(*schedule.Project, *schedule.Activity) {
	return func(_ *schedule.Project, a *schedule.Activity) { a.Deadline = due }
}

func withRequiredFinish(due schedule.Time) func(*schedule.Project, *schedule.Activity) {
	return func(p *schedule.Project, _ *schedule.Activity) { p.MustFinishBy = due }
}

func constrained(kind schedule.ConstraintType, date schedule.Time) func(*schedule.Project, *schedule.Activity) {
	return func(_ *schedule.Project, a *schedule.Activity) {
		a.Constraints[0] = schedule.Constraint{Type: kind, Date: date}
	}
}

func TestADeadlineThatTheFinishDoesNotNeedIsKept(t *testing.T) {
	for wall := range 3 {
		b, _ := threeWalls(schedule.MSProject)
		b.Activities[wall].Deadline = endOfDay(2)
		result := levelAll(t, untilLimitsAreMet(limitOf("Masons", 4)), b.Done())
		if a := &result.After[0].Activities[wall]; a.Finish > a.Deadline {
			t.Errorf("%s finishes on %s, though it could have gone first", a.Name, a.Finish)
		}
	}
}

func TestAnUnmetLimitSaysWhatFinishWouldMeetIt(t *testing.T) {
	for _, extension := range []*schedule.Extension{nil, {Days: 2}} {
		b, _ := threeWalls(schedule.P6)
		o := untilLimitsAreMet(limitOf("Masons", 4))
		o.Controls.Extend = extension
		finish := levelAll(t, o, b.Done()).Finish
		latest := endOfDay(2)
		if extension != nil {
			latest = endOfDay(4)
		}
		if finish.After != latest || finish.Needed != endOfDay(6) {
			t.Errorf("with the extension %v, the finish is %s and the one needed %q; want %s and day 6",
				extension, finish.After, finish.Needed, latest)
		}
	}
}

func TestAnActivityThatIsTooLargeRunsAlone(t *testing.T) {
	b := gen.New(schedule.P6, "Walls", gen.Week("Five days", 5))
	large := b.Task("Gable", 2, nil, "Masons", 6)
	b.Task("Plinth", 2, nil, "Masons", 1)
	b.Task("Steps", 2, nil, "Masons", 1)
	finish := levelAll(t, untilLimitsAreMet(limitOf("Masons", 4)), b.Done()).Finish
	if finish.After != endOfDay(4) || !finish.LimitsKept {
		t.Errorf("the finish is %s, limits kept: %v; want day 4, with the gable alone", finish.After, finish.LimitsKept)
	}
	if o := finish.Obstacles; len(o) != 1 || o[0].Kind != leveler.TooLarge || o[0].Activity != large || o[0].Demand != 6 {
		t.Errorf("the obstacles are %+v, want only the gable with its 6 masons", o)
	}
}

func TestPinnedWorkOverALimitIsNamedWithoutASearch(t *testing.T) {
	b, _ := threeWalls(schedule.P6)
	o := untilLimitsAreMet(limitOf("Masons", 4))
	o.Controls.Pins = []string{"North", "East"}
	obstacles := testenv.Must(leveler.Check(context.Background(), []*schedule.Schedule{b.Done()}, o)).Finish.Obstacles
	if o := obstacles; len(o) != 2 || o[0].Kind != leveler.FixedWork || o[0].Reason != "pinned" || o[0].Demand != 8 {
		t.Errorf("the obstacles are %+v, want the two pinned walls with their 8 masons", obstacles)
	}
}

func TestSiteLimits(t *testing.T) {
	wet := []schedule.Pool{{Name: "Wet trades", Members: []string{"Masons", "plasterers"}}}
	monday := gen.Monday.Day()
	for name, c := range map[string]struct {
		goal schedule.Goal
		days int
	}{
		"total labour": {goal: limitOf("total labor", 3), days: 6},
		"a pool":       {goal: schedule.Goal{Pools: wet, Limits: limitOf("Wet trades", 3).Limits}, days: 4},
		"a trade left unsmoothed": {
			goal: schedule.Goal{Resources: limitOf("Joiners", 1).Limits, Limits: limitOf("Total labour", 6).Limits},
			days: 4,
		},
		"a shutdown": {
			goal: schedule.Goal{PeriodLimits: []schedule.PeriodLimit{{Name: "Masons", First: monday + 1, Last: monday + 2}}},
			days: 5,
		},
		"a period beats an undated limit": {
			goal: schedule.Goal{
				Limits:       limitOf("Total labour", 3).Limits,
				PeriodLimits: []schedule.PeriodLimit{{Name: "Total labour", Units: 6, Last: monday + 1}},
			},
			days: 4,
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := gen.New(schedule.MSProject, "House", gen.Week("Five days", 5))
			for _, trade := range []string{"Masons", "Plasterers", "Joiners"} {
				b.Task(trade+"' work", 2, nil, trade, 3)
			}
			finish := levelAll(t, untilLimitsAreMet(c.goal), b.Done()).Finish
			if finish.After != endOfDay(c.days) || !finish.LimitsKept {
				t.Errorf("the finish is %s, limits kept: %v; want day %d", finish.After, finish.LimitsKept, c.days)
			}
		})
	}
}

func TestTheDefaultLimitCountsOnlyWhenTrusted(t *testing.T) {
	b := gen.New(schedule.MSProject, "Yard", gen.Week("Five days", 5))
	b.Task("Lift roof", 2, nil, "Crane", 1)
	b.Task("Lift tank", 2, nil, "Crane", 1)
	b.Resources[0].Limits = []schedule.Limit{{Units: 1}}
	s := b.Done()
	untrusted := levelAll(t, untilLimitsAreMet(schedule.Goal{}), s)
	if untrusted.Finish.After != endOfDay(2) || len(untrusted.Warnings) != 1 {
		t.Errorf("without trust the finish is %s, with the warnings %q; want day 2 and one",
			untrusted.Finish.After, untrusted.Warnings)
	}
	if finish := levelAll(t, untilLimitsAreMet(schedule.Goal{FileLimits: true}), s).Finish.After; finish != endOfDay(4) {
		t.Errorf("with trust the finish is %s, want day 4", finish)
	}
}

func TestAPortfolioDelaysNoProjectMoreThanItMust(t *testing.T) {
	long := gen.New(schedule.P6, "Tower", gen.Week("Five days", 5))
	long.After(long.Task("Fit out", 10, nil, "Joiners", 2), long.Task("Core", 3, nil, "Masons", 4))
	short := gen.New(schedule.MSProject, "Lodge", gen.Week("Five days", 5))
	short.Task("Walls", 2, nil, "Masons", 4)
	result := levelAll(t, untilLimitsAreMet(limitOf("Masons", 4)), long.Done(), short.Done())
	if tower, lodge := finishOf(result.After[0]), finishOf(result.After[1]); tower != endOfDay(13) || lodge != endOfDay(5) {
		t.Errorf("the tower finishes on %s and the lodge on %s, want days 13 and 5", tower, lodge)
	}
}

func TestALevelOfEffortKeepsItsCrewAsTheWorkGetsLonger(t *testing.T) {
	b := gen.New(schedule.P6, "Walls", gen.Week("Five days", 5))
	for _, name := range []string{"North", "East", "South", "West"} {
		b.Task(name, 2, nil, "Masons", 2)
	}
	foreman := b.Task("Supervise", 2, nil, "Masons", 1)
	b.Activities[foreman].Kind = schedule.LevelOfEffort
	for wall := range foreman {
		b.Link(wall, foreman, schedule.StartToStart, 0)
		b.Link(wall, foreman, schedule.FinishToFinish, 0)
	}
	goal := limitOf("Masons", 4)
	result := levelAll(t, untilLimitsAreMet(goal), b.Done())
	basis := testenv.Must(demand.New(goal, result.Before, result.After...))
	if peak := measure.Peak(basis.Load(result.After...)[0]); peak > 4.001 || result.Finish.After != endOfDay(8) {
		t.Errorf("the peak is %g and the finish %s; want one wall at a time beside the foreman", peak, result.Finish.After)
	}
}

func TestLimitsRankBeforeEveryObjectiveAndAlgorithm(t *testing.T) {
	for name, change := range map[string]func(*leveler.Options){
		"fluctuation": func(o *leveler.Options) { o.Goal.Objective = "fluctuation" },
		"variance":    func(o *leveler.Options) { o.Goal.Objective = "variance" },
		"overload":    func(o *leveler.Options) { o.Goal.Objective = "overload" },
		"peak":        func(o *leveler.Options) { o.Goal.Objective = "peak" },
		"anneal":      func(o *leveler.Options) { o.Algorithm = "anneal" },
		"plain sfl":   func(o *leveler.Options) { o.Algorithm, o.Plain = "sfl", true },
	} {
		c := newTinyCase(3)
		o := untilLimitsAreMet(c.goal)
		change(&o)
		if result := levelAll(t, o, c.schedule); !result.Finish.LimitsKept || result.Finish.Obstacles != nil {
			t.Errorf("%s does not keep the limits", name)
		}
	}
}

func TestAnExtensionGivesTheSameDatesOnAnyNumberOfCores(t *testing.T) {
	building := gen.Building(schedule.P6)
	o := untilLimitsAreMet(limitOf("Masons", 10))
	o.Cores = 1
	want := trip.Dates(levelAll(t, o, building).After[0])
	o.Cores = 4
	if got := trip.Dates(levelAll(t, o, building).After[0]); !maps.Equal(got, want) {
		t.Error("four cores give other dates than one")
	}
}

// The writer reads each file back and recalculates it, so what is left to check
// is the limits, the finish and the way back.
func TestExtendedFilesKeepTheLimitsAndCanBeUndone(t *testing.T) {
	kept := 0
	for seed := range uint64(*cases) {
		format := trip.Formats[seed%3]
		input := format.Write(gen.Random(seed, format.Tool, 25))
		s := trip.Read(t, format.Name, input)
		o := untilLimitsAreMet(limitOf("Total labour", 9))
		if seed%4 == 3 {
			o.Controls.Extend = &schedule.Extension{Days: 7}
		}
		if seed%5 == 0 {
			o.Controls.Rules = schedule.Careful
		}
		result, output := trip.Level(t, s, o)
		written := []*schedule.Schedule{trip.Read(t, format.Name, output)}
		if err := schedule.Verify(result.Before, written, schedule.Controls{Extend: o.Controls.Extend}); err != nil {
			t.Errorf("seed %d: the file is no legal extension: %v", seed, err)
		}
		if at := slices.IndexFunc(result.Warnings, func(w string) bool { return strings.Contains(w, "dropped") }); at >= 0 {
			t.Errorf("seed %d: %s", seed, result.Warnings[at])
		}
		finish := result.Finish
		if finish.LimitsKept {
			kept++
		}
		if isOver(o.Goal, result.Before, written) && finish.Obstacles == nil && finish.Needed == 0 {
			t.Errorf("seed %d: a limit is passed, and the result does not say why", seed)
		}
		behindRule := !finish.LimitsKept || finish.After > finishOf(finish.ByRule...)
		if finish.RuleKeepsLimits && o.Controls.Extend.Auto && behindRule {
			t.Errorf("seed %d: the finish is %s, and the emulation's %s", seed, finish.After, finishOf(finish.ByRule...))
		}
		restored, _ := trip.Undo(t, format.Name, output)
		if !maps.Equal(trip.Dates(trip.Read(t, format.Name, restored)), trip.Dates(s)) {
			t.Errorf("seed %d: undo does not give the original dates", seed)
		}
	}
	t.Logf("%d of %d keep the limits", kept, *cases)
	if 3*kept < *cases {
		t.Error("too few cases keep the limits to show anything")
	}
}

func TestUndoBringsALateActivityBackToTheOldFinish(t *testing.T) {
	b, _ := threeWalls(schedule.P6)
	b.Projects[0].MustFinishBy = endOfDay(20)
	signs := b.Task("Signs", 1, nil)
	b.Activities[signs].Constraints[0].Type = schedule.AsLateAsPossible
	s := trip.Read(t, "walls.xer", gen.XER(b.Done()))
	result, output := trip.Level(t, s, untilLimitsAreMet(limitOf("Masons", 4)))
	if finish := result.After[0].Activities[signs].Finish; finish != endOfDay(6) {
		t.Errorf("the signs finish on %s, want the new finish", finish)
	}
	restored, _ := trip.Undo(t, "walls.xer", output)
	if finish := trip.Read(t, "walls.xer", restored).Activities[signs].Finish; finish != endOfDay(2) {
		t.Errorf("after undo the signs finish on %s, want the old finish", finish)
	}
}

func isOver(goal schedule.Goal, before, after []*schedule.Schedule) bool {
	basis := testenv.Must(demand.New(goal, before, after...))
	return basis.Overload(basis.Load(after...)) > 0.01
}
