package picture

import (
	"io"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/cpu"
	"github.com/wransim/wransim/render/internal/gfx/svg"
	"github.com/wransim/wransim/render/internal/ui"
)

// Figure is one of the viewer's plots under a title, as a picture of its own.
type Figure struct {
	// Setup gives the theme, the size and the title.
	Setup
	// Note stands under the title.
	Note string
	Draw func(c *ui.Context, area canvas.Rect)
}

const (
	// FigureWidth is the width, in logical pixels, at which a figure's small type can be read on a slide.
	FigureWidth = 640
	// FigureFrame is the height that is not the plot's.
	FigureFrame = 84
)

func (f Figure) layers() (layers []*canvas.Layer, size canvas.Point, scale float64) {
	const padding, leastHeight = 16, 160
	scale = min(max(1, float64(f.Width)/FigureWidth), float64(f.Height)/leastHeight)
	size = canvas.Pt(float64(f.Width), float64(f.Height)).Scale(1 / scale)
	layer := &canvas.Layer{Bounds: canvas.Rect{W: size.X, H: size.Y}, Background: f.Theme.Panel}
	c := ui.NewContext(f.Theme)
	c.Begin(size, &layer.List)
	c.Into(layer)
	heading := ui.Column{Context: c, X: padding, Y: 12, W: size.X - 2*padding}
	heading.Line(f.Title, ui.Title, f.Theme.Text)
	heading.Line(f.Note, ui.Small, f.Theme.Muted)
	f.Draw(c, canvas.Rect{X: padding, Y: FigureFrame - padding, W: heading.W, H: size.Y - FigureFrame})
	return []*canvas.Layer{layer}, size, scale
}

// PNG writes the figure as pixels.
func (f Figure) PNG(w io.Writer) error {
	if err := f.Validate(); err != nil {
		return err
	}
	layers, _, scale := f.layers()
	return cpu.EncodePNG(w, cpu.New(f.Width, f.Height, f.Rest).Paint(layers, scale), f.Rest)
}

// SVG is PNG in shapes and text.
func (f Figure) SVG(w io.Writer) error {
	if err := f.Validate(); err != nil {
		return err
	}
	layers, size, scale := f.layers()
	return svg.Write(w, layers, size, scale, f.Title+". "+f.Note, f.Rest)
}
