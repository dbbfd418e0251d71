package facts

import (
	"fmt"
	"slices"
	"strings"

	"pmlevel/exporters/report/internal/words"
	"pmlevel/schedule"
)

// verdict answers a planner's six questions in plain words.
func (b *builder) verdict() {
	if b.Other != nil {
		b.Answers = []Answer{b.difference(), b.gain(), b.cost()}
		b.Headline = fmt.Sprintf("%s between the two versions. %s", words.Count(b.Cost.Moves, "activity moved", "activities moved"), b.Answers[1].Short)
		return
	}
	b.steps()
	b.Answers = []Answer{b.safety(), b.gain(), b.rival(), b.room(), b.cost(), b.next()}
	switch {
	case b.Report.Kind == "check":
		b.Answers, b.Headline = b.Answers[:1], b.Answers[0].Short
	case b.Cost.Moves == 0:
		b.Headline = "Nothing moved: " + b.Unchanged + "."
	default:
		b.Headline = fmt.Sprintf("%s %s within their float, and the finish stays on %s.", b.Answers[1].Short, words.Count(b.Cost.Moves, "activity moves", "activities move"), b.leveled().Finish)
		if b.Cost.Moves == 1 {
			b.Headline = strings.Replace(b.Headline, "their float", "its float", 1)
		}
		if !b.Safe {
			b.Headline = "Reschedule and export again before you rely on this. " + b.Headline
		}
	}
}

func (b *builder) table() bool {
	return !slices.ContainsFunc(b.Result.Before, func(s *schedule.Schedule) bool { return s.Tool != schedule.Table })
}

func (b *builder) safety() Answer {
	a, agreed := Answer{Question: "Is it safe?", Short: "Yes."}, b.Agreement
	off := agreed.Checked - agreed.Matching
	b.Safe = b.Result.Agreement.Trusted()
	switch {
	case !b.Safe:
		a.Short, a.Caution = "Reschedule the file in your tool and export it again.", true
		a.Detail = append(a.Detail, fmt.Sprintf("%d of %d unstarted activities are not where their logic puts them. They were held, and the dates may not survive recalculation.", off, agreed.Checked))
	case off > 0:
		a.Short = "Yes, with " + words.Count(off, "activity", "activities") + " held."
		a.Detail = append(a.Detail, fmt.Sprintf("Our dates agree with the file's for %d of %d unstarted activities; the others were held where they are.", agreed.Matching, agreed.Checked))
	case b.table():
		a.Detail = append(a.Detail, "Your cells are untouched, and no activity starts before its date in the table.")
	default:
		a.Detail = append(a.Detail, fmt.Sprintf("Our dates agree with the file's for all %d unstarted activities.", agreed.Checked))
	}
	if b.Report.Kind == "check" {
		return a
	}
	a.Detail = append(a.Detail, "The finish, progress, links and durations are unchanged.")
	if moved := b.Cost.MilestonesMoved; len(moved) > 0 {
		a.Detail = append(a.Detail, fmt.Sprintf("%s (--pin milestones holds them): %s.", words.Count(len(moved), "milestone was pushed", "milestones were pushed"), words.Some(moved, 3)))
	} else {
		a.Detail[len(a.Detail)-1] += " No milestone moved."
	}
	if b.Write == "dates" && b.Cost.Moves > 0 && !b.table() {
		a.Detail, a.Caution = append(a.Detail, "Only dates were written, so recalculation will take them back."), true
	}
	return a
}

