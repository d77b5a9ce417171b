package viewer

import (
	"image"
	"testing"
	"time"

	"github.com/wransim/wransim/render/internal/gfx/mesh"
	"github.com/wransim/wransim/render/internal/ui"
)

// realClock is a host whose time is real, so that work is cut off as it is for a user.
type realClock struct{ *testHost }

func (realClock) Now() time.Time { return time.Now() }

type triangleCount struct {
	mesh.Clipper
	triangles int
}

func (c *triangleCount) Draw(batch *mesh.Batch)             { c.triangles += len(c.Clip(batch)) / 3 }
func (c *triangleCount) WriteAtlas(image.Rectangle, []byte) {}

// BenchmarkFrame is all that the processor does for a frame of 5×5, up to the graphics card.
func BenchmarkFrame(b *testing.B) {
	u, count := visit(b, "?preset=5x5&deadline=1000"), &triangleCount{}
	u.wait(20 * time.Second)
	builder := mesh.New(count)
	for b.Loop() {
		count.triangles = 0
		u.Frame(ui.Input{Size: laptop, Elapsed: 16 * time.Millisecond})
		builder.Paint(image.Rect(0, 0, int(laptop.X), int(laptop.Y)), u.Layers(), 1)
	}
	b.ReportMetric(float64(count.triangles), "triangles")
}

// BenchmarkOptimum is the real time from opening 5×5 until its optimum is on screen, with a frame drawn
// every thirtieth of a second. It is meant to be run once, as WebAssembly, which then starts as cold as a page does.
func BenchmarkOptimum(b *testing.B) {
	for b.Loop() {
		a, builder := New(realClock{&testHost{}}, Start{Address: "?preset=5x5"}), mesh.New(&triangleCount{})
		for last, proven := time.Now(), false; !proven; {
			began := time.Now()
			a.Frame(ui.Input{Size: laptop, Elapsed: began.Sub(last)})
			builder.Paint(image.Rect(0, 0, int(laptop.X), int(laptop.Y)), a.Layers(), 1)
			_, proven = a.doc.Best(a.doc.Run[0])
			for more := true; more; {
				more = a.Compute() && time.Since(began) < time.Second/30
			}
			last = began
		}
	}
}
