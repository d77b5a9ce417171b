package scene

import (
	"slices"
	"sync/atomic"

	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/pause"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/mapview/relief"
	"github.com/wransim/wransim/render/internal/mapview/voronoi"
)

// Prepare works out the slow parts of a scenario's map, so that the frame which first draws it need not. Any goroutine may call it.
func Prepare(s *scenario.Scenario) {
	outlinesOf(s)
	contoursKmOf(s)
	shadingOf(s)
}

var (
	lastOutlines latest[scenario.Site, [][]scenario.Point]
	lastContours latest[scenario.Transmitter, []float64]
	lastShading  latest[*scenario.Terrain, *relief.Shading]
)

func outlinesOf(s *scenario.Scenario) [][]scenario.Point {
	return lastOutlines.of(s.Stations, voronoi.Outlines)
}

func contoursKmOf(s *scenario.Scenario) []float64 {
	return lastContours.of(s.TV, func(transmitters []scenario.Transmitter) (km []float64) {
		for _, tv := range transmitters {
			pause.Point()
			km = append(km, coexistence.ContourKm(tv))
		}
		return km
	})
}

func shadingOf(s *scenario.Scenario) *relief.Shading {
	if s.Terrain == nil {
		return nil
	}
	shade := func([]*scenario.Terrain) *relief.Shading { return relief.Shade(s.Terrain) }
	return lastShading.of([]*scenario.Terrain{s.Terrain}, shade)
}

// latest remembers a function's value for the last list that it was given. The value must not be changed.
type latest[Item comparable, Value any] struct {
	kept atomic.Pointer[remembered[Item, Value]]
}

type remembered[Item, Value any] struct {
	items []Item
	value Value
}

func (l *latest[Item, Value]) of(items []Item, compute func([]Item) Value) Value {
	kept := l.kept.Load()
	if kept == nil || !slices.Equal(kept.items, items) {
		kept = &remembered[Item, Value]{slices.Clone(items), compute(items)}
		l.kept.Store(kept)
	}
	return kept.value
}
