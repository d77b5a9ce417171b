package viewer

import (
	"math"
	"slices"
	"time"

	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/inspect"
)

// viewpoint returns the camera, layers, selection and time, as far as they differ from a permalink's defaults.
func (m *mapView) viewpoint() (v permalink.View) {
	usual := m.doc.Preset().Look
	if usual == nil && !m.camera.whole() || usual != nil && m.camera.place() != *usual {
		v.Look = m.camera.place()
	}
	if m.shown != scene.QuietLayers {
		v.Layers, v.HasLayers = m.shown, true
	}
	v.Selected = m.selection.selected
	if panel := m.selection.inspector.Section(); m.selection.isStation() && panel != inspect.Sections()[0] {
		v.Panel = string(panel)
	}
	if now := m.permalinkTime(); !m.playback.Playing && now > 0 {
		v.At, v.Paused = now, true
	}
	return v
}

// exactViewpoint is viewpoint with the time and the camera's place always given, for a run that may have other defaults.
func (m *mapView) exactViewpoint() permalink.View {
	v := m.viewpoint()
	v.At = m.permalinkTime()
	if !m.camera.whole() {
		v.Look = m.camera.place()
	}
	return v
}

// permalinkTime returns the clock's time as a permalink counts it. An edit makes a new scenario, which begins then.
func (m *mapView) permalinkTime() time.Duration { return m.doc.Now() - m.doc.Episode().DocumentStart }

// takeViewpoint shows a run that has just been opened as its permalink asks.
func (m *mapView) takeViewpoint(v permalink.View) {
	if v.Look.Km > 0 {
		m.camera.look(&v.Look)
	}
	if v.HasLayers {
		m.shown = v.Layers
	}
	if v.Selected != (scene.Thing{}) {
		m.selection.selected, m.selection.tuning = v.Selected, false
		m.selection.inspector.Show("")
	}
	if panel := inspect.Section(v.Panel); slices.Contains(inspect.Sections(), panel) {
		m.selection.inspector.Show(panel)
	} else if panel != "" {
		m.selection.notice.report(scenario.Unknown("panel", panel, inspect.Sections()))
	}
	if v.Paused {
		m.playback.Seek(v.At)
	}
}

// whole reports whether the camera is fitted to the network, and so has no place of its own.
func (c *camera) whole() bool {
	return c.framing != nil && c.asked == nil || c.framing == nil && c.goal.Zoom == 0
}

// place returns the square of map that fills the view's shorter side, to within a pixel.
func (c *camera) place() preset.Look {
	if c.framing != nil && c.asked != nil {
		return *c.asked
	}
	km := min(c.goal.View.W, c.goal.View.H) / c.goal.Zoom
	if !(km > 0 && km < math.Inf(1)) {
		return preset.Look{} // It has yet to be given a view.
	}
	stepsPerKm := math.Pow(10, max(0, 3-math.Floor(math.Log10(km))))
	round := func(x float64) float64 { return math.Round(x*stepsPerKm)/stepsPerKm + 0 } // Adding 0 turns −0 into 0.
	return preset.Look{Point: scenario.Point{X: round(c.goal.Centre.X), Y: round(c.goal.Centre.Y)}, Km: round(km)}
}
