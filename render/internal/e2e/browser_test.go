//go:build !js

package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"net/url"
	"strings"
	"testing"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/proto"
)

// tab is a page that lasts as long as the test.
type tab struct {
	script
	page *rod.Page
	// errors has a line for each console error and uncaught exception, and requests for each address asked for.
	errors, requests transcript
}

// newTab opens a blank page the size of a laptop's. Any flags are Chromium's.
func newTab(t testing.TB, flags ...string) *tab {
	t.Helper()
	browser := browserFor(t, flags...)
	page, err := browser.Page(proto.TargetCreateTarget{})
	must(t, err)
	t.Cleanup(func() {
		// Unlike page.Close, this does not ask the page's leave.
		_, _ = proto.TargetCloseTarget{TargetID: page.TargetID}.Call(browser.Timeout(patience))
	})

	b := &tab{script: script{t}, page: page}
	b.resize(1440, 900, 1)
	b.record()
	return b
}

// newSmallTab is newTab at a third of the pixels, each of which the processor must draw.
func newSmallTab(t testing.TB, flags ...string) *tab {
	t.Helper()
	b := newTab(t, flags...)
	b.resize(800, 520, 1)
	return b
}

// openPaused is openViewer at its cheapest: small, and paused from its first frame.
func openPaused(t testing.TB, query string) *tab {
	t.Helper()
	b := newSmallTab(t)
	b.visitCleanly(serveSite(t) + query)
	b.waitPaused()
	return b
}

func (b *tab) waitPaused() {
	b.t.Helper()
	b.run(`() => { wransim.pause(); return wransim.ready }`)
}

// openViewer opens the page at an address such as "?preset=5x5", and waits for its first frame.
func openViewer(t testing.TB, query string) *tab {
	t.Helper()
	b := newTab(t)
	b.visitCleanly(serveSite(t) + query)
	b.run(`() => wransim.ready`)
	return b
}

func (b *tab) record() {
	go b.page.EachEvent(
		func(e *proto.NetworkRequestWillBeSent) { fmt.Fprintln(&b.requests, e.Request.URL) },
		func(e *proto.RuntimeExceptionThrown) {
			fmt.Fprintln(&b.errors, e.ExceptionDetails.Text, describe(e.ExceptionDetails.Exception))
		},
		func(e *proto.RuntimeConsoleAPICalled) {
			// Go writes standard error, and so its panics, with console.log. A healthy page prints nothing.
			fmt.Fprintln(&b.errors, e.Type, describe(e.Args...))
		},
		func(e *proto.LogEntryAdded) {
			if e.Entry.Level == proto.LogLogEntryLevelError {
				fmt.Fprintln(&b.errors, e.Entry.Text, e.Entry.URL)
			}
		},
	)()
}

func describe(objects ...*proto.RuntimeRemoteObject) string {
	var words []string
	for _, object := range objects {
		switch {
		case object == nil:
		case object.Description != "":
			words = append(words, object.Description)
		default:
			words = append(words, object.Value.String())
		}
	}
	return strings.Join(words, " ")
}

// patient returns the page, with a limit on how long the next call may take.
func (b *tab) patient() *rod.Page { return b.page.Timeout(patience) }

// visit opens an address, and waits for the page's own script to have run.
func (b *tab) visit(address string) {
	b.t.Helper()
	must(b.t, b.patient().Navigate(address))
	must(b.t, b.patient().WaitLoad())
}

// visitCleanly is visit, and fails the test at its end for any console error or request to another host.
func (b *tab) visitCleanly(address string) {
	b.t.Helper()
	home, err := url.Parse(address)
	must(b.t, err)
	b.t.Cleanup(func() {
		if errors := b.errors.String(); errors != "" {
			b.t.Errorf("the console has:\n%s", errors)
		}
		requests := b.requests.String()
		if !strings.Contains(requests, "wransim.wasm") {
			b.t.Errorf("the module is not among the requests:\n%s", requests)
		}
		for request := range strings.Lines(requests) {
			if !strings.HasPrefix(request, "http://"+home.Host+"/") && !strings.HasPrefix(request, "data:") && !strings.HasPrefix(request, "blob:") {
				b.t.Errorf("the page asked another host for %s", request)
			}
		}
	})
	b.visit(address)
}

func (b *tab) resize(width, height int, pixelRatio float64) {
	b.t.Helper()
	must(b.t, b.patient().SetViewport(&proto.EmulationSetDeviceMetricsOverride{Width: width, Height: height, DeviceScaleFactor: pixelRatio}))
}

// run calls a JavaScript function, awaits it, and returns its result as JSON.
func (b *tab) run(function string, args ...any) []byte {
	b.t.Helper()
	result, err := b.patient().Eval(function, args...)
	must(b.t, err)
	data, err := result.Value.MarshalJSON()
	must(b.t, err)
	return data
}

// ask is run, with the result decoded.
func ask[T any](b *tab, function string, args ...any) T {
	b.t.Helper()
	return decode[T](b.t, b.run(function, args...))
}

func decode[T any](t testing.TB, data []byte) (value T) {
	t.Helper()
	must(t, json.Unmarshal(data, &value))
	return value
}

// waitUntil polls a JavaScript function until it returns something true.
func (b *tab) waitUntil(function string, args ...any) {
	b.t.Helper()
	waitFor(b.t, fmt.Sprint(function, args), func() bool {
		return ask[bool](b, `async (...args) => Boolean(await (`+function+`)(...args))`, args...)
	})
}

// frames waits until the viewer has had time to take in all input so far, and to draw the outcome.
func (b *tab) frames() {
	b.t.Helper()
	b.run(`async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame) }`)
}

// text returns the text of the element with an id.
func (b *tab) text(id string) string {
	b.t.Helper()
	return ask[string](b, `id => document.getElementById(id).textContent`, id)
}

func (b *tab) screenshot() *image.RGBA {
	b.t.Helper()
	b.frames()
	data, err := b.patient().Screenshot(false, &proto.PageCaptureScreenshot{OptimizeForSpeed: true})
	must(b.t, err)
	decoded, err := png.Decode(bytes.NewReader(data))
	must(b.t, err)
	picture := image.NewRGBA(decoded.Bounds())
	draw.Draw(picture, picture.Rect, decoded, image.Point{}, draw.Src)
	return picture
}
