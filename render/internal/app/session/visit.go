package session

import "github.com/wransim/wransim/render/internal/app/permalink"

// Visit starts a tour's step. The first step sets the user's work aside until Return. If the user has chosen
// nothing, it replaces what was open instead, as a change that can be undone.
func (d *Document) Visit(l permalink.Permalink, first bool) error {
	work := *d
	before := d.snapshot(true)
	chosen := first && d.chosen()
	if err := d.open(l, true); err != nil {
		return err
	}
	if chosen {
		d.userWork = &work
	}
	d.unsaved = false
	if d.userWork != nil {
		d.undos, d.redos = nil, nil
	} else if first {
		d.record(before)
	}
	return nil
}

// chosen reports whether anything that is open is the user's choice, and not the default or what a tour left.
func (d *Document) chosen() bool {
	return !d.toured && (d.Edited() || d.Permalink().Query() != permalink.Default().Query())
}

// Visiting reports whether the user's work is set aside.
func (d *Document) Visiting() bool { return d.userWork != nil }

// Work returns the document that is set aside, or else this one.
func (d *Document) Work() *Document {
	if d.userWork != nil {
		return d.userWork
	}
	return d
}

// Return brings back the work that is set aside, with its clock and its history. It needs Visiting.
func (d *Document) Return() {
	work, from := *d.userWork, d.Source
	work.reported, work.revision = d.reported, d.revision
	*d = work
	d.Changed(Change{Restarted: true, NewMap: true, From: from, Visit: true})
}

// Toured reports whether what is open is a tour's step, as the tour left it.
func (d *Document) Toured() bool { return d.toured }
