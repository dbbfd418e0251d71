package table_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"pmlevel/internal/format/table/newbook"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

// plan is the schedule that every layout holds: Sears on a five-day week, with a
// second trade, a lag and a name that is not ASCII.
func plan(tb testing.TB) *schedule.Schedule {
	s := trip.Read(tb, "sears.xml", testenv.Must(os.ReadFile(testenv.Root(tb, "samples", "sears.xml"))))
	b := gen.New(schedule.MSProject, "Plan", gen.Week("Standard", 5))
	for i, a := range s.Activities {
		var crew []any
		for _, w := range a.Assignments {
			crew = append(crew, []string{"Joiners", "Masons"}[i%2], int(w.Work/float64(w.Span)))
		}
		b.Task(strings.Replace(a.Name, "Activity", "Façade", 1), float64(a.Duration/gen.Day), nil, crew...)
	}
	for n, l := range s.Links {
		b.Link(l.From, l.To, schedule.LinkType(map[int]int{20: 1}[n]), map[int]float64{20: 2}[n])
	}
	return b.Done()
}

// row is one activity as the layouts need it.
type row struct {
	id, days, units int
	name, trade     string
	start, finish   time.Time
	links           []schedule.Link
}

func rows(s *schedule.Schedule) []row {
	var all []row
	for i, a := range s.Activities {
		r := row{id: i + 1, days: int(a.Duration / gen.Day), name: a.Name, start: a.Start.UTC(), finish: a.Finish.UTC()}
		for _, w := range a.Assignments {
			r.trade, r.units = s.Resources[w.Resource].Name, int(w.Work/float64(w.Span))
		}
		r.links = slices.DeleteFunc(slices.Clone(s.Links), func(l schedule.Link) bool { return l.To != i })
		all = append(all, r)
	}
	return all
}

// list spells a row's links from the predecessor's ID, the type and the lag.
func (r row) list(format, separator string) string {
	var items []string
	for _, l := range r.links {
		items = append(items, fmt.Sprintf(format, l.From+1, l.Type, l.Lag/gen.Day))
	}
	return strings.ReplaceAll(strings.Join(items, separator), "FS+0 days", "")
}

func (r row) crew(format string) string {
	if r.units == 0 {
		return ""
	}
	return fmt.Sprintf(format, r.trade, r.units)
}

func (r row) of(trade string) any {
	if r.trade != trade {
		return ""
	}
	return r.units
}

func day(t time.Time) time.Time { return t.Truncate(24 * time.Hour) }

func sheet(name string, all []row, cells func(row) []any, top ...[]any) newbook.Sheet {
	for _, r := range all {
		if made := cells(r); made != nil {
			top = append(top, made)
		}
	}
	return newbook.Sheet{Name: name, Rows: top}
}

func book(sheets ...newbook.Sheet) []byte { return testenv.Must(newbook.Make(sheets...)) }

func text(s newbook.Sheet, separator rune) string {
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.Comma = separator
	for _, cells := range s.Rows {
		var texts []string
		for _, cell := range cells {
			if t, ok := cell.(time.Time); ok {
				cell = t.Format(time.DateOnly)
			}
			texts = append(texts, fmt.Sprint(cell))
		}
		_ = w.Write(texts)
	}
	w.Flush()
	return out.String()
}

func ownLayout(all []row) newbook.Sheet {
	return sheet("Plan", all, func(r row) []any {
		return []any{r.id, r.name, r.days, r.list("%d%v+%d days", ","), day(r.start), r.crew("%s[%d]")}
	}, []any{"ID", "Name", "Duration", "Predecessors", "Start", "Resources"})
}

