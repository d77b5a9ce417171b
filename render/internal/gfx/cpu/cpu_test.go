package cpu

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

const side = 100

var (
	white = canvas.Color{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	black = canvas.Color{A: 0xff}
	mid   = canvas.Pt(50, 50)
)

func layers(draw func(*canvas.List)) []*canvas.Layer {
	layer := &canvas.Layer{Bounds: canvas.Rect{W: side, H: side}, Background: black}
	draw(&layer.List)
	return []*canvas.Layer{layer}
}

func litArea(picture *image.RGBA) (area float64) {
	for i := 0; i < len(picture.Pix); i += 4 {
		area += float64(picture.Pix[i]) / 0xff
	}
	return area
}

func TestShapesCoverTheirArea(t *testing.T) {
	fill := canvas.Filled(white)
	for _, c := range []struct {
		name string
		area float64
		draw func(*canvas.List)
	}{
		{"polygon", 1200, func(l *canvas.List) { l.Polygon(fill, canvas.Pt(10, 10), canvas.Pt(70, 10), canvas.Pt(30, 50)) }},
		{"line", 200, func(l *canvas.List) { l.Line(canvas.Stroked(white, 4), canvas.Pt(10, 10), canvas.Pt(40, 50)) }},
		{"dashes", 100, func(l *canvas.List) {
			l.Line(canvas.Style{Stroke: white, Width: 4, Dash: 5}, canvas.Pt(10, 10), canvas.Pt(40, 50))
		}},
		{"circle", 900 * math.Pi, func(l *canvas.List) { l.Circle(fill, mid, 30) }},
		{"sector", 750, func(l *canvas.List) { l.Sector(fill, mid, 10, 40, 2, 1) }},
		{"box", 1600 - 100*(4-math.Pi), func(l *canvas.List) { l.Box(fill, canvas.Around(mid, 40, 40), 10) }},
		{"clipped", 225 * math.Pi, func(l *canvas.List) { l.Clip(canvas.Rect{W: 50, H: 50}); l.Circle(fill, mid, 30) }},
		{"letter", 0.5 * 0.723 * 0.1 * 80 * 80, func(l *canvas.List) {
			l.Clip(canvas.Rect{W: side, H: side / 2})
			l.Text("H", mid, canvas.Font{Size: 80}, white, canvas.Centre)
		}},
		{"picture", 800, func(l *canvas.List) {
			l.Picture(&canvas.Bitmap{W: 2, H: 1, Pixels: []canvas.Color{white, {}}}, canvas.Around(mid, 40, 40))
		}},
	} {
		for _, scale := range []float64{1, 2.5} {
			got := litArea(Paint(layers(c.draw), side, side, scale)) / scale / scale
			if c.name == "letter" {
				// The top half of an H has two stems and a part of the bar.
				if got < 2*c.area || got > 3.5*c.area {
					t.Errorf("at scale %v half an H covers %.0f, where one stem covers %.0f", scale, got, c.area)
				}
			} else if math.Abs(got/c.area-1) > 0.02 {
				t.Errorf("at scale %v the %s covers %.1f, want %.1f", scale, c.name, got, c.area)
			}
		}
	}
}

func TestTranslucentFillHasNoSeams(t *testing.T) {
	picture := Paint(layers(func(l *canvas.List) {
		l.Circle(canvas.Filled(canvas.Color{R: 200, G: 100, B: 40, A: 0x80}), mid, 48)
	}), side, side, 1)
	for i := range 60 * 60 {
		if got, want := picture.RGBAAt(20+i%60, 20+i/60), (color.RGBA{101, 50, 20, 0xff}); got != want {
			t.Fatalf("pixel %d, %d is %v, want %v", 20+i%60, 20+i/60, got, want)
		}
	}
}

func TestRepaintingMatchesPaintingAfresh(t *testing.T) {
	frame := func(x float64) []*canvas.Layer {
		return layers(func(l *canvas.List) {
			l.Text("Still", mid, canvas.Font{Size: 20}, white, canvas.Centre)
			l.Circle(canvas.Filled(canvas.Fade(white, 0.5)), canvas.Pt(x, 50), 9)
		})
	}
	rests := 0
	painter := New(8*side, 8*side, func() { rests++ })
	painter.Paint(frame(30), 8)
	if !bytes.Equal(painter.Paint(frame(60), 8).Pix, Paint(frame(60), side, side, 8).Pix) {
		t.Error("the pictures differ")
	}
	if rests < 2 {
		t.Errorf("the painter rested %d times", rests)
	}
}

func TestABitmapKeepsItsFaintColoursAsAPNG(t *testing.T) {
	bitmap := &canvas.Bitmap{W: 2, H: 2, Pixels: []canvas.Color{{R: 201, G: 77, B: 3, A: 2}, {}, {B: 9, A: 255}, {B: 9, A: 255}}}
	var file bytes.Buffer
	rests := 0
	if err := EncodeBitmap(&file, bitmap, func() { rests++ }); err != nil || rests == 0 {
		t.Fatalf("%d rests: %v", rests, err)
	}
	read, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range bitmap.Pixels {
		if got := read.At(i%2, i/2); got != want {
			t.Errorf("pixel %d is %v, want %v", i, got, want)
		}
	}
}
