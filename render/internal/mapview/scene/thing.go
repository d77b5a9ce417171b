package scene

import (
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/gfx/canvas"
)

// Thing names something on the map by id, so that it outlives an edit. The zero value is nothing.
type Thing struct {
	// ID is a site's. With To it is a link's or a message's first station.
	ID, To string
	// Message tells a message, the sender's broadcast number Serial, from a link.
	Message bool
	Serial  int
}

// IsSite reports whether the thing is a station, CPE, microphone or transmitter.
func (t Thing) IsSite() bool { return t.ID != "" && t.To == "" }

// Stacked reports whether two sites are too close together for any zoom to part their symbols.
func Stacked(a, b scenario.Point) bool { return a.DistanceTo(b) <= 20.0/maxZoom }

// found is a site's place in a scenario. A zero kind is none.
type found struct {
	kind  scenario.Kind
	index int
}

func (t Thing) in(s *scenario.Scenario) found {
	if !t.IsSite() {
		return found{}
	}
	kind, index, _ := s.Find(t.ID)
	return found{kind, index}
}

func (f found) is(kind scenario.Kind, index int) bool { return f == found{kind, index} }

func (f found) station() (int, bool) { return f.index, f.kind == scenario.KindStation }

// Pick returns what is drawn at a point, or within reach of it: the worst harmed microphone, another site, a message or a link, in that order.
func (m *Map) Pick(options Options, at canvas.Point, reach float64) Thing {
	if m.scenario == nil {
		return Thing{}
	}
	d := m.newDrawing(nil, options)
	var picked Thing
	nearest := reach
	for _, kind := range scenario.Kinds() {
		for i := range m.scenario.Count(kind) {
			site := m.scenario.Site(kind, i)
			if gap := d.Camera.ToScreen(site.Point).Sub(at).Length() - d.symbolRadius(kind); gap <= nearest {
				picked, nearest = Thing{ID: site.ID}, gap
			}
		}
	}
	for _, i := range Harmed(m.moment) {
		site := m.scenario.Microphones[i]
		centre := d.Camera.ToScreen(site.Point)
		// Half a pixel keeps it ahead of others at its spot.
		if gap := centre.Sub(at).Length() - d.symbolRadius(scenario.KindMicrophone); gap <= max(0, nearest+0.5) || d.warningAt(centre).Sub(at).Length() <= warningRadius {
			return Thing{ID: site.ID}
		}
	}
	if nearest <= 0 {
		return picked
	}
	for packet := range d.packets {
		if packet.frame.Inset(-2).Contains(at) {
			picked = packet.thing
		}
	}
	if picked == (Thing{}) && d.cell >= cellForNumbers {
		for a, b := range d.links {
			if at.DistanceToSegment(d.mast(a), d.mast(b)) <= reach {
				picked = Thing{ID: m.scenario.Stations[a].ID, To: m.scenario.Stations[b].ID}
			}
		}
	}
	return picked
}

func (d *drawing) symbolRadius(kind scenario.Kind) float64 {
	switch kind {
	case scenario.KindStation:
		return 14 * d.size
	case scenario.KindCPE:
		return 7 * max(d.size, 0.4)
	}
	// A few must stand out at any zoom. Many would hide the network.
	if d.scenario.Count(kind) > 20 {
		return 9.5 * max(d.size, 0.4)
	}
	return 9.5 * max(d.size, 0.62)
}
