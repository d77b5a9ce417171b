// Package scene turns a moment of a simulation into shapes and labels. It has
// no ebiten in it, so the window, exported pictures and tests all share it.
//
// A Map is a stack of layers, which order.go lists. Each layer owns its animation and its caches.
package scene

import (
	"slices"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/coexistence"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Map is what lasts between frames. The zero value is ready for Follow.
type Map struct {
	moment   engine.Moment
	scenario *scenario.Scenario
	change   change
	// spacingKm is the usual distance between neighbours, which with the zoom sets the level of detail.
	spacingKm float64
	layers    []layer
	// These two are among the layers. Place and Pick need them by name.
	microphones *microphoneLayer
	messages    *messageLayer
	unsettled   bool
}

// Follow eases what is drawn towards a moment, and reports whether it is still on its way.
// A long elapsed time arrives at once.
func (m *Map) Follow(moment engine.Moment, elapsed time.Duration) bool {
	if m.layers == nil {
		m.makeLayers()
	}
	m.change.follow(moment)
	s := newStep(moment, m.scenario, &m.change, elapsed)
	m.moment, m.scenario = moment, s.scenario
	if s.stationsEdited() {
		m.spacingKm = usualSpacingKm(moment.Problem)
	}
	for _, l := range m.layers {
		if f, follows := l.(follower); follows {
			f.follow(s)
		}
	}
	return s.moving
}

// Draw adds the map to a list, as it stood at the last Follow.
func (m *Map) Draw(list *canvas.List, options Options) {
	p := m.newPass(list, options)
	for _, l := range m.layers {
		if early, prepares := l.(preparer); prepares {
			early.prepare(p)
			p.rest()
		}
	}
	for _, l := range m.layers {
		l.draw(p)
		p.rest()
	}
	m.unsettled = p.unsettled
}

// Unsettled reports whether the last Draw put work off, so that another would look different.
func (m *Map) Unsettled() bool { return m.unsettled }

// Place shows a microphone at a place at once, so that one just dropped there does not slide to it.
func (m *Map) Place(id string, at scenario.Point) {
	if m.scenario == nil {
		return
	}
	if kind, i, found := m.scenario.Find(id); found && kind == scenario.KindMicrophone {
		m.microphones.looks[i].at = at
	}
}

// usualSpacingKm returns the median distance between neighbours on different masts.
func usualSpacingKm(problem *coexistence.Problem) float64 {
	var distances []float64
	stations := problem.Scenario().Stations
	for a := range stations {
		for _, b := range problem.Neighbours(a) {
			if distance := stations[a].DistanceTo(stations[b].Point); b > a && distance > 0 {
				distances = append(distances, distance)
			}
		}
	}
	if len(distances) == 0 {
		return scenario.ZoneKm
	}
	slices.Sort(distances)
	return distances[len(distances)/2]
}
