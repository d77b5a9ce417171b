package cpu

import (
	"encoding/binary"
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/mesh"
)

// shading is how a triangle's colour and its place in the source vary.
type shading struct {
	ink         ink
	alpha, u, v ramp
}

// ink is an opaque colour with 16 bits for each channel, so that one multiplication blends all four.
type ink uint64

const lowBytes = 0x00ff_00ff_00ff_00ff

func spread(pixel uint32) ink { return (ink(pixel) | ink(pixel)<<24) & lowBytes }

func rgb(r, g, b float64) ink {
	return spread(uint32(r+0.5) | uint32(g+0.5)<<8 | uint32(b+0.5)<<16 | 0xff<<24)
}

// inkOf relies on the corners of a triangle differing only in how far they fade.
func inkOf(strongest, b, c *mesh.Vertex) ink {
	if b.ColorA > strongest.ColorA {
		strongest = b
	}
	if c.ColorA > strongest.ColorA {
		strongest = c
	}
	full := 0xff / (float64(strongest.ColorA) + 1e-30)
	return rgb(float64(strongest.ColorR)*full, float64(strongest.ColorG)*full, float64(strongest.ColorB)*full)
}

// cover turns an alpha into a weight from 0 to 256.
func cover(alpha float64) ink { return ink(min(max(int(alpha*256+0.5), 0), 256)) }

func (c ink) over(pixel []byte, weight ink) {
	const halves = 0x0080_0080_0080_0080
	mixed := (spread(binary.LittleEndian.Uint32(pixel))*(256-weight) + c*weight + halves) >> 8 & lowBytes
	binary.LittleEndian.PutUint32(pixel, uint32(mixed|mixed>>24))
}

// span paints a run of pixels, the first of which has its centre at x and y from the triangle's top corner.
func (d *device) span(batch *mesh.Batch, s *shading, pixels []byte, x, y float64) {
	alpha := s.alpha.at(x, y)
	switch {
	case batch.Source == mesh.Bitmap:
		u, v := s.u.at(x, y), s.v.at(x, y)
		for ; len(pixels) >= 4; pixels = pixels[4:] {
			c, alpha := sample(batch.Bitmap, u, v)
			c.over(pixels, cover(alpha))
			u += s.u.perX
		}
	case batch.Source == mesh.Atlas && s.u.perX != 0:
		u, v := s.u.at(x, y), max(int(s.v.at(x, y)), 0)
		row := d.atlas[min(v*mesh.AtlasSize, len(d.atlas)-mesh.AtlasSize):]
		for ; len(pixels) >= 4; pixels = pixels[4:] {
			coverage := row[min(max(int(u), 0), mesh.AtlasSize-1)]
			s.ink.over(pixels, cover(alpha*float64(coverage)/0xff))
			u += s.u.perX
		}
	case s.alpha.perX == 0:
		c, weight := s.ink, cover(alpha)
		for ; len(pixels) >= 4; pixels = pixels[4:] {
			c.over(pixels, weight)
		}
	default:
		for ; len(pixels) >= 4; pixels = pixels[4:] {
			s.ink.over(pixels, cover(alpha))
			alpha += s.alpha.perX
		}
	}
}

// sample mixes the four pixels of a bitmap that are nearest to a place.
func sample(bitmap *canvas.Bitmap, u, v float64) (c ink, alpha float64) {
	left, top := math.Floor(u-0.5), math.Floor(v-0.5)
	right, down := u-0.5-left, v-0.5-top
	var r, g, b float64
	for corner, share := range [4]float64{(1 - right) * (1 - down), right * (1 - down), (1 - right) * down, right * down} {
		x, y := min(max(int(left)+corner%2, 0), bitmap.W-1), min(max(int(top)+corner/2, 0), bitmap.H-1)
		pixel := bitmap.Pixels[y*bitmap.W+x]
		share *= float64(pixel.A) / 0xff
		r += share * float64(pixel.R)
		g += share * float64(pixel.G)
		b += share * float64(pixel.B)
		alpha += share
	}
	if alpha == 0 {
		return 0, 0
	}
	return rgb(r/alpha, g/alpha, b/alpha), alpha
}
