// Package gpu draws display lists with ebiten.
package gpu

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/mesh"
)

// plainSource reads no texture, which matters where the processor fills the pixels.
const plainSource = `//kage:unit pixels

package main

func Fragment(_ vec4, _ vec2, color vec4) vec4 {
	return color
}
`

// Painter draws straight onto the display. Where the processor fills the pixels, as in software
// WebGL, copying them from a game's usual offscreen image costs more than drawing them all again.
type Painter struct {
	builder *mesh.Builder
	device  device
}

// New returns a painter. It can be called before the game runs.
func New() *Painter {
	p := &Painter{}
	p.builder = mesh.New(&p.device)
	return p
}

// Forget makes the next Draw paint everything, for a screen that has lost its picture.
func (p *Painter) Forget() { p.builder.Forget() }

// Draw paints whatever differs from the last call. The scale is device pixels per logical pixel.
func (p *Painter) Draw(screen ebiten.FinalScreen, layers []*canvas.Layer, scale float64) {
	p.device.screen = screen
	if p.device.plain == nil {
		p.device.start()
	}
	p.builder.Paint(screen.Bounds(), layers, scale)
	p.device.pictures.endFrame()
}

// device is a mesh.Target.
type device struct {
	screen   ebiten.FinalScreen
	atlas    *ebiten.Image
	plain    *ebiten.Shader
	pictures pictures
	clipper  mesh.Clipper
	vertices []ebiten.Vertex
	// places holds one more than the index in vertices of each of a batch's, or zero.
	places []uint32
}

func (d *device) start() {
	plain, err := ebiten.NewShader([]byte(plainSource))
	if err != nil {
		panic("gpu: the built-in shader is broken: " + err.Error())
	}
	d.plain = plain
	d.atlas = newTexture(image.Rect(0, 0, mesh.AtlasSize, mesh.AtlasSize))
	// Ebiten waits for the graphics card whenever its buffers grow. These empty triangles make them large enough from the start.
	vertices, indices := make([]ebiten.Vertex, 1<<16), make([]uint32, 3<<16)
	d.screen.DrawTrianglesShader32(vertices, indices, plain, &ebiten.DrawTrianglesShaderOptions{})
}

// newTexture returns an image that ebiten does not pack together with others.
func newTexture(bounds image.Rectangle) *ebiten.Image {
	return ebiten.NewImageWithOptions(bounds, &ebiten.NewImageOptions{Unmanaged: true})
}

func (d *device) WriteAtlas(area image.Rectangle, pixels []byte) {
	part := d.atlas.RecyclableSubImage(area)
	part.WritePixels(pixels)
	part.Recycle()
}

func (d *device) Draw(batch *mesh.Batch) {
	indices := d.clipper.Clip(batch)
	if len(indices) == 0 {
		return
	}
	d.gather(batch.Vertices, indices)
	textured := ebiten.DrawTrianglesOptions{ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha, DisableMipmaps: true}
	switch batch.Source {
	case mesh.Opaque:
		d.screen.DrawTrianglesShader32(d.vertices, indices, d.plain, &ebiten.DrawTrianglesShaderOptions{Blend: ebiten.BlendCopy})
	case mesh.Plain:
		d.screen.DrawTrianglesShader32(d.vertices, indices, d.plain, &ebiten.DrawTrianglesShaderOptions{})
	case mesh.Atlas:
		d.screen.DrawTriangles32(d.vertices, indices, d.atlas, &textured)
	case mesh.Bitmap:
		textured.Filter = ebiten.FilterLinear
		d.screen.DrawTriangles32(d.vertices, indices, d.pictures.imageOf(batch.Bitmap), &textured)
	}
}

// gather keeps only the vertices that are used, since ebiten copies each several times, and renumbers the indices to suit.
func (d *device) gather(vertices []mesh.Vertex, indices []uint32) {
	d.vertices = d.vertices[:0]
	d.places = slices.Grow(d.places[:0], len(vertices))[:len(vertices)]
	clear(d.places)
	for i, index := range indices {
		if d.places[index] == 0 {
			d.vertices = append(d.vertices, ebiten.Vertex(vertices[index]))
			d.places[index] = uint32(len(d.vertices))
		}
		indices[i] = d.places[index] - 1
	}
}
