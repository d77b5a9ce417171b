package mesh

import (
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// node is a corner of a path in device pixels, with its distance from the start, which places dashes.
type node struct {
	point
	along float64
}

// pen is a style in device pixels.
type pen struct {
	fill, stroke ink
	width, dash  float64
}

func (b *Builder) shape(list *canvas.List, s *canvas.Shape, symbol bool) {
	p := pen{fill: inkOf(s.Style.Fill), dash: s.Style.Dash * b.scale}
	if positive(s.Style.Width) && s.Style.Stroke.A != 0 {
		p.stroke, p.width = inkOf(s.Style.Stroke), s.Style.Width*b.scale
	}
	b.path = b.path[:0]
	switch s.Kind {
	case canvas.Polygon:
		b.trace(list.Corners(s))
		b.closePath()
		if symbol {
			b.stampPath(p)
			return
		}
		b.simplify()
		b.outline(p, star)
	case canvas.Line:
		b.trace(list.Corners(s))
		b.stroke(b.snapLine(p), false)
	case canvas.Circle:
		centre, radius := s.At.Scale(b.scale), s.Radius*b.scale
		if stampable(s, b.scale) {
			b.stamp(canvas.Around(centre, 2*radius, 2*radius), radius, p)
			return
		}
		b.circle(centre, radius, p.width)
		b.outline(p, convex)
	case canvas.Sector:
		b.sector(s, p)
	case canvas.Box:
		b.box(s.Rect.Scale(b.scale), s.Radius*b.scale, p, stampable(s, b.scale))
	case canvas.Text:
		b.text(s, p.fill)
	case canvas.Picture:
		b.picture(s)
	default:
	}
}

func (b *Builder) outline(p pen, form form) {
	b.fill(p, form)
	b.stroke(p, true)
}

func (b *Builder) trace(corners []point) {
	for _, corner := range corners {
		b.lineTo(corner.Scale(b.scale))
	}
}

// negligible is a distance in pixels too short to have a direction.
const negligible = 1e-4

func (b *Builder) lineTo(p point) {
	if len(b.path) == 0 {
		b.path = append(b.path, node{p, 0})
		return
	}
	last := b.path[len(b.path)-1]
	if length := p.Sub(last.point).Length(); length >= negligible {
		b.path = append(b.path, node{p, last.along + length})
	}
}

// closePath drops a last corner that repeats the first.
func (b *Builder) closePath() {
	if last := len(b.path) - 1; last > 0 && b.path[last].Sub(b.path[0].point).Length() < negligible {
		b.path = b.path[:last]
	}
}

// simplify drops the corners of a closed path that are too slight to see, but never two in a row.
func (b *Builder) simplify() {
	const fewCorners, slight = 8, 2 * flatness
	if len(b.path) <= fewCorners {
		return
	}
	kept := b.path[:1]
	for i := 1; i < len(b.path); i++ {
		if i+1 < len(b.path) {
			start := kept[len(kept)-1].point
			chord, corner := b.path[i+1].Sub(start), b.path[i].Sub(start)
			if length := chord.Length(); corner.Length() < length && math.Abs(cross(chord, corner)) < slight*length {
				i++
			}
		}
		kept = append(kept, b.path[i])
	}
	b.path = kept
}

// crisp returns the pen with a whole number of pixels for its width.
func (p pen) crisp() pen {
	if p.width > 0 {
		p.stroke = p.stroke.times(min(p.width, 1))
		p.width = max(round(p.width), 1)
	}
	return p
}

// snapLine moves a level or upright line onto whole pixels.
func (b *Builder) snapLine(p pen) pen {
	if len(b.path) != 2 {
		return p
	}
	from, to := b.path[0].point, b.path[1].point
	if from.X != to.X && from.Y != to.Y {
		return p
	}
	p = p.crisp()
	p.dash = math.Ceil(p.dash)
	across := func(v float64) float64 { return round(v-p.width/2) + p.width/2 }
	b.path = b.path[:0]
	for _, end := range [2]point{from, to} {
		if from.X == to.X {
			b.lineTo(canvas.Pt(across(end.X), round(end.Y)))
		} else {
			b.lineTo(canvas.Pt(round(end.X), across(end.Y)))
		}
	}
	return p
}

// unseenRadius is the largest rounding, in pixels, that a box's fill looks the same without.
const unseenRadius = 1

func (b *Builder) box(r canvas.Rect, radius float64, p pen, stamped bool) {
	// Square boxes keep their edges, so that they tile. Rounded ones keep their size as they move.
	w, h := round(r.W), round(r.H)
	if radius <= 0 {
		w, h = round(r.Right())-round(r.X), round(r.Bottom())-round(r.Y)
	}
	p = p.crisp()
	p.fill = p.fill.times(min(r.W, 1) * min(r.H, 1))
	r = canvas.Rect{X: round(r.X), Y: round(r.Y), W: max(w, 1), H: max(h, 1)}
	if radius <= unseenRadius && p.fill.a > 0 {
		b.quad(r.Intersect(b.view), canvas.Rect{X: 0.5, Y: 0.5}, p.fill)
		p.fill = ink{}
	}
	if p.width == 0 && p.fill.a == 0 {
		return
	}
	r = r.Inset(math.Mod(p.width, 2) / 2)
	radius = max(min(radius, r.W/2, r.H/2), 0)
	if stamped {
		b.stamp(r, radius, p)
		return
	}
	b.angles = b.angles[:0]
	b.divide(0, math.Pi/2, min(arcSteps(radius, math.Pi/2), 64))
	inner := r.Inset(radius)
	left, top, right, bottom := inner.X, inner.Y, inner.Right(), inner.Bottom()
	for quarter, centre := range [4]point{{X: right, Y: bottom}, {X: left, Y: bottom}, {X: left, Y: top}, {X: right, Y: top}} {
		for _, angle := range b.angles {
			b.lineTo(centre.Polar(radius, angle+float64(quarter)*math.Pi/2))
		}
	}
	b.closePath()
	b.outline(p, convex)
}

func (b *Builder) picture(s *canvas.Shape) {
	whole := s.Rect.Scale(b.scale)
	part := whole.Intersect(b.view)
	perX, perY := float64(s.Bitmap.W)/whole.W, float64(s.Bitmap.H)/whole.H
	b.batch.Bitmap = s.Bitmap
	source := canvas.Rect{X: (part.X - whole.X) * perX, Y: (part.Y - whole.Y) * perY, W: part.W * perX, H: part.H * perY}
	b.quad(part, source, ink{1, 1, 1, 1})
	b.flush()
}