func (b *builder) difference() Answer {
	a := Answer{Question: "What changed?", Short: "The finish is the same."}
	if was, is := b.Versions[0].Finish, b.leveled().Finish; was != is {
		a.Short, a.Caution = fmt.Sprintf("The finish moved from %s to %s.", was, is), is.at > was.at
	}
	if err := schedule.Verify(b.Result.Before, b.Result.After, schedule.Controls{}); err != nil {
		a.Detail = append(a.Detail, "The second is not just a leveling of the first: "+err.Error()+".")
	} else if b.Safe = len(b.Unmatched) == 0; b.Safe {
		a.Detail = append(a.Detail, "Every move lies within the first version's float and keeps its links.")
	}
	if len(b.Unmatched) > 0 {
		a.Detail, b.Warnings = append(a.Detail, "Not in both: "+words.Some(b.Unmatched, 5)+"."), append(b.Warnings, "not in both versions: "+words.Some(b.Unmatched, 200))
	}
	if moved := b.Cost.MilestonesMoved; len(moved) > 0 {
		a.Detail = append(a.Detail, "Milestones that moved: "+words.Some(moved, 3)+".")
	}
	return a
}

func (b *builder) gain() Answer {
	a, o := Answer{Question: "What did I gain?"}, b.Objective
	if len(b.Resources) == 0 || b.Cost.Moves == 0 && b.Other == nil {
		a.Short, a.Detail = "Nothing.", []string{words.Sentence(b.Unchanged)}
		return a
	}
	var peaks []string
	for _, res := range b.Resources {
		before, after := res.Profiles["original"].Peak, res.Profiles["leveled"].Peak
		if a.Short == "" && after < before {
			a.Short = fmt.Sprintf("%s: the peak falls from %s to %s.", res.Name, words.Figure(before), words.Figure(after))
		} else {
			peaks = append(peaks, fmt.Sprintf("%s %s to %s", res.Name, words.Figure(before), words.Figure(after)))
		}
	}
	change := "is unchanged"
	if o.After != o.Before && o.Before != 0 {
		change = fmt.Sprintf("is %s %s", words.Percent(max(o.After/o.Before-1, 1-o.After/o.Before)), map[bool]string{true: "lower", false: "higher"}[o.After < o.Before])
	}
	if a.Short == "" {
		a.Short = fmt.Sprintf("No peak falls, and the measure %s %s.", o.Name, change)
	}
	if len(peaks) > 0 {
		a.Detail = append(a.Detail, "Peaks: "+words.Some(peaks, 4)+".")
	}
	a.Detail = append(a.Detail, fmt.Sprintf("The objective %s %s: %s before, %s after.", o.Name, change, words.Value(o.Before), words.Value(o.After)))
	if before := b.Versions[0].Overload; before > 0 {
		a.Detail = append(a.Detail, fmt.Sprintf("Work above the limits: %s unit-days before, %s after.", words.Figure(before), words.Figure(b.leveled().Overload)))
	}
	return a
}

func (b *builder) rival() Answer {
	a, n := Answer{Question: "Is it better than my tool's leveling?"}, b.Report.Native
	if n == nil || n.Objective == nil {
		a.Short, a.Detail = "Not compared.", []string{"The time was too short for an emulation; --native FILE compares with your tool's own result."}
		return a
	}
	theirs, ours := b.Versions[1], b.leveled()
	n.Wins = []string{}
	for _, row := range b.Rows() {
		if row.Winner == 1 && row.Name != "Moves" && row.Name != "Float used, days" || row.Winner == 1 && theirs.Moves > 0 {
			n.Wins = append(n.Wins, strings.ToLower(strings.Split(row.Name, ",")[0]))
		}
	}
	switch opponent := map[bool]string{true: "an emulation of it", false: "its real result"}[n.Source == "emulated"]; {
	case ours.Objective < theirs.Objective*(1-1e-9):
		a.Short = fmt.Sprintf("Yes, by %s against %s.", words.Percent(1-ours.Objective/theirs.Objective), opponent)
	case ours.Objective > theirs.Objective*(1+1e-9):
		a.Short, a.Caution = fmt.Sprintf("No: %s is %s better on the objective.", opponent, words.Percent(1-theirs.Objective/ours.Objective)), true
	default:
		a.Short = "It is level with " + opponent + "."
	}
	a.Detail = append(a.Detail, fmt.Sprintf("Native scores %s, pmlevel %s. Native is %s.", words.Value(theirs.Objective), words.Value(ours.Objective), n.Name))
	if late := delay(b.Result.Before, b.NativeDates); late > 0 {
		a.Detail = append(a.Detail, fmt.Sprintf("Native finishes %s later.", words.DayCount(late, "working ")))
	}
	if len(n.Wins) > 0 {
		a.Detail = append(a.Detail, "Native wins on: "+strings.Join(n.Wins, ", ")+".")
	}
	if len(n.Unmatched) > 0 {
		a.Detail, a.Caution = append(a.Detail, fmt.Sprintf("%s: %s.", words.Count(len(n.Unmatched), "activity does not match", "activities do not match"), words.Some(n.Unmatched, 3))), true
	}
	if x := n.Extended; x != nil && x.Days > 0 {
		a.Detail = append(a.Detail, fmt.Sprintf("To get down to our peaks, the emulation needs %s.", words.DayCount(x.Days, "more working ")))
	} else if x != nil {
		a.Detail = append(a.Detail, "Given our peaks as limits, the emulation keeps the finish too.")
	}
	return a
}

