package mesh

import "math"

// form says how the inside of a closed path divides into triangles.
type form uint8

const (
	convex form = iota
	// star is visible from the mean of its corners.
	star
	// pie is visible from its last corner.
	pie
	// strip goes out along one side and back along the other, with as many corners on each.
	strip
)

// guard is how far outside the view a shape may reach before it is cut, which keeps float32 positions exact enough.
const guard = 4096

func boundsOf(path []node) span {
	bounds := span{path[0].point, path[0].point}
	for i := range path {
		bounds.add(path[i].point)
	}
	return bounds
}

// measure sets the unit normal of the edge from each corner to the next, and returns the signed area and the perimeter.
func (b *Builder) measure(path []node) (area, perimeter float64) {
	b.normals = b.normals[:0]
	for i := range path {
		p, q := path[i].point, path[0].point
		if i+1 < len(path) {
			q = path[i+1].point
		}
		edge := q.Sub(p)
		length := edge.Length() + 1e-30
		b.normals = append(b.normals, point{X: edge.Y / length, Y: -edge.X / length})
		area += cross(p.Sub(path[0].point), edge) / 2
		perimeter += length
	}
	return area, perimeter
}

func cross(a, b point) float64 { return a.X*b.Y - a.Y*b.X }

// miterLimit is the longest a corner's point may be, in half widths.
const miterLimit = 3

// miter returns the offset of a corner whose two edges each move by their normal, and the square of its length.
func miter(before, after point) (offset point, squared float64) {
	squared = 2 / (1 + 1e-9 + before.X*after.X + before.Y*after.Y)
	return before.Add(after).Scale(squared / 2), squared
}

func (b *Builder) turnsOneWay(area float64) bool {
	before := b.normals[len(b.normals)-1]
	for _, after := range b.normals {
		if cross(before, after)*area < -1e-9 {
			return false
		}
		before = after
	}
	return true
}

// fill paints the inside of the path.
func (b *Builder) fill(p pen, form form) {
	path := b.path
	if p.fill.a == 0 || len(path) < 3 {
		return
	}
	area, perimeter := b.measure(path)
	if form == star && b.turnsOneWay(area) {
		form = convex
	}
	if bounds := boundsOf(path); form == convex && !bounds.within(b.view.Inset(-guard)) {
		path = b.cropped(path)
		if len(path) < 3 {
			return
		}
		area, perimeter = b.measure(path)
	}
	if area == 0 {
		return
	}
	first, stride := b.next(), 1
	if p.hidesSteps() {
		for i := range path {
			b.vertex(path[i].X, path[i].Y, p.fill)
		}
	} else {
		stride = 2
		b.feather(path, area, perimeter, p.fill)
	}
	b.interior(path, form, first, stride, p.fill)
}

// hidesSteps reports whether the fill can do without a fading edge, which has two thirds of its triangles:
// it is too faint for steps to show, or its outline covers them.
func (p pen) hidesSteps() bool {
	const faint, light = 0.06, 0.2
	outlined := p.width >= 1 && p.dash == 0
	return p.fill.a <= faint || outlined && (p.stroke.a == 1 || p.fill.a <= light && p.stroke.a >= p.fill.a)
}

// feather adds a solid and a clear vertex for each corner, and the fading band between them.
func (b *Builder) feather(path []node, area, perimeter float64, c ink) {
	// A sliver has no room for the inner half of the band, and grows fainter instead.
	inset := min(math.Abs(area)/perimeter, 0.5)
	c = c.times(2 * inset)
	inwards, outwards := math.Copysign(inset, area), math.Copysign(1-inset, area)
	first, last := b.next(), len(path)-1
	for i := range path {
		offset, squared := miter(b.normals[last], b.normals[i])
		if squared > miterLimit*miterLimit {
			offset = offset.Scale(miterLimit / math.Sqrt(squared))
		}
		b.vertex(path[i].X-offset.X*inwards, path[i].Y-offset.Y*inwards, c)
		b.vertex(path[i].X+offset.X*outwards, path[i].Y+offset.Y*outwards, ink{})
		b.band(first+2*last, first+2*last+1, first+2*i, first+2*i+1)
		last = i
	}
}

// interior joins the vertices of the corners, which are a stride apart.
func (b *Builder) interior(path []node, form form, first, stride int, c ink) {
	n := len(path)
	at := func(corner int) int { return first + corner%n*stride }
	switch form {
	case convex:
		// Cutting off every other corner makes a few fat triangles, which fill faster than a fan of thin ones.
		for step := 1; step < n; step *= 2 {
			for i := 0; i+step < n; i += 2 * step {
				if end := min(i+2*step, n); i > 0 || end < n {
					b.triangle(at(i), at(i+step), at(end))
				}
			}
		}
	case star:
		var sum point
		for i := range path {
			sum = sum.Add(path[i].point)
			b.triangle(b.next(), at(i), at(i+1))
		}
		b.vertex(sum.X/float64(n), sum.Y/float64(n), c)
	case pie:
		for i := range n - 2 {
			b.triangle(at(n-1), at(i), at(i+1))
		}
	case strip:
		for i := range n/2 - 1 {
			b.band(at(i), at(n-1-i), at(i+1), at(n-2-i))
		}
	}
}

// cropped returns the part of a convex path that is in or near the view.
func (b *Builder) cropped(path []node) []node {
	r := b.view.Inset(-2 * miterLimit)
	b.spare = cut(b.spare[:0], path, point{X: -1}, -r.X)
	b.piece = cut(b.piece[:0], b.spare, point{X: 1}, r.Right())
	b.spare = cut(b.spare[:0], b.piece, point{Y: -1}, -r.Y)
	b.piece = cut(b.piece[:0], b.spare, point{Y: 1}, r.Bottom())
	return b.piece
}

// cut appends the part of a path that is no further than a limit in a direction.
func cut(kept, path []node, direction point, limit float64) []node {
	for i, p := range path {
		q := path[(i+1)%len(path)]
		from, to := p.X*direction.X+p.Y*direction.Y-limit, q.X*direction.X+q.Y*direction.Y-limit
		if from <= 0 {
			kept = append(kept, p)
		}
		if from*to < 0 {
			kept = append(kept, node{point: p.Towards(q.point, from/(from-to))})
		}
	}
	return kept
}
