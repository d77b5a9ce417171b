package viewer

import (
	"math"

	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/theme"
	"github.com/wransim/wransim/render/internal/ui"
)

// The sizes that the layout is designed for, at a desk and on a slide. A larger window is zoomed to match.
const (
	designWidth, designHeight = 1600, 960
	slideWidth, slideHeight   = 1060, 620
)

// screen is the layers, how the window is shared among them, and the modes that decide what they show.
type screen struct {
	maps, top, side, bottom, overlay canvas.Layer
	permalink.Display
	// story means that the opening story is being told.
	story bool
	// inVideo means that a video is being made of the screen, so it needs no buttons.
	inVideo bool
	// blank hides everything until the next key or click.
	blank bool
	// dialog, if not nil, draws over everything, and takes all input.
	dialog func(*ui.Context)
	// confirming means that the dialog is a question about the user's work.
	confirming bool

	window canvas.Point
	zoom   float64
	// size is the window's, in the layers' pixels.
	size canvas.Point
	// portrait puts the side panel under the map, as on a phone.
	portrait bool
	// hasLegendStrip keeps a strip under the maps for their legend.
	hasLegendStrip bool
	// panes counts the maps.
	panes int
}

func (s *screen) theme() *theme.Theme {
	if s.Light {
		return theme.Light
	}
	return theme.Dark
}

func (s *screen) toggleTheme() { s.Light = !s.Light }

func (s *screen) closeDialog() { s.dialog, s.confirming = nil, false }

// question is the words of a dialog that asks before the user's work is replaced.
type question struct{ title, consequence, agree, refuse string }

const keepNetwork = "Keep my network"

// confirm does something at once, or if that puts work at stake, only once the user has agreed to it.
func (s *screen) confirm(atStake bool, q question, do func()) {
	if !atStake {
		do()
		return
	}
	s.confirming = true
	s.dialog = func(c *ui.Context) {
		c.Dialog("confirm", q.title, 460, s.closeDialog, func(c *ui.Column) {
			c.Paragraph(q.consequence, ui.Label, c.Theme.Text)
			c.Take(6)
			c.Buttons(
				ui.Button{ID: "confirm/no", Text: q.refuse, On: true, Click: s.closeDialog},
				ui.Button{ID: "confirm/yes", Text: q.agree, Click: func() {
					s.closeDialog()
					do()
				}})
		})
	}
}

// confirmReplacing is confirm for another network in place of the user's.
func (s *screen) confirmReplacing(atStake bool, other string, do func()) {
	s.confirm(atStake, question{
		title: "Replace your network?", agree: "Replace it", refuse: keepNetwork,
		consequence: other + " would take its place. Undo brings yours back until wransim is closed, and Share saves it as a file.",
	}, do)
}

func (s *screen) touring() bool { return s.Tour > 0 }

func (s *screen) showsTools() bool { return !s.Present && !s.touring() && !s.story }

// toolsLieAcross is true where a strip down the left would hide too much.
func (s *screen) toolsLieAcross() bool {
	return s.showsTools() && (s.maps.Bounds.H < 560 || s.maps.Bounds.W < 620 || s.panes > 1)
}

func (s *screen) showsScoreboard() bool { return s.Present && s.side.Bounds.Empty() }

// showsControls is false where the caption needs the room.
func (s *screen) showsControls() bool {
	return !s.Present && (!s.touring() || !s.portrait && s.size.Y >= 600)
}

// arrange shares the window out. It asks the bottom bar for its height, and the side panel for its share of the middle.
func (s *screen) arrange(panes int, bottomHeight func() float64, sideExtent func(middle canvas.Rect) float64) {
	s.zoom = max(1, math.Round(4*min(s.window.X/designWidth, s.window.Y/designHeight))/4)
	if s.Present {
		s.zoom = max(1, math.Round(8*min(s.window.X/slideWidth, s.window.Y/slideHeight))/8)
	}
	s.size = canvas.Pt(max(s.window.X, 200), max(s.window.Y, 200)).Scale(1 / s.zoom)
	w, h := s.size.X, s.size.Y
	s.portrait = w < 640 || w < 900 && h > w
	s.panes = panes

	top, bottom := 54.0, bottomHeight()
	switch {
	case s.Present || s.Embed:
		top = 0
	case s.portrait || h < 500:
		top = 48
	}
	s.top.Bounds = canvas.Rect{W: w, H: top}
	s.bottom.Bounds = canvas.Rect{Y: h - bottom, W: w, H: bottom}
	s.overlay.Bounds = canvas.Rect{W: w, H: h}
	middle := canvas.Rect{Y: top, W: w, H: h - top - bottom}
	side := math.Round(sideExtent(middle))
	if s.Present && side == 0 && !s.touring() {
		middle.H, s.bottom.Bounds = h, canvas.Rect{} // The scoreboard has the caption.
	}
	if s.portrait {
		s.maps.Bounds = canvas.Rect{Y: top, W: w, H: middle.H - side}
		s.side.Bounds = canvas.Rect{Y: middle.Bottom() - side, W: w, H: side}
	} else {
		s.maps.Bounds = canvas.Rect{Y: top, W: w - side, H: middle.H}
		s.side.Bounds = canvas.Rect{X: w - side, Y: top, W: side, H: middle.H}
	}
}

// drawSideEdge draws the line between the maps and the side panel.
func (s *screen) drawSideEdge(c *ui.Context) {
	edge := s.side.Bounds
	if s.portrait {
		edge.H = 1
	} else {
		edge.W = 1
	}
	c.List.Box(canvas.Filled(c.Theme.Border), edge, 0)
}

// legendStrip returns the strip under the maps, which may be empty.
func (s *screen) legendStrip() canvas.Rect {
	const height = 48
	if area := s.maps.Bounds; s.hasLegendStrip {
		return canvas.Rect{X: area.X + mapMargin, Y: area.Bottom() - height, W: area.W - 2*mapMargin, H: height}
	}
	return canvas.Rect{}
}

// pane returns a map's place: beside the other, or over it where that makes them larger.
func (s *screen) pane(index int) canvas.Rect {
	area, i, count := s.maps.Bounds, float64(index), float64(s.panes)
	switch {
	case s.story:
		area.Y, area.H = area.Y+bannerHeight, area.H-bannerHeight
	case s.toolsLieAcross():
		area.Y, area.H = area.Y+toolBandHeight, area.H-toolBandHeight
	case s.showsScoreboard():
		area.X, area.W = area.X+scoreboardWidth, area.W-scoreboardWidth
	}
	area.H -= s.legendStrip().H
	if area.W >= area.H {
		return canvas.Rect{X: area.X + area.W*i/count, Y: area.Y, W: area.W / count, H: area.H}
	}
	return canvas.Rect{X: area.X, Y: area.Y + area.H*i/count, W: area.W, H: area.H / count}
}

// presenterOverlay draws the pointer's highlight, and the way out for those without a keyboard.
func (s *screen) presenterOverlay(c *ui.Context, leave func()) {
	c.Button(ui.Button{ID: "present/leave", Spoken: "Leave presenter mode", Tip: "Leave presenter mode (P)", Icon: ui.CloseIcon, Quiet: true, Click: leave},
		canvas.Rect{X: s.maps.Bounds.Right() - 38, Y: 4, W: ui.ControlHeight, H: ui.ControlHeight})
	if at, inside := c.Mouse(); inside {
		c.List.Circle(canvas.Style{Fill: canvas.Fade(c.Theme.Text, 0.16), Stroke: c.Theme.Text, Width: 2.5}, at, 22)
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
