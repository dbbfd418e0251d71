package table_test

import (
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
	const linkWithLag = 20
	sears := trip.Read(tb, "sears.xml", testenv.Must(os.ReadFile(testenv.Root(tb, "samples", "sears.xml"))))
	trades := []string{"Joiners", "Masons"}
	b := gen.New(schedule.MSProject, "Plan", gen.Week("Standard", 5))
	for i, a := range sears.Activities {
		var crew []any
		for _, assignment := range a.Assignments {
			crew = append(crew, trades[i%2], int(assignment.Work/float64(assignment.Span)))
		}
		b.Task(strings.Replace(a.Name, "Activity", "Façade", 1), float64(a.Duration/gen.Day), nil, crew...)
	}
	for n, link := range sears.Links {
		if n == linkWithLag {
			b.Link(link.From, link.To, schedule.StartToStart, 2)
		} else {
			b.Link(link.From, link.To, schedule.FinishToStart, 0)
		}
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
		for _, assignment := range a.Assignments {
			r.trade = s.Resources[assignment.Resource].Name
			r.units = int(assignment.Work / float64(assignment.Span))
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

// crew spells a row's crew from the trade and the size.
func (r row) crew(format string) string {
	if r.units == 0 {
		return ""
	}
	return fmt.Sprintf(format, r.trade, r.units)
}

func (r row) sizeOf(trade string) any {
	if r.trade != trade {
		return ""
	}
	return r.units
}

func day(t time.Time) time.Time { return t.Truncate(24 * time.Hour) }

// sheet returns the rows of some CSV, and under them one row an activity.
func sheet(name, top string, all []row, cells func(row) []any) newbook.Sheet {
	s := asSheet(name, top)
	for _, r := range all {
		s.Rows = append(s.Rows, cells(r))
	}
	return s
}

func ownLayout(all []row) newbook.Sheet {
	return sheet("Plan", "ID,Name,Duration,Predecessors,Start,Resources", all, func(r row) []any {
		return []any{r.id, r.name, r.days, r.list("%d%v+%d days", ","), day(r.start), r.crew("%s[%d]")}
	})
}

func tradesLayout(all []row) []byte {
	const top = "Site programme\n,\nNo.,Task,Days,Depends on,Start date,End date,Joiners,Masons,Cost"
	return book(sheet("Programme", top, all, func(r row) []any {
		links := r.list("%d%v+%d days", "; ")
		return []any{
			r.id, r.name, r.days, links, day(r.start), day(r.finish),
			r.sizeOf("Joiners"), r.sizeOf("Masons"), 250 * r.days,
		}
	}))
}

func projectTasks(all []row) newbook.Sheet {
	const top = "ID,Active,Task Mode,Name,Duration,Start,Finish,Predecessors,Outline Level,Resource_Names\n" +
		"0,Yes,Auto Scheduled,Plan,70 days,Mon 1/4/27,Fri 4/9/27,,1,"
	return sheet("Task_Table", top, all, func(r row) []any {
		return []any{
			r.id, "Yes", "Auto Scheduled", r.name, fmt.Sprint(r.days, " days"),
			r.start.Format("Mon 1/2/06"), r.finish.Format("Mon 1/2/06"), r.list("%d%v+%d days", ","), 2, r.crew("%s[%d00%%]"),
		}
	})
}

func projectOnThreeSheets(all []row) []byte {
	tasks := projectTasks(all)
	for i, cells := range tasks.Rows {
		tasks.Rows[i] = cells[:len(cells)-1]
	}
	resources := asSheet("Resource_Table", "ID,Name,Type,Max_Units\n1,Joiners,Work,100%\n2,Masons,Work,100%")
	assignments := sheet("Assignment_Table", "Task_Name,Resource_Name,Units", all, func(r row) []any {
		return []any{r.name, r.trade, fmt.Sprint(r.units, "00%")}
	})
	return book(tasks, resources, assignments)
}

const p6Time = "02/01/2006 15:04"

func p6Export(all []row) []byte {
	const taskTop = "task_code,status_code,wbs_id,task_name,target_drtn_hr_cnt,start_date,end_date," +
		"cstr_type,delete_record_flag\n" +
		"Activity ID,Activity Status,WBS Code,Activity Name,Original Duration(d),(*)Start,(*)Finish," +
		"Primary Constraint,Delete This Row"
	tasks := sheet("TASK", taskTop, all, func(r row) []any {
		return []any{
			fmt.Sprint("A", r.id), "Not Started", "P.1", r.name, fmt.Sprint(r.days),
			r.start.Format(p6Time), r.finish.Format(p6Time),
		}
	})
	links := asSheet("TASKPRED", "pred_task_id,task_id,pred_type,lag_hr_cnt\nPredecessor,Successor,Relationship Type,Lag(d)")
	for _, r := range all {
		for _, l := range r.links {
			cells := []any{fmt.Sprint("A", l.From+1), fmt.Sprint("A", r.id), "PR_" + l.Type.String(), fmt.Sprint(l.Lag / gen.Day)}
			links.Rows = append(links.Rows, cells)
		}
	}
	const workTop = "rsrc_id,task_id,rsrc_type,remain_qty\nResource ID,Activity ID,(*)Resource Type,Remaining Early Units(h)"
	work := sheet("TASKRSRC", workTop, all, func(r row) []any {
		return []any{r.trade, fmt.Sprint("A", r.id), "Labor", fmt.Sprint(8 * r.days * r.units)}
	})
	settings := asSheet("USERDATA", "user_data\nUserSettings Do Not Edit\n\"DurationQtyType=QT_Day\nDateFormat=dd/mm/yyyy\"")
	return book(tasks, links, work, settings)
}

func p6Paste(all []row) []byte {
	const top = "Activity ID,Activity Name,Original Duration,Start,Finish,Predecessor Details,Resources,Budgeted Labor Units\n" +
		"  Building 1,,70,04-Jan-27,09-Apr-27,,,9000"
	return []byte(asText(sheet("", top, all, func(r row) []any {
		return []any{
			fmt.Sprint("    A", r.id), r.name, r.days, r.start.Format("02-Jan-06"), r.finish.Format("02-Jan-06"),
			r.list("A%d: %v %d", ", "), r.trade, 8 * r.days * r.units,
		}
	}), '\t'))
}

// tracker has group titles, rows out of order, and a summary that only the WBS shows.
func tracker(all []row) []byte {
	const top = "General,,,Relations,,Baseline,,,Resource Demand,Baseline Costs\n" +
		"ID,Name,WBS,Predecessors,Successors,Baseline Start,Baseline End,Duration,Resource Demand,Fixed Cost\n" +
		"0,Plan,1,,,4/01/2027 8:00,9/04/2027 17:00,70d"
	return book(sheet("Baseline Schedule", top, slices.Concat(all[20:], all[:20]), func(r row) []any {
		return []any{
			r.id, r.name, fmt.Sprint("1.", r.id), r.list("%d%v+%dd", ";"), "",
			r.start.Format("2/01/2006 15:04"), r.finish.Format("2/01/2006 15:04"),
			fmt.Sprint(r.days, "d"), r.crew("%s[%d.00 #1]"), 100,
		}
	}))
}

// leveledDays returns each task's leveled days by name; a table may lack the times.
func leveledDays(t *testing.T, name string, data []byte) map[string]string {
	t.Helper()
	result, _ := trip.Level(t, trip.Read(t, name, data), trip.Quick)
	days := map[string]string{}
	for _, a := range result.After[0].Activities {
		if a.Kind == schedule.Task {
			days[a.Name] = a.Start.UTC().Format(time.DateOnly) + " " + a.Finish.UTC().Format(time.DateOnly)
		}
	}
	return days
}

func TestEveryLayoutGivesTheDatesOfTheXML(t *testing.T) {
	s := plan(t)
	all := rows(s)
	want := leveledDays(t, "plan.xml", gen.MSPDI(s))
	layouts := map[string][]byte{
		"own.csv":                   []byte(asText(ownLayout(all), ',')),
		"trades.xlsx":               tradesLayout(all),
		"project one sheet.xlsx":    book(projectTasks(all)),
		"project three sheets.xlsx": projectOnThreeSheets(all),
		"p6 export.xlsx":            p6Export(all),
		"p6 paste.txt":              p6Paste(all),
		"tracker.xlsx":              tracker(all),
	}
	for name, data := range layouts {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, leveledDays(t, name, data)); diff != "" {
				t.Errorf("the leveled days differ (-XML +table):\n%s", diff)
			}
		})
	}
}

