// Package paint draws display lists with ebiten.
package paint

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/mesh"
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

// Draw paints layers. The scale is device pixels per logical pixel.
func (p *Painter) Draw(screen ebiten.FinalScreen, layers []*canvas.Layer, scale float64) {
	if p.device.screen == nil {
		p.device.start()
	}
	p.device.screen = screen
	p.builder.PaintAll(screen.Bounds(), layers, scale)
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
}

func (d *device) start() {
	plain, err := ebiten.NewShader([]byte(plainSource))
	if err != nil {
		panic("paint: the built-in shader is broken: " + err.Error())
	}
	d.plain = plain
	d.atlas = ebiten.NewImageWithOptions(image.Rect(0, 0, mesh.AtlasSize, mesh.AtlasSize), &ebiten.NewImageOptions{Unmanaged: true})
}

func (d *device) WriteAtlas(area image.Rectangle, pixels []byte) {
	part := d.atlas.RecyclableSubImage(area)
	part.WritePixels(pixels)
	part.Recycle()
}

func (d *device) Draw(batch *mesh.Batch) {
	indices := d.clipper.Clip(batch)
	d.vertices = d.vertices[:0]
	for i := range batch.Vertices {
		d.vertices = append(d.vertices, ebiten.Vertex(batch.Vertices[i]))
	}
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
