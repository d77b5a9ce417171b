package viewer

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/session"
	"github.com/wransim/wransim/render/internal/mapview/scene"
	"github.com/wransim/wransim/render/internal/panels/inspect"
	"github.com/wransim/wransim/render/internal/ui"
)

// selection is what the side panel is about: a thing of one pane, the Tune panel, or neither.
// It implements inspect.Actions.
type selection struct {
	ui       *ui.Context
	doc      *session.Document
	playback *session.Playback
	camera   *camera
	notice   *notice

	// selected is zero while tuning.
	selected scene.Thing
	// pane is the index of the pane in which it was selected.
	pane   int
	tuning bool
	// pointed is what the panel picked out on the map when it was last drawn.
	pointed   scene.Thing
	inspector inspect.Panel
}

// detailed reports whether the panel has more to show than the numbers and the chart.
func (s *selection) detailed() bool { return s.tuning || s.selected != scene.Thing{} }

func (s *selection) isStation() bool {
	kind, _, _ := s.doc.Sites().Find(s.selected.ID)
	return s.selected.IsSite() && kind == scenario.KindStation
}

func (s *selection) clear() { s.tuning, s.selected = false, scene.Thing{} }

func (s *selection) toggleTuning() {
	s.tuning, s.selected = !s.tuning, scene.Thing{}
	s.ui.Rewind(detailsID)
}

// follow drops what a change has taken away.
func (s *selection) follow(change session.Change) {
	if change.Restarted {
		s.pane = 0
	}
	if _, _, exists := s.doc.Sites().Find(s.selected.ID); !exists || s.selected.Message || change.Restarted {
		s.selected = scene.Thing{}
	}
}

// inspect selects a thing of a pane. A message pauses the clock, or it would be gone before it was read.
func (s *selection) inspect(pane int, thing scene.Thing) {
	if _, _, exists := s.doc.Sites().Find(thing.ID); !exists {
		thing = scene.Thing{}
	}
	if thing != s.selected {
		s.ui.Rewind(detailsID)
	}
	if thing.Message {
		s.Pause()
	}
	s.selected, s.pane = thing, pane
	s.tuning = s.tuning && thing == scene.Thing{}
}

// next goes through every site in turn.
func (s *selection) next(by int) {
	var ids []string
	for _, kind := range scenario.Kinds() {
		for i := range s.doc.Sites().Count(kind) {
			ids = append(ids, s.doc.Sites().Site(kind, i).ID)
		}
	}
	if len(ids) == 0 {
		return
	}
	i := slices.Index(ids, s.selected.ID)
	if i < 0 && by < 0 {
		i = 0 // With nothing selected, going back leads to the last site.
	}
	s.Select(scene.Thing{ID: ids[(i+by+len(ids))%len(ids)]})
}

// Select also brings a site into view.
func (s *selection) Select(thing scene.Thing) {
	s.inspect(s.pane, thing)
	if kind, index, exists := s.doc.Sites().Find(thing.ID); exists {
		s.camera.reveal(s.doc.Sites().Site(kind, index).Point)
	}
}

func (s *selection) Point(thing scene.Thing)            { s.pointed = thing }
func (s *selection) Apply(events ...scenario.Event)     { s.notice.report(s.doc.Apply(events...)) }
func (s *selection) Drop(message solver.Message)        { s.doc.Drop(s.pane, message) }
func (s *selection) Pause()                             { s.playback.Playing = false }
func (s *selection) Step(count func(solver.Search) int) { s.playback.Step(count) }

// SetOptions is given the inspected pane's options, whose algorithm or link may be the rival's.
func (s *selection) SetOptions(options engine.Options) {
	options.Algorithm, options.Network.Medium = s.doc.Options().Algorithm, s.doc.Options().Network.Medium
	s.notice.report(s.doc.SetOptions(func(o *engine.Options) { *o = options }))
}

func (s *selection) SetHeight(id string, heightM float64) error {
	return s.doc.Edit(func(edited *scenario.Scenario) {
		if kind, index, exists := edited.Find(id); exists {
			edited.Site(kind, index).HeightM = heightM
		}
	})
}
