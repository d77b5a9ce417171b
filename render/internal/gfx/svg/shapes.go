package svg

import (
	"bytes"
	"encoding/base64"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/cpu"
	"github.com/wransim/wransim/render/internal/gfx/escape"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

// shape adds a shape, unless it paints nothing inside the clip.
func (d *document) shape(list *canvas.List, s *canvas.Shape, clip canvas.Rect) {
	style := s.Style
	if s.Kind == canvas.Line || s.Kind == canvas.Sector && s.Inner == s.Radius {
		style.Fill = canvas.Color{}
	}
	paint := paintOf(style)
	if paint == "" && s.Kind != canvas.Picture || !reach(list, s).Inset(-2*style.Width-1).Overlaps(clip) {
		return
	}
	switch s.Kind {
	case canvas.Polygon:
		d.add(path(through(list.Corners(s))+"z"), paint)
	case canvas.Line:
		d.add(path(through(list.Corners(s))), paint)
	case canvas.Circle:
		d.add(element{name: "circle", attributes: attribute("cx", s.At.X) + attribute("cy", s.At.Y) + attribute("r", s.Radius)}, paint)
	case canvas.Sector:
		d.add(path(sector(s)), paint)
	case canvas.Box:
		radius := max(0, min(s.Radius, s.Rect.W/2, s.Rect.H/2))
		d.add(element{name: "rect", attributes: place(s.Rect) + attribute("rx", radius)}, paint)
	case canvas.Text:
		at := attribute("x", s.At.X) + attribute("y", s.At.Y+typeface.Baseline(s.Font))
		if utf8.RuneCountInString(s.Text) > 3 {
			// The reader may lack the font, and another must not run into what follows.
			at += attribute("textLength", typeface.Width(s.Text, s.Font)) + ` lengthAdjust="spacingAndGlyphs"`
		}
		d.add(element{"text", at, escape.XML(strings.Map(drawn, s.Text))}, paint+lettering(s))
	case canvas.Picture:
		source := ` preserveAspectRatio="none" xlink:href="` + d.dataAddress(s.Bitmap) + `"`
		d.add(element{name: "image", attributes: place(s.Rect) + source}, "")
	default:
	}
}

// reach returns a rectangle that holds a shape. It overlaps nothing if the shape cannot be drawn.
func reach(list *canvas.List, s *canvas.Shape) canvas.Rect {
	var r canvas.Rect
	drawable := false
	switch s.Kind {
	case canvas.Polygon, canvas.Line:
		if corners := list.Corners(s); len(corners) > 1 {
			low, high := corners[0], corners[0]
			for _, p := range corners {
				low = canvas.Pt(min(low.X, p.X), min(low.Y, p.Y))
				high = canvas.Pt(max(high.X, p.X), max(high.Y, p.Y))
			}
			r, drawable = canvas.Rect{X: low.X, Y: low.Y, W: high.X - low.X, H: high.Y - low.Y}, true
		}
	case canvas.Circle, canvas.Sector:
		side := 2 * max(s.Radius, s.Inner)
		r, drawable = canvas.Around(s.At, side, side), side > 0
	case canvas.Text:
		r = canvas.Around(s.At, 2*typeface.Width(s.Text, s.Font), 2*s.Font.Size)
		drawable = !r.Empty()
	default:
		r = s.Rect
		drawable = !r.Empty() && (s.Kind == canvas.Box || s.Bitmap != nil && len(s.Bitmap.Pixels) > 0)
	}
	if sum := r.X + r.Y + r.W + r.H + s.From + s.Sweep; !drawable || math.IsNaN(sum) || math.IsInf(sum, 0) {
		return canvas.Rect{X: math.Inf(1)}
	}
	return r
}

func path(data string) element { return element{name: "path", attributes: ` d="` + data + `"`} }

// through gives each corner relative to the last, after rounding both, so that errors do not add up.
func through(corners []canvas.Point) string {
	steps := make([]float64, 0, 2*len(corners))
	var last canvas.Point
	for _, p := range corners {
		p = canvas.Pt(rounded(p.X), rounded(p.Y))
		steps = append(steps, p.X-last.X, p.Y-last.Y)
		last = p
	}
	return "m" + numbers(steps...)
}

func sector(s *canvas.Shape) string {
	inner, outer := max(0, min(s.Inner, s.Radius)), max(s.Inner, s.Radius)
	from, sweep := min(s.From, s.From+s.Sweep), min(math.Abs(s.Sweep), 2*math.Pi)
	data := "M" + arc(s.At, outer, from, sweep)
	switch whole := sweep > 2*math.Pi-1e-6; {
	case inner == outer:
		return data
	case whole && inner == 0:
		return data + "z"
	case whole:
		return data + "zM" + arc(s.At, inner, from+sweep, -sweep) + "z"
	case inner == 0:
		return data + "L" + numbers(s.At.X, s.At.Y) + "z"
	}
	return data + "L" + arc(s.At, inner, from+sweep, -sweep) + "z"
}

// arc gives a starting point, and then pieces that are short enough for their rounded ends to fix their centre.
func arc(centre canvas.Point, radius, from, sweep float64) string {
	clockwise, pieces := 0.0, math.Ceil(math.Abs(sweep)/(math.Pi/2))
	if sweep > 0 {
		clockwise = 1
	}
	start := centre.Polar(radius, from)
	data := numbers(start.X, start.Y)
	for piece := 1.0; piece <= pieces; piece++ {
		end := centre.Polar(radius, from+sweep*piece/pieces)
		data += "A" + numbers(radius, radius, 0, 0, clockwise, end.X, end.Y)
	}
	return data
}

// drawn treats spaces and control characters as the typeface does.
func drawn(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
		return -1
	}
	return r
}

func (d *document) dataAddress(bitmap *canvas.Bitmap) string {
	var file bytes.Buffer
	_ = cpu.EncodeBitmap(&file, bitmap, d.rest) // A buffer takes any picture that has a size.
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
}
