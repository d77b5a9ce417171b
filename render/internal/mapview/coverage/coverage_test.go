package coverage_test

import (
	"math"
	"testing"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/mapview/coverage"
	"github.com/wransim/wransim/render/internal/mapview/scanline"
)

func TestOutlinesEncloseWhatIsCovered(t *testing.T) {
	mast := scenario.Point{X: 5, Y: -5}
	// A disc of 30 km with a hole of 6 km across the first ray, and an island of 10 km.
	marginDB := func(p scenario.Point) float64 {
		return max(min(30-p.DistanceTo(mast), p.DistanceTo(scenario.Point{X: 20, Y: -5})-6), 10-p.DistanceTo(scenario.Point{X: -50, Y: 20}))
	}
	field := coverage.New(mast, 100, 4, marginDB)
	for !field.Whole() {
		field.Sample(1000)
	}
	for levelDB, want := range map[float64]struct{ loops, squaredRadii float64 }{0: {3, 900 - 36 + 100}, -1000: {1, 100 * 100}, 1000: {}} {
		loops, area, pixels := field.Outlines(levelDB), scanline.New(scenario.Point{X: -125, Y: -125}, scenario.Point{X: 125, Y: 125}, 500), 0
		for _, loop := range loops {
			area.Add(loop.Points)
		}
		for _, run := range area.Runs() {
			pixels += run.End - run.First
		}
		if got := float64(pixels) / 4 / math.Pi; float64(len(loops)) != want.loops || math.Abs(got-want.squaredRadii) > 0.01*want.squaredRadii {
			t.Errorf("at %g dB, %d loops enclose π × %.0f km², want %+v", levelDB, len(loops), got, want)
		}
	}
}
