package mesh

import (
	"image"
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// A stamp is a small shape kept as a mask in the atlas. Its size and place are rounded to 1/stampSteps of a pixel.
const stampSteps = 4

// stampable reports whether a shape is a disc or a rounded box that is small enough to be a mask in the atlas.
// As triangles it would take about a hundred, which cost more than its pixels.
func stampable(s *canvas.Shape, scale float64) bool {
	const mostPixels, longestSide = 900, 60
	w, h := s.Rect.W, s.Rect.H
	if s.Kind == canvas.Circle {
		w, h = 2*s.Radius, 2*s.Radius
	} else if s.Kind != canvas.Box || s.Radius*scale <= unseenRadius {
		return false
	}
	w, h = w*scale, h*scale
	return s.Style.Dash == 0 && s.Style.Width*scale < 8 && min(w, h) >= 3 && max(w, h) <= longestSide && w*h <= mostPixels
}

// stamp paints a rectangle with rounded corners from masks.
func (b *Builder) stamp(r canvas.Rect, radius float64, p pen) {
	if p.fill.a > 0 {
		b.stampMask(r, radius, 0, p.fill)
	}
	if p.width > 0 {
		b.stampMask(r, radius, max(p.width, 1), p.stroke.times(min(p.width, 1)))
	}
}

// stampMask paints an outline of some width, or with a width of zero the inside.
func (b *Builder) stampMask(r canvas.Rect, radius, width float64, c ink) {
	x, y := round(r.X*stampSteps)/stampSteps, round(r.Y*stampSteps)/stampSteps
	left, top := math.Floor(x), math.Floor(y)
	sizes := [...]float64{x - left, y - top, r.W, r.H, min(radius, r.W/2, r.H/2), width}
	key := uint64(1) // Its high bit tells it from a glyph's.
	for i, size := range sizes {
		sizes[i] = round(size*stampSteps) / stampSteps
		key = key<<10 | uint64(sizes[i]*stampSteps)
	}
	g, known := b.atlas.glyphs[key]
	if !known {
		bounds, coverage := mask(canvas.Rect{X: sizes[0], Y: sizes[1], W: sizes[2], H: sizes[3]}, sizes[4], sizes[5])
		g = b.keep(key, bounds, coverage)
	}
	b.quad(canvas.Rect{X: left + g.to.X, Y: top + g.to.Y, W: g.to.W, H: g.to.H}, g.from, c)
}

func mask(r canvas.Rect, radius, width float64) (bounds image.Rectangle, coverage []byte) {
	core := r.Inset(radius)
	return maskOf(r, width, func(at point) float64 {
		dx, dy := math.Abs(at.X-core.Centre().X)-core.W/2, math.Abs(at.Y-core.Centre().Y)-core.H/2
		return canvas.Pt(max(dx, 0), max(dy, 0)).Length() + min(max(dx, dy), 0) - radius
	})
}

// maskOf returns the mask of a figure within a frame: of its outline, or with a width of zero its inside.
func maskOf(frame canvas.Rect, width float64, distanceOutside func(point) float64) (bounds image.Rectangle, coverage []byte) {
	outer := frame.Inset(-width / 2)
	bounds.Min = image.Pt(int(math.Floor(outer.X)), int(math.Floor(outer.Y)))
	bounds.Max = image.Pt(int(math.Ceil(outer.Right())), int(math.Ceil(outer.Bottom())))
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			outside := distanceOutside(point{X: float64(x) + 0.5, Y: float64(y) + 0.5})
			if width > 0 {
				outside = math.Abs(outside) - width/2
			}
			coverage = append(coverage, byte(0xff*min(max(0.5-outside, 0), 1)+0.5))
		}
	}
	return bounds, coverage
}
