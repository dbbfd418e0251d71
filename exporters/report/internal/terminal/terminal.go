// Package terminal draws a report as text.
package terminal

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"pmlevel/exporters/report/internal/facts"
	"pmlevel/exporters/report/internal/words"
	"pmlevel/internal/printable"
)

const terminalWidth = 96

// wrap writes text in lines that fit a terminal.
func wrap(out *strings.Builder, indent, text string) {
	line := indent
	for word := range strings.FieldsSeq(text) {
		if len(line)+len(word) >= terminalWidth && line != indent {
			out.WriteString(strings.TrimRight(line, " ") + "\n")
			line = indent
		}
		line += word + " "
	}
	out.WriteString(strings.TrimRight(line, " ") + "\n")
}

// Text returns the summary for the terminal.
func Text(r *facts.Report) string {
	var out strings.Builder
	for _, f := range r.Files {
		fmt.Fprintf(&out, "%s: %s, %s, %s", f.Input, f.Format, words.Count(f.Activities, "activity", "activities"), words.Count(f.Links, "link", "links"))
		if f.Projects > 1 {
			fmt.Fprintf(&out, ", %d projects", f.Projects)
		}
		out.WriteString("\n")
	}
	for _, s := range r.Settings {
		if s.Name == "config" {
			out.WriteString("Settings were read from " + s.Value + ".\n")
		}
	}
	for _, assumed := range r.Assumed {
		wrap(&out, "", "Assumed for "+assumed+".")
	}
	if r.Kind == "check" {
		check(r, &out)
		return printable.Text(out.String())
	}
	out.WriteString("\n")
	wrap(&out, "", r.Headline)
	peaks(r, &out)
	for _, a := range r.Answers {
		if a.Question == "What did I gain?" && r.Cost.Moves == 0 || r.Cost.Moves == 0 && r.Kind == "level" && a.Short == "Nothing." {
			continue
		}
		wrap(&out, "", a.Question+" "+a.Short)
		for _, line := range a.Detail {
			if !strings.HasPrefix(line, "Peaks: ") {
				wrap(&out, "    ", line)
			}
		}
		if strings.HasPrefix(a.Question, "Is it better") && r.Cost.Moves > 0 && len(r.Native.Limits) > 0 {
			var limits []string
			for _, limit := range r.Native.Limits {
				limits = append(limits, limit.Resource+" "+words.Figure(limit.Units))
			}
			wrap(&out, "    ", "Its limits: "+words.Some(limits, 12)+".")
		}
		if a.Question == "Is it safe?" {
			list(&out, r.Cost.MilestonesMoved[min(3, len(r.Cost.MilestonesMoved)):], 200)
			disagreements(r, &out, 5)
		}
	}
	shared(r, &out)
	return printable.Text(out.String())
}

func peaks(r *facts.Report, out *strings.Builder) {
	const most = 12
	out.WriteString("\n")
	if len(r.Resources) == 0 || r.Cost.Moves == 0 && r.Kind == "level" {
		return
	}
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprint(table, "Peak, units a day")
	for _, v := range r.Versions {
		fmt.Fprint(table, "\t", v.Name)
	}
	for _, res := range r.Resources[:min(most, len(r.Resources))] {
		fmt.Fprint(table, "\n", strings.ReplaceAll(printable.Text(res.Name), "\n", " "))
		for _, v := range r.Versions {
			fmt.Fprint(table, "\t", words.Figure(res.Profiles[v.Key].Peak))
		}
	}
	fmt.Fprintln(table)
	_ = table.Flush() // a Builder cannot fail
	if len(r.Resources) > most {
		fmt.Fprintf(out, "and %d more in the report\n", len(r.Resources)-most)
	}
	out.WriteString("\n")
}

func list(out *strings.Builder, items []string, most int) {
	for _, item := range items[:min(most, len(items))] {
		out.WriteString("    " + item + "\n")
	}
	if len(items) > most {
		fmt.Fprintf(out, "    and %d more in the report\n", len(items)-most)
	}
}

func disagreements(r *facts.Report, out *strings.Builder, most int) {
	var roots, followers []string
	for _, a := range r.Activities {
		if strings.HasPrefix(a.Disagrees, "it follows") {
			followers = append(followers, a.Label()+": "+a.Disagrees)
		} else if a.Disagrees != "" {
			roots = append(roots, a.Label()+": "+a.Disagrees)
		}
	}
	list(out, append(roots, followers...), most)
}

func check(r *facts.Report, out *strings.Builder) {
	movable, held := 0, map[string]int{}
	for _, a := range r.Activities {
		if a.Movable {
			movable++
		} else if a.Held != "" {
			held[a.Held]++
		}
	}
	var names []string
	for _, res := range r.Resources {
		names = append(names, fmt.Sprintf("%s %s", res.Name, words.Figure(res.Profiles["original"].Peak)))
	}
	fmt.Fprintf(out, "Finish: %s\n", r.Versions[0].Finish)
	if len(names) > 0 {
		wrap(out, "", "Peaks: "+words.Some(names, 12))
	}
	fmt.Fprintf(out, "Agreement: %d of %d unstarted activities have the dates that their logic gives.\n", r.Agreement.Matching, r.Agreement.Checked)
	if disagreements(r, out, len(r.Activities)); !r.Safe {
		out.WriteString(r.Answers[0].Short + "\n")
	}
	fmt.Fprintf(out, "Can move: %s.\n", words.Count(movable, "activity", "activities"))
	for _, reason := range slices.Sorted(maps.Keys(held)) {
		fmt.Fprintf(out, "    %d held: %s\n", held[reason], reason)
	}
	if r.Unchanged != "" {
		wrap(out, "", "Nothing to level: "+r.Unchanged+".")
	}
	shared(r, out)
}

func shared(r *facts.Report, out *strings.Builder) {
	p := r.Portfolio
	if p == nil {
		return
	}
	if len(r.Files) > 1 {
		fmt.Fprintf(out, "Shared resources: %d\n", len(p.Matches))
		list(out, p.Matches, 40)
	}
	if len(p.NearMisses) > 0 {
		out.WriteString("Near misses, kept apart (aliases in the config file join them):\n")
		list(out, p.NearMisses, 40)
	}
	for _, peak := range []*facts.PortfolioPeak{p.SumOfPeaks, p.Combined} {
		if peak != nil {
			fmt.Fprintf(out, "%s: %s originally, %s leveled separately, %s leveled together.\n", peak.Name, words.Figure(peak.Original), words.Figure(peak.Separate), words.Figure(peak.Joint))
		}
	}
}
