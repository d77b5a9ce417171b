// Package canvas is a display list: shapes and text in painting order. It has
// no ebiten in it, so the window, exported pictures and tests all share it.
package canvas

import "image/color"

// Color is not premultiplied. A zero alpha paints nothing.
type Color = color.NRGBA

// Fade returns the colour with its alpha multiplied by a share from 0 to 1.
func Fade(c Color, share float64) Color {
	c.A = uint8(float64(c.A)*min(max(share, 0), 1) + 0.5)
	return c
}

// Mix returns the colour a share of the way from one colour to another.
func Mix(from, to Color, share float64) Color {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*share + 0.5) }
	return Color{R: mix(from.R, to.R), G: mix(from.G, to.G), B: mix(from.B, to.B), A: mix(from.A, to.A)}
}

// Style says how a shape is filled and outlined. The outline is centred on the edge.
type Style struct {
	Fill, Stroke Color
	Width        float64
	// Dash is the length of each dash and of each gap. Zero is a solid line.
	Dash float64
}

// Filled returns a style with no outline.
func Filled(c Color) Style { return Style{Fill: c} }

// Stroked returns a style with no fill.
func Stroked(c Color, width float64) Style { return Style{Stroke: c, Width: width} }

// Font is a size in logical pixels to the em, and a weight.
type Font struct {
	Size float64
	Bold bool
}

// Align says which part of a line of text stands at its x.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Kind says which of a Shape's fields matter.
type Kind uint8

// The kinds of shape. The List method of the same name describes each.
const (
	Polygon Kind = iota
	Line
	Circle
	Sector
	Box
	Text
	Picture
	Clip
)

// Shape is one entry of a List. It is comparable, so a painter can tell that a list has not changed.
type Shape struct {
	Kind  Kind
	Align Align
	Style Style
	At    Point
	Rect  Rect
	// Radius is a circle's, a sector's outer one, or that of a box's corners.
	Radius, Inner float64
	From, Sweep   float64
	// First and Last bound the shape's corners in List.Points.
	First, Last int
	Text        string
	Font        Font
	Bitmap      *Bitmap
}

// Bitmap is a small picture, row by row from the top. It must not change once it is in a list.
type Bitmap struct {
	W, H   int
	Pixels []Color
}

// List is a picture in painting order. The zero value is empty, and Reset reuses its memory.
type List struct {
	Shapes []Shape
	Points []Point
}

// Reset empties the list.
func (l *List) Reset() { l.Shapes, l.Points = l.Shapes[:0], l.Points[:0] }

// Corners returns the points of a polygon or a line.
func (l *List) Corners(s *Shape) []Point { return l.Points[s.First:s.Last] }

func (l *List) path(kind Kind, style Style, points []Point) {
	first := len(l.Points)
	l.Points = append(l.Points, points...)
	l.Shapes = append(l.Shapes, Shape{Kind: kind, Style: style, First: first, Last: len(l.Points)})
}

// Polygon adds a closed shape, wound either way. Every corner must be visible from the mean of its corners.
func (l *List) Polygon(style Style, points ...Point) { l.path(Polygon, style, points) }

// Line adds an open path, stroked and never filled.
func (l *List) Line(style Style, points ...Point) { l.path(Line, style, points) }

// Circle adds a circle.
func (l *List) Circle(style Style, centre Point, radius float64) {
	l.Shapes = append(l.Shapes, Shape{Kind: Circle, Style: style, At: centre, Radius: radius})
}

// Sector adds the part of a ring that starts at an angle and sweeps clockwise, both in radians.
// With equal radii it is an arc, which is only stroked.
func (l *List) Sector(style Style, centre Point, inner, outer, from, sweep float64) {
	l.Shapes = append(l.Shapes, Shape{Kind: Sector, Style: style, At: centre, Inner: inner, Radius: outer, From: from, Sweep: sweep})
}

// Box adds a rectangle with rounded corners.
func (l *List) Box(style Style, rect Rect, radius float64) {
	l.Shapes = append(l.Shapes, Shape{Kind: Box, Style: style, Rect: rect, Radius: radius})
}

// Text adds one line of text. The middle of its capital letters lies at the point's y.
func (l *List) Text(text string, at Point, font Font, c Color, align Align) {
	l.Shapes = append(l.Shapes, Shape{Kind: Text, Style: Style{Fill: c}, At: at, Text: text, Font: font, Align: align})
}

// Picture adds a bitmap, stretched smoothly over a rectangle.
func (l *List) Picture(bitmap *Bitmap, rect Rect) {
	l.Shapes = append(l.Shapes, Shape{Kind: Picture, Bitmap: bitmap, Rect: rect})
}

// Clip confines the shapes that follow to a rectangle, in place of any earlier one. The zero Rect lifts it.
func (l *List) Clip(rect Rect) { l.Shapes = append(l.Shapes, Shape{Kind: Clip, Rect: rect}) }

// Layer is a list that covers a part of the screen. Layers are painted in order, and a painter
// may keep the pixels of one that has not changed.
type Layer struct {
	// Bounds clips the layer. An empty one hides it.
	Bounds Rect
	// Background fills the bounds first. It is opaque, or zero for a layer over others.
	Background Color
	List
}
