package mesh

import (
	"image"
	"math"
	"slices"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

const side = 200

var (
	white = canvas.Color{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	black = canvas.Color{A: 0xff}
	whole = canvas.Rect{W: side, H: side}
)

// screen is a Target that fills triangles as a graphics card does, in red alone.
type screen struct {
	pixels           [side][side]float64
	atlas            *image.Alpha
	calls, triangles int
	filled           int
	builder          *Builder
}

func newScreen() *screen {
	s := &screen{}
	s.builder = New(s)
	return s
}

func (s *screen) paint(scale float64, layers ...*canvas.Layer) *screen {
	s.calls, s.triangles, s.filled = 0, 0, 0
	s.builder.Paint(image.Rect(0, 0, side, side), layers, scale)
	return s
}

func picture(scale float64, draw func(*canvas.List)) *screen {
	layer := &canvas.Layer{Bounds: whole, Background: black}
	draw(&layer.List)
	return newScreen().paint(scale, layer)
}

// light returns the lit area in pixels, and the brightest pixel.
func (s *screen) light() (area, peak float64) {
	for y := range s.pixels {
		for _, v := range s.pixels[y] {
			area, peak = area+v, max(peak, v)
		}
	}
	return area, peak
}

func (s *screen) WriteAtlas(area image.Rectangle, pixels []byte) {
	if s.atlas == nil {
		s.atlas = image.NewAlpha(image.Rect(0, 0, AtlasSize, AtlasSize))
	}
	if !area.In(s.atlas.Rect) {
		panic("written outside the atlas")
	}
	for i := range len(pixels) / 4 {
		s.atlas.Pix[s.atlas.PixOffset(area.Min.X+i%area.Dx(), area.Min.Y+i/area.Dx())] = pixels[4*i]
	}
}

func (s *screen) Draw(batch *Batch) {
	s.calls++
	new(Clipper).Each(batch, func(triangles []uint32, within image.Rectangle, inside bool) {
		if inside {
			within = image.Rect(0, 0, side, side) // A graphics card would have no scissors.
		}
		for corners := range slices.Chunk(triangles, 3) {
			s.triangles++
			s.triangle(batch, within, [3]Vertex{batch.Vertices[corners[0]], batch.Vertices[corners[1]], batch.Vertices[corners[2]]})
		}
	})
}

func (s *screen) triangle(batch *Batch, within image.Rectangle, v [3]Vertex) {
	var p [3]point
	for i := range v {
		p[i] = canvas.Pt(float64(v[i].DstX), float64(v[i].DstY))
		if math.IsNaN(p[i].X + p[i].Y) {
			panic("a vertex is not a number")
		}
	}
	bounds := span{p[0], p[0]}
	bounds.add(p[1])
	bounds.add(p[2])
	area, box := cross(p[1].Sub(p[0]), p[2].Sub(p[0])), nearestPixels(bounds.rect().Inset(-1)).Intersect(within)
	for i := range box.Dx() * box.Dy() {
		x, y := box.Min.X+i%box.Dx(), box.Min.Y+i/box.Dx()
		// Just off the pixel's centre, so that it lies in only one of two triangles that share an edge.
		at := canvas.Pt(float64(x)+0.5+1e-7, float64(y)+0.5+math.Pi*1e-7)
		var red, alpha, srcX, srcY float64
		inside := area != 0
		for j := 0; j < 3 && inside; j++ {
			w := cross(p[(j+1)%3].Sub(at), p[(j+2)%3].Sub(at)) / area
			inside = w >= 0
			red, alpha = red+w*float64(v[j].ColorR), alpha+w*float64(v[j].ColorA)
			srcX, srcY = srcX+w*float64(v[j].SrcX), srcY+w*float64(v[j].SrcY)
		}
		if !inside {
			continue
		}
		texel := 1.0
		if batch.Source == Atlas {
			texel = float64(s.atlas.AlphaAt(int(srcX), int(srcY)).A) / 0xff
		}
		s.pixels[y][x] = red*texel + s.pixels[y][x]*(1-alpha*texel)
		s.filled++
	}
}

// differs reports whether two screens can be told apart.
func (s *screen) differs(other *screen) bool {
	for y := range s.pixels {
		for x, v := range s.pixels[y] {
			if math.Abs(v-other.pixels[y][x]) > 1e-4 {
				return true
			}
		}
	}
	return false
}
