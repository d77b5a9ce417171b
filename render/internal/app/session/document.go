package session

import (
	"cmp"
	"time"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/render/internal/app/permalink"
	"github.com/wransim/wransim/render/internal/app/preset"
)

// Document is the open run, where it came from, and the user's changes to it. A method that fails changes nothing.
type Document struct {
	Run
	Source permalink.Source
	history
	// Changed is called after each change of world, options or run.
	Changed func(Change)
	// now is the real clock, by which slices are measured and an exhaustive search gives up.
	now func() time.Time
	// userWork, if not nil, is the user's work while a tour has the screen. Nothing done in that tour touches it.
	userWork *Document
	// toured means that the last change was a tour's.
	toured bool
	// presetQuery is the address of a preset that makes a point, with nothing changed.
	presetQuery string
	// edited caches Permalink().Edited() for the scenario in compared. It is too costly to work out in each frame.
	compared *scenario.Scenario
	edited   bool
}

// Change says what has become of a document.
type Change struct {
	// Restarted means that the panes are new, and NewMap that they show another network.
	Restarted, NewMap bool
	// From is the source of the panes that were replaced.
	From permalink.Source
	// Visit means that a tour made the change, and not the user.
	Visit bool
}

// Open returns a document that runs a permalink.
func Open(l permalink.Permalink, unsaved bool, now func() time.Time) (*Document, error) {
	d := &Document{Changed: func(Change) {}, now: now, history: history{unsaved: unsaved}}
	return d, d.open(l, false)
}

func (d *Document) open(l permalink.Permalink, visit bool) (err error) {
	run := Run{{}}
	if l.Rival != (permalink.Rival{}) {
		run = append(run, &Pane{Rival: l.Rival})
	}
	newMap := d.Run == nil || l.Source != d.Source || l.Source == permalink.Source{} && l.Scenario != d.Scenario()
	l.Options.Now = d.now
	for i, p := range run {
		p.simulation, err = engine.NewSimulation(p.Scenario(l.Scenario), p.options(l.Options))
		if err != nil {
			return err
		}
		p.simulation.SetLive(l.Live)
		if i < len(d.Run) && !newMap {
			p.Moment = d.Run[i].Moment
		}
	}
	if p, _ := preset.Lookup(l.Preset); p.Point != "" {
		original, _ := permalink.Parse("?preset=" + p.Key)
		d.presetQuery = original.Query()
	}
	change := Change{Restarted: true, NewMap: newMap, From: d.Source, Visit: visit}
	d.Run = run
	d.Source = l.Source
	d.toured = visit
	d.Changed(change)
	return nil
}

// Replace starts a permalink's run from time zero. It can be undone.
func (d *Document) Replace(l permalink.Permalink) error {
	before := d.snapshot(true)
	if err := d.open(l, false); err != nil {
		return err
	}
	d.unsaved = false
	if l.Scenario == before.permalink.Scenario {
		d.unsaved, before.unsaved = before.unsaved, false // The edits have come along.
	}
	d.record(before)
	return nil
}

// Load replaces the scenario. It keeps the settings, but not the faults that named the old sites.
func (d *Document) Load(source permalink.Source, s *scenario.Scenario) error {
	l := d.Permalink()
	l.Source, l.Scenario = source, s
	l.Options.Network.Cuts, l.Options.Network.Drops = nil, nil
	return d.Replace(l)
}

// Import loads a scenario that builds on the present one, and so takes its place as the unsaved work.
func (d *Document) Import(s *scenario.Scenario) error {
	err := d.Load(permalink.Source{}, s)
	if err == nil {
		d.undos[len(d.undos)-1].unsaved, d.unsaved = false, true
	}
	return err
}

// LoadPreset keeps the user's settings, unless this preset or the last brings its own.
func (d *Document) LoadPreset(p preset.Preset) error {
	l, err := permalink.Parse("?preset=" + p.Key)
	if err != nil {
		return err
	}
	if p.Settings != "" || d.Preset().Settings != "" {
		return d.Replace(l)
	}
	permalink.CopyRules(&l.Scenario.Model, d.Sites().Model)
	return d.Load(l.Source, l.Scenario)
}

// Permalink returns what would open the document as it is.
func (d *Document) Permalink() permalink.Permalink {
	return permalink.Permalink{Source: d.Source, Scenario: d.Scenario(), Options: d.Options(), Rival: d.Rival(), Live: d.Live()}
}

// Preset returns the preset that the document came from, or the zero one.
func (d *Document) Preset() preset.Preset {
	p, _ := preset.Lookup(d.Source.Preset)
	return p
}

func (d *Document) Title() string { return cmp.Or(d.Preset().Title, d.Sites().Name, "Your scenario") }

// Edited reports whether the scenario is more than its source gives.
func (d *Document) Edited() bool {
	if s := d.Scenario(); s != d.compared {
		d.compared, d.edited = s, d.Permalink().Edited()
	}
	return d.edited
}

// SitesEdited is Edited, but for changes to the radio model, which a new deployment keeps.
func (d *Document) SitesEdited() bool {
	l := d.Permalink()
	l.Scenario = l.Scenario.Clone()
	l.Scenario.Model = scenario.DefaultModel()
	return d.Edited() && l.Edited()
}

// Own reports whether the scenario is the user's own, and no preset or deployment.
func (d *Document) Own() bool { return d.Source == permalink.Source{} }

// Point returns what a preset is there to show, unless a change may have made that untrue.
func (d *Document) Point() string {
	if point := d.Preset().Point; point != "" && !d.Edited() && d.Permalink().Query() == d.presetQuery {
		return point
	}
	return ""
}
