package viewer

import (
	"cmp"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/canvas"
	"github.com/wransim/wransim/render/internal/link"
	"github.com/wransim/wransim/render/internal/scene"
)

// pane is one simulation and its map.
type pane struct {
	simulation *engine.Simulation
	// rival is how it differs from the first pane.
	rival link.Rival
	// moment is what is shown. Its Episode is nil until the first search has been prepared.
	moment    engine.Moment
	picture   scene.Map
	view      canvas.Rect
	yardstick *yardstick
	easing    bool
}

// scenario returns the first pane's scenario as this one has it.
func (p *pane) scenario(s *scenario.Scenario) *scenario.Scenario {
	if p.rival.Model != "" {
		s = s.Clone()
		s.Model.Coexistence = p.rival.Model
	}
	return s
}

func (p *pane) options(options engine.Options) engine.Options {
	options.Algorithm = cmp.Or(p.rival.Algorithm, options.Algorithm)
	return options
}

func (p *pane) ready() bool { return p.moment.Episode != nil }

// look takes the simulation's latest moment. It must follow any work, which spoils the last one.
func (p *pane) look() {
	// Until a new simulation has something to show, the last picture stays.
	if m := p.simulation.Moment(); m.Episode != nil {
		p.moment = m
	}
	p.easing = true
	if p.ready() && !p.yardstick.suits(p.moment) {
		p.yardstick = newYardstick(p.moment, p.yardstick)
	}
}

// follow eases the map towards the moment, and reports whether it has moved.
func (p *pane) follow(elapsed time.Duration) bool {
	if !p.ready() || !p.easing && !p.picture.Unsettled() {
		return false
	}
	p.easing = p.picture.Follow(p.moment, elapsed)
	return true
}
