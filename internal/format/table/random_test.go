package table_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"pmlevel/importers"
	"pmlevel/internal/format/table/language"
	"pmlevel/internal/format/table/newbook"
	"pmlevel/internal/setting"
	"pmlevel/internal/testenv"
	"pmlevel/schedule"
)

var (
	randomTables = flag.Int("tables", 200, "how many random tables to try")
	fewestTasks  = flag.Int("fewest-tasks", 15, "the size of the smallest random table; the largest is twice that")
)

// Each random table is saved in a random form, and read without any setting. It
// must give what its clean twin gives when the working days are told, or be
// refused with the question that settles it.
func TestRandomTablesGiveTheCleanResultOrAQuestion(t *testing.T) {
	var clean, asked, doubted int
	for seed := range *randomTables {
		random := rand.New(rand.NewPCG(uint64(seed), 13))
		table := newRandomTable(random)
		form := newRandomForm(random)
		s, err := importers.Parse("plan", form.save(t, table), importers.Options{})
		if err != nil {
			asked++
			checkQuestion(t, seed, err)
			continue
		}
		diff := cmp.Diff(facts(table.cleanTwin(t)), facts(s))
		switch {
		case diff == "":
			clean++
		case table.isAmongQuestions(s):
			doubted++
		default:
			t.Errorf("table %d, on %v, as %+v, is misread (-clean +got):\n%.600s\n%q", seed, table.week, form, diff, s.Assumed)
		}
	}
	t.Logf("of %d tables, %d were clean, %d refused with a question, and %d read on another week with a doubt",
		*randomTables, clean, asked, doubted)
	if clean < *randomTables*8/10 {
		t.Errorf("only %d of %d tables were read without a question", clean, *randomTables)
	}
}

func checkQuestion(t *testing.T, seed int, err error) {
	t.Helper()
	advice := setting.AdviceOf(err)
	if advice == nil || len(advice.Choices) < 2 || !strings.Contains(err.Error(), "cell ") {
		t.Errorf("table %d is refused without a cell and a choice: %v", seed, err)
	}
}

// randomTask counts its time in working days from the table's first.
type randomTask struct {
	start, days int
	links       []randomLink
	trade       string
	crew        int
}

type randomLink struct {
	from, lag int
	kind      schedule.LinkType
}

type randomTable struct {
	week  []time.Weekday
	first time.Time
	tasks []randomTask
}

var commonWeeks = [][]time.Weekday{
	{1, 2, 3, 4, 5}, {1, 2, 3, 4, 5, 6}, {0, 1, 2, 3, 4}, {6, 0, 1, 2, 3, 4}, {0, 1, 2, 3, 4, 5, 6}, {1, 2, 3, 4},
}

func pick[T any](random *rand.Rand, from ...T) T { return from[random.IntN(len(from))] }

func newRandomTable(random *rand.Rand) randomTable {
	table := randomTable{
		week:  pick(random, commonWeeks...),
		first: time.Date(2027, 1, 1+random.IntN(300), 0, 0, 0, 0, time.UTC),
	}
	if random.IntN(4) == 0 { // any four to six days
		table.week = nil
		for _, day := range random.Perm(7)[:4+random.IntN(3)] {
			table.week = append(table.week, time.Weekday(day))
		}
	}
	for i := range *fewestTasks + random.IntN(*fewestTasks+1) {
		task := randomTask{
			days:  1 + random.IntN(9),
			trade: pick(random, "Labourers", "Masons", "Riggers"),
			crew:  1 + random.IntN(14),
		}
		for _, from := range random.Perm(i)[:min(i, pick(random, 0, 1, 1, 1, 1, 2))] {
			task.addLink(random, from, table.tasks[from])
		}
		if i > 0 && random.IntN(6) == 0 { // later than its links ask
			task.start += random.IntN(8)
		}
		table.tasks = append(table.tasks, task)
	}
	return table
}

func (task *randomTask) addLink(random *rand.Rand, from int, before randomTask) {
	const fs, ss, ff = schedule.FinishToStart, schedule.StartToStart, schedule.FinishToFinish
	link := randomLink{from: from, kind: pick(random, fs, fs, fs, ss, ff), lag: pick(random, 0, 0, 0, 1, 3)}
	earliest := before.start + link.lag
	if !link.kind.FromStart() {
		earliest += before.days
	}
	if link.kind.ToFinish() {
		earliest -= task.days
	}
	task.start = max(task.start, earliest)
	task.links = append(task.links, link)
}

// date counts the days off by hand, so that it shares nothing with the reader.
func (table randomTable) date(workingDay int) time.Time {
	for date := table.first; ; date = date.AddDate(0, 0, 1) {
		if slices.Contains(table.week, date.Weekday()) {
			workingDay--
		}
		if workingDay < 0 {
			return date
		}
	}
}

func (table randomTable) cleanTwin(t *testing.T) *schedule.Schedule {
	plain := randomForm{words: language.English(), crew: "%[1]s[%[2]d]", separator: ',', hasFinish: true}
	options := importers.Options{Table: importers.TableOptions{WorkDays: table.week}}
	s := testenv.Must(importers.Parse("clean", plain.save(t, table), options))
	for i, task := range table.tasks {
		if got, want := s.Activities[i].Finish.UTC(), table.date(task.start+task.days-1); !day(got).Equal(want) {
			t.Fatalf("in the clean twin, task %d finishes on %s, want %s", i+1, got, want)
		}
	}
	return s
}

