package scene

import "github.com/wransim/wransim/engine/scenario"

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
