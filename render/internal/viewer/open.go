package viewer

import (
	"cmp"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/link"
	"github.com/wransim/wransim/render/internal/preset"
	"github.com/wransim/wransim/render/internal/scene"
)

// open starts a link's run from time zero, or leaves everything as it was.
func (a *App) open(l link.Link) error {
	rivals := []link.Rival{{}}
	if l.Rival != (link.Rival{}) {
		rivals = append(rivals, l.Rival)
	}
	l.Options.Now = a.host.Now // An exhaustive search needs it for its timeout.
	var panes []*pane
	for i, rival := range rivals {
		p := &pane{rival: rival}
		var err error
		if p.simulation, err = engine.NewSimulation(p.scenario(l.Scenario), p.options(l.Options)); err != nil {
			return err
		}
		p.simulation.SetLive(l.Live)
		if i < len(a.panes) && l.Source == a.source && l.Source != (link.Source{}) {
			p.picture, p.moment, p.yardstick = a.panes[i].picture, a.panes[i].moment, a.panes[i].yardstick // The same map eases over.
		}
		panes = append(panes, p)
	}
	if l.Source != a.source || l.Source == (link.Source{}) && (a.panes == nil || l.Scenario != a.Scenario()) {
		a.camera = camera{}
		p, _ := preset.Lookup(l.Preset)
		if p.Look != nil {
			a.camera.look(*p.Look)
		}
		if last, _ := preset.Lookup(a.source.Preset); p.Speed != last.Speed {
			a.playback.pace = cmp.Or(pace(p.Speed), defaultPace)
		}
	}
	a.source, a.panes, a.inspected = l.Source, panes, 0
	a.selected, a.hovered, a.gesture = scene.Thing{}, scene.Thing{}, gesture{}
	a.playback.cue, a.history.unsaved, a.stale = cue{}, false, true
	return nil
}

// reopen is open for the user, who can undo it.
func (a *App) reopen(l link.Link) error {
	before := a.snapshot(true)
	if err := a.open(l); err != nil {
		return err
	}
	if l.Scenario == before.link.Scenario {
		a.history.unsaved, before.unsaved = before.unsaved, false // The edits have come along.
	}
	a.history.record(before)
	a.leaveTour()
	return nil
}

// link returns what would open the viewer as it is.
func (a *App) link() link.Link {
	return link.Link{
		Source: a.source, Scenario: a.Scenario(), Options: a.options(),
		Rival: a.panes[len(a.panes)-1].rival, Live: a.panes[0].simulation.Live(), Display: a.display,
	}
}

// withScenario returns the present link with other sites, and without the faults that named the old ones.
func (a *App) withScenario(source link.Source, s *scenario.Scenario) link.Link {
	l := a.link()
	l.Source, l.Scenario = source, s
	l.Options.Network.Cuts, l.Options.Network.Drops = nil, nil
	return l
}

// openPreset keeps the user's settings, unless this preset or the last brings its own.
func (a *App) openPreset(p preset.Preset) {
	l, err := link.Parse("?preset=" + p.Key)
	if last, _ := preset.Lookup(a.source.Preset); err == nil && p.Settings == "" && last.Settings == "" {
		l.Scenario.Model.Coexistence = a.sites().Model.Coexistence
		l = a.withScenario(l.Source, l.Scenario)
	}
	if err == nil {
		err = a.reopen(l)
	}
	a.Report(err)
	a.Play()
}

// Load shows a scenario with the present settings, or says why not and keeps the current one.
func (a *App) Load(s *scenario.Scenario) error { return a.reopen(a.withScenario(link.Source{}, s)) }

// Scenario returns the current scenario, which must not be changed.
func (a *App) Scenario() *scenario.Scenario { return a.episode().Document }

// episode returns the re-allocation that a change would build on.
func (a *App) episode() *engine.Episode { return a.panes[0].simulation.Episode() }

func (a *App) sites() *scenario.Scenario { return a.episode().World.Scenario }

func (a *App) options() engine.Options { return a.episode().Options }