func p6Export(all []row) []byte {
	links := newbook.Sheet{Name: "TASKPRED", Rows: [][]any{{"pred_task_id", "task_id", "pred_type", "lag_hr_cnt"}, {"Predecessor", "Successor", "Relationship Type", "Lag(d)"}}}
	for _, r := range all {
		for _, l := range r.links {
			links.Rows = append(links.Rows, []any{fmt.Sprint("A", l.From+1), fmt.Sprint("A", r.id), "PR_" + l.Type.String(), fmt.Sprint(l.Lag / gen.Day)})
		}
	}
	return book(sheet("TASK", all, func(r row) []any {
		return []any{fmt.Sprint("A", r.id), "Not Started", "P.1", r.name, fmt.Sprint(r.days), r.start.Format("02/01/2006 15:04"), r.finish.Format("02/01/2006 15:04"), "", ""}
	}, []any{"task_code", "status_code", "wbs_id", "task_name", "target_drtn_hr_cnt", "start_date", "end_date", "cstr_type", "delete_record_flag"},
		[]any{"Activity ID", "Activity Status", "WBS Code", "Activity Name", "Original Duration(d)", "(*)Start", "(*)Finish", "Primary Constraint", "Delete This Row"}),
		links,
		sheet("TASKRSRC", all, func(r row) []any {
			return []any{r.trade, fmt.Sprint("A", r.id), "Labor", fmt.Sprint(8 * r.days * r.units)}
		},
			[]any{"rsrc_id", "task_id", "rsrc_type", "remain_qty"}, []any{"Resource ID", "Activity ID", "(*)Resource Type", "Remaining Early Units(h)"}),
		newbook.Sheet{Name: "USERDATA", Rows: [][]any{{"user_data"}, {"UserSettings Do Not Edit"}, {"DurationQtyType=QT_Day\nDateFormat=dd/mm/yyyy"}}})
}

func layouts(all []row) map[string][]byte {
	tasks := func(r row) []any {
		return []any{r.id, "Yes", "Auto Scheduled", r.name, fmt.Sprint(r.days, " days"), r.start.Format("Mon 1/2/06"), r.finish.Format("Mon 1/2/06"), r.list("%d%v+%d days", ","), 2, r.crew("%s[%d00%%]")}
	}
	head := []any{"ID", "Active", "Task Mode", "Name", "Duration", "Start", "Finish", "Predecessors", "Outline Level", "Resource_Names"}
	summary := []any{0, "Yes", "Auto Scheduled", "Plan", "70 days", "Mon 1/4/27", "Fri 4/9/27", "", 1}
	return map[string][]byte{
		"own.csv": []byte(text(ownLayout(all), ',')),
		"trades.xlsx": book(sheet("Programme", all, func(r row) []any {
			return []any{r.id, r.name, r.days, r.list("%d%v+%d days", "; "), day(r.start), day(r.finish), r.of("Joiners"), r.of("Masons"), 250 * r.days}
		}, []any{"Site programme"}, nil, []any{"No.", "Task", "Days", "Depends on", "Start date", "End date", "Joiners", "Masons", "Cost"})),
		"project one sheet.xlsx": book(sheet("Task_Table", all, tasks, head, summary)),
		"project three sheets.xlsx": book(sheet("Task_Table", all, func(r row) []any { return tasks(r)[:9] }, head[:9], summary),
			newbook.Sheet{Name: "Resource_Table", Rows: [][]any{{"ID", "Name", "Type", "Max_Units"}, {1, "Joiners", "Work", "100%"}, {2, "Masons", "Work", "100%"}}},
			sheet("Assignment_Table", all, func(r row) []any { return []any{r.name, r.trade, fmt.Sprint(r.units, "00%")} }, []any{"Task_Name", "Resource_Name", "Units"})),
		"p6 export.xlsx": p6Export(all),
		"p6 paste.txt": []byte(text(sheet("", all, func(r row) []any {
			return []any{fmt.Sprint("    A", r.id), r.name, r.days, r.start.Format("02-Jan-06"), r.finish.Format("02-Jan-06"), r.list("A%d: %v %d", ", "), r.trade, 8 * r.days * r.units}
		}, []any{"Activity ID", "Activity Name", "Original Duration", "Start", "Finish", "Predecessor Details", "Resources", "Budgeted Labor Units"},
			[]any{"  Building 1", "", 70, "04-Jan-27", "09-Apr-27", "", "", 9000}), '\t')),
		"tracker.xlsx": book(sheet("Baseline Schedule", slices.Concat(all[20:], all[:20]), func(r row) []any {
			return []any{r.id, r.name, fmt.Sprint("1.", r.id), r.list("%d%v+%dd", ";"), "", r.start.Format("2/01/2006 15:04"), r.finish.Format("2/01/2006 15:04"), fmt.Sprint(r.days, "d"), r.crew("%s[%d.00 #1]"), 100}
		}, []any{"General", "", "", "Relations", "", "Baseline", "", "", "Resource Demand", "Baseline Costs"},
			[]any{"ID", "Name", "WBS", "Predecessors", "Successors", "Baseline Start", "Baseline End", "Duration", "Resource Demand", "Fixed Cost"},
			[]any{0, "Plan", "1", "", "", "4/01/2027 8:00", "9/04/2027 17:00", "70d"})),
	}
}

