package mesh

import (
	"image"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// AtlasSize is the side of the atlas of glyphs and stamps. A full atlas starts again, so its memory is fixed.
const AtlasSize = 2048

const maxGlyphs = 1 << 14

// glyph is where a character or a stamp is in the atlas, and where it goes relative to the pen.
type glyph struct{ from, to canvas.Rect }

// atlas packs glyphs on shelves.
type atlas struct {
	glyphs   map[uint64]glyph
	free     image.Point
	shelfEnd int
	pixels   []byte
}

// keep puts a mask in the atlas.
func (b *Builder) keep(key uint64, bounds image.Rectangle, coverage []byte) glyph {
	a, size := &b.atlas, bounds.Size()
	if a.free.X+size.X > AtlasSize {
		a.free = image.Pt(0, a.shelfEnd)
	}
	if a.glyphs == nil || len(a.glyphs) >= maxGlyphs || a.free.Y+size.Y > AtlasSize {
		b.restartAtlas()
	}
	var g glyph
	if !bounds.Empty() {
		area := image.Rectangle{Min: a.free, Max: a.free.Add(size)}
		a.free.X = area.Max.X
		a.shelfEnd = max(a.shelfEnd, area.Max.Y)
		a.pixels = a.pixels[:0]
		for _, v := range coverage {
			a.pixels = append(a.pixels, v, v, v, v)
		}
		b.target.WriteAtlas(area, a.pixels)
		g = glyph{rectOf(area), rectOf(bounds)}
	}
	a.glyphs[key] = g
	return g
}

func (b *Builder) restartAtlas() {
	b.flush() // What is waiting still needs the old glyphs.
	b.atlas.glyphs = map[uint64]glyph{}
	// The first pixel is white, for shapes that share a batch with text.
	b.atlas.free, b.atlas.shelfEnd = image.Pt(1, 0), 1
	b.target.WriteAtlas(image.Rect(0, 0, 1, 1), []byte{0xff, 0xff, 0xff, 0xff})
}
