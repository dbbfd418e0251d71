package table_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"pmlevel/internal/cpm"
	"pmlevel/internal/format/table/newbook"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

// check stops a test whose set-up failed.
func check(tb testing.TB, errs ...error) {
	tb.Helper()
	for _, err := range errs {
		if err != nil {
			tb.Fatal(err)
		}
	}
}

func book(sheets ...newbook.Sheet) []byte { return testenv.Must(newbook.Make(sheets...)) }

func open(data []byte) *excelize.File {
	return testenv.Must(excelize.OpenReader(bytes.NewReader(data)))
}

func saved(f *excelize.File) []byte { return testenv.Must(f.WriteToBuffer()).Bytes() }

// asText returns a sheet as delimited text.
func asText(s newbook.Sheet, separator rune) string {
	var out strings.Builder
	writer := csv.NewWriter(&out)
	writer.Comma = separator
	for _, cells := range s.Rows {
		var texts []string
		for _, cell := range cells {
			if date, isDate := cell.(time.Time); isDate {
				cell = date.Format(time.DateOnly)
			}
			texts = append(texts, fmt.Sprint(cell))
		}
		_ = writer.Write(texts) // a Builder cannot fail
	}
	writer.Flush()
	return out.String()
}

// asSheet returns CSV as a sheet, with true numbers and dates.
func asSheet(name, text string) newbook.Sheet {
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord = -1
	sheet := newbook.Sheet{Name: name}
	for _, record := range testenv.Must(reader.ReadAll()) {
		cells := make([]any, len(record))
		for i, field := range record {
			cells[i] = typedValue(field)
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	return sheet
}

func typedValue(text string) any {
	if date, err := time.Parse(time.DateOnly, text); err == nil {
		return date
	}
	var number float64
	if _, err := fmt.Sscan(text, &number); err == nil && fmt.Sprint(number) == text {
		return number
	}
	return text
}

// workbookOf opens CSV as the sheet Plan of a workbook, with some ranges merged.
func workbookOf(tb testing.TB, text string, merged ...string) *excelize.File {
	f := open(book(asSheet("Plan", text)))
	for _, ref := range merged {
		first, last, _ := strings.Cut(ref, ":")
		check(tb, f.MergeCell("Plan", first, last))
	}
	return f
}

// parts returns the parts of a workbook by name.
func parts(data []byte) map[string]string {
	all := map[string]string{}
	for _, part := range testenv.Must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		all[part.Name] = string(testenv.Must(io.ReadAll(testenv.Must(part.Open()))))
	}
	return all
}

func zipped(parts map[string]string) []byte {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		part := testenv.Must(writer.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store}))
		testenv.Must(io.WriteString(part, parts[name]))
	}
	testenv.Must(0, writer.Close())
	return out.Bytes()
}

func readText(tb testing.TB, text string) *schedule.Schedule {
	tb.Helper()
	return trip.Read(tb, "plan.csv", []byte(text))
}

func readBook(tb testing.TB, f *excelize.File) *schedule.Schedule {
	tb.Helper()
	return trip.Read(tb, "plan.xlsx", saved(f))
}

// leveledFile returns the file that a quick run writes.
func leveledFile(tb testing.TB, name string, data []byte) []byte {
	tb.Helper()
	_, output := trip.Level(tb, trip.Read(tb, name, data), trip.Quick)
	return output
}

// facts returns by activity name all that leveling depends on.
func facts(s *schedule.Schedule) map[string]string {
	computed := testenv.Must(cpm.Compute(s))
	all := map[string]string{}
	for i := range s.Activities {
		a := &s.Activities[i]
		if !a.Scheduled() {
			continue
		}
		all[a.Name] = fmt.Sprintf("%s to %s, float %d, status %d, after %s, crews %s",
			a.Start, a.Finish, computed.Dates[i].TotalFloat, a.Status, linksInto(s, i), crewsOf(s, a))
	}
	return all
}

func linksInto(s *schedule.Schedule, to int) []string {
	var links []string
	for _, link := range s.Links {
		if link.To == to {
			links = append(links, fmt.Sprint(s.Activities[link.From].Name, " ", link.Type, " ", link.Lag))
		}
	}
	slices.Sort(links)
	return links
}

// crewsOf leaves out the materials.
func crewsOf(s *schedule.Schedule, a *schedule.Activity) []string {
	var crews []string
	for _, assignment := range a.Assignments {
		if resource := s.Resources[assignment.Resource]; resource.Kind != schedule.Material {
			crews = append(crews, fmt.Sprintf("%s %.4g", resource.Name, assignment.Work/float64(assignment.Span)))
		}
	}
	slices.Sort(crews)
	return crews
}

// wantTwin fails unless a schedule is that of a clean table, with no doubt.
func wantTwin(tb testing.TB, clean string, got *schedule.Schedule) {
	tb.Helper()
	wantSameFacts(tb, clean, got)
	if len(got.Doubts) > 0 {
		tb.Errorf("it has doubts: %q", got.Doubts)
	}
}

func wantSameFacts(tb testing.TB, clean string, got *schedule.Schedule) {
	tb.Helper()
	if diff := cmp.Diff(facts(readText(tb, clean)), facts(got)); diff != "" {
		tb.Errorf("it differs from the clean table (-clean +got):\n%s\nassumed: %q", diff, got.Assumed)
	}
}

// wantNote fails unless one of the notes has all the words.
func wantNote(tb testing.TB, notes []string, words ...string) {
	tb.Helper()
	for _, note := range notes {
		if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(note, word) }) {
			return
		}
	}
	tb.Errorf("none of the notes %q has %q", notes, words)
}
