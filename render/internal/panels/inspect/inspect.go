// Package inspect draws the panels that say why: one for each kind of thing on the map.
//
// Each panel, tab and section is a type that holds its own state, and lives for as long as one thing stays selected.
// That state includes copies of what the search last showed, because a moment has no search while history is replayed.
package inspect

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/ui"
)

// Actions is what a panel may ask of the viewer. A change that fails is reported to the user there.
type Actions interface {
	Select(scene.Thing)
	// Point picks a thing out on the map for this frame. Call it while drawing.
	Point(scene.Thing)
	// Apply and SetOptions start a new search, and can be undone.
	Apply(...scenario.Event)
	SetOptions(engine.Options)
	// SetHeight does too. A height of zero is the model's.
	SetHeight(id string, heightM float64) error
	Drop(solver.Message)
	Pause()
	// Step pauses, and runs the search on until a count changes.
	Step(count func(solver.Search) int)
}

// content is the panel for one kind of thing.
type content interface {
	draw(*frame, subject)
}

// ticker is content that changes with real time. It reports whether it needs drawing again.
type ticker interface {
	tick(elapsed time.Duration) bool
}

// contentFor returns a new panel for a subject.
func contentFor(s subject) content {
	switch {
	case s.thing.To != "" && s.thing.Message:
		return &messagePanel{}
	case s.thing.To != "":
		return &linkPanel{}
	case s.kind == scenario.KindStation:
		return newStationPanel()
	case s.kind == scenario.KindCPE:
		return &homePanel{}
	case s.kind == scenario.KindMicrophone:
		return &microphonePanel{}
	default:
		return &transmitterPanel{}
	}
}

// subject is the selected thing, with its place in this moment's scenario. An edit may change its indices.
type subject struct {
	thing scene.Thing
	kind  scenario.Kind
	// index is the site's. For a link or a message it is the first station's, and to is the second's.
	index, to int
}

func locate(s *scenario.Scenario, thing scene.Thing) (found subject, exists bool) {
	found.thing = thing
	found.kind, found.index, exists = s.Find(thing.ID)
	if thing.To == "" {
		return found, exists
	}
	var toKind scenario.Kind
	toKind, found.to, _ = s.Find(thing.To)
	return found, found.kind == scenario.KindStation && toKind == scenario.KindStation
}

// preferences are the reader's choices that outlast a selection.
type preferences struct {
	section Section
	// byChannel writes a gene's channel on it, for those who cannot tell the colours apart.
	byChannel bool
}

// Panel shows whatever is selected. The zero value is ready.
type Panel struct {
	preferences preferences
	subject     subject
	content     content
}

// Show chooses the section of the station's panel, for this station and those selected later.
// Generation starts afresh, with the first generation that the station is seen to breed.
func (p *Panel) Show(section Section) {
	p.preferences.section = section
	if station, open := p.content.(*stationPanel); open {
		station.rewind()
	}
}

// Section returns the section on show.
func (p *Panel) Section() Section { return tabs[tabIndex(p.preferences.section)].section }

// Tick passes real time, and reports whether the panel needs drawing again.
func (p *Panel) Tick(elapsed time.Duration) bool {
	t, ticks := p.content.(ticker)
	return ticks && t.tick(elapsed)
}

// Draw lays out the panel for a thing.
func (p *Panel) Draw(c *ui.Column, moment engine.Moment, thing scene.Thing, actions Actions) {
	if moment.Problem == nil {
		return
	}
	s, exists := locate(moment.Problem.Scenario(), thing)
	if !exists {
		title(c, thing.ID)
		c.Note("It is not on the map at this time.")
		return
	}
	if s.thing != p.subject.thing || s.kind != p.subject.kind {
		p.content = contentFor(s)
	}
	p.subject = s
	p.content.draw(&frame{c, moment, moment.Problem, moment.Problem.Scenario(), actions, &p.preferences}, s)
}
