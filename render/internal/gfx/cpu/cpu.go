// Package cpu paints display lists without a graphics card. It fills the triangles that the window draws,
// so its pictures match the viewer's.
package cpu

import (
	"image"
	"math"
	"slices"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/mesh"
)

// Paint returns a picture of layers that cover a size in logical pixels. The scale is device pixels per logical pixel.
func Paint(layers []*canvas.Layer, width, height, scale float64) *image.RGBA {
	return New(int(math.Round(width*scale)), int(math.Round(height*scale)), nil).Paint(layers, scale)
}

// Painter keeps its picture between calls.
type Painter struct {
	builder *mesh.Builder
	device  device
}

// New returns a painter for a size in device pixels. Unless it is nil, rest is called after every few
// milliseconds' worth of painting, so that a caller can spread the work out.
func New(width, height int, rest func()) *Painter {
	p := &Painter{device: device{picture: image.NewRGBA(image.Rect(0, 0, width, height)), rest: rest}}
	p.builder = mesh.New(&p.device)
	return p
}

// Paint repaints the parts where the layers differ from those of the last call. The picture is opaque, and holds until the next call.
func (p *Painter) Paint(layers []*canvas.Layer, scale float64) *image.RGBA {
	p.builder.Paint(p.device.picture.Rect, layers, scale)
	return p.device.picture
}

// Work is counted in pixels.
const (
	workPerRow      = 8
	workPerTriangle = 32
	workBetweenRest = 1 << 16
)

// device is a mesh.Target.
type device struct {
	picture *image.RGBA
	// atlas has a byte of coverage for each pixel, and only the rows that are in use.
	atlas   []byte
	clipper mesh.Clipper
	work    int
	rest    func()
}

func (d *device) WriteAtlas(area image.Rectangle, pixels []byte) {
	if missing := area.Max.Y*mesh.AtlasSize - len(d.atlas); missing > 0 {
		d.atlas = append(d.atlas, make([]byte, missing)...)
	}
	for i := range len(pixels) / 4 {
		x, y := area.Min.X+i%area.Dx(), area.Min.Y+i/area.Dx()
		d.atlas[y*mesh.AtlasSize+x] = pixels[4*i+3]
	}
}

func (d *device) Draw(batch *mesh.Batch) {
	d.clipper.Each(batch, func(triangles []uint32, within image.Rectangle, _ bool) {
		for corners := range slices.Chunk(triangles, 3) {
			d.triangle(batch, within, &batch.Vertices[corners[0]], &batch.Vertices[corners[1]], &batch.Vertices[corners[2]])
			d.spend(workPerTriangle)
		}
	})
}

func (d *device) spend(work int) {
	d.work += work
	if d.work >= workBetweenRest {
		d.work = 0
		if d.rest != nil {
			d.rest()
		}
	}
}
