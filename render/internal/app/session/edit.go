package session

import (
	"slices"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/engine/scenario"
	"github.com/wransim/wransim/engine/solver"
	"github.com/wransim/wransim/render/internal/app/permalink"
)

const mostUndos = 100

// snapshot is a state to go back to.
type snapshot struct {
	permalink permalink.Permalink
	world     engine.World
	// restart means that it is of another run, and not an earlier world of this one.
	restart bool
	unsaved bool
}

// history is the user's changes. Undoing one is itself a change to the world, with its own search.
type history struct {
	// undos holds at most mostUndos, the latest last. Any new change empties redos.
	undos, redos []snapshot
	// unsaved means that the user has changed the scenario since it was opened or saved.
	unsaved bool
	// reported is what Unsaved gave when revision last grew.
	reported *scenario.Scenario
	revision int
}

func (h *history) CanUndo() bool { return len(h.undos) > 0 }
func (h *history) CanRedo() bool { return len(h.redos) > 0 }

func (h *history) record(before snapshot) {
	if len(h.undos) == mostUndos {
		h.undos = slices.Delete(h.undos, 0, 1)
	}
	h.undos = append(h.undos, before)
	h.redos = nil
}

// Unsaved returns the last scenario that the user changed and did not save, even if another has been opened since, or nil.
func (d *Document) Unsaved() *scenario.Scenario {
	d = d.Work()
	if d.unsaved {
		return d.Scenario()
	}
	for _, s := range slices.Backward(d.undos) {
		if s.restart && s.unsaved {
			return s.permalink.Scenario
		}
	}
	return nil
}

// UnsavedIsOpen reports whether the scenario that is open is the one that Unsaved gives.
func (d *Document) UnsavedIsOpen() bool { return d.Unsaved() == d.Scenario() }

// Revision counts the times that Unsaved has been seen to change.
func (d *Document) Revision() int {
	if edits := d.Unsaved(); edits != d.reported {
		d.reported = edits
		d.revision++
	}
	return d.revision
}

// Saved notes that a file holds a scenario, which may have been edited again meanwhile.
func (d *Document) Saved(s *scenario.Scenario) {
	d = d.Work()
	d.unsaved = d.unsaved && d.Scenario() != s
}

func (d *Document) snapshot(restart bool) snapshot {
	return snapshot{d.Permalink(), d.Episode().World, restart, d.unsaved}
}

func (d *Document) Undo() error { return d.restore(&d.undos, &d.redos) }
func (d *Document) Redo() error { return d.restore(&d.redos, &d.undos) }

func (d *Document) restore(from, to *[]snapshot) error {
	if len(*from) == 0 {
		return nil
	}
	s := (*from)[len(*from)-1]
	*from = (*from)[:len(*from)-1]
	*to = append(*to, d.snapshot(s.restart))
	d.unsaved = s.unsaved
	if s.restart {
		return d.open(s.permalink, false)
	}
	return d.changePanes(s.world, s.permalink.Options)
}

// Apply makes events happen now. Like Edit and SetOptions, it starts a new search and can be undone.
func (d *Document) Apply(events ...scenario.Event) error {
	world, err := d.Episode().World.With(events...)
	if err != nil {
		return err
	}
	return d.change(world, d.Options(), events...)
}

// Edit lets a function change a copy of the sites, their channels or their model.
func (d *Document) Edit(edit func(*scenario.Scenario)) error {
	world := d.Episode().World
	world.Scenario = world.Scenario.Clone()
	edit(world.Scenario)
	return d.change(world, d.Options())
}

// SetOptions lets a function change a copy of the first pane's options.
func (d *Document) SetOptions(set func(*engine.Options)) error {
	options := d.Options()
	set(&options)
	return d.change(d.Episode().World, options)
}

func (d *Document) change(world engine.World, options engine.Options, cause ...scenario.Event) error {
	before := d.snapshot(false)
	if err := d.changePanes(world, options, cause...); err != nil {
		return err
	}
	d.record(before)
	d.unsaved = before.unsaved || world.Scenario != before.world.Scenario
	return nil
}

func (d *Document) changePanes(world engine.World, options engine.Options, cause ...scenario.Event) error {
	sites := world.Scenario
	d.seek(d.Now())
	for _, p := range d.Run {
		world.Scenario = p.Scenario(sites)
		if err := p.simulation.Change(world, p.options(options), cause...); err != nil {
			return err // The first pane refuses whatever the second would.
		}
		p.noteEdit()
	}
	d.toured = false
	d.Changed(Change{})
	return nil
}

// Drop loses a message of one pane. The other loses the message of the same number, if it sends one.
func (d *Document) Drop(pane int, message solver.Message) {
	for i, p := range d.Run {
		same := message
		if i != pane {
			same.Sent = 0
		}
		p.simulation.Drop(same)
	}
}

// ApplyUnrecorded is Apply for the viewer's own events. They are not the user's work, to be saved or undone.
func (d *Document) ApplyUnrecorded(events ...scenario.Event) error {
	world, err := d.Episode().World.With(events...)
	if err == nil {
		err = d.changePanes(world, d.Options(), events...)
	}
	d.toured = true
	return err
}
