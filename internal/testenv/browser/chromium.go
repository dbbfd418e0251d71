package browser

import (
	"context"
	"encoding/json"
	"iter"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"pmlevel/internal/testenv"
)

// chromium drives Chromium through chromedp.
type chromium struct {
	ctx     context.Context
	console func() (chromedp.ConsoleMessage, error, bool)
}

// Chromium starts Chromium, or skips the test if it is not installed.
func Chromium(tb testing.TB) *Page {
	tb.Helper()
	program := testenv.Program(tb, "chromium", "chromium-browser", "google-chrome")
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(program),
		chromedp.NoSandbox, // containers, as in CI, have no user namespaces
	})
	ctx, cancel := context.WithTimeout(context.Background(), 8*time.Minute)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	tb.Cleanup(cancel)
	return newTab(ctx, tb)
}

func newTab(parent context.Context, tb testing.TB) *Page {
	tb.Helper()
	ctx, cancel := chromedp.NewContext(parent)
	tb.Cleanup(cancel)
	next, stop := iter.Pull2(chromedp.Console(ctx))
	tb.Cleanup(stop)
	return newPage(tb, &chromium{ctx: ctx, console: next})
}

// Context returns a Chromium tab's context, for what only chromedp can do.
func (p *Page) Context() context.Context {
	p.tb.Helper()
	c, ok := p.driver.(*chromium)
	if !ok {
		p.tb.Fatal("this step needs Chromium")
	}
	return c.ctx
}

// NewTab opens another tab in the same Chromium.
func (p *Page) NewTab() *Page {
	p.tb.Helper()
	return newTab(p.Context(), p.tb)
}

func (c *chromium) open(address string) error {
	return chromedp.Do(c.ctx, chromedp.Navigate(address))
}

func (c *chromium) evaluate(expression string) (json.RawMessage, error) {
	text, err := chromedp.Run(c.ctx, chromedp.Evaluate[string](asJSON(expression), chromedp.EvalAwaitPromise))
	return json.RawMessage(text), err
}

// asJSON wraps an expression in a promise of its value's JSON.
func asJSON(expression string) string {
	return "(async () => JSON.stringify((await (" + expression + ")) ?? null))()"
}

func (c *chromium) mouse(path ...Point) error {
	first := path[0]
	last := path[len(path)-1]
	steps := []chromedp.Action[chromedp.Void]{
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, first.X, first.Y),
		chromedp.MouseEvent(chromedp.MousePressed, first.X, first.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)),
	}
	for _, at := range path[1:] {
		steps = append(steps, chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at.X, at.Y, chromedp.ButtonLeft))
	}
	release := chromedp.MouseEvent(chromedp.MouseReleased, last.X, last.Y, chromedp.ButtonLeft, chromedp.ClickCount(1))
	return chromedp.Do(c.ctx, append(steps, release)...)
}

func (c *chromium) tap(at Point) error { return chromedp.Do(c.ctx, chromedp.TapXY(at.X, at.Y)) }

var chromiumKeys = map[Key]string{
	Enter: kb.Enter, Escape: kb.Escape, Tab: kb.Tab, Backspace: kb.Backspace, Home: kb.Home, End: kb.End,
	Left: kb.ArrowLeft, Right: kb.ArrowRight, Up: kb.ArrowUp, Down: kb.ArrowDown,
}

func (c *chromium) press(key Key) error { return c.typeText(chromiumKeys[key]) }

func (c *chromium) typeText(text string) error { return chromedp.Do(c.ctx, chromedp.KeyEvent(text)) }

func (c *chromium) upload(selector string, paths []string) error {
	return chromedp.Do(c.ctx, chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

func (c *chromium) resize(width, height int) error {
	return chromedp.Do(c.ctx, chromedp.EmulateViewport(int64(width), int64(height)))
}

func (c *chromium) screenshot() ([]byte, error) {
	return chromedp.Run(c.ctx, chromedp.CaptureScreenshot())
}

func (c *chromium) pdf() ([]byte, error) {
	return chromedp.Run(c.ctx, chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperA4), chromedp.PDFLandscape()))
}

// problems logs a last word of its own, which shows that the console is being
// heard, and reads up to it.
func (c *chromium) problems() ([]string, error) {
	const lastWord = "the test has read the console up to here"
	if _, err := c.evaluate("console.log(" + quoted(lastWord) + ")"); err != nil {
		return nil, err
	}
	var problems []string
	for {
		message, err, more := c.console()
		if err != nil || !more || message.Text == lastWord {
			return problems, err
		}
		if message.IsException() || message.Type == "error" || message.Type == "warning" {
			problems = append(problems, message.String())
		}
	}
}
