package mesh

import (
	"math"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

var (
	solid  = canvas.Filled(white)
	middle = canvas.Pt(50, 50)
	pt     = canvas.Pt
)

func dashed(width, dash float64) canvas.Style {
	return canvas.Style{Stroke: white, Width: width, Dash: dash}
}

func TestShapesCoverTheirArea(t *testing.T) {
	for name, c := range map[string]struct {
		area float64
		draw func(*canvas.List)
	}{
		"disc":          {math.Pi * 900, func(l *canvas.List) { l.Circle(solid, middle, 30) }},
		"circle":        {math.Pi * 120, func(l *canvas.List) { l.Circle(dashed(2, 0), middle, 30) }},
		"small disc":    {math.Pi * 42.25, func(l *canvas.List) { l.Circle(solid, pt(20.3, 30.6), 6.5) }},
		"small circle":  {math.Pi * 28, func(l *canvas.List) { l.Circle(dashed(2, 0), middle, 7) }},
		"small pill":    {96 + math.Pi*16, func(l *canvas.List) { l.Box(solid, canvas.Around(middle, 20, 8), 9) }},
		"dashed circle": {math.Pi * 60, func(l *canvas.List) { l.Circle(dashed(2, math.Pi*3), middle, 30) }},
		"clockwise":     {1200, func(l *canvas.List) { l.Polygon(solid, pt(10, 10), pt(70, 10), pt(30, 50)) }},
		"anticlockwise": {1200, func(l *canvas.List) { l.Polygon(solid, pt(10, 10), pt(30, 50), pt(70, 10), pt(10, 10)) }},
		"notched":       {3000, func(l *canvas.List) { l.Polygon(solid, pt(10, 10), pt(40, 30), pt(70, 10), pt(70, 70), pt(10, 70)) }},
		"hairline":      {25, func(l *canvas.List) { l.Line(dashed(0.25, 0), pt(5, 5), pt(65, 85)) }},
		"dashed line":   {150, func(l *canvas.List) { l.Line(dashed(3, 5), pt(5, 5), pt(65, 85)) }},
		"fan":           {600, func(l *canvas.List) { l.Sector(solid, middle, 20, 40, 2, 1) }},
		"pie":           {4000, func(l *canvas.List) { l.Sector(solid, middle, 0, 40, 2, -5) }},
		"ring":          {math.Pi * 1200, func(l *canvas.List) { l.Sector(solid, middle, 20, 40, 0, 2*math.Pi) }},
		"arc":           {160, func(l *canvas.List) { l.Sector(dashed(2, 0), middle, 40, 40, 0, 2) }},
		"pill":          {800 + math.Pi*100, func(l *canvas.List) { l.Box(solid, canvas.Around(middle, 60, 20), 99) }},
		"clipped":       {400, func(l *canvas.List) { l.Clip(canvas.Around(middle, 20, 20)); l.Circle(solid, middle, 30) }},
		"picture":       {400, func(l *canvas.List) { l.Picture(dot, canvas.Around(middle, 20, 20)) }},
	} {
		for _, scale := range []float64{1, 1.5, 2} {
			if got, _ := picture(scale, c.draw).light(); math.Abs(got/(c.area*scale*scale)-1) > 0.025 {
				t.Errorf("%s at scale %v covers %.1f, want %.1f", name, scale, got/scale/scale, c.area)
			}
		}
	}
}

var dot = &canvas.Bitmap{W: 1, H: 1, Pixels: []canvas.Color{white}}

func TestBoxesAndLevelLinesAreCrisp(t *testing.T) {
	for _, scale := range []float64{1, 1.25, 2} {
		s := picture(scale, func(l *canvas.List) {
			l.Box(solid, canvas.Rect{X: 3.3, Y: 4.6, W: 20.2, H: 9.9}, 0)
			l.Line(dashed(1, 0), pt(5.2, 40.3), pt(60.7, 40.3))
			l.Line(dashed(1, 3), pt(80.4, 5), pt(80.4, 70))
		})
		for y := range s.pixels {
			for x, v := range s.pixels[y] {
				if v > 0.01 && v < 0.99 {
					t.Fatalf("at scale %v, pixel %d,%d is %v", scale, x, y, v)
				}
			}
		}
	}
}

func TestTranslucentJointsAreEven(t *testing.T) {
	s := picture(1, func(l *canvas.List) {
		style := canvas.Stroked(canvas.Fade(white, 0.5), 6)
		l.Line(style, pt(10, 10), pt(40, 80), pt(60, 10), pt(75, 90), pt(90, 10), pt(150, 20))
		l.Polygon(style, pt(20, 120), pt(90, 130), pt(40, 180))
	})
	if _, peak := s.light(); math.Abs(peak-0.5) > 0.02 {
		t.Errorf("the brightest pixel is %v", peak)
	}
}

func TestHugeShapesStayCheapAndInPlace(t *testing.T) {
	for _, radius := range []float64{1e4, 1e6, 1e9} {
		centre := pt(100, 100).Polar(radius, 0.7)
		for name, c := range map[string]struct {
			area float64
			draw func(*canvas.List)
		}{
			"disc":   {side * side / 2, func(l *canvas.List) { l.Circle(solid, centre, radius) }},
			"circle": {side / math.Cos(0.7), func(l *canvas.List) { l.Circle(dashed(2, 4), centre, radius) }},
			"line":   {side / math.Cos(0.7), func(l *canvas.List) { l.Line(dashed(2, 4), centre, centre.Towards(pt(100, 100), 2)) }},
		} {
			s := picture(1, c.draw)
			if got, _ := s.light(); math.Abs(got/c.area-1) > 0.03 || s.triangles > 1000 {
				t.Errorf("%s of %g covers %.0f with %d triangles, want %.0f", name, radius, got, s.triangles, c.area)
			}
		}
	}
}

func TestUndrawableShapesAddNothing(t *testing.T) {
	style, empty := canvas.Style{Fill: white, Stroke: white, Width: 2}, picture(1, func(*canvas.List) {})
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		s := picture(1, func(l *canvas.List) {
			l.Circle(style, pt(bad, 5), 5)
			l.Circle(style, middle, bad)
			l.Circle(style, middle, 0)
			l.Circle(style, pt(-500, 50), 100)
			l.Line(style, middle, middle)
			l.Line(style, middle, pt(9, 9), pt(5, bad))
			l.Line(dashed(bad, 0), middle, pt(9, 9))
			l.Polygon(style)
			l.Sector(style, middle, 5, 9, bad, 1)
			l.Sector(style, middle, 5, 9, 0, 0)
			l.Box(style, canvas.Rect{X: 5, Y: 5, W: bad, H: 5}, 0)
			l.Text("a", middle, canvas.Font{Size: bad}, white, canvas.Left)
			l.Picture(nil, whole)
		})
		if s.triangles != empty.triangles {
			t.Errorf("with %v there are %d triangles", bad, s.triangles-empty.triangles)
		}
	}
}

