package session

import (
	"cmp"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/explain/impact"
)

// show takes a moment. At the instant of a change it shows what that change did to the last
// plan, since a search's first guesses are random and would look like the change's doing.
func (p *Pane) show(m engine.Moment) {
	before := m.Episode.Before
	if m.Episode == p.edited {
		before = p.beforeEdit
	}
	switch {
	case before == nil || m.InForce || m.At != m.Episode.Start || m.Episode.Algorithm().Exhaustive:
		before = nil
	case before == p.Carried && m.Problem == p.Moment.Problem:
		m.Plan = p.Moment.Plan
	default:
		m.Plan = impact.Carry(before, m.Problem)
	}
	p.Moment, p.Carried = m, before
}

// Impact returns what the change that began the moment's episode did.
func (p *Pane) Impact() impact.Impact {
	if p.impactOf != p.Moment.Episode {
		p.impact, p.impactOf = impact.Of(p.Moment), p.Moment.Episode
	}
	return p.impact
}

// noteEdit follows a change by the user. Several with no search between them all start from the same plan.
func (p *Pane) noteEdit() {
	p.edited = p.Episode()
	p.beforeEdit = cmp.Or(p.Carried, p.Moment.Plan)
}