// leveledDays returns each task's leveled days by name; a table may lack the times.
func leveledDays(t *testing.T, name string, data []byte) map[string]string {
	t.Helper()
	result, _ := trip.Level(t, trip.Read(t, name, data), trip.Quick)
	days := map[string]string{}
	for _, a := range result.After[0].Activities {
		if a.Kind == schedule.Task {
			days[a.Name] = a.Start.String()[:10] + " " + a.Finish.String()[:10]
		}
	}
	return days
}

func TestEveryLayoutGivesTheDatesOfTheXML(t *testing.T) {
	s := plan(t)
	want := leveledDays(t, "plan.xml", gen.MSPDI(s))
	for name, data := range layouts(rows(s)) {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, leveledDays(t, name, data)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestUntidyTablesGiveTheCleanResult(t *testing.T) {
	own := ownLayout(rows(plan(t)))
	clean := text(own, ',')
	changed := func(change func(rows [][]any) [][]any) newbook.Sheet {
		return newbook.Sheet{Name: "Plan", Rows: change(ownLayout(rows(plan(t))).Rows)}
	}
	cells := func(change func(cells []any)) newbook.Sheet {
		return changed(func(all [][]any) [][]any {
			for _, r := range all[1:] {
				change(r)
			}
			return all
		})
	}
	epoch := testenv.Must(excelize.OpenReader(bytes.NewReader(book(cells(func(r []any) { r[4] = r[4].(time.Time).AddDate(0, 0, -1462) })))))
	if err := epoch.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}); err != nil {
		t.Fatal(err)
	}
	want := leveledDays(t, "x.csv", []byte(clean))
	for name, data := range map[string]string{
		"semicolons": text(own, ';'), "tabs": text(own, '\t'), "BOM": "\ufeff" + clean, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"),
		"decimal comma": text(cells(func(r []any) { r[2], r[5] = fmt.Sprint(r[2], ",0"), strings.Replace(r[5].(string), "]", ",0]", 1) }), ';'),
		"UTF-16":        testenv.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text(own, '\t'))),
		"Windows-1252":  testenv.Must(charmap.Windows1252.NewEncoder().String(clean)),
		"headers":       testenv.Replace(t, clean, "ID,Name,Duration,Predecessors", " id ,NAME, Duration (days),predecessors "),
		"column order": text(changed(func(all [][]any) [][]any {
			for _, r := range all {
				slices.Reverse(r)
			}
			return all
		}), ','),
		"title, blank and totals rows": "Block A,,,,,\nIssued 3 May\n\n" + testenv.Replace(t, clean, "\n9,", "\n,,,,,\n\n9,") + ",Total,256,,,\n",
		"numbers as text":              string(book(cells(func(r []any) { r[0], r[2] = fmt.Sprint(r[0]), fmt.Sprint(r[2]) }))),
		"row order":                    text(changed(func(all [][]any) [][]any { slices.Reverse(all[1:]); return all }), ','),
		"1904":                         testenv.Must(epoch.WriteToBuffer()).String(),
		"second sheet":                 string(book(newbook.Sheet{Name: "Cover", Rows: [][]any{{"Project", "Block A"}, {"Start", "soon"}}}, own)),
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, leveledDays(t, "x", []byte(data))); diff != "" {
				t.Error(diff)
			}
		})
	}
}
