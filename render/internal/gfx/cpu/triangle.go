package cpu

import (
	"image"
	"math"

	"github.com/wransim/wransim/render/internal/gfx/mesh"
)

// ramp is a value that changes evenly over a triangle, from its top corner.
type ramp struct{ start, perX, perY float64 }

func (r ramp) at(x, y float64) float64 { return r.start + r.perX*x + r.perY*y }

// edge runs downwards. Two triangles that share one compute it alike, so each pixel lies in only one of them.
type edge struct{ x, y, slope float64 }

func edgeOf(from, to *mesh.Vertex) edge {
	x, y := float64(from.DstX), float64(from.DstY)
	return edge{x, y, (float64(to.DstX) - x) / (float64(to.DstY) - y)}
}

func (e edge) at(y float64) float64 { return e.x + float64(e.slope*(y-e.y)) }

// firstCentre returns the first pixel whose centre is not before a place, within bounds.
func firstCentre(place float64, low, high int) int {
	switch {
	case place >= float64(high):
		return high
	case place > float64(low):
		return int(math.Ceil(place - 0.5))
	}
	return low
}

// triangle fills the pixels whose centres are inside, as a graphics card does.
func (d *device) triangle(batch *mesh.Batch, clip image.Rectangle, a, b, c *mesh.Vertex) {
	if b.DstY < a.DstY {
		a, b = b, a
	}
	if c.DstY < b.DstY {
		b, c = c, b
	}
	if b.DstY < a.DstY {
		a, b = b, a
	}
	x0, y0 := float64(a.DstX), float64(a.DstY)
	bx, by, cx, cy := float64(b.DstX)-x0, float64(b.DstY)-y0, float64(c.DstX)-x0, float64(c.DstY)-y0
	area := bx*cy - cx*by
	top, bottom := firstCentre(y0, clip.Min.Y, clip.Max.Y), firstCentre(float64(c.DstY), clip.Min.Y, clip.Max.Y)
	if area == 0 || top >= bottom {
		return
	}
	rampOf := func(atA, atB, atC float32) ramp {
		toB, toC := float64(atB-atA)/area, float64(atC-atA)/area
		return ramp{float64(atA), toB*cy - toC*by, toC*bx - toB*cx}
	}
	shade := shading{
		ink:   inkOf(a, b, c),
		alpha: rampOf(a.ColorA, b.ColorA, c.ColorA),
		u:     rampOf(a.SrcX, b.SrcX, c.SrcX),
		v:     rampOf(a.SrcY, b.SrcY, c.SrcY),
	}
	long, upper, lower := edgeOf(a, c), edgeOf(a, b), edgeOf(b, c)
	for row := top; row < bottom; row++ {
		y, short := float64(row)+0.5, lower
		if y < lower.y {
			short = upper
		}
		from, to := firstCentre(long.at(y), clip.Min.X, clip.Max.X), firstCentre(short.at(y), clip.Min.X, clip.Max.X)
		if to < from {
			from, to = to, from
		}
		if from < to {
			start := row * d.picture.Stride
			d.span(batch, &shade, d.picture.Pix[start+4*from:start+4*to], float64(from)+0.5-x0, y-y0)
		}
		d.spend(workPerRow + to - from)
	}
}
