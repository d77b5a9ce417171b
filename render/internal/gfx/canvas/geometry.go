package canvas

import "math"

// Point is a position in logical pixels, with y downwards.
type Point struct{ X, Y float64 }

// Pt is short for Point{x, y}.
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns p times a factor.
func (p Point) Scale(factor float64) Point { return Point{p.X * factor, p.Y * factor} }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// Towards returns the point a share of the way to q.
func (p Point) Towards(q Point, share float64) Point { return p.Add(q.Sub(p).Scale(share)) }

// Polar returns the point at a distance from p, at an angle in radians clockwise from the right.
func (p Point) Polar(distance, angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{p.X + distance*cos, p.Y + distance*sin}
}

// Rect is an upright rectangle, from its top left corner.
type Rect struct{ X, Y, W, H float64 }

// Around returns the rectangle of a size with a centre.
func Around(centre Point, w, h float64) Rect { return Rect{centre.X - w/2, centre.Y - h/2, w, h} }

// Right returns the x of the right edge.
func (r Rect) Right() float64 { return r.X + r.W }

// Bottom returns the y of the bottom edge.
func (r Rect) Bottom() float64 { return r.Y + r.H }

// Centre returns the middle.
func (r Rect) Centre() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Empty reports whether the rectangle has no area.
func (r Rect) Empty() bool { return r.W <= 0 || r.H <= 0 }

// Contains reports whether p is inside.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X < r.Right() && p.Y >= r.Y && p.Y < r.Bottom()
}

// Inset returns the rectangle with each side moved inwards.
func (r Rect) Inset(by float64) Rect { return Rect{r.X + by, r.Y + by, r.W - 2*by, r.H - 2*by} }

// Scale returns the rectangle with its place and size times a factor.
func (r Rect) Scale(factor float64) Rect {
	return Rect{r.X * factor, r.Y * factor, r.W * factor, r.H * factor}
}

// Intersect returns the part shared with other, which may be empty.
func (r Rect) Intersect(other Rect) Rect {
	x, y := max(r.X, other.X), max(r.Y, other.Y)
	return Rect{x, y, max(0, min(r.Right(), other.Right())-x), max(0, min(r.Bottom(), other.Bottom())-y)}
}

// Overlaps reports whether the two share any area. It avoids min and max, which are slow calls in WebAssembly.
func (r Rect) Overlaps(other Rect) bool {
	return r.X < other.Right() && other.X < r.Right() && r.Y < other.Bottom() && other.Y < r.Bottom() && !r.Empty() && !other.Empty()
}

// DistanceToSegment returns how far p is from the nearest point between a and b.
func (p Point) DistanceToSegment(a, b Point) float64 {
	along, offset := b.Sub(a), p.Sub(a)
	share := (offset.X*along.X + offset.Y*along.Y) / max(along.X*along.X+along.Y*along.Y, 1e-9)
	return a.Towards(b, min(max(share, 0), 1)).Sub(p).Length()
}
