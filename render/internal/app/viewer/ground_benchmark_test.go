package viewer

import (
	"slices"
	"testing"
	"time"

	"github.com/wransim/wransim/render/internal/gfx/canvas"
	"github.com/wransim/wransim/render/internal/ui"
)

// BenchmarkDragOverTerrain compares frames in which a station is dragged, with and without a footprint to work out.
func BenchmarkDragOverTerrain(b *testing.B) {
	medianFrame := func(address string) float64 {
		u := visit(b, address)
		u.finish()
		from := u.hold(u.onScreen(u.site("BS1")))
		var seconds []float64
		for step := range 101 {
			start := time.Now()
			u.Frame(ui.Input{Size: laptop, Elapsed: 16 * time.Millisecond, Events: []ui.Event{{Kind: ui.PointerMove, At: from.Add(canvas.Pt(float64(20+step), 0))}}})
			seconds = append(seconds, time.Since(start).Seconds())
		}
		slices.Sort(seconds)
		return seconds[len(seconds)/2]
	}
	for b.Loop() {
		hilly, level := medianFrame("?preset=ridge"), medianFrame("?preset=5x5")
		b.ReportMetric(1000*hilly, "ms/frame")
		b.ReportMetric(hilly/level, "x-level-5x5")
	}
}
