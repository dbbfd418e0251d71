package report_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/xuri/excelize/v2"

	"pmlevel/config"
	"pmlevel/exporters/report"
	"pmlevel/importers"
	"pmlevel/internal/pipeline"
	"pmlevel/internal/run"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

const markup = "</script><b>x"

// hostile levels the building with names that would be markup or formulas, and
// returns the path of the report without its extension.
func hostile(t *testing.T) (string, *pipeline.Done) {
	s := gen.Building(schedule.MSProject)
	for i := range s.Activities {
		if a := &s.Activities[i]; strings.Contains(a.Name, "party walls") {
			a.Name = markup
		} else if strings.Contains(a.Name, "first fix") {
			a.Name = "=1+1"
		}
	}
	s.Resources[0].Name = markup
	input := testenv.Write(t, "plan.xml", gen.MSPDI(s))
	base := filepath.Join(filepath.Dir(input), "report")
	settings := testenv.Must(config.Load(map[string][]string{"effort": {"quick"}, "report": {base + ".html", base + ".xlsx"}}, ""))
	return base, testenv.Must(pipeline.Level(context.Background(), []string{input}, settings))
}

func TestWorkbookHasChartsAndKeepsNamesAsText(t *testing.T) {
	base, out := hostile(t)
	data := testenv.Must(os.ReadFile(base + ".xlsx"))
	f, found := testenv.Must(excelize.OpenReader(bytes.NewReader(data))), 0
	moves := testenv.Must(f.GetRows("Moves"))
	for n, row := range moves {
		if row[2] == "=1+1" && testenv.Must(f.GetCellFormula("Moves", testenv.Must(excelize.CoordinatesToCellName(3, n+1)))) == "" {
			found++
		}
	}
	if found == 0 || len(moves) != out.Report.Summary().Moves+1 || !bytes.Contains(data, []byte("xl/charts/chart12.xml")) {
		t.Errorf("%d names as text, %d rows for %d moves, or charts are missing", found, len(moves), out.Report.Summary().Moves)
	}
}

// BenchmarkSite5000 times the report from the result to the page, and then the
// page from opening it to its first histogram.
func BenchmarkSite5000(b *testing.B) {
	s := testenv.Must(importers.Read(testenv.Shared(b, "bench", "site5000.csv"), importers.Options{}))
	outcome := testenv.Must(run.Level(context.Background(), []*schedule.Schedule{s}, run.Scenario{Level: trip.Quick}))
	var page []byte
	for b.Loop() {
		page = testenv.Must(testenv.Must(report.Build(outcome, nil)).Encode("r.html"))
	}
	ctx := browser(b)
	testenv.Must(0, chromedp.Do(ctx, chromedp.Navigate("about:blank")))
	path, begun := testenv.Write(b, "r.html", page), time.Now()
	testenv.Must(0, chromedp.Do(ctx, chromedp.Navigate("file://"+filepath.ToSlash(path)), chromedp.WaitVisible(chromedp.CSS("#histogram svg"))))
	b.ReportMetric(time.Since(begun).Seconds(), "s-to-open")
	b.ReportMetric(float64(len(page))/1e6, "MB")
}

func browser(tb testing.TB) context.Context {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(tb, "chromium", "chromium-browser", "google-chrome")), chromedp.NoSandbox)
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	tb.Cleanup(cancel)
	return ctx
}

func TestPageWorksOfflineInABrowser(t *testing.T) {
	ctx := browser(t)
	base, _ := hostile(t)
	do := func(steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, steps...); err != nil {
			t.Fatal(err)
		}
	}
	holds := func(what, script string) {
		t.Helper()
		if ok, err := chromedp.Run(ctx, chromedp.Evaluate[bool](script)); err != nil || !ok {
			t.Errorf("%s: not so (%v)", what, err)
		}
	}
	do(chromedp.EmulateViewport(1366, 768))
	console, requests := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent)
	page := "file://" + filepath.ToSlash(base) + ".html"
	do(chromedp.Navigate(page))
	const column = `n => [...document.querySelectorAll("#move-table tbody tr")].map(row => row.cells[n].textContent)`
	holds("six answers", `document.querySelectorAll(".answers article").length === 6`)
	holds("names make no elements", `!document.querySelector("b") && document.scripts.length === 1`)

	do(chromedp.Focus(chromedp.CSS("#resource")), chromedp.KeyEvent(kb.ArrowDown), chromedp.Focus(chromedp.CSS("#histogram")), chromedp.KeyEvent(kb.ArrowRight))
	holds("the keyboard switches resource", `document.querySelector("#resource-measures th").textContent === "`+markup+`"`)
	holds("the keyboard reads values", `/Feb 27: Original \d.*pmlevel \d/.test(document.querySelector("#readout").textContent)`)

	do(chromedp.Focus(chromedp.CSS(`#move-table button[data-key="shift"]`)), chromedp.KeyEvent(kb.Enter), chromedp.KeyEvent(kb.Enter))
	holds("sorted by shift, descending", fmt.Sprintf(`(c => +c[0] > +c.at(-1) && c.every((x, i) => !i || +x <= +c[i-1]))((%s)(4))`, column))

	do(chromedp.SendKeys(chromedp.CSS("#filter"), "=1+1"))
	holds("filtered", `(rows => rows.length > 0 && rows.length < 40 && rows.every(row => row.textContent.includes("=1+1")))([...document.querySelectorAll("#move-table tbody tr")])`)

	do(chromedp.EmulateViewport(375, 700), chromedp.Sleep(200*time.Millisecond))
	holds("fits a phone", `document.documentElement.scrollWidth <= 375`)

	// Two events of the test's own show that the listeners work, and end the lists.
	holds("the last word", `console.log("end") === undefined`)
	for message, err := range console {
		if err == nil && message.Text == "end" {
			break
		}
		t.Fatalf("the console says %v (%v)", message, err)
	}
	do(chromedp.Navigate(page + "?end"))
	for request, err := range requests {
		if err != nil || !strings.HasPrefix(request.Request.URL, page) && !strings.HasPrefix(request.Request.URL, "data:") {
			t.Fatalf("the page asks for %v (%v)", request.Request, err)
		}
		if request.Request.URL == page+"?end" {
			break
		}
	}
}
