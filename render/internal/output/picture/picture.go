// Package picture makes files of the map as the viewer draws it: a moment as PNG or SVG, and a run as a GIF.
package picture

import (
	"fmt"
	"io"
	"strings"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/cpu"
	"github.com/wransim/wransim/render/internal/gfx/svg"
	"github.com/wransim/wransim/render/internal/mapview/scene"
)

// The limits of a picture's width and height, in pixels.
const (
	MinSide = 240
	MaxSide = 8192
)

// Setup says what a picture shows, and how large it is.
type Setup struct {
	// Options needs a theme. A camera's stretch of map is fitted to the picture; the zero camera shows the whole network.
	scene.Options
	// Width and Height are in pixels. Beyond 1200×800, symbols and text grow with the picture.
	Width, Height int
	// Title stands in for the scenario's name.
	Title string
	// Side, if not nil, names what sets each of two maps apart, for its title.
	Side func(engine.Moment) string
	// Drawn, if not nil, is called once a PNG or SVG no longer needs its moments. It goes on calling Rest after that.
	Drawn func()
	// slack is the share by which text may turn out wider than it was measured.
	slack float64
}

// Validate reports a size that cannot be used.
func (s Setup) Validate() error {
	if min(s.Width, s.Height) < MinSide || max(s.Width, s.Height) > MaxSide {
		return fmt.Errorf("the size is %dx%d; each side must be %d to %d pixels", s.Width, s.Height, MinSide, MaxSide)
	}
	return nil
}

func (s Setup) scale() float64 { return max(1, min(float64(s.Width)/1200, float64(s.Height)/800)) }

// size is in logical pixels.
func (s Setup) size() canvas.Point {
	return canvas.Pt(float64(s.Width), float64(s.Height)).Scale(1 / s.scale())
}

// PNG writes a moment as pixels, or several side by side.
func PNG(w io.Writer, setup Setup, moments ...engine.Moment) error {
	if err := setup.Validate(); err != nil {
		return err
	}
	layers := still(setup, moments)
	return cpu.EncodePNG(w, cpu.New(setup.Width, setup.Height, setup.Rest).Paint(layers, setup.scale()), setup.Rest)
}

// SVG is PNG in shapes and text.
func SVG(w io.Writer, setup Setup, moments ...engine.Moment) error {
	if err := setup.Validate(); err != nil {
		return err
	}
	// Some programs ignore textLength, and fall back on DejaVu Sans, whose bold digits are this much wider.
	setup.slack = 0.26
	var summaries []string
	for _, moment := range moments {
		summaries = append(summaries, setup.summary(moment))
	}
	return svg.Write(w, still(setup, moments), setup.size(), setup.scale(), strings.Join(summaries, " "), setup.Rest)
}

func still(setup Setup, moments []engine.Moment) (layers []*canvas.Layer) {
	for i, pane := range newPanes(setup, len(moments)) {
		pace := "Searching"
		// Once the decision is in force no message is in flight, and the legend need not explain one.
		if moments[i].InForce {
			pace = ""
			pane.setup.Layers &^= scene.Messages
		}
		pane.picture.Follow(moments[i], 0)
		layers = append(layers, pane.draw(moments[i], pane.setup.Layers, pace)...)
	}
	if setup.Drawn != nil {
		setup.Drawn()
	}
	return layers
}

// newPanes shares a picture's width evenly.
func newPanes(setup Setup, count int) (panes []*pane) {
	size := setup.size()
	for i := range count {
		width := size.X / float64(count)
		panes = append(panes, &pane{setup: setup, frame: canvas.Rect{X: float64(i) * width, W: width, H: size.Y}})
	}
	return panes
}

// pane lays out a map, with its legend and a title strip.
type pane struct {
	setup   Setup
	frame   canvas.Rect
	picture scene.Map
	// camera is chosen at the first drawing, and then holds still.
	camera      scene.Camera
	area, strip canvas.Layer
}

const margin = 12

// draw shows the moment that the map last followed. The layers hold until the next call.
func (p *pane) draw(moment engine.Moment, shown scene.Layers, pace string) []*canvas.Layer {
	options := p.setup.Options
	view := canvas.Rect{X: p.frame.X, Y: stripHeight, W: p.frame.W, H: p.frame.H - stripHeight}
	keys := p.picture.Keys(options)
	legend := scene.LegendSize(keys, p.setup.slack)
	if view.W < 3.5*scene.LegendSize(keys, 0).X || view.H < legend.Y+2*margin {
		keys, legend = nil, canvas.Point{}
	}
	if p.camera.Zoom == 0 {
		p.camera = aim(options.Camera, view, legend.X, moment.Problem.Scenario())
	}
	options.Camera, options.Layers = p.camera, shown
	options.Still = true
	p.area.Reset()
	p.area.Bounds, p.area.Background = view, options.Theme.Ground
	p.picture.Draw(&p.area.List, options)
	if keys != nil {
		scene.Legend(&p.area.List, options, keys, canvas.Pt(view.X+margin, view.Bottom()-margin-legend.Y), legend)
	}
	scene.Scale(&p.area.List, options, canvas.Pt(view.Right()-margin-6, view.Bottom()-margin-4))
	p.drawStrip(moment, pace)
	if view.X > 0 { // A line parts it from the map on its left.
		for _, layer := range []*canvas.Layer{&p.area, &p.strip} {
			layer.Box(canvas.Filled(options.Theme.Border), canvas.Rect{X: view.X, W: 2, H: p.frame.H}, 0)
		}
	}
	return []*canvas.Layer{&p.area, &p.strip}
}

// aim fits a camera to a view. A whole network is kept clear of the legend on its left.
func aim(asked scene.Camera, view canvas.Rect, legendWidth float64, s *scenario.Scenario) scene.Camera {
	if asked.Zoom > 0 && !asked.View.Empty() {
		return scene.Frame(view, asked.Centre, asked.View.W/asked.Zoom, asked.View.H/asked.Zoom)
	}
	free := view
	if legendWidth > 0 {
		free.X, free.W = view.X+legendWidth+margin, view.W-legendWidth-margin
	}
	centre, wideKm, highKm := scene.Extent(s)
	camera := scene.Frame(free.Inset(1.5*margin), centre, wideKm, highKm)
	camera.View = view
	return camera.Panned(free.Centre().Sub(view.Centre()))
}
