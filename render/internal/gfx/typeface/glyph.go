package typeface

import (
	"image"

	"github.com/golang/freetype/truetype"
	imagefont "golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// MaxSize is the largest size that is rasterised, in pixels. Painters stretch larger text.
const MaxSize = 400

// Phases is the number of places within a pixel at which a glyph can start.
const Phases = 4

// keptFaces bounds a Rasteriser's memory.
const keptFaces = 16

// Glyph is the picture of a character.
type Glyph struct {
	// Bounds is relative to the pen's pixel on the baseline. It is empty for a blank.
	Bounds image.Rectangle
	// Coverage has a byte for each pixel, row by row.
	Coverage []byte
}

// Rasteriser draws glyphs, for one goroutine. The zero value is ready.
type Rasteriser struct {
	faces    map[canvas.Font]imagefont.Face
	coverage []byte
}

// Glyph draws a character at a size in device pixels, phase/Phases of a pixel to the right of the pen.
// The result holds until the next call.
func (z *Rasteriser) Glyph(r rune, font canvas.Font, phase int) Glyph {
	r, shown := weightOf(font).shown(r)
	if drawable := font.Size >= 1 && font.Size <= MaxSize; !shown || !drawable {
		return Glyph{}
	}
	pen := fixed.Point26_6{X: fixed.Int26_6(phase * 64 / Phases)}
	bounds, picture, corner, _, ok := z.face(font).Glyph(pen, r)
	mask, isAlpha := picture.(*image.Alpha)
	if !ok || !isAlpha {
		return Glyph{}
	}
	z.coverage = z.coverage[:0]
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			z.coverage = append(z.coverage, mask.AlphaAt(corner.X+x, corner.Y+y).A)
		}
	}
	return Glyph{bounds, z.coverage}
}

func (z *Rasteriser) face(font canvas.Font) imagefont.Face {
	if face, ok := z.faces[font]; ok {
		return face
	}
	if z.faces == nil || len(z.faces) >= keptFaces {
		z.faces = map[canvas.Font]imagefont.Face{}
	}
	// Painters keep the glyphs that they need, so freetype's own cache is as small as it can be.
	z.faces[font] = truetype.NewFace(weightOf(font).font, &truetype.Options{Size: font.Size, GlyphCacheEntries: 1, SubPixelsX: Phases})
	return z.faces[font]
}
