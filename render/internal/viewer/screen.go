package viewer

import (
	"math"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/scene"
)

// The sizes that the layout is designed for, at a desk and on a slide. A larger window is zoomed to match.
const (
	designWidth, designHeight = 1600, 960
	slideWidth, slideHeight   = 1060, 620
)

// screen is the layers, and how the window is shared among them.
type screen struct {
	maps, top, side, bottom, overlay canvas.Layer

	window canvas.Point
	zoom   float64
	// size is the window's, in the layers' pixels.
	size canvas.Point
	// upright puts the side panel under the map, as on a phone.
	upright bool
}

func (s *screen) resize(window canvas.Point) bool {
	changed := window != s.window
	s.window = window
	return changed
}

// arrange shares the window out.
func (a *App) arrange() {
	s := &a.screen
	s.zoom = max(1, math.Round(4*min(s.window.X/designWidth, s.window.Y/designHeight))/4)
	if a.display.Present {
		s.zoom = max(1, math.Round(8*min(s.window.X/slideWidth, s.window.Y/slideHeight))/8)
	}
	s.size = canvas.Pt(max(s.window.X, 200), max(s.window.Y, 200)).Scale(1 / s.zoom)
	w, h := s.size.X, s.size.Y
	s.upright = w < 640 || w < 900 && h > w

	top, bottom := 54.0, a.bottomHeight()
	switch {
	case a.display.Present || a.display.Embed:
		top = 0
	case s.upright || h < 500:
		top = 48
	}
	s.top.Bounds = canvas.Rect{W: w, H: top}
	s.bottom.Bounds = canvas.Rect{Y: h - bottom, W: w, H: bottom}
	s.overlay.Bounds = canvas.Rect{W: w, H: h}
	middle := canvas.Rect{Y: top, W: w, H: h - top - bottom}
	if s.upright {
		sheet := math.Round(a.sheetHeight(middle.H))
		s.maps.Bounds = canvas.Rect{Y: top, W: w, H: middle.H - sheet}
		s.side.Bounds = canvas.Rect{Y: middle.Bottom() - sheet, W: w, H: sheet}
	} else {
		side := math.Round(min(max(w/4, 300), 380))
		if a.display.Present && !a.detailed() {
			side = 0
		}
		s.maps.Bounds = canvas.Rect{Y: top, W: w - side, H: middle.H}
		s.side.Bounds = canvas.Rect{X: w - side, Y: top, W: side, H: middle.H}
	}
	a.splitMaps(s.maps.Bounds)
}

// splitMaps puts the panes side by side, or one over the other where that makes them larger.
func (a *App) splitMaps(area canvas.Rect) {
	switch {
	case a.toolsLieAcross():
		area.Y, area.H = area.Y+toolBandHeight, area.H-toolBandHeight
	case a.showsScoreboard():
		area.X, area.W = area.X+scoreboardWidth+2*mapMargin, area.W-scoreboardWidth-2*mapMargin
	}
	count := float64(len(a.panes))
	for i, p := range a.panes {
		if area.W >= area.H {
			p.view = canvas.Rect{X: area.X + area.W*float64(i)/count, Y: area.Y, W: area.W / count, H: area.H}
		} else {
			p.view = canvas.Rect{X: area.X, Y: area.Y + area.H*float64(i)/count, W: area.W, H: area.H / count}
		}
	}
	covered := 0.0
	if a.legendFits() && !a.showsScoreboard() && a.legendShown() {
		covered = usualLegendWidth
	}
	a.camera.frame(a.panes[0].view, covered, a.sites())
}

// draw declares every widget afresh, in tab order.
func (a *App) draw() {
	pointed := a.pointed
	// A panel may pick out something on the map, which was drawn before it.
	if a.drawOnce(); a.pointed != pointed {
		a.drawOnce()
	}
}

func (a *App) drawOnce() {
	a.arrange()
	s, t := &a.screen, a.theme()
	a.ui.Theme = t
	for _, layer := range a.Layers() {
		layer.Reset()
		layer.Background = t.Panel
	}
	s.maps.Background, s.overlay.Background = t.Ground, canvas.Color{}
	a.ghost = a.hover()
	a.ui.Begin(s.size, &s.overlay.List)
	a.fill(&s.top, a.topBar)
	a.fill(&s.maps, a.mapArea)
	a.fill(&s.bottom, a.bottomBar)
	a.pointed = scene.Thing{}
	a.fill(&s.side, a.sidePanel)
	if a.dialog != nil {
		a.fill(&s.overlay, a.dialog)
	}
	a.fill(&s.overlay, a.noticeBar)
	if a.display.Present {
		a.fill(&s.overlay, a.presenterOverlay)
	}
	a.ui.End()
	if a.blank {
		a.fill(&s.overlay, a.blankScreen)
	}
}

func (a *App) fill(layer *canvas.Layer, with func(canvas.Rect)) {
	if a.ui.List = &layer.List; !layer.Bounds.Empty() {
		with(layer.Bounds)
	}
}

// row hands out places from either end of a strip.
type row struct {
	canvas.Rect
	gap float64
}

func (r *row) left(width float64) canvas.Rect {
	taken := canvas.Rect{X: r.X, Y: r.Y, W: width, H: r.H}
	r.X, r.W = r.X+width+r.gap, r.W-width-r.gap
	return taken
}

func (r *row) right(width float64) canvas.Rect {
	r.W -= width + r.gap
	return canvas.Rect{X: r.Right() + r.gap, Y: r.Y, W: width, H: r.H}
}
