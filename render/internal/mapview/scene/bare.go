package scene

import (
	"math"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Sites draws where everything stands, for as long as nothing has been worked out.
func Sites(list *canvas.List, s *scenario.Scenario, options Options) {
	t, camera := options.Theme, options.Camera
	// Neighbours are not known yet, so their spacing is guessed from the area.
	low, high := s.Bounds()
	wideKm, highKm := high.X-low.X+scenario.ZoneKm, high.Y-low.Y+scenario.ZoneKm
	spacingKm := 0.7 * math.Sqrt(wideKm*highKm/float64(max(1, len(s.Stations))))
	p := &pass{Options: options, scenario: s, scale: symbolScale(spacingKm * camera.Zoom)}
	each := func(kind scenario.Kind, draw func(index int, at canvas.Point, radius float64)) {
		radius := p.symbolRadius(kind)
		for i := range s.Count(kind) {
			if at := p.site(kind, i); p.near(at, 0) {
				draw(i, at, radius)
			}
		}
	}
	each(scenario.KindCPE, func(_ int, at canvas.Point, radius float64) { House(list, canvas.Filled(t.Muted), at, radius) })
	each(scenario.KindStation, func(_ int, at canvas.Point, radius float64) {
		list.Circle(canvas.Style{Fill: t.Idle, Stroke: t.Muted, Width: 1}, at, radius)
	})
	each(scenario.KindTV, func(i int, at canvas.Point, radius float64) {
		Television(list, t, FrequencyColour(t, s, s.TV[i].ChannelMHz), at, radius)
	})
	each(scenario.KindMicrophone, func(i int, at canvas.Point, radius float64) {
		Microphone(list, t, FrequencyColour(t, s, s.Microphones[i].ChannelMHz), at, radius)
	})
}
