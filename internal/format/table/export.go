package table

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"pmlevel/schedule"
)

// NewExtensions lists the kinds of new table that Export writes.
var NewExtensions = []string{".xlsx", ".csv", ".tsv"}

// Export returns a schedule and its leveled dates as a new table in our own
// layout. ext is ".xlsx", ".csv" or ".tsv".
func Export(before, after *schedule.Schedule, ext string) ([]byte, error) {
	moment := func(t schedule.Time) any {
		switch {
		case t == 0:
			return ""
		case before.DayNumbers:
			return rounded(float64(t-schedule.DayZero) / schedule.MinutesPerDay)
		}
		return t.UTC()
	}
	rows := [][]any{{
		"ID", "Project", "Name", "Duration", "Predecessors", "Start", "Resources", "Finish", "Late Finish",
		"Status", "Remaining Duration", "Outline Level", "Activity Type", "Leveled Start", "Leveled Finish", "Shift",
	}}
	links := predecessorLists(before)
	for i := range before.Activities {
		was, is := &before.Activities[i], &after.Activities[i]
		if was.Kind == schedule.Inactive {
			continue
		}
		days := func(m schedule.Minutes) any {
			if was.Calendar == schedule.Continuous && !before.DayNumbers {
				return decimal(float64(m)/schedule.MinutesPerDay) + "ed"
			}
			return rounded(float64(m) / float64(was.DayLength))
		}
		level, status, remaining := 1, "", any("")
		for row := was; row.Parent >= 0; row = &before.Activities[row.Parent] {
			level++
		}
		if was.Scheduled() {
			status = []string{"Not Started", "In Progress", "Completed"}[was.Status]
		}
		if was.Status == schedule.InProgress && was.Scheduled() {
			remaining = days(was.Duration)
		}
		rows = append(rows, []any{
			was.ID, before.Projects[was.Project].ID, was.Name, days(was.Calendar.Work(was.Start, was.Finish)), strings.Join(links[i], ","),
			moment(was.Start), resourceList(before, was), moment(was.Finish), moment(was.LateFinish), status, remaining, level,
			[]string{"Task", "Start Milestone", "Finish Milestone", "WBS Summary", "WBS Summary", "Level of Effort"}[was.Kind],
			moment(is.Start), moment(is.Finish), rounded(Shift(was, is)),
		})
	}
	if ext == ".xlsx" {
		return NewWorkbook(Sheet{Name: "Schedule", Rows: rows})
	}
	return delimitedText(rows, map[bool]rune{true: '\t', false: ','}[ext == ".tsv"])
}

func rounded(x float64) float64 { return math.Round(x*1e4) / 1e4 }
func decimal(x float64) string  { return strconv.FormatFloat(rounded(x), 'f', -1, 64) }

func predecessorLists(s *schedule.Schedule) [][]string {
	lists := make([][]string, len(s.Activities))
	for _, l := range s.Links {
		from := &s.Activities[l.From]
		text, unit, day := from.ID, "d", from.DayLength
		if l.Calendar == schedule.Continuous && !s.DayNumbers {
			unit, day = "ed", schedule.MinutesPerDay
		}
		if l.Type != schedule.FinishToStart || l.Lag != 0 {
			text += l.Type.String()
		}
		if l.Lag != 0 {
			text += map[bool]string{true: "+"}[l.Lag > 0] + decimal(float64(l.Lag)/float64(day)) + unit
		}
		if from.Kind != schedule.Inactive {
			lists[l.To] = append(lists[l.To], text)
		}
	}
	return lists
}

// resourceList gives each crew as its mean size over the remaining work.
func resourceList(s *schedule.Schedule, a *schedule.Activity) string {
	var items []string
	span := float64(a.Calendar.Work(a.RemainingStart(), a.Finish))
	plain := strings.NewReplacer(",", " ", ";", " ", "[", "(", "]", ")")
	for _, w := range a.Assignments {
		if w.Resource < 0 || w.Work <= 0 || span <= 0 {
			continue
		}
		res, size := &s.Resources[w.Resource], decimal(w.Work/span)
		if res.Kind == schedule.Material {
			size = decimal(w.Work/float64(s.DayLength)) + " in all"
		}
		items = append(items, plain.Replace(res.Name)+"["+size+"]")
	}
	return strings.Join(items, ",")
}

func delimitedText(rows [][]any, separator rune) ([]byte, error) {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.Comma = separator
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, value := range row {
			switch value := value.(type) {
			case time.Time:
				cells[i] = value.Format("2006-01-02 15:04")
			case float64:
				cells[i] = decimal(value)
			default:
				// A spreadsheet would run a text that looks like a formula.
				if cells[i] = fmt.Sprint(value); cells[i] != "" && strings.ContainsAny(cells[i][:1], formulaStarts) {
					cells[i] = "'" + cells[i]
				}
			}
		}
		if err := w.Write(cells); err != nil {
			return nil, err
		}
	}
	w.Flush()
	if slices.ContainsFunc(out.Bytes(), func(b byte) bool { return b >= 0x80 }) { // Excel takes UTF-8 for a code page without it
		return append([]byte("\ufeff"), out.Bytes()...), w.Error()
	}
	return out.Bytes(), w.Error()
}
