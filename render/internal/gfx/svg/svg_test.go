package svg

import (
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/gfx/typeface"
)

var red = canvas.Color{R: 0xff, A: 0xff}

func written(t *testing.T, title string, draw func(*canvas.List)) string {
	t.Helper()
	layer := &canvas.Layer{Bounds: canvas.Rect{W: 100, H: 100}}
	draw(&layer.List)
	var file strings.Builder
	if err := Write(&file, []*canvas.Layer{layer}, canvas.Pt(100, 100), 2, title, nil); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal([]byte(file.String()), new(struct{})); err != nil {
		t.Fatalf("%v in %s", err, file.String())
	}
	return file.String()
}

func TestEachKindOfShape(t *testing.T) {
	fill, mid := canvas.Filled(red), canvas.Pt(50, 50)
	for want, draw := range map[string]func(*canvas.List){
		`<path d="m10 10 20 0-10 15.3z" fill="#ff0000"/>`: func(l *canvas.List) {
			l.Polygon(fill, canvas.Pt(10, 10), canvas.Pt(30, 10), canvas.Pt(20, 25.26))
		},
		`<path d="m50 50-40 0" stroke="#ff0000" stroke-opacity="0.5" stroke-width="2" stroke-dasharray="3"/>`: func(l *canvas.List) {
			l.Line(canvas.Style{Fill: red, Stroke: canvas.Fade(red, 0.5), Width: 2, Dash: 3}, mid, canvas.Pt(10, 50))
		},
		`<g fill="#ff0000"><circle cx="50" cy="50" r="5"/><rect x="45" y="48" width="10" height="4" rx="2"/></g>`: func(l *canvas.List) {
			l.Circle(fill, mid, 5)
			l.Box(fill, canvas.Around(mid, 10, 4), 9)
		},
		`d="M70 50A20 20 0 0 1 50 70L50 60A10 10 0 0 0 60 50z"`: func(l *canvas.List) { l.Sector(fill, mid, 10, 20, 0, math.Pi/2) },
		`<rect width="50" height="100"/></clipPath><g clip-path="url(#clip0_0_50_100)"><circle`: func(l *canvas.List) {
			l.Clip(canvas.Rect{W: 50, H: 500})
			l.Circle(fill, mid, 5)
		},
		`xlink:href="data:image/png;base64,iVBOR`: func(l *canvas.List) {
			l.Picture(&canvas.Bitmap{W: 1, H: 1, Pixels: []canvas.Color{red}}, canvas.Around(mid, 9, 9))
		},
		`_100)"></g></svg>`: func(l *canvas.List) {
			l.Circle(fill, canvas.Pt(math.NaN(), 5), 5)
			l.Circle(fill, canvas.Pt(500, 5), 5)
			l.Circle(fill, mid, -1)
			l.Line(canvas.Stroked(red, 1))
		},
	} {
		if got := written(t, "", draw); !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const name = "</text><script>&amp;\"é\x00\x1b\n\xff\uffff%s"
	var read struct {
		Title string `xml:"title"`
		Text  string `xml:"g>text"`
	}
	file := written(t, name, func(l *canvas.List) { l.Text(name, canvas.Pt(50, 50), canvas.Font{Size: 12}, red, canvas.Centre) })
	if err := xml.Unmarshal([]byte(file), &read); err != nil {
		t.Fatal(err)
	}
	if read.Title != "</text><script>&amp;\"é��\n��%s" || read.Text != "</text><script>&amp;\"é ��%s" {
		t.Errorf("read %q", read)
	}
}

func TestTextKeepsItsWidthInAnyFont(t *testing.T) {
	const text = "2,981 Mb/s"
	font := canvas.Font{Size: 9, Bold: true}
	var read struct {
		Text struct {
			Length float64 `xml:"textLength,attr"`
		} `xml:"g>text"`
	}
	file := written(t, "", func(l *canvas.List) { l.Text(text, canvas.Pt(5, 50), font, red, canvas.Left) })
	if err := xml.Unmarshal([]byte(file), &read); err != nil || math.Abs(read.Text.Length-typeface.Width(text, font)) > 0.1 {
		t.Errorf("%v in %s", err, file)
	}
}
