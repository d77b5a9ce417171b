package viewer

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/scene"
)

// inspect selects a thing of a pane. A message pauses the clock, or it would be gone before it was read.
func (a *App) inspect(p *pane, thing scene.Thing) {
	if _, _, exists := a.sites().Find(thing.ID); !exists {
		thing = scene.Thing{}
	}
	if thing != a.selected {
		a.ui.Rewind(detailsID)
	}
	if thing.Message {
		a.Pause()
	}
	a.selected, a.inspected = thing, max(0, slices.Index(a.panes, p))
	a.tuning = a.tuning && thing == scene.Thing{}
}

// actions is the viewer as the inspectors see it.
type actions struct{ *App }

func (a actions) Select(thing scene.Thing) {
	a.inspect(a.panes[a.inspected], thing)
	if kind, index, exists := a.sites().Find(thing.ID); exists {
		a.camera.reveal(a.sites().Site(kind, index).Point)
	}
}

func (a actions) Point(thing scene.Thing) { a.pointed = thing }

func (a actions) Apply(events ...scenario.Event) { a.apply(events...) }

// SetOptions is given the inspected pane's options, whose algorithm may be the rival.
func (a actions) SetOptions(options engine.Options) {
	options.Algorithm = a.options().Algorithm
	a.Report(a.setOptions(options))
}

func (a actions) Drop(message solver.Message) { a.drop(message) }

func (a actions) Step(count func(solver.Search) int) { a.step(count) }
