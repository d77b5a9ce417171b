package render

import (
	"cmp"
	"errors"
	"syscall/js"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// page is the browser platform. Its callbacks need no lock: the browser runs them between frames.
type page struct {
	pageServices
	// script is window.wransimPage, described in web/src/wransim.js.
	script     js.Value
	canvas     js.Value
	input      *pageInput
	standIns   *standIns
	recovery   recovery
	background background

	statusElement  js.Value
	status         string
	light, started bool
}

func run(options Options) error {
	script := js.Global().Get("wransimPage")
	if !script.Truthy() {
		return errors.New("this module must be started by its page, web/index.html")
	}
	document := js.Global().Get("document")
	p := &page{
		pageServices:  pageServices{host: script.Get("host")},
		script:        script,
		canvas:        document.Call("querySelector", "body > canvas"),
		statusElement: document.Call("getElementById", "status"),
	}
	// The stand-ins take focus and speak for the canvas. Without focus, ebiten gets no key to swallow.
	p.canvas.Call("removeAttribute", "tabindex")
	p.canvas.Call("setAttribute", "aria-hidden", "true")
	// A canvas keeps its first context. Ebiten would ask for a multisampled one, which doubles the cost of a frame.
	attributes := map[string]any{"antialias": false, "alpha": false, "depth": false, "stencil": false, "preserveDrawingBuffer": true}
	p.canvas.Call("getContext", "webgl2", attributes)
	p.input = newPageInput(p.canvas, script)
	p.standIns = newStandIns(document.Call("getElementById", "controls"), p.input)
	p.offerBasemap()
	p.listenForFiles(document.Call("getElementById", "picker"))

	p.recovery.mail, p.recovery.host = &p.mailbox, p.host
	start := viewer.Start{Address: cmp.Or(options.Address, pageAddress()), Scenario: options.Scenario}
	if options == (Options{}) {
		start = p.recovery.resume(start)
	}
	start.Wake = p.background.wake
	g := newGame(p, start)
	p.input.actOnGestures(g)
	p.background.start(g.app, p.input)
	p.followAddress()
	p.guardWork(g.app)
	err := ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{InitUnfocused: true})
	if err != nil {
		script.Call("failed", err.Error())
	}
	return err
}

// pageAddress returns the address bar's text from its question mark on.
func pageAddress() string {
	location := js.Global().Get("location")
	return location.Get("search").String() + location.Get("hash").String()
}

func (p *page) followAddress() {
	// This comes with Back and Forward, and when a permalink that differs only after its # is opened.
	p.input.listen(js.Global(), "popstate", func(js.Value) {
		if p.recovery.changeEntry() {
			return
		}
		address := pageAddress()
		p.post(func(app *viewer.App) { app.OpenAddress(address) })
	})
	// The browser keeps for itself the Escape that ends full screen.
	p.input.listen(js.Global(), "fullscreenchange", func(js.Value) {
		if !js.Global().Get("document").Get("fullscreenElement").Truthy() {
			p.post((*viewer.App).StopPresenting)
		}
	})
}

// guardWork brings the address and the kept work up to date whenever there may be no further frame.
func (p *page) guardWork(app *viewer.App) {
	// A phone may end a hidden tab with no further event, and iOS has no beforeunload.
	for _, event := range []string{"visibilitychange", "pagehide"} {
		p.input.listen(js.Global(), event, func(js.Value) { p.recovery.flush(app) })
	}
	// Ebiten is about to reload the page.
	p.input.listen(js.Global(), "webglcontextlost", func(js.Value) {
		p.recovery.flush(app)
		p.recovery.reloading = !p.recovery.failed
	})
	p.input.listen(js.Global(), "beforeunload", func(e js.Value) {
		// Kept edits end with their tab, so leaving still gets a warning.
		if p.recovery.flush(app) {
			e.Call("preventDefault")
		}
	})
}

func (p *page) listenForFiles(picker js.Value) {
	p.input.listen(picker, "change", func(js.Value) { p.openFiles(picker.Get("files")) })
	p.input.listen(js.Global(), "dragover", func(e js.Value) { e.Call("preventDefault") })
	p.input.listen(js.Global(), "drop", func(e js.Value) {
		// The browser would leave the page for the file, and ebiten would read it too.
		e.Call("preventDefault")
		e.Call("stopPropagation")
		if dropped := e.Get("dataTransfer"); dropped.Truthy() {
			p.openFiles(dropped.Get("files"))
		}
	})
}

// Now returns the real time.
func (*page) Now() time.Time { return time.Now() }

// fit sizes the canvas itself, because ebiten keeps the first pixel ratio that it saw,
// which goes stale on zooming or on moving to a projector.
func (p *page) fit(size canvas.Point) float64 {
	ratio := js.Global().Get("devicePixelRatio").Float()
	width, height := devicePixels(size.X, ratio), devicePixels(size.Y, ratio)
	if p.canvas.Get("width").Float() != width || p.canvas.Get("height").Float() != height {
		p.canvas.Set("width", width)
		p.canvas.Set("height", height)
	}
	return ratio
}

func (p *page) appendEvents(events []ui.Event) []ui.Event { return p.input.drain(events) }

func (*page) closing() bool { return false }

func (*page) keepsPicture() bool { return true }

func (p *page) stepped(app *viewer.App) { p.recovery.follow(app) }

func (p *page) painted(app *viewer.App) {
	if light := !app.Dark(); light != p.light || app.Embedded() != p.input.embedded {
		p.light, p.input.embedded = light, app.Embedded()
		classes := js.Global().Get("document").Get("documentElement").Get("classList")
		classes.Call("toggle", "light", p.light)
		classes.Call("toggle", "embedded", p.input.embedded)
	}
	p.standIns.mirror(app.Controls())
	if status := app.Status(); status != p.status {
		p.status = status
		p.statusElement.Set("textContent", status)
	}
	if !p.started {
		p.started = true
		p.script.Call("started", scriptAPI(app, p.background.wake))
	}
}