func TestTextIsCentredOnItsCapitals(t *testing.T) {
	s := picture(2, func(l *canvas.List) { l.Text("HOH", middle, canvas.Font{Size: 20}, white, canvas.Centre) })
	var sum point
	for y := range s.pixels {
		for x, v := range s.pixels[y] {
			sum = sum.Add(pt(float64(x)+0.5, float64(y)+0.5).Scale(v))
		}
	}
	if area, _ := s.light(); area == 0 || sum.Scale(1/area).Sub(pt(100, 100)).Length() > 1 {
		t.Errorf("the ink is centred on %v", sum.Scale(1/area))
	}
}

func TestTextSurvivesAFullAtlas(t *testing.T) {
	s, layer := newScreen(), &canvas.Layer{Bounds: whole, Background: black}
	restarts := 0
	for size := 360.0; size < 460; size++ {
		layer.Reset()
		layer.Text("small", pt(5, 10), canvas.Font{Size: 12}, white, canvas.Left)
		for _, text := range []string{"W", "@"} {
			layer.Text(text, pt(150, 250), canvas.Font{Size: size}, white, canvas.Left)
		}
		before := s.builder.atlas.shelfEnd
		s.builder.Forget()
		if s.paint(1, layer); s.builder.atlas.shelfEnd < before {
			restarts++
			if s.differs(newScreen().paint(1, layer)) {
				t.Fatalf("text is wrong after the atlas filled at size %v", size)
			}
		}
	}
	if restarts == 0 {
		t.Error("the atlas never filled")
	}
}