func (b *builder) room() Answer {
	a, o := Answer{Question: "Could it be better still?"}, b.Objective
	switch {
	case b.Search.Stopped == "nothing can move":
		a.Short = "Not while nothing can move."
	case o.Proven:
		a.Short = "No: this is proven to be the best there is."
	case o.Bound != nil:
		a.Short = fmt.Sprintf("By %s at most.", words.Percent(*o.Gap))
		a.Detail = append(a.Detail, fmt.Sprintf("No legal schedule scores under %s. The best one may lie well above that floor.", words.Value(*o.Bound)))
	default:
		a.Short, a.Detail = "Not known.", []string{"This objective has no quick floor; --algorithm mip can prove one for a small schedule."}
	}
	if b.Search.Stopped != "nothing can move" {
		a.Detail = append(a.Detail, fmt.Sprintf("Method: %s (%s).", b.Search.Method, b.Search.Stopped))
	}
	return a
}

func (b *builder) cost() Answer {
	c := b.Cost
	a := Answer{Question: "What does it cost?", Short: fmt.Sprintf("%s, using %s of float.", words.Count(c.Moves, "move", "moves"), words.DayCount(c.FloatUsed, ""))}
	if c.Moves == 0 && c.Constraints == 0 {
		a.Short = "Nothing."
		return a
	}
	critical := words.Count(len(c.NewlyCritical), "activity becomes", "activities become") + " critical"
	switch tool := b.Result.Before[0].Tool; {
	case b.table() || b.Other != nil:
		a.Detail = append(a.Detail, critical+".")
	case tool == schedule.MSProject && len(b.Files) == 1:
		a.Detail = append(a.Detail, words.Count(c.Constraints, "leveling delay is", "leveling delays are")+" added, and "+critical+".")
	default:
		a.Detail = append(a.Detail, words.Count(c.Constraints, "constraint is", "constraints are")+" added, and "+critical+".")
	}
	var few []string
	for _, e := range b.Estimates {
		if gain := b.Objective.Before - b.Objective.After; e.Moves < c.Moves && gain > 0 {
			few = append(few, fmt.Sprintf("%d moves about %s", e.Moves, words.Percent((b.Objective.Before-e.Objective)/gain)))
		}
	}
	if len(few) > 0 {
		a.Detail = append(a.Detail, "Share of this gain with --max-moves: "+strings.Join(few, ", ")+".")
	}
	return a
}

