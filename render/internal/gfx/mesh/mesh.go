// Package mesh turns display lists into batches of triangles, with edges that fade over one pixel.
// It has no ebiten in it, so it can be tested without a display.
package mesh

import (
	"image"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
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
	// Opaque is no texture, and the batch replaces what lies under it.
	Opaque Source = iota
	// Plain is no texture.
	Plain
	// Atlas is the glyph atlas. Shapes use its first pixel, which is white.
	Atlas
	// Bitmap is the batch's bitmap.
	Bitmap
)

// Batch is the triangles of one draw call.
type Batch struct {
	Source Source
	Bitmap *canvas.Bitmap
	// Only pixels within Clip may be painted and, unless it is nil, within Damage. A Clipper sees to both.
	Clip     image.Rectangle
	Damage   *Region
	Vertices []Vertex
	Indices  []uint32
	// safe lists, in order, shapes that are known to lie within both, and so need no clipping.
	safe []run
}

// run is a stretch of a batch's indices, and of the vertices that they alone use.
type run struct{ from, to, fromVertex, toVertex int }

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
	// view is the whole clip in force, even when only a part is being repainted, so that the part matches the rest.
	view canvas.Rect
	// begun is where in the batch the present shape begins.
	begun run
	// The rest is scratch space.
	path, piece, spare []node
	normals            []point
	angles             []float64
}

// New returns a builder for a target.
func New(target Target) *Builder { return &Builder{target: target} }

// Forget makes the next Paint cover the whole screen, for a target that has lost its picture.
func (b *Builder) Forget() { b.shown.screen = image.Rectangle{} }

// Paint repaints the parts of the screen that differ from the last call. The scale is device pixels per logical pixel.
func (b *Builder) Paint(screen image.Rectangle, layers []*canvas.Layer, scale float64) {
	if !positive(scale) {
		return
	}
	b.scale = scale
	b.batch.Damage = b.shown.update(screen, layers, scale)
	b.blacken(screen, b.shown.snapshots)
	for i := range b.shown.snapshots {
		b.layer(&b.shown.snapshots[i])
	}
	b.flush()
}

// blacken fills whatever part of an area no opaque snapshot covers.
func (b *Builder) blacken(area image.Rectangle, snapshots []snapshot) {
	for i := range snapshots {
		hidden := snapshots[i].bounds.Intersect(area)
		if snapshots[i].background.A != 0xff || hidden.Empty() {
			continue
		}
		for _, rest := range [...]image.Rectangle{
			image.Rect(area.Min.X, area.Min.Y, area.Max.X, hidden.Min.Y),     // Above.
			image.Rect(area.Min.X, hidden.Max.Y, area.Max.X, area.Max.Y),     // Below.
			image.Rect(area.Min.X, hidden.Min.Y, hidden.Min.X, hidden.Max.Y), // To the left.
			image.Rect(hidden.Max.X, hidden.Min.Y, area.Max.X, hidden.Max.Y), // To the right.
		} {
			b.blacken(rest, snapshots[i+1:])
		}
		return
	}
	b.background(area, canvas.Color{A: 0xff})
}

// damaged reports whether some, and whether all, of an area of the screen is to be repainted.
func (b *Builder) damaged(area image.Rectangle) (some, all bool) {
	if b.batch.Damage == nil {
		return !area.Empty(), true
	}
	return b.batch.Damage.covers(tilesOver(area))
}

func (b *Builder) background(area image.Rectangle, c canvas.Color) {
	if some, _ := b.damaged(area); !some || c.A == 0 {
		return
	}
	source := Plain
	if c.A == 0xff {
		source = Opaque
	}
	b.use(source, area)
	if b.batch.Damage == nil {
		b.quad(rectOf(area), canvas.Rect{}, inkOf(c))
		return
	}
	for _, part := range b.batch.Damage.parts {
		if within := part.Intersect(area); !within.Empty() {
			b.quad(rectOf(within), canvas.Rect{}, inkOf(c))
		}
	}
}

func (b *Builder) layer(s *snapshot) {
	b.background(s.bounds, s.background)
	for i := range s.placed {
		p := &s.placed[i]
		some, all := b.damaged(p.covered)
		if !some {
			continue
		}
		shape := &s.Shapes[p.shape]
		b.view = rectOf(p.clip)
		b.use(b.sourceFor(shape, p), p.clip)
		b.begun = run{from: len(b.batch.Indices), fromVertex: len(b.batch.Vertices)}
		b.shape(&s.List, shape, p.symbol)
		if all && !p.cut {
			b.begun.to, b.begun.toVertex = len(b.batch.Indices), len(b.batch.Vertices)
			b.batch.safe = append(b.batch.safe, b.begun)
		}
	}
}

// sourceFor lets small shapes share a batch with text.
func (b *Builder) sourceFor(s *canvas.Shape, p *placed) Source {
	large := s.Kind != canvas.Line && s.Style.Fill.A != 0 && p.covered.Dx()*p.covered.Dy() >= plainArea
	switch {
	case s.Kind == canvas.Picture:
		return Bitmap
	case s.Kind == canvas.Text, p.symbol, stampable(s, b.scale), b.batch.Source == Atlas && !large:
		return Atlas
	}
	return Plain
}

func (b *Builder) use(source Source, clip image.Rectangle) {
	const maxVertices = 1 << 12
	if source != b.batch.Source || clip != b.batch.Clip || len(b.batch.Vertices) > maxVertices {
		b.flush()
		b.batch.Source, b.batch.Clip = source, clip
	}
}

func (b *Builder) flush() {
	if len(b.batch.Indices) > 0 {
		b.target.Draw(&b.batch)
	}
	b.batch.Vertices, b.batch.Indices, b.batch.safe = b.batch.Vertices[:0], b.batch.Indices[:0], b.batch.safe[:0]
	b.batch.Bitmap = nil
	b.begun = run{}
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
