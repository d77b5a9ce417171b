package mesh

import (
	"image"
	"math"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

type point = canvas.Point

// farthest is the distance in pixels beyond which numbers are too coarse to draw with.
const farthest = 1e12

// sane is false for NaN too.
func sane(v float64) bool { return v > -farthest && v < farthest }

func positive(v float64) bool { return v > 0 && v < farthest }

func rectOf(r image.Rectangle) canvas.Rect {
	return canvas.Rect{X: float64(r.Min.X), Y: float64(r.Min.Y), W: float64(r.Dx()), H: float64(r.Dy())}
}

func round(v float64) float64 { return math.Floor(v + 0.5) }

func pixel(v float64) int {
	const limit = 1 << 24
	switch {
	case v > limit:
		return limit
	case v < -limit:
		return -limit
	}
	return int(round(v))
}

func nearestPixels(r canvas.Rect) image.Rectangle {
	if !sane(r.X) || !sane(r.Y) || !positive(r.W) || !positive(r.H) {
		return image.Rectangle{}
	}
	return image.Rect(pixel(r.X), pixel(r.Y), pixel(r.Right()), pixel(r.Bottom()))
}

// layerPixels takes in the last row or column that a fractional scale can leave over.
func layerPixels(layer *canvas.Layer, screen image.Rectangle, scale float64) image.Rectangle {
	r := nearestPixels(layer.Bounds.Scale(scale))
	if r.Max.X == screen.Max.X-1 {
		r.Max.X++
	}
	if r.Max.Y == screen.Max.Y-1 {
		r.Max.Y++
	}
	return r.Intersect(screen)
}

// span is a growing bounding box.
type span struct{ low, high point }

func (s *span) add(p point) {
	if p.X < s.low.X {
		s.low.X = p.X
	} else if p.X > s.high.X {
		s.high.X = p.X
	}
	if p.Y < s.low.Y {
		s.low.Y = p.Y
	} else if p.Y > s.high.Y {
		s.high.Y = p.Y
	}
}

func (s *span) rect() canvas.Rect {
	return canvas.Rect{X: s.low.X, Y: s.low.Y, W: s.high.X - s.low.X, H: s.high.Y - s.low.Y}
}

func (s *span) within(r canvas.Rect) bool { return r.Contains(s.low) && r.Contains(s.high) }

// extent returns pixels that include all that a shape paints. It is empty for a shape that cannot be drawn.
func extent(list *canvas.List, s *canvas.Shape, scale float64) image.Rectangle {
	r, ok := frame(list, s)
	if !ok {
		return image.Rectangle{}
	}
	return nearestPixels(r.Scale(scale).Inset(-margin(s, scale)))
}

// margin returns how many pixels a shape may paint beyond its frame.
func margin(s *canvas.Shape, scale float64) float64 {
	reach := 1.0
	if s.Style.Stroke.A != 0 && positive(s.Style.Width) {
		reach += max(s.Style.Width*scale, 1) / 2
	}
	switch {
	case s.Kind == canvas.Box, s.Kind == canvas.Circle, s.Kind == canvas.Line && s.Last-s.First == 2:
		return reach + 1 // These have no sharp corners, but may be moved onto whole pixels.
	case s.Kind == canvas.Text:
		return miterLimit + 1
	}
	return miterLimit * reach
}

// frame returns the logical bounds of a shape without its outline.
func frame(list *canvas.List, s *canvas.Shape) (canvas.Rect, bool) {
	switch s.Kind {
	case canvas.Polygon, canvas.Line:
		corners := list.Corners(s)
		if len(corners) < 2 {
			return canvas.Rect{}, false
		}
		bounds := span{corners[0], corners[0]}
		for _, p := range corners {
			if !sane(p.X) || !sane(p.Y) {
				return canvas.Rect{}, false
			}
			bounds.add(p)
		}
		return bounds.rect(), bounds.low != bounds.high
	case canvas.Circle:
		return canvas.Around(s.At, 2*s.Radius, 2*s.Radius), positive(s.Radius)
	case canvas.Sector:
		outer := max(s.Inner, s.Radius)
		return canvas.Around(s.At, 2*outer, 2*outer), positive(outer) && sane(s.From) && positive(math.Abs(s.Sweep))
	case canvas.Box:
		return s.Rect, !s.Rect.Empty() && !math.IsNaN(s.Radius)
	case canvas.Picture:
		m := s.Bitmap
		return s.Rect, !s.Rect.Empty() && m != nil && m.W > 0 && m.H > 0 && len(m.Pixels) >= m.W*m.H
	case canvas.Text:
		width, size := typeface.Width(s.Text, s.Font), s.Font.Size
		line := canvas.Rect{X: textLeft(s, width) - size/4, Y: s.At.Y - size*0.8, W: width + size/2, H: size * 1.6}
		return line, positive(size) && width > 0
	default:
		return canvas.Rect{}, false
	}
}
