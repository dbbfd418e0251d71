package workbench

import (
	"fmt"
	"testing"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/browser"
)

// timeInPage starts a clock in the page at an event, and stops it at the frame
// after the one in which an element's content is replaced.
func (p planner) timeInPage(event, selector string, act func()) (seconds float64) {
	const script = `void (window.timed = new Promise(done => addEventListener(%q, () => {
		const start = performance.now();
		new MutationObserver((_, observer) => {
			observer.disconnect();
			requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
		}).observe(document.querySelector(%q), {childList: true});
	}, {capture: true, once: true})))`
	browser.Eval[any](p.Page, fmt.Sprintf(script, event, selector))
	act()
	return browser.Eval[float64](p.Page, "window.timed")
}

func hotel(b *testing.B) string { return testenv.Shared(b, "corpus", "xer", "hotel.xer") }

// BenchmarkFirstHistogram times the hotel from its choice to its painted histogram.
func BenchmarkFirstHistogram(b *testing.B) {
	path := hotel(b)
	tab := browser.Chromium(b)
	total := 0.0
	for b.Loop() {
		p := newPlanner(b, tab, nil)
		total += p.timeInPage("change", "#histogram", func() { p.Upload("#chooser", path) })
	}
	b.ReportMetric(total/float64(b.N), "s/histogram")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkUntick times one of the hotel's moves from the click to the painted histogram and list.
func BenchmarkUntick(b *testing.B) {
	p := newPlanner(b, browser.Chromium(b), quick)
	p.drop(hotel(b))
	p.press("#level")
	p.picture("hotel")
	p.press("#tab-moves")
	total := 0.0
	for b.Loop() {
		total += p.timeInPage("change", "#moves-histogram", func() { p.Click("#move-list .accept:checked") })
		p.settle()
	}
	p.picture("hotel-moves")
	b.ReportMetric(total/float64(b.N), "s/untick")
	b.ReportMetric(0, "ns/op")
}
