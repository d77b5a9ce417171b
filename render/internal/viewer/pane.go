package viewer

import (
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/scene"
)

// pane is one simulation and its map.
type pane struct {
	simulation *engine.Simulation
	// moment is what is shown. Its Episode is nil until the first search has been prepared.
	moment    engine.Moment
	picture   scene.Map
	view      canvas.Rect
	yardstick *yardstick
	easing    bool
}

func (p *pane) ready() bool { return p.moment.Episode != nil }

// look takes the simulation's latest moment. It must follow any work, which spoils the last one.
func (p *pane) look() {
	p.moment, p.easing = p.simulation.Moment(), true
	if p.ready() && !p.yardstick.suits(p.moment) {
		p.yardstick = newYardstick(p.moment)
	}
}

// follow eases the map towards the moment, and reports whether it has moved.
func (p *pane) follow(elapsed time.Duration, stale bool) bool {
	if stale {
		p.look()
	}
	if !p.easing || !p.ready() {
		return false
	}
	p.easing = p.picture.Follow(p.moment, elapsed)
	return true
}
