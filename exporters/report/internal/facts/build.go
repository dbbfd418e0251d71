package facts

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"pmlevel/exporters/report/internal/words"
	"pmlevel/internal/demand"
	"pmlevel/internal/measure"
	"pmlevel/internal/run"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// Input is what a report is made from.
type Input struct {
	Kind     string
	Result   *leveler.Result
	Goal     schedule.Goal
	Settings []run.Setting
	Outputs  []string // by schedule; "" if none was written
	Write    string   // "hold", "dates" or "none"

	// Native describes the opponent, and NativeDates is Result.Before with its dates.
	Native      *Native
	NativeDates []*schedule.Schedule
	Extended    []*schedule.Schedule
	// Separate is Result.Before with each project leveled on its own.
	Separate []*schedule.Schedule
	// Other is the second file of a comparison, which Result.After has the dates of.
	Other     *schedule.Schedule
	Unmatched []string
}

type builder struct {
	Input
	*Report
	basis *demand.Basis
	loads map[string]demand.Load // by version
}

// Build computes the report.
func Build(outcome *run.Outcome, outputs []string) (*Report, error) {
	in := Input{Kind: string(outcome.Kind), Result: outcome.Result, Goal: outcome.Scenario.Level.Goal, Outputs: outputs, Write: string(outcome.Scenario.Write), Separate: outcome.Separate, Settings: outcome.Scenario.Shown}
	for _, v := range outcome.Versions {
		in.Other, in.Unmatched = v.Schedule, v.Unmatched
	}
	if n := outcome.Native; n != nil {
		in.NativeDates, in.Extended = n.Schedules, n.Extended
		in.Native = &Native{Source: string(n.Source), Name: "an emulation of " + n.Rule, Limits: []Limit{}, Unmatched: append([]string{}, n.Unmatched...), Wins: []string{}}
		for _, limit := range n.Limits {
			in.Native.Limits = append(in.Native.Limits, Limit(limit))
		}
		switch {
		case n.Schedules == nil:
			in.Native.Name = "not run"
		case n.Source == run.NativeFile:
			in.Native.Name = "the schedule in " + filepath.Base(outcome.Scenario.Native.Path)
		case n.Source == run.NativeInput:
			in.Native.Name = "the leveling that was in the input"
		}
	}
	result := in.Result
	after := result.After
	if in.Other != nil {
		after = []*schedule.Schedule{in.Other}
	}
	basis, err := demand.New(in.Goal, result.Before, slices.Concat(after, in.NativeDates)...)
	if err != nil {
		return nil, err
	}
	o := result.Objective
	r := &Report{
		Version: 1, Kind: in.Kind, Unchanged: result.Unchanged, Native: in.Native, Agreement: Agreement(result.Agreement),
		Objective: Objective{Name: o.Name, Before: words.Precise(o.Before), After: words.Precise(o.After), Proven: o.Proven},
		Search:    Search{result.Search.Method, result.Search.Stopped, []Phase{}},
		Warnings:  append([]string{}, result.Warnings...), Assumed: []string{}, Estimates: []Estimate{}, Days: []Moment{},
		Resources: []Resource{}, Activities: []*Activity{}, Steps: []string{}, Settings: []Setting{},
	}
	b := &builder{in, r, basis, map[string]demand.Load{}}
	if o.Bound != nil {
		r.Objective.Bound, r.Objective.Gap = new(words.Precise(*o.Bound)), new(words.Precise((o.After-*o.Bound)/cmp.Or(o.After, 1)))
	}
	for _, phase := range result.Search.Phases {
		r.Search.Phases = append(r.Search.Phases, Phase{phase.Name, words.Precise(phase.Work), words.Precise(phase.Gain)})
	}
	for _, setting := range in.Settings {
		r.Settings = append(r.Settings, Setting(setting))
	}
	b.files()
	b.compare(after)
	b.activities()
	for _, e := range result.Estimates {
		if e.Moves >= r.Cost.Moves {
			e.Value = min(e.Value, o.After)
		}
		r.Estimates = append(r.Estimates, Estimate{e.Moves, words.Precise(e.Value)})
	}
	b.portfolio()
	b.verdict()
	return r, nil
}

func (b *builder) moment(t schedule.Time) Moment { return Moment{t, b.Result.Before[0].DayNumbers} }

func (b *builder) files() {
	var names []string
	for n, s := range b.Result.Before {
		file := File{Input: filepath.Base(s.Path), Format: s.Format, Projects: len(s.Projects), Links: len(s.Links)}
		if n < len(b.Outputs) && b.Outputs[n] != "" {
			file.Output = filepath.Base(b.Outputs[n])
		}
		for i := range s.Activities {
			if s.Activities[i].Kind != schedule.Summary {
				file.Activities++
			}
		}
		names, b.Files = append(names, file.Input), append(b.Files, file)
		for _, warning := range s.Warnings {
			b.Warnings = append(b.Warnings, file.Input+": "+warning)
		}
		for _, assumed := range s.Assumed {
			b.Assumed = append(b.Assumed, file.Input+": "+assumed)
		}
	}
	if b.Title = strings.Join(names, ", "); b.Other != nil {
		b.Title += " and " + filepath.Base(b.Other.Path)
	}
}