// isAmongQuestions reports whether the reader went on, but put the working days in doubt.
func (table randomTable) isAmongQuestions(s *schedule.Schedule) bool {
	questions := s.Source.(setting.Asker).Questions()
	return slices.ContainsFunc(questions, func(q setting.Question) bool { return q.Advice.Key == "work-days" })
}

// randomForm is one way to keep a table.
type randomForm struct {
	words      *language.Language
	crew       string // a format of the trade and the size
	dates      string // a layout; "" for true dates
	separator  rune   // 0 for a workbook
	hasFinish  bool
	twoRows    bool // the header has a group over the dates
	quantities bool // there is a column of m3
	merges     bool // equal cells are merged with the one above
	oldSheet   bool // there is a hidden one
}

func (form randomForm) String() string {
	return fmt.Sprintf("%s, %q, %q, %q, finish %t, two rows %t",
		form.words.Name, form.crew, form.dates, form.separator, form.hasFinish, form.twoRows)
}

func newRandomForm(random *rand.Rand) randomForm {
	return randomForm{
		words: pick(random, append(slices.Repeat(language.All()[:1], 3), language.All()...)...),
		crew: pick(random, "%[1]s[%[2]d]", "%[1]s[%[2]d men]", "%[2]d %[1]s", "%[1]s x%[2]d", "%[1]s (%[2]d)",
			"%[1]s[%[2]d00%%];Lintels[40 pcs]", "%[2]d no. %[1]s"),
		dates:      pick(random, "", "02.01.2006", "Mon 02/01/06", "2 Jan 2006", "1/2/2006"),
		separator:  pick(random, 0, 0, ',', ';', '\t'),
		hasFinish:  pick(random, true, false),
		twoRows:    pick(random, true, false),
		quantities: pick(random, true, false),
		merges:     pick(random, true, false),
		oldSheet:   pick(random, true, false),
	}
}

func (form randomForm) date(date time.Time) any {
	if form.dates == "" {
		return date
	}
	names := strings.NewReplacer(
		date.Format("Mon"), form.words.Weekdays[date.Weekday()][1],
		date.Format("Jan"), form.words.Months[date.Month()-1][1],
	)
	return names.Replace(date.Format(form.dates))
}

func (form randomForm) links(task randomTask) string {
	var items []string
	for _, link := range task.links {
		item := fmt.Sprint(link.from + 1)
		if link.kind != schedule.FinishToStart || link.lag != 0 {
			item += form.words.Links[link.kind.String()][0]
		}
		if link.lag != 0 {
			item += fmt.Sprintf("+%d %s", link.lag, form.words.Units[language.Days][link.lag])
		}
		items = append(items, item)
	}
	return strings.Join(items, ";")
}

// The columns that may be merged downwards, and the first of the dates.
const (
	linksColumn = 3
	crewColumn  = 4
	startColumn = 5
)

func (form randomForm) header() [][]any {
	meanings := []language.Meaning{
		language.ID, language.Name, language.Duration, language.Predecessors, language.Resources, language.Start,
	}
	if form.hasFinish {
		meanings = append(meanings, language.Finish)
	}
	var upper []any
	for _, meaning := range meanings {
		upper = append(upper, form.words.Headers[language.ActivitySheet][meaning][0])
	}
	lower := append(slices.Repeat([]any{""}, startColumn), upper[startColumn:]...)
	if form.twoRows {
		upper = append(upper[:startColumn], "Programme", "")[:len(lower)]
	}
	if form.quantities {
		upper = append(upper, "Units")
	}
	if form.twoRows {
		return [][]any{upper, lower}
	}
	return [][]any{upper}
}

func (form randomForm) save(t *testing.T, table randomTable) []byte {
	sheet := newbook.Sheet{Name: "Plan", Rows: form.header()}
	first := len(sheet.Rows)
	for i, task := range table.tasks {
		duration := fmt.Sprint(task.days, " ", form.words.Units[language.Days][i%4])
		crew := fmt.Sprintf(form.crew, task.trade, task.crew)
		cells := []any{i + 1, fmt.Sprint("Task ", i+1), duration, form.links(task), crew, form.date(table.date(task.start))}
		if form.hasFinish {
			cells = append(cells, form.date(table.date(task.start+task.days-1)))
		}
		if form.quantities {
			cells = append(cells, "m3")
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	if form.separator != 0 {
		return []byte(asText(sheet, form.separator))
	}
	f := open(book(asSheet("Old", site), sheet))
	f.SetActiveSheet(1)
	if form.oldSheet {
		check(t, f.SetSheetVisible("Old", false))
	} else {
		check(t, f.DeleteSheet("Old"))
	}
	if form.merges {
		mergeEqualPairs(t, f, sheet.Rows, first)
	}
	return saved(f)
}

func mergeEqualPairs(t *testing.T, f *excelize.File, rows [][]any, first int) {
	for _, column := range []int{linksColumn, crewColumn, startColumn} {
		for row := first; row+1 < len(rows); row += 2 {
			if rows[row][column] == rows[row+1][column] {
				upper := testenv.Must(excelize.CoordinatesToCellName(column+1, row+1))
				lower := testenv.Must(excelize.CoordinatesToCellName(column+1, row+2))
				check(t, f.SetCellValue("Plan", lower, nil), f.MergeCell("Plan", upper, lower))
			}
		}
	}
}
