//go:build !js

package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"strconv"
	"strings"
	"testing"
)

// webKit is a window of WebKitGTK, which has Safari's engine. WebKitWebDriver runs scripts in it.
// Clicks and keys come from the X server, so that the browser cannot tell them from a user's.
type webKit struct {
	script
	screen *display
	// home is the browser's home folder, and session the address of its WebDriver session.
	home, session string
}

func newWebKit(t testing.TB) *webKit {
	t.Helper()
	program := need(t, "WebKitWebDriver")
	need(t, "xdotool")
	home, err := os.MkdirTemp(buildDir, "webkit-") //nolint:usetesting // WebKit's children may write to it after the test
	must(t, err)
	w := &webKit{script: script{t}, screen: newDisplay(t), home: home}
	port := freePort(t)
	driver := start(t, append(w.screen.env, "HOME="+home, "GDK_BACKEND=x11", "NO_AT_BRIDGE=1", "GIO_USE_PROXY_RESOLVER=dummy"),
		program, "--host=127.0.0.1", "--port="+port)
	waitFor(t, "WebKitWebDriver to listen", func() bool {
		driver.mustLive()
		connection, err := net.Dial("tcp", "127.0.0.1:"+port)
		return err == nil && connection.Close() == nil
	})
	w.session = "http://127.0.0.1:" + port + "/session"
	timeouts := map[string]int64{"script": patience.Milliseconds()}
	reply := w.command(http.MethodPost, "", map[string]any{"capabilities": map[string]any{"alwaysMatch": map[string]any{"timeouts": timeouts}}})
	w.session += "/" + decode[struct{ SessionID string }](t, reply).SessionID
	t.Cleanup(func() { w.command(http.MethodDelete, "", struct{}{}) })
	w.command(http.MethodPost, "/window/rect", map[string]int{"x": 0, "y": 0, "width": 1100, "height": 560})
	// With no window manager, keys go to the window under the mouse.
	w.screen.xdotool("mousemove", "5", "300")
	return w
}

// freePort is for a program that cannot pick a port and say which it took.
func freePort(t testing.TB) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}

// command sends one of https://www.w3.org/TR/webdriver2/, and returns its value.
func (w *webKit) command(method, path string, parameters any) []byte {
	w.t.Helper()
	body, err := json.Marshal(parameters)
	must(w.t, err)
	// The test's own context has ended by the time that the session is closed.
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, method, w.session+path, bytes.NewReader(body))
	must(w.t, err)
	response, err := http.DefaultClient.Do(request)
	must(w.t, err)
	defer response.Body.Close()
	reply, err := io.ReadAll(response.Body)
	if must(w.t, err); response.StatusCode != http.StatusOK {
		w.t.Fatalf("WebKit refused %s %s: %s", path, body, reply)
	}
	return decode[struct{ Value json.RawMessage }](w.t, reply).Value
}

// visit opens the page, and waits until it is drawn and paused.
func (w *webKit) visit(address string) {
	w.t.Helper()
	w.command(http.MethodPost, "/url", map[string]string{"url": address})
	w.run(`() => { wransim.pause(); return wransim.ready }`)
}

// run calls a JavaScript function, awaits it, and returns its result as JSON.
func (w *webKit) run(function string, args ...any) []byte {
	w.t.Helper()
	return w.command(http.MethodPost, "/execute/sync", map[string]any{"script": "return (" + function + ")(...arguments)", "args": append([]any{}, args...)})
}

// waitUntil polls a JavaScript function until it returns something true.
func (w *webKit) waitUntil(function string, args ...any) {
	w.t.Helper()
	waitFor(w.t, fmt.Sprint(function, args), func() bool {
		return decode[bool](w.t, w.run(`async (...args) => Boolean(await (`+function+`)(...args))`, args...))
	})
}

const findControl = `id => document.querySelector("[data-control='" + id + "']")`

// click moves the mouse to a control, and presses it.
func (w *webKit) click(id string) {
	w.t.Helper()
	w.waitUntil(findControl, id)
	// The browser's own bar is above the page.
	at := decode[[2]int](w.t, w.run(`id => {
		const box = (`+findControl+`)(id).getBoundingClientRect()
		return [screenX + box.x + box.width / 2, screenY + outerHeight - innerHeight + box.y + box.height / 2].map(Math.round)
	}`, id))
	w.screen.xdotool(strings.Fields(fmt.Sprintf("mousemove %d %d click 1", at[0], at[1]))...)
}

// pressOn gives a control the focus, and types a key by its X name.
func (w *webKit) pressOn(id, key string) {
	w.t.Helper()
	w.waitUntil(findControl, id)
	w.run(`id => (`+findControl+`)(id).focus()`, id)
	w.screen.xdotool("key", key)
}