// compare measures each version on the same days and resources.
func (b *builder) compare(after []*schedule.Schedule) {
	for _, d := range b.basis.Days {
		b.Days = append(b.Days, b.moment(d.Start()))
	}
	labour := 0
	for row, res := range b.basis.Resources {
		b.Resources = append(b.Resources, Resource{Row: row, Name: res.Name, Limit: rounded(res.Limit), Profiles: map[string]*Profile{}})
		if res.Labour {
			labour++
		}
	}
	if labour > 1 {
		b.Resources = append(b.Resources, Resource{Row: -1, Name: "Total labour", Total: true, Profiles: map[string]*Profile{}})
	}
	names := [2]string{"Original", "pmlevel"}
	if b.Other != nil {
		names = [2]string{"First", "Second"}
	}
	b.version("original", names[0], b.Result.Before, b.Result.Before)
	if b.NativeDates != nil {
		b.version("native", map[bool]string{true: "Native (emulated)", false: "Native"}[b.Input.Native.Source == "emulated"], b.NativeDates, b.NativeDates)
		b.Report.Native.Objective = new(b.Versions[1].Objective)
	}
	if b.version("leveled", names[1], after, b.Result.After); b.Other != nil {
		b.Objective.Before, b.Objective.After = b.Versions[0].Objective, b.leveled().Objective
	}
	if b.Extended != nil {
		b.Report.Native.Extended = &Extension{b.moment(lastFinish(b.Extended)), round(delay(b.Result.Before, b.Extended))}
	}
	// Total labour comes first, and then the resources with the most work.
	slices.SortStableFunc(b.Resources, func(x, y Resource) int {
		work := func(r Resource) (sum float64) {
			for _, units := range r.Profiles["original"].Daily {
				sum += units
			}
			return sum
		}
		if x.Total != y.Total {
			return map[bool]int{true: -1, false: 1}[x.Total]
		}
		return cmp.Compare(work(y), work(x))
	})
}

func (b *builder) leveled() *Version { return &b.Versions[len(b.Versions)-1] }

// version adds a version. aligned has the activities of Result.Before.
func (b *builder) version(key, name string, schedules, aligned []*schedule.Schedule) {
	load := b.basis.Load(schedules...)
	total := b.basis.Total(load)
	v := Version{Key: key, Name: name, Objective: words.Precise(b.basis.Value(load)), LabourPeak: round(measure.Peak(total)), Finish: b.moment(lastFinish(schedules))}
	b.loads[key] = load
	b.Source.Basis, b.Source.Result = b.basis, b.Result
	b.Source.Versions = append(b.Source.Versions, VersionSource{schedules, aligned})
	for r := range b.Resources {
		y, limit := total, []float64(nil)
		if !b.Resources[r].Total {
			y, limit = load[r], b.basis.Resources[r].Limit
		}
		m := Measures{round(measure.Peak(y)), round(measure.Squares(y) / 2), round(measure.Fluctuation(y)), round(measure.MaxStep(y)), round(measure.Overload(y, limit))}
		if b.Resources[r].Profiles[key] = (&Profile{m, rounded(y)}); !b.Resources[r].Total {
			v.Measures = Measures{round(v.Peak + m.Peak), round(v.Mx + m.Mx), round(v.Variation + m.Variation), max(v.LargestStep, m.LargestStep), round(v.Overload + m.Overload)}
		}
	}
	for n, s := range b.Result.Before {
		for i := range s.Activities {
			if was, is := &s.Activities[i], &aligned[n].Activities[i]; was.Scheduled() && was.Start != is.Start {
				v.Moves, v.FloatUsed = v.Moves+1, round(v.FloatUsed+days(was, was.OwnCalendar.Work(was.Start, is.Start)))
			}
		}
	}
	b.Versions = append(b.Versions, v)
}

func days(a *schedule.Activity, m schedule.Minutes) float64 {
	return round(float64(m) / float64(a.DayLength))
}

func rounded(values []float64) []float64 {
	if values == nil {
		return nil
	}
	out := make([]float64, len(values))
	for i, x := range values {
		out[i] = round(x)
	}
	return out
}

func finishes(s *schedule.Schedule) []schedule.Time {
	last := make([]schedule.Time, len(s.Projects)+1)
	for i := range s.Activities {
		if a := &s.Activities[i]; a.Scheduled() {
			last[a.Project] = max(last[a.Project], a.Finish)
		}
	}
	return last
}

func lastFinish(schedules []*schedule.Schedule) (last schedule.Time) {
	for _, s := range schedules {
		last = max(last, slices.Max(finishes(s)))
	}
	return last
}

// delay returns the most working days by which any project ends later.
func delay(before, after []*schedule.Schedule) (most float64) {
	for n, s := range before {
		was, is := finishes(s), finishes(after[n])
		for p, project := range s.Projects {
			if was[p] != 0 && is[p] > was[p] {
				most = max(most, float64(project.Calendar.Work(was[p], is[p]))/float64(s.DayLength))
			}
		}
	}
	return most
}
