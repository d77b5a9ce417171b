//go:build !js

package render

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/engine/shutdown"
	"github.com/wransim/wransim/render/internal/app/desktop"
	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// window is the desktop platform.
type window struct {
	windowServices
	size     canvas.Point
	pointers pointers
	keyboard keyboard

	recovery    recovery
	preferences preferences
}

func run(options Options) error {
	monitor := ebiten.Monitor()
	if monitor == nil {
		return fmt.Errorf(`cannot open a window: %w; "wransim serve" shows the same viewer in a browser`, noDisplay())
	}
	ebiten.SetWindowTitle("wransim")

	signalled, stopWatching := shutdown.Watch()
	defer stopWatching()
	open, shut := context.WithCancel(signalled)
	defer shut()
	w := &window{windowServices: windowServices{open: open}}
	w.recovery.mail = &w.mailbox
	w.preferences.saved = desktop.LoadPreferences()
	w.preferences.shapeWindow(monitor)
	go func() { w.reducedMotion.Store(desktop.ReducedMotion(open)) }()

	start := viewer.Start{Address: options.Address, Scenario: options.Scenario, Light: w.preferences.saved.Light, Threads: true}
	g := newGame(w, w.recovery.resume(start))
	err := ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{X11ClassName: "wransim", X11InstanceName: "wransim"})
	if err != nil && g.offscreen == nil {
		w.recovery.keeper.Close()
		return fmt.Errorf("cannot open a window: %w", err)
	}
	shut()
	// A job is a coroutine of ebiten's goroutine, and Go cannot resume it from this one, which is locked to its thread.
	var cancelling sync.WaitGroup
	cancelling.Go(g.app.CancelJobs)
	cancelling.Wait()
	w.saving.Wait()
	w.preferences.writes.worker.Wait()
	// A save that has just ended leaves nothing to keep.
	w.deliver(g.app)
	return errors.Join(err, w.recovery.finish(g.app), rescueTour(g.app))
}

func (w *window) closing() bool { return w.open.Err() != nil }

func noDisplay() error {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return errors.New("there is no display")
	}
	if display := os.Getenv("DISPLAY"); display != "" {
		return fmt.Errorf("the display %q does not answer, or libX11 is not installed", display)
	}
	return errors.New("there is no display (DISPLAY is not set)")
}

// Now returns the real time.
func (*window) Now() time.Time { return time.Now() }

func (w *window) fit(size canvas.Point) float64 {
	w.size = size
	w.pointers.ratio = 1
	if monitor := ebiten.Monitor(); monitor != nil {
		w.pointers.ratio = monitor.DeviceScaleFactor()
	}
	return w.pointers.ratio
}

func (w *window) appendEvents(events []ui.Event) []ui.Event {
	if dropped := ebiten.DroppedFiles(); dropped != nil {
		go w.openDropped(dropped)
	}
	first := len(events)
	events = w.pointers.appendMouse(events, canvas.Rect{W: w.size.X, H: w.size.Y})
	events = w.pointers.appendTouches(events)
	for i := first; i < len(events); i++ {
		events[i].Shift, events[i].Command = shiftHeld(), commandHeld()
	}
	events = w.keyboard.appendKeys(events, w.Now())
	if slices.ContainsFunc(events[first:], func(e ui.Event) bool { return e.Command && e.Key == "v" }) {
		go w.pasteAddress()
	}
	return events
}

func (w *window) stepped(app *viewer.App) {
	w.recovery.follow(app)
	w.preferences.follow(app, w.size)
}

// compute holds up the frame, since ebiten would sleep through the rest of its time.
// Searches spread over the other cores by themselves.
func (w *window) compute(app *viewer.App, began time.Time) {
	const enough = 14 * time.Millisecond
	for more := true; more; {
		more = app.Compute() && w.Now().Sub(began) < enough
	}
}

func (*window) keepsPicture() bool { return false }

func (*window) painted(*viewer.App) {}
