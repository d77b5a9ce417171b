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

// Painter draws on a screen that keeps its pixels between frames, and that nothing else draws on.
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

// Draw repaints the parts of the screen where the layers differ from those of the last call.
// The scale is device pixels per logical pixel.
func (p *Painter) Draw(screen *ebiten.Image, layers []*canvas.Layer, scale float64) {
	if p.device.screen == nil {
		p.device.start()
	}
	if screen != p.device.screen {
		p.device.screen = screen
		p.builder.Forget()
	}
	p.builder.Paint(screen.Bounds(), layers, scale)
	p.device.pictures.endFrame()
}

// FinalScreen is for a game's DrawFinalScreen. It copies the pixels as they are when the sizes all but agree,
// where ebiten would blend them and, at a fractional pixel ratio, filter them too.
func FinalScreen(screen ebiten.FinalScreen, offscreen *ebiten.Image, geoM ebiten.GeoM) {
	if excess := screen.Bounds().Size().Sub(offscreen.Bounds().Size()); !excess.In(image.Rect(-1, -1, 2, 2)) {
		ebiten.DefaultDrawFinalScreen(screen, offscreen, geoM)
		return
	}
	screen.DrawImage(offscreen, &copyOptions)
}

var copyOptions = ebiten.DrawImageOptions{Blend: ebiten.BlendCopy}

// device is a mesh.Target.
type device struct {
	screen, atlas *ebiten.Image
	plain         *ebiten.Shader
	pictures      pictures
	vertices      []ebiten.Vertex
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
	d.vertices = d.vertices[:0]
	for i := range batch.Vertices {
		d.vertices = append(d.vertices, ebiten.Vertex(batch.Vertices[i]))
	}
	clipped := d.screen.RecyclableSubImage(batch.Clip)
	defer clipped.Recycle()
	textured := ebiten.DrawTrianglesOptions{ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha, DisableMipmaps: true}
	switch batch.Source {
	case mesh.Opaque:
		clipped.DrawTrianglesShader32(d.vertices, batch.Indices, d.plain, &ebiten.DrawTrianglesShaderOptions{Blend: ebiten.BlendCopy})
	case mesh.Plain:
		clipped.DrawTrianglesShader32(d.vertices, batch.Indices, d.plain, &ebiten.DrawTrianglesShaderOptions{})
	case mesh.Atlas:
		clipped.DrawTriangles32(d.vertices, batch.Indices, d.atlas, &textured)
	case mesh.Bitmap:
		textured.Filter = ebiten.FilterLinear
		clipped.DrawTriangles32(d.vertices, batch.Indices, d.pictures.imageOf(batch.Bitmap), &textured)
	}
}
