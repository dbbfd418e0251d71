package browser

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"pmlevel/internal/testenv"
)

// firefox drives Firefox through Marionette.
type firefox struct{ *marionette }

// preferences take any free port, keep Firefox off the network, and keep a tap on
// a busy machine from counting as a long press.
const preferences = `
user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("browser.newtabpage.enabled", false);
user_pref("browser.newtab.preload", false);
user_pref("dom.ipc.processPrelaunch.enabled", false);
user_pref("dom.w3c_touch_events.enabled", 1);
user_pref("ui.click_hold_context_menus.delay", 60000);
user_pref("apz.max_tap_time", 60000);
user_pref("general.smoothScroll", false);
`

// Firefox starts Firefox, or skips the test if it is not installed.
func Firefox(tb testing.TB) *Page {
	tb.Helper()
	program := testenv.Program(tb, "firefox-esr", "firefox")
	profile := filepath.Dir(testenv.Write(tb, "user.js", []byte(preferences)))
	// Reading the console takes a script in the browser's own window, which the last flag allows.
	command := exec.Command(program, "--headless", "--no-remote", "--profile", profile, "--marionette",
		"--remote-allow-system-access")
	command.Env = append(os.Environ(), "HOME="+profile, "MOZ_CRASHREPORTER_DISABLE=1")
	if err := command.Start(); err != nil {
		tb.Fatalf("cannot start Firefox: %v", err)
	}
	f := &firefox{}
	tb.Cleanup(func() { f.quit(command) })
	if err := f.connect(profile); err != nil {
		tb.Fatalf("cannot connect to Firefox: %v", err)
	}
	return newPage(tb, f)
}

func (f *firefox) connect(profile string) error {
	deadline := time.Now().Add(patience)
	for time.Now().Before(deadline) {
		port, _ := os.ReadFile(filepath.Join(profile, "MarionetteActivePort")) // it appears once Firefox listens
		if len(port) == 0 {
			time.Sleep(50 * time.Millisecond)
			continue
		}
		connection, err := dialMarionette(strings.TrimSpace(string(port)))
		if err != nil {
			return err
		}
		f.marionette = connection
		return f.call("WebDriver:NewSession", object{}, nil)
	}
	return errors.New("it did not start to listen")
}

// quit lets Firefox close its files, so that the profile can be removed.
func (f *firefox) quit(command *exec.Cmd) {
	if f.marionette == nil || f.call("Marionette:Quit", object{"flags": []string{"eForceQuit"}}, nil) != nil {
		_ = command.Process.Kill()
	}
	_ = command.Wait()
}

func (f *firefox) open(address string) error {
	return f.call("WebDriver:Navigate", object{"url": address}, nil)
}

func (f *firefox) evaluate(expression string) (json.RawMessage, error) {
	var text string
	err := f.call("WebDriver:ExecuteScript", object{"script": "return " + asJSON(expression), "args": []any{}}, &text)
	return json.RawMessage(text), err
}

// inWindow runs a script in the browser's own window instead of the page.
func (f *firefox) inWindow(script string, value any, args ...any) error {
	if err := f.call("Marionette:SetContext", object{"value": "chrome"}, nil); err != nil {
		return err
	}
	err := f.call("WebDriver:ExecuteScript", object{"script": script, "args": append([]any{}, args...)}, value)
	return errors.Join(err, f.call("Marionette:SetContext", object{"value": "content"}, nil))
}

func (f *firefox) perform(source object) error {
	return f.call("WebDriver:PerformActions", object{"actions": []object{source}}, nil)
}

func (f *firefox) point(device string, path []Point) error {
	var actions []object
	for n, at := range path {
		actions = append(actions, object{"type": "pointerMove", "x": int(at.X), "y": int(at.Y), "duration": 0})
		if n == 0 {
			actions = append(actions, object{"type": "pointerDown", "button": 0})
		}
	}
	actions = append(actions, object{"type": "pointerUp", "button": 0})
	parameters := object{"pointerType": device}
	return f.perform(object{"type": "pointer", "id": device, "parameters": parameters, "actions": actions})
}

func (f *firefox) mouse(path ...Point) error { return f.point("mouse", path) }

func (f *firefox) tap(at Point) error { return f.point("touch", []Point{at}) }

// webDriverKeys are the characters that stand for keys in the WebDriver standard.
var webDriverKeys = map[Key]string{
	Enter: "\uE006", Escape: "\uE00C", Tab: "\uE004", Backspace: "\uE003", Home: "\uE011", End: "\uE010",
	Left: "\uE012", Right: "\uE014", Up: "\uE013", Down: "\uE015",
}

func (f *firefox) press(key Key) error { return f.typeText(webDriverKeys[key]) }

func (f *firefox) typeText(text string) error {
	actions := []object{}
	for _, character := range text {
		key := string(character)
		actions = append(actions, object{"type": "keyDown", "value": key}, object{"type": "keyUp", "value": key})
	}
	return f.perform(object{"type": "key", "id": "keyboard", "actions": actions})
}

func (f *firefox) upload(selector string, paths []string) error {
	var element map[string]string
	if err := f.call("WebDriver:FindElement", object{"using": "css selector", "value": selector}, &element); err != nil {
		return err
	}
	const reference = "element-6066-11e4-a52e-4f735466cecf" // the standard's key for an element's ID
	return f.call("WebDriver:ElementSendKeys", object{"id": element[reference], "text": strings.Join(paths, "\n")}, nil)
}

// resize sizes the page's frame, since the window itself cannot be as narrow as a phone.
func (f *firefox) resize(width, height int) error {
	const toolbars = 200
	window := object{"width": max(width, 600), "height": height + toolbars}
	if err := f.call("WebDriver:SetWindowRect", window, nil); err != nil {
		return err
	}
	return f.inWindow(`
		const { style } = gBrowser.selectedBrowser;
		style.minWidth = style.maxWidth = arguments[0] + "px";
		style.minHeight = style.maxHeight = arguments[1] + "px";`, nil, width, height)
}

func (f *firefox) screenshot() ([]byte, error) {
	var data []byte
	err := f.call("WebDriver:TakeScreenshot", object{"full": false}, &data)
	return data, err
}

func (f *firefox) pdf() ([]byte, error) {
	var data []byte
	a4 := object{"width": 21.0, "height": 29.7}
	err := f.call("WebDriver:Print", object{"orientation": "landscape", "page": a4}, &data)
	return data, err
}

// problems returns the errors and warnings that came from a page, and not from Firefox itself.
func (f *firefox) problems() ([]string, error) {
	if _, err := f.evaluate("new Promise(done => setTimeout(done, 50))"); err != nil { // they cross processes
		return nil, err
	}
	var problems []string
	err := f.inWindow(`
		const messages = Services.console.getMessageArray();
		Services.console.reset();
		return messages
			.filter(m => m instanceof Ci.nsIScriptError && /^(file|http):/.test(m.sourceName))
			.filter(m => !(m.flags & Ci.nsIScriptError.infoFlag) && !m.sourceName.endsWith(".mjs"))
			.map(m => m.errorMessage + " (" + m.sourceName + ":" + m.lineNumber + ")");`, &problems)
	return problems, err
}
