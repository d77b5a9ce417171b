package session

import (
	"cmp"

	"github.com/wransim/wransim/engine"
	"github.com/wransim/wransim/render/internal/explain/impact"
)

// show takes a moment. At the instant of a change it shows what that change did to the last
// plan, since a search's first guesses are random and would look like the change's doing.
func (p *Pane) show(m engine.Moment) {
	found := m.Episode.Before
	if m.Episode == p.edited {
		found = p.found
	}
	switch {
	case found == nil || m.InForce || m.At != m.Episode.Start || m.Episode.Algorithm().Exhaustive:
		found = nil
	case found == p.Carried && m.Problem == p.Moment.Problem:
		m.Plan = p.Moment.Plan
	default:
		m.Plan = impact.Carry(found, m.Problem)
	}
	p.Moment, p.Carried = m, found
}

// Impact returns what the change that began the moment's episode did.
func (p *Pane) Impact() impact.Impact {
	if p.impactOf != p.Moment.Episode {
		p.impact, p.impactOf = impact.Of(p.Moment), p.Moment.Episode
	}
	return p.impact
}

// noteEdit follows a change by the user. Several with no search between them all start from the same plan.
func (p *Pane) noteEdit() { p.edited, p.found = p.Episode(), cmp.Or(p.Carried, p.Moment.Plan) }
