package mesh

import (
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

const (
	// sizeSteps is the number of font sizes in a pixel, which lets text that grows reuse glyphs.
	sizeSteps = 8
	// phasedSize is the size from which text looks even with its glyphs on whole pixels.
	phasedSize = 48
)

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
			to := g.to.Scale(stretch)
			b.quad(canvas.Rect{X: left + to.X, Y: y + to.Y, W: to.W, H: to.H}, g.from, c)
		}
	}
}

func (b *Builder) glyph(r rune, font canvas.Font, phase int) glyph {
	// One number makes the quickest key.
	key := uint64(font.Size*sizeSteps)<<40 | uint64(r)<<8 | uint64(phase)<<1
	if font.Bold {
		key |= 1
	}
	if g, known := b.atlas.glyphs[key]; known {
		return g
	}
	picture := b.rasteriser.Glyph(r, font, phase)
	for i, coverage := range picture.Coverage {
		// Screens blend without regard to gamma, which thins small text unless its edges are strengthened.
		picture.Coverage[i] += byte(int(coverage) * (0xff - int(coverage)) / 0x300)
	}
	return b.keep(key, picture.Bounds, picture.Coverage)
}
