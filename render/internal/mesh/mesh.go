// Package mesh turns display lists into batches of triangles, with edges that fade over one pixel.
// It has no ebiten in it, so it can be tested without a display.
package mesh

import (
	"image"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/typeface"
)

// Vertex is in device pixels, with a premultiplied colour. It converts to an ebiten.Vertex.
type Vertex struct {
	DstX, DstY                         float32
	SrcX, SrcY                         float32
	ColorR, ColorG, ColorB, ColorA     float32
	Custom0, Custom1, Custom2, Custom3 float32
}

// Source says what a batch's colours are multiplied by.
type Source uint8

// The sources.
const (
	// Opaque is nothing, and the batch replaces what lies under it.
	Opaque Source = iota
	// Plain is nothing.
	Plain
	// Atlas is the glyph atlas. Shapes use its first pixel, which is white.
	Atlas
	// Bitmap is the batch's bitmap.
	Bitmap
)

// Batch is the triangles of one draw call.
type Batch struct {
	Source   Source
	Bitmap   *canvas.Bitmap
	Clip     image.Rectangle
	Vertices []Vertex
	Indices  []uint32
}

// Target carries out a Builder's work, in order. It must not keep the slices that it is given.
type Target interface {
	Draw(batch *Batch)
	// WriteAtlas replaces a part of the atlas with premultiplied RGBA pixels.
	WriteAtlas(area image.Rectangle, pixels []byte)
}

// plainArea is the size in pixels from which a shape repays a draw call that reads no texture.
const plainArea = 128 * 128

// Builder paints layers on a target, and remembers what the target shows.
type Builder struct {
	target     Target
	batch      Batch
	atlas      atlas
	rasteriser typeface.Rasteriser
	shown      history
	scale      float64
	// view is the clip in force, whatever part of it is being repainted, so that repainted parts match the rest.
	view canvas.Rect
	// The rest is scratch space.
	path, piece, spare []node
	normals            []point
	angles             []float64
}

// New returns a builder for a target.
func New(target Target) *Builder { return &Builder{target: target} }

// PaintAll paints every layer, on a screen that has been cleared. It remembers nothing.
func (b *Builder) PaintAll(screen image.Rectangle, layers []*canvas.Layer, scale float64) {
	if !positive(scale) {
		return
	}
	b.scale = scale
	for _, layer := range layers {
		if bounds := layerPixels(layer, screen, scale); !bounds.Empty() {
			b.layer(layer, bounds, screen)
		}
	}
	b.flush()
}

// Paint repaints the parts of the screen that differ from the last call. The scale is device pixels per logical pixel.
func (b *Builder) Paint(screen image.Rectangle, layers []*canvas.Layer, scale float64) {
	if !positive(scale) {
		return
	}
	b.scale = scale
	for _, area := range b.shown.update(screen, layers, scale) {
		lowest := len(layers) - 1
		for lowest >= 0 && (layers[lowest].Background.A != 0xff || !area.In(layerPixels(layers[lowest], screen, scale))) {
			lowest--
		}
		if lowest < 0 {
			b.background(area, canvas.Color{A: 0xff})
		}
		for _, layer := range layers[max(lowest, 0):] {
			if bounds := layerPixels(layer, screen, scale); bounds.Overlaps(area) {
				b.layer(layer, bounds, area)
			}
		}
	}
	b.flush()
}

func (b *Builder) background(area image.Rectangle, c canvas.Color) {
	source := Plain
	if c.A == 0xff {
		source = Opaque
	}
	b.use(source, area)
	b.quad(rectOf(area), canvas.Rect{}, inkOf(c))
}

func (b *Builder) layer(layer *canvas.Layer, bounds, area image.Rectangle) {
	visible := bounds.Intersect(area)
	if layer.Background.A != 0 {
		b.background(visible, layer.Background)
	}
	b.view = rectOf(bounds)
	for i := range layer.Shapes {
		s := &layer.Shapes[i]
		if s.Kind == canvas.Clip {
			clip := bounds
			if s.Rect != (canvas.Rect{}) {
				clip = clip.Intersect(nearestPixels(s.Rect.Scale(b.scale)))
			}
			b.view, visible = rectOf(clip), clip.Intersect(area)
			continue
		}
		covered := extent(&layer.List, s, b.scale).Intersect(visible)
		if covered.Empty() {
			continue
		}
		b.use(b.sourceFor(s, covered), visible)
		b.shape(&layer.List, s)
	}
}

// sourceFor lets small shapes share a batch with text.
func (b *Builder) sourceFor(s *canvas.Shape, covered image.Rectangle) Source {
	switch large := s.Kind != canvas.Line && s.Style.Fill.A != 0 && covered.Dx()*covered.Dy() >= plainArea; {
	case s.Kind == canvas.Picture:
		return Bitmap
	case s.Kind == canvas.Text, stampable(s, b.scale), b.batch.Source == Atlas && !large:
		return Atlas
	}
	return Plain
}

func (b *Builder) use(source Source, clip image.Rectangle) {
	const maxVertices = 1 << 16
	if source != b.batch.Source || clip != b.batch.Clip || len(b.batch.Vertices) > maxVertices {
		b.flush()
		b.batch.Source, b.batch.Clip = source, clip
	}
}

func (b *Builder) flush() {
	if len(b.batch.Indices) > 0 {
		b.target.Draw(&b.batch)
	}
	b.batch.Vertices, b.batch.Indices, b.batch.Bitmap = b.batch.Vertices[:0], b.batch.Indices[:0], nil
}

// ink is a premultiplied colour.
type ink struct{ r, g, b, a float32 }

func inkOf(c canvas.Color) ink {
	return ink{float32(c.R) / 0xff, float32(c.G) / 0xff, float32(c.B) / 0xff, 1}.times(float64(c.A) / 0xff)
}

func (c ink) times(share float64) ink {
	s := float32(share)
	return ink{c.r * s, c.g * s, c.b * s, c.a * s}
}

// next returns the index that the next vertex will have.
func (b *Builder) next() int { return len(b.batch.Vertices) }

func (b *Builder) vertex(x, y float64, c ink) {
	b.batch.Vertices = append(b.batch.Vertices, Vertex{
		DstX: float32(x), DstY: float32(y), SrcX: 0.5, SrcY: 0.5, ColorR: c.r, ColorG: c.g, ColorB: c.b, ColorA: c.a,
	})
}

func (b *Builder) triangle(i, j, k int) {
	b.batch.Indices = append(b.batch.Indices, uint32(i), uint32(j), uint32(k))
}

// band joins the edge from i to j with the edge from k to l.
func (b *Builder) band(i, j, k, l int) {
	b.batch.Indices = append(b.batch.Indices, uint32(i), uint32(j), uint32(k), uint32(j), uint32(l), uint32(k))
}

// quad adds a rectangle with hard edges, which shows a part of the source.
func (b *Builder) quad(to, from canvas.Rect, c ink) {
	first := b.next()
	for corner := range 4 {
		right, down := float64(corner%2), float64(corner/2)
		b.vertex(to.X+right*to.W, to.Y+down*to.H, c)
		v := &b.batch.Vertices[first+corner]
		v.SrcX, v.SrcY = float32(from.X+right*from.W), float32(from.Y+down*from.H)
	}
	b.band(first, first+1, first+2, first+3)
}