func (b *builder) next() Answer {
	a := Answer{Question: "What do I do now?", Short: "Keep your schedule as it is."}
	var outputs []string
	for _, f := range b.Files {
		if f.Output != "" {
			outputs = append(outputs, f.Output)
		}
	}
	switch {
	case !b.Safe:
		a.Short, a.Caution = "Reschedule, export and run pmlevel again.", true
	case !slices.Contains(b.Result.Changed, true):
	case len(outputs) == 0:
		a.Short = "Look through the moves; no schedule was written."
	case b.Result.Before[0].Tool == schedule.P6 && len(outputs) == 1 && !strings.HasSuffix(outputs[0], "sx") && !strings.HasSuffix(outputs[0], "sv"):
		a.Short = "Import " + outputs[0] + " as a new project, and press F9."
	default:
		a.Short = "Open " + strings.Join(outputs, ", ") + "."
	}
	var top []string
	for _, move := range b.Moves()[:min(3, b.Cost.Moves)] {
		top = append(top, fmt.Sprintf("%s, %s later", move.Label(), words.DayCount(move.Shift, "")))
	}
	if len(top) > 0 {
		a.Detail = append(a.Detail, "Main moves: "+strings.Join(top, "; ")+".")
	}
	if len(b.Warnings) > 0 {
		a.Detail, a.Caution = append(a.Detail, "Read the "+words.Count(len(b.Warnings), "warning", "warnings")+"."), true
	}
	return a
}

// steps says how to take the result into each tool.
func (b *builder) steps() {
	for _, s := range b.Result.Before {
		for _, step := range map[schedule.Tool][]string{
			schedule.MSProject: {
				"In MS Project choose File > Open, pick the leveled XML file, and open it as a new project.",
				"Check that leveling is set to Manual. Level All and Clear Leveling erase the delays.",
				"Show the columns Leveling Delay and pmlevel to see each move. A delay acts like a lag.",
				"pmlevel undo takes the leveling out again, also from a later export.",
			},
			schedule.P6: {
				"In P6 choose File > Import, then Create New Project, and Keep Existing for all global data.",
				"Keep the data date, clear \"Level resources during scheduling\", and press F9.",
				"Filter on the activity field pmlevel to see each move; \"held\" marks our constraints.",
				"pmlevel undo takes the leveling out again, also from a later export.",
			},
			schedule.Table: {"The columns Leveled Start, Leveled Finish and Shift hold the result; your own cells are as they were."},
		}[s.Tool] {
			if !slices.Contains(b.Steps, step) && b.Report.Kind == "level" {
				b.Steps = append(b.Steps, step)
			}
		}
	}
}

// Row is one measure across the versions.
type Row struct {
	Name   string
	Cells  []string
	Values []float64
	// Winner is the index of the better of native and leveled, or 0 for a tie.
	Winner int
}

// Rows returns the table of measures.
func (r *Report) Rows() []Row {
	summed := map[bool]string{true: ", summed"}[len(r.Resources) > 1]
	var rows []Row
	add := func(name string, format func(float64) string, of func(Version) float64) {
		row := Row{Name: name}
		for _, v := range r.Versions {
			row.Cells, row.Values = append(row.Cells, format(of(v))), append(row.Values, of(v))
		}
		if len(r.Versions) == 3 && row.Cells[1] != row.Cells[2] {
			row.Winner = map[bool]int{true: 1, false: 2}[row.Values[1] < row.Values[2]]
		}
		rows = append(rows, row)
	}
	add("Objective, "+r.Objective.Name, words.Value, func(v Version) float64 { return v.Objective })
	if len(r.Resources) > 0 && r.Resources[0].Total {
		add("Peak of total labour", words.Figure, func(v Version) float64 { return v.LabourPeak })
	}
	add("Peak"+summed, words.Figure, func(v Version) float64 { return v.Peak })
	add("Mx"+summed, words.Figure, func(v Version) float64 { return v.Mx })
	add("Cumulative variation"+summed, words.Figure, func(v Version) float64 { return v.Variation })
	add("Largest step", words.Figure, func(v Version) float64 { return v.LargestStep })
	add("Overload, unit-days", words.Figure, func(v Version) float64 { return v.Overload })
	add("Finish", func(t float64) string { return Moment{schedule.Time(t), r.Versions[0].Finish.number}.String() }, func(v Version) float64 { return float64(v.Finish.at) })
	add("Moves", words.Figure, func(v Version) float64 { return float64(v.Moves) })
	add("Float used, days", words.Figure, func(v Version) float64 { return v.FloatUsed })
	return rows
}
