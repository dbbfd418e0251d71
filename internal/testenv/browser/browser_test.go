package browser_test

import (
	"strings"
	"testing"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/browser"
)

// Every browser test relies on a page's faults being heard.
func TestFaultsOfAPageAreHeard(t *testing.T) {
	const faulty = `<!DOCTYPE html><meta charset="utf-8">
		<meta http-equiv="Content-Security-Policy" content="style-src 'none'">
		<button style="color: red" onclick="noSuchFunction()">Press</button>`
	browser.Each(t, func(t *testing.T, page *browser.Page) {
		page.OpenFile(testenv.Write(t, "faulty.html", []byte(faulty)))
		page.Click("button")
		heard := strings.Join(page.Problems(), "\n")
		for _, fault := range []string{"noSuchFunction", "style-src"} {
			if !strings.Contains(heard, fault) {
				t.Errorf("nothing was heard about %s, only %q", fault, heard)
			}
		}
	})
}
