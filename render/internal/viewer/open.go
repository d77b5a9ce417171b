package viewer

import (
	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/link"
	"github.com/wransim/wransim/render/internal/preset"
	"github.com/wransim/wransim/render/internal/scene"
)

// open starts afresh from a link, or leaves everything as it was.
func (a *App) open(l link.Link) error {
	simulation, err := engine.NewSimulation(l.Scenario, a.timed(l.Options))
	if err != nil {
		return err
	}
	a.preset, a.panes = l.Preset, []*pane{{simulation: simulation}}
	a.selected, a.pointed, a.gesture = scene.Thing{}, scene.Thing{}, gesture{}
	a.camera, a.stale = camera{}, true
	return nil
}

// timed gives exhaustive searches the real clock that their timeout needs.
func (a *App) timed(options engine.Options) engine.Options {
	options.Now = a.host.Now
	return options
}

func (a *App) openPreset(p preset.Preset) {
	s, err := p.Scenario()
	if err == nil {
		err = a.open(link.Link{Preset: p.Key, Scenario: s, Options: a.options()})
	}
	a.report(err)
	a.Play()
}

// Load shows a scenario with the present settings, or says why not and keeps the current one.
func (a *App) Load(s *scenario.Scenario) error {
	return a.open(link.Link{Scenario: s, Options: a.options()})
}

// Scenario returns the current scenario, which must not be changed.
func (a *App) Scenario() *scenario.Scenario { return a.episode().Document }

// episode returns the re-allocation that a change would build on.
func (a *App) episode() *engine.Episode { return a.panes[0].simulation.Episode() }

func (a *App) sites() *scenario.Scenario { return a.episode().World.Scenario }

func (a *App) options() engine.Options { return a.episode().Options }

func (a *App) setOptions(options engine.Options) error {
	return a.panes[0].simulation.Change(a.episode().World, options)
}
