package mesh

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

func addRandomShape(l *canvas.List, random *rand.Rand) {
	place := func() point { return pt(random.Float64()*side, random.Float64()*side) }
	at, size := place(), random.Float64()*40
	if random.IntN(4) == 0 {
		l.Circle(canvas.Stroked(white, size/8), at, 2*size)
		l.Line(canvas.Stroked(white, size/8), at, place(), place())
	}
	style := canvas.Style{Fill: canvas.Fade(white, 0.3), Stroke: canvas.Fade(white, 0.6), Width: size / 8, Dash: float64(random.IntN(2) * 5)}
	switch random.IntN(7) {
	case 0:
		l.Circle(style, at, size)
	case 1:
		l.Polygon(style, at, at.Towards(place(), 0.3), at.Towards(place(), 0.3))
	case 2:
		l.Line(style, at, at.Towards(place(), 0.3), at.Towards(place(), 0.3))
	case 3:
		l.Sector(style, at, size/2, size, at.X, size/5)
	case 4:
		l.Box(style, canvas.Around(at, size, 20), size/4)
	case 5:
		l.Text("jÅǺf|", at, canvas.Font{Size: size}, white, canvas.Align(random.IntN(3)))
	default:
		l.Clip(canvas.Around(at, 4*size, 4*size))
	}
}

func window() []*canvas.Layer {
	return []*canvas.Layer{
		{Bounds: canvas.Rect{W: 140, H: side}, Background: black},
		{Bounds: canvas.Rect{X: 140, W: 60, H: side}, Background: canvas.Mix(black, white, 0.2)},
		{Bounds: whole},
	}
}

func TestRepaintingChangesMatchesPaintingAfresh(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s, fresh, layers, scale := newScreen(), newScreen(), window(), 1.0
	for step := range 400 {
		shown := layers
		switch layer, action := layers[random.IntN(len(layers))], random.IntN(20); {
		case action == 0:
			scale = 0.8 + random.Float64()/2
		case action == 1:
			layer.Bounds.H = 150 + 50*random.Float64()
		case action == 2:
			shown = layers[:2]
		case action < 10 && len(layer.Shapes) > 0:
			i := random.IntN(len(layer.Shapes))
			layer.Shapes = slices.Delete(layer.Shapes, i, i+1)
		case action < 12 && len(layer.Shapes) > 0:
			i, j := random.IntN(len(layer.Shapes)), random.IntN(len(layer.Shapes))
			layer.Shapes[i], layer.Shapes[j] = layer.Shapes[j], layer.Shapes[i]
		default:
			addRandomShape(&layer.List, random)
		}
		fresh.builder.Forget()
		if s.paint(scale, shown...).differs(fresh.paint(scale, shown...)) {
			t.Fatalf("step %d left stale pixels", step)
		}
	}
}

func TestOnlyChangesArePainted(t *testing.T) {
	layers := window()
	layers[0].Circle(solid, middle, 40)
	s := newScreen().paint(1, layers...)
	if s.paint(1, layers...); s.calls != 0 {
		t.Errorf("an unchanged frame took %d draw calls", s.calls)
	}
	layers[2].Box(solid, canvas.Around(pt(140, 150), 20, 10), 2)
	if s.paint(1, layers...); s.filled == 0 || s.filled > side*side/20 {
		t.Errorf("a tooltip filled %d pixels", s.filled)
	}
}

func TestChangesFarApartLeaveWhatLiesBetween(t *testing.T) {
	draw := func(shift float64) *canvas.Layer {
		layer := &canvas.Layer{Bounds: whole, Background: black}
		layer.Circle(solid, pt(8+shift, 8), 2)
		layer.Circle(solid, middle, 60)
		layer.Circle(solid, pt(184+shift, 184), 2)
		return layer
	}
	if s := newScreen().paint(1, draw(0)).paint(1, draw(1)); s.filled == 0 || s.filled > side*side/20 {
		t.Errorf("two dots filled %d pixels", s.filled)
	}
}

type discard struct{}

func (discard) Draw(*Batch)                        {}
func (discard) WriteAtlas(image.Rectangle, []byte) {}

func busyFrame() (repaint func()) {
	random, layers, builder := rand.New(rand.NewPCG(1, 2)), window(), New(discard{})
	for range 600 {
		addRandomShape(&layers[0].List, random)
	}
	builder.Paint(image.Rect(0, 0, side, side), layers, 1)
	return func() {
		builder.Forget()
		builder.Paint(image.Rect(0, 0, side, side), layers, 1)
	}
}

func TestASteadyFrameAllocatesNothing(t *testing.T) {
	if allocations := testing.AllocsPerRun(5, busyFrame()); allocations != 0 {
		t.Errorf("%v allocations a frame", allocations)
	}
}

func BenchmarkPaint(b *testing.B) {
	repaint := busyFrame()
	for b.Loop() {
		repaint()
	}
}

// Repainting relies on it, since nothing cuts a shape that lies in the damaged part.
func TestNoShapePaintsBeyondItsExtent(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		layer, scale := &canvas.Layer{Bounds: canvas.Rect{X: -500, Y: -500, W: 1000, H: 1000}}, 0.5+2*random.Float64()
		addRandomShape(&layer.List, random)
		layer.Shapes = layer.Shapes[len(layer.Shapes)-1:]
		s := &layer.Shapes[0]
		s.Style.Width, s.Radius = s.Style.Width*float64(random.IntN(3)), s.Radius*random.Float64()
		within := rectOf(extent(&layer.List, s, scale)).Inset(-0.4) // No pixel's centre lies in the slack.
		New(vertexCheck{check: func(p point) {
			if !within.Contains(p) {
				t.Fatalf("%+v at scale %v reaches %v, beyond %v", *s, scale, p, within)
			}
		}}).Paint(image.Rect(-250, -250, 250, 250), []*canvas.Layer{layer}, scale)
	}
}

type vertexCheck struct {
	discard
	check func(point)
}

func (v vertexCheck) Draw(batch *Batch) {
	for _, vertex := range batch.Vertices {
		if batch.Source != Opaque {
			v.check(pt(float64(vertex.DstX), float64(vertex.DstY)))
		}
	}
}
