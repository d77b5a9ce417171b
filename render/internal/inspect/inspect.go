// Package inspect draws the panels that say why: one for each kind of thing on the map.
package inspect

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/scene"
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
	Drop(solver.Message)
	Pause()
	// Step pauses, and runs the search on until a count changes.
	Step(count func(solver.Search) int)
}

// Panel is what lasts between frames. The zero value is ready.
type Panel struct{}

// Tick passes real time, and reports whether the panel needs drawing again.
func (p *Panel) Tick(time.Duration) bool { return false }

// Draw lays out the panel for a thing.
func (p *Panel) Draw(c *ui.Column, _ engine.Moment, thing scene.Thing, _ Actions) {
	c.Line(thing.ID, ui.Title, c.Theme.Text)
}