func TestUntidyTablesGiveTheCleanResult(t *testing.T) {
	all := rows(plan(t))
	own := ownLayout(all)
	clean := asText(own, ',')
	withRows := func(change func(cells []any)) newbook.Sheet {
		changed := ownLayout(all)
		for _, cells := range changed.Rows[1:] {
			change(cells)
		}
		return changed
	}
	decimalCommas := withRows(func(cells []any) {
		cells[2] = fmt.Sprint(cells[2], ",0")
		cells[5] = strings.Replace(cells[5].(string), "]", ",0]", 1)
	})
	numbersAsText := withRows(func(cells []any) {
		cells[0] = fmt.Sprint(cells[0])
		cells[2] = fmt.Sprint(cells[2])
	})
	mirrored := withRows(func(cells []any) { slices.Reverse(cells) })
	slices.Reverse(mirrored.Rows[0])
	upsideDown := ownLayout(all)
	slices.Reverse(upsideDown.Rows[1:])
	from1904 := open(book(withRows(func(cells []any) { cells[4] = cells[4].(time.Time).AddDate(0, 0, -1462) })))
	check(t, from1904.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()

	forms := map[string]string{
		"semicolons":      asText(own, ';'),
		"tabs":            asText(own, '\t'),
		"BOM":             "\ufeff" + clean,
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"decimal comma":   asText(decimalCommas, ';'),
		"UTF-16":          testenv.Must(utf16.String(asText(own, '\t'))),
		"Windows-1252":    testenv.Must(charmap.Windows1252.NewEncoder().String(clean)),
		"headers":         testenv.Replace(t, clean, "ID,Name,Duration,Predecessors", " id ,NAME, Duration (days),predecessors "),
		"column order":    asText(mirrored, ','),
		"row order":       asText(upsideDown, ','),
		"title rows":      "Block A,,,,,\nIssued 3 May\n\n" + clean,
		"blank rows":      testenv.Replace(t, clean, "\n9,", "\n,,,,,\n\n9,"),
		"header again":    testenv.Replace(t, clean, "\n9,", "\nID,Name,Duration,Predecessors,Start,Resources\n9,"),
		"totals":          clean + ",Total,256,,,\n",
		"summed links":    clean + "Total,,256,5,,\n",
		"numbers as text": string(book(numbersAsText)),
		"1904":            string(saved(from1904)),
		"second sheet":    string(book(asSheet("Cover", "Project,Block A\nStart,soon"), own)),
	}
	for name, data := range forms {
		t.Run(name, func(t *testing.T) { wantTwin(t, clean, trip.Read(t, "x", []byte(data))) })
	}
}
