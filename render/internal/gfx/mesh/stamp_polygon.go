package mesh

import (
	"image"
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// isSymbol reports whether a shape is a polygon so small and plain that a map is likely to repeat it, as it does a home's.
func isSymbol(s *canvas.Shape, whole image.Rectangle) bool {
	const mostCorners, mostPixels = 6, 24
	return s.Kind == canvas.Polygon && s.Last-s.First <= mostCorners && s.Style.Dash == 0 && s.Style.Stroke.A != 0 &&
		whole.Dx() <= mostPixels && whole.Dy() <= mostPixels
}

// stampPath paints the closed path from masks.
func (b *Builder) stampPath(p pen) {
	if len(b.path) < 3 {
		return
	}
	snap := func(p point) point {
		return point{X: round(p.X*stampSteps) / stampSteps, Y: round(p.Y*stampSteps) / stampSteps}
	}
	// The first corner sets the place, and the others only the shape, so that like symbols share a few masks.
	first := b.path[0].point
	start := snap(first)
	origin := point{X: math.Floor(start.X), Y: math.Floor(start.Y)}
	const prime = 0x100000001b3 // The key is a hash of the corners, after FNV.
	var key uint64
	for i := range b.path {
		corner := snap(b.path[i].Sub(first)).Add(start.Sub(origin))
		b.path[i].point = corner
		key = (key ^ uint64(int64(corner.X*stampSteps))) * prime
		key = (key^uint64(int64(corner.Y*stampSteps)))*prime + 1
	}
	stamp := func(width float64, c ink) {
		const kind = 0b11 << 62 // These bits tell it from a glyph's key, and from a box's.
		width = round(width*stampSteps) / stampSteps
		own := (key^uint64(width*stampSteps))*prime | kind
		g, known := b.atlas.glyphs[own]
		if !known {
			bounds := boundsOf(b.path)
			area, coverage := maskOf(bounds.rect(), width, func(at point) float64 { return distanceOutside(b.path, at) })
			g = b.keep(own, area, coverage)
		}
		b.quad(canvas.Rect{X: origin.X + g.to.X, Y: origin.Y + g.to.Y, W: g.to.W, H: g.to.H}, g.from, c)
	}
	if p.fill.a > 0 {
		stamp(0, p.fill)
	}
	if p.width > 0 {
		stamp(max(p.width, 1), p.stroke.times(min(p.width, 1)))
	}
}

// distanceOutside is negative within a closed path.
func distanceOutside(path []node, at point) float64 {
	nearest, sign := math.Inf(1), 1.0
	for i := range path {
		from, to := path[i].point, path[(i+1)%len(path)].point
		edge, offset := to.Sub(from), at.Sub(from)
		share := (edge.X*offset.X + edge.Y*offset.Y) / (edge.X*edge.X + edge.Y*edge.Y + 1e-30)
		nearest = min(nearest, offset.Sub(edge.Scale(min(max(share, 0), 1))).Length())
		if (from.Y > at.Y) != (to.Y > at.Y) && cross(edge, offset)*edge.Y > 0 {
			sign = -sign
		}
	}
	return sign * nearest
}
