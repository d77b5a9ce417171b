package mesh

import (
	"image"
	"math"

	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/typeface"
)

// AtlasSize is the side of the glyph atlas. A full atlas starts again, so its memory is fixed.
const AtlasSize = 2048

const (
	maxGlyphs = 1 << 14
	// sizeSteps is the number of font sizes in a pixel, which lets text that grows reuse glyphs.
	sizeSteps = 8
	// phasedSize is the size from which text looks even with its glyphs on whole pixels.
	phasedSize = 48
)

// glyph is where a character is in the atlas, and where it goes relative to the pen.
type glyph struct{ from, to canvas.Rect }

// atlas packs glyphs on shelves.
type atlas struct {
	glyphs     map[uint64]glyph
	free       image.Point
	shelfEnd   int
	rasteriser typeface.Rasteriser
	pixels     []byte
}

func textLeft(s *canvas.Shape, width float64) float64 {
	switch s.Align {
	case canvas.Centre:
		return s.At.X - width/2
	case canvas.Right:
		return s.At.X - width
	default:
		return s.At.X
	}
}

func (b *Builder) text(s *canvas.Shape, c ink) {
	if b.atlas.glyphs == nil {
		b.restartAtlas()
	}
	font := canvas.Font{Size: s.Font.Size * b.scale, Bold: s.Font.Bold}
	drawn := canvas.Font{Size: min(round(font.Size*sizeSteps)/sizeSteps, typeface.MaxSize), Bold: font.Bold}
	stretch := max(font.Size/typeface.MaxSize, 1)
	// Starting on a whole pixel keeps a moving label from shimmering.
	x := round(textLeft(s, typeface.Width(s.Text, s.Font)) * b.scale)
	y := round(s.At.Y*b.scale + typeface.Baseline(font))
	for _, r := range s.Text {
		if x-font.Size > b.view.Right() {
			break
		}
		left, phase := round(x), 0
		if font.Size < phasedSize {
			place := round(x*typeface.Phases) / typeface.Phases
			left = math.Floor(place)
			phase = int((place - left) * typeface.Phases)
		}
		x += typeface.Advance(r, font)
		if r == ' ' || x+font.Size < b.view.X {
			continue
		}
		if g := b.glyph(r, drawn, phase); g.to.W > 0 {
			b.quad(canvas.Rect{X: left + g.to.X*stretch, Y: y + g.to.Y*stretch, W: g.to.W * stretch, H: g.to.H * stretch}, g.from, c)
		}
	}
}

func (b *Builder) glyph(r rune, font canvas.Font, phase int) glyph {
	// One number makes the quickest key.
	key := uint64(font.Size*sizeSteps)<<40 | uint64(r)<<8 | uint64(phase)<<1
	if font.Bold {
		key |= 1
	}
	a := &b.atlas
	if g, known := a.glyphs[key]; known {
		return g
	}
	picture := a.rasteriser.Glyph(r, font, phase)
	size := picture.Bounds.Size()
	if a.free.X+size.X > AtlasSize {
		a.free = image.Pt(0, a.shelfEnd)
	}
	if len(a.glyphs) >= maxGlyphs || a.free.Y+size.Y > AtlasSize {
		b.restartAtlas()
	}
	var g glyph
	if !picture.Bounds.Empty() {
		area := image.Rectangle{Min: a.free, Max: a.free.Add(size)}
		a.free.X, a.shelfEnd = area.Max.X, max(a.shelfEnd, area.Max.Y)
		a.pixels = a.pixels[:0]
		for _, coverage := range picture.Coverage {
			// Screens blend without regard to gamma, which thins small text unless its edges are strengthened.
			v := coverage + byte(int(coverage)*(0xff-int(coverage))/0x300)
			a.pixels = append(a.pixels, v, v, v, v)
		}
		b.target.WriteAtlas(area, a.pixels)
		g = glyph{rectOf(area), rectOf(picture.Bounds)}
	}
	a.glyphs[key] = g
	return g
}

func (b *Builder) restartAtlas() {
	b.flush() // What is waiting still needs the old glyphs.
	b.atlas.glyphs, b.atlas.free, b.atlas.shelfEnd = map[uint64]glyph{}, image.Pt(1, 0), 1
	b.target.WriteAtlas(image.Rect(0, 0, 1, 1), []byte{0xff, 0xff, 0xff, 0xff})
}
