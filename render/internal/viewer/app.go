// Package viewer is the application: it runs simulations, turns input into commands for them,
// and lays the screen out as display lists. It has no ebiten in it, so tests can drive all of it.
package viewer

import (
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/link"
	"github.com/wransim/wransim/render/internal/scene"
	"github.com/wransim/wransim/render/internal/theme"
	"github.com/wransim/wransim/render/internal/ui"
)

// Start says what the viewer opens on.
type Start struct {
	// Address is a link, whole or from its question mark on.
	Address string
	// Scenario, if not nil, takes the place of the link's.
	Scenario *scenario.Scenario
}

// App is the viewer's whole state.
type App struct {
	host   Host
	ui     *ui.Context
	screen screen
	// stale means that the screen no longer shows the state.
	stale bool

	// preset is the key of the preset that is open, or empty.
	preset string
	// panes holds one simulation, or two to compare.
	panes    []*pane
	playback playback
	camera   camera
	gesture  gesture
	shown    scene.Layers
	legend   bool
	notice   notice

	selected, pointed scene.Thing
}

// New returns a viewer that is already running. A bad address opens the default preset, with a message.
func New(host Host, start Start) *App {
	a := &App{host: host, ui: ui.NewContext(theme.Dark), shown: scene.DefaultLayers, legend: true}
	a.playback = playback{playing: true, pace: defaultPace}
	l, err := link.Parse(start.Address)
	if err != nil {
		l = link.Default()
		a.tell("This link cannot be opened: " + err.Error() + ". Here is the default preset instead.")
	}
	if start.Scenario != nil {
		l.Preset, l.Scenario = "", start.Scenario
	}
	if err := a.open(l); err != nil {
		a.tell("The scenario cannot be opened: " + err.Error() + ".")
		_ = a.open(link.Default()) // It is built in.
	}
	return a
}

// Frame takes one frame's input, does a bounded amount of work, and reports whether the screen has changed.
func (a *App) Frame(in ui.Input) bool {
	if a.screen.resize(in.Size) {
		a.stale = true
	}
	a.arrange()
	for _, e := range in.Events {
		e.At = e.At.Scale(1 / a.screen.zoom)
		if !a.ui.Handle(e) {
			a.shortcut(e)
		}
		// The next event must find the controls that this one has made.
		if a.stale = true; e.Kind != ui.PointerMove && e.Kind != ui.Wheel && len(in.Events) > 1 {
			a.draw()
		}
	}
	for _, moved := range [...]bool{a.advance(in.Elapsed), a.ease(in.Elapsed), a.ui.Tick(in.Elapsed), a.notice.tick(in.Elapsed)} {
		a.stale = a.stale || moved
	}
	if !a.stale {
		return false
	}
	a.draw()
	a.stale = false
	return true
}

// ease brings the camera and the maps nearer to the state, and reports whether anything moved.
func (a *App) ease(elapsed time.Duration) bool {
	moved := a.camera.ease(elapsed)
	for _, p := range a.panes {
		moved = p.follow(elapsed, a.stale) || moved
	}
	return moved
}

// Layers returns the screen, to be painted at Zoom.
func (a *App) Layers() []*canvas.Layer {
	s := &a.screen
	return []*canvas.Layer{&s.maps, &s.top, &s.side, &s.bottom, &s.overlay}
}

// Zoom returns how many of the window's logical pixels make one of the layers'.
func (a *App) Zoom() float64 { return a.screen.zoom }

// Cursor returns the shape for the mouse.
func (a *App) Cursor() ui.Cursor { return a.ui.Cursor() }

// Controls returns what can take focus, placed in the window's logical pixels.
func (a *App) Controls() []ui.Control {
	controls, z := a.ui.Controls(), a.screen.zoom
	for i, c := range controls {
		controls[i].Rect = canvas.Rect{X: c.Rect.X * z, Y: c.Rect.Y * z, W: c.Rect.W * z, H: c.Rect.H * z}
	}
	return controls
}
