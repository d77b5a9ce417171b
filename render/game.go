package render

import (
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/render/internal/app/viewer"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/gpu"
	"github.com/wransim/wransim/render/internal/ui"
)

// maxElapsed keeps the animation from leaping when a background tab or a sleeping laptop comes back.
const maxElapsed = 500 * time.Millisecond

// longStep is a step that leaves no time to paint in the same frame. The first few are, while a browser compiles their code.
const longStep = 22 * time.Millisecond

// platform is what differs between the window and the page.
type platform interface {
	viewer.Host
	// closing reports that the program has been told to stop.
	closing() bool
	// deliver passes on, between frames, what has happened outside the viewer.
	deliver(app *viewer.App)
	// fit matches the drawing surface to a logical size, and returns the pixel ratio.
	fit(size canvas.Point) float64
	// appendEvents adds what the user has done since the last call.
	appendEvents(events []ui.Event) []ui.Event
	// stepped follows each step of the viewer, whether or not anything changed.
	stepped(app *viewer.App)
	// compute follows each frame, which began at some time, and sees that app.Compute is called before the next.
	compute(app *viewer.App, began time.Time)
	// keepsPicture reports whether the display holds its pixels from one frame to the next.
	keepsPicture() bool
	// painted follows each frame in which the picture changed.
	painted(app *viewer.App)
}

// game joins the viewer to ebiten.
type game struct {
	platform platform
	app      *viewer.App
	painter  *gpu.Painter

	input     ui.Input
	ratio     float64
	lastFrame time.Time
	// stepping is true while the viewer runs, when it must not be entered again.
	stepping bool

	// changed means that the viewer has a picture that is yet to be painted.
	changed bool
	// patched means that the display was last painted only in part.
	patched bool
	// overran means that this frame's step was long, so the next frame paints and takes no step.
	overran bool
	// offscreen is ebiten's image as of the last change. It is replaced on a resize.
	offscreen *ebiten.Image
	// display is what DrawFinalScreen was last given, and stretch its size as a multiple of offscreen's.
	display ebiten.FinalScreen
	stretch float64
}

func newGame(p platform, start viewer.Start) *game {
	return &game{platform: p, app: viewer.New(p, start), painter: gpu.New()}
}

var cursorShapes = map[ui.Cursor]ebiten.CursorShapeType{
	ui.CursorDefault:   ebiten.CursorShapeDefault,
	ui.CursorPointer:   ebiten.CursorShapePointer,
	ui.CursorMove:      ebiten.CursorShapeMove,
	ui.CursorCrosshair: ebiten.CursorShapeCrosshair,
	ui.CursorText:      ebiten.CursorShapeText,
}

// Update runs once per displayed frame.
func (g *game) Update() error {
	if g.platform.closing() {
		return ebiten.Termination
	}
	if g.overran {
		g.overran = false
		return nil
	}
	now := g.platform.Now()
	var elapsed time.Duration
	if !g.lastFrame.IsZero() {
		elapsed = min(now.Sub(g.lastFrame), maxElapsed)
	}
	g.lastFrame = now
	g.step(elapsed)
	// A viewer at rest is painted at once, since it may have just told a script that its picture is on screen.
	g.overran = g.changed && g.platform.keepsPicture() && !g.app.AtRest() && g.platform.Now().Sub(now) > longStep
	g.platform.compute(g.app, now)
	ebiten.SetCursorShape(cursorShapes[g.app.Cursor()])
	return nil
}

// step gives the viewer all that has happened since the last step. The picture waits for Draw.
func (g *game) step(elapsed time.Duration) {
	g.stepping = true
	defer func() { g.stepping = false }()
	g.platform.deliver(g.app)
	g.input.Elapsed = elapsed
	g.input.Events = g.platform.appendEvents(g.input.Events[:0])
	if g.app.Frame(g.input) {
		g.changed = true
	}
	g.platform.stepped(g.app)
}

// Draw shows any new picture. A display that keeps its pixels is painted from here, and only where it has changed.
//
// That rests on two things that ebiten does not document. It clears the display and calls DrawFinalScreen only for
// a few frames after the offscreen image has changed. And the display that it passes there can be drawn on later.
func (g *game) Draw(offscreen *ebiten.Image) {
	switch {
	case offscreen != g.offscreen, g.changed && (g.display == nil || !g.platform.keepsPicture()):
		// Touching the offscreen image makes ebiten call DrawFinalScreen.
		g.offscreen = offscreen
		offscreen.SubImage(image.Rect(0, 0, 1, 1)).(*ebiten.Image).Clear()
	case g.overran:
		return
	case g.changed, g.patched && g.app.AtRest():
		// Patches differ from a whole picture by rounding, so one that will stay is painted whole.
		g.patched = !g.app.AtRest()
		if !g.patched {
			g.painter.Forget()
		}
		g.paint()
	default:
		return
	}
	g.changed = false
	g.platform.painted(g.app)
}

// DrawFinalScreen paints the whole viewer on a display that has been cleared.
func (g *game) DrawFinalScreen(display ebiten.FinalScreen, offscreen *ebiten.Image, geoM ebiten.GeoM) {
	g.display, g.stretch = display, 1
	// The two sizes differ by rounding, and for a moment after a change of pixel ratio.
	if excess := display.Bounds().Size().Sub(offscreen.Bounds().Size()); !excess.In(image.Rect(-1, -1, 2, 2)) {
		g.stretch = geoM.Element(0, 0)
	}
	g.painter.Forget()
	g.paint()
}

func (g *game) paint() { g.painter.Draw(g.display, g.app.Layers(), g.ratio*g.app.Zoom()*g.stretch) }

// LayoutF asks for one screen pixel per device pixel.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	g.input.Size = canvas.Pt(width, height)
	g.ratio = g.platform.fit(g.input.Size)
	return devicePixels(width, g.ratio), devicePixels(height, g.ratio)
}

// Layout is required of a game, but ebiten calls LayoutF instead.
func (g *game) Layout(width, height int) (int, int) { return width, height }

// devicePixels rounds down, as ebiten does for its canvas, but not for a mere rounding error.
func devicePixels(logical, ratio float64) float64 {
	return max(1, math.Floor(logical*ratio+1e-6))
}
